/** A mark for each `.await`, tied to what the future keeps while it is suspended there. */
import type { Loan } from "../borrowck/facts.ts";
import { instructionAt } from "../mir/mir.ts";
import { describePlace } from "../mir/place-names.ts";
import type { Await } from "../pin/facts.ts";
import { describeTy } from "../pin/wording.ts";
import { drawnLoan } from "./bands.ts";
import { tickOf } from "./clock.ts";
import { addNote, type Sheet, shownRange, stretch, trackAt } from "./sheet.ts";
import { accessOf, isNamed } from "./subjects.ts";
import { code } from "./wording.ts";

function listOf(names: readonly string[]): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

function borrowedName(sheet: Sheet, { place }: Loan): string {
  const name = isNamed(accessOf(sheet.subjects, place).subject) ? describePlace(sheet.body, place) : null;
  return name === null ? "a temporary" : code(name);
}

export function drawAwaits(sheet: Sheet, awaits: readonly Await[]): void {
  for (const { point, awaited, stored, selfReferences } of awaits) {
    const tick = tickOf(sheet.clock, point);
    if (tick === null) continue;
    const subjects = stored.map((place) => accessOf(sheet.subjects, place).subject).filter(isNamed);
    const kept = listOf(subjects.map(({ name }) => code(name)));
    const borrowed = listOf([...new Set(selfReferences.map((loan) => borrowedName(sheet, loan)))]);
    const sentence = [
      `The future can be suspended here${awaited ? `, with ${describeTy(awaited)} pinned inside it` : ""}.`,
      kept ? `Meanwhile it stores ${kept}.` : "It stores no variable meanwhile.",
      borrowed &&
        `It also keeps a loan of its own ${borrowed}. That makes it self-referential, so it must not move once it has been polled.`,
    ];
    const id = sheet.newId("await");
    sheet.lanes.push({ id, title: null, detail: "await", parent: null });
    sheet.marks.push({
      kind: "pin",
      role: "await",
      id,
      lane: id,
      ...stretch(sheet, tick),
      sentence: sentence.join(" ").trim(),
      ranges: [instructionAt(sheet.body, point), ...subjects, ...selfReferences].map(({ span }) => shownRange(span)),
      stored: subjects.map((subject) => trackAt(sheet, subject, tick).id),
      selfReferences: selfReferences.flatMap((loan) => sheet.bandOfLoan.get(drawnLoan(sheet, loan))?.id ?? []),
    });
    const text = borrowed
      ? `borrows its own ${borrowed} while suspended`
      : kept
        ? `stores ${kept}`
        : "may be suspended";
    addNote(sheet, "pin", id, tick, `the future ${text}`, "pin");
  }
}
