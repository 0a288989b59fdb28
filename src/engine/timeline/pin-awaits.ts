/** A mark for each `.await`, tied to what the future keeps while it is suspended there. */
import type { Loan } from "../borrowck/facts.ts";
import { instructionAt } from "../mir/mir.ts";
import { describePlace } from "../mir/place-names.ts";
import type { Await } from "../pin/facts.ts";
import { describeTy } from "../pin/wording.ts";
import { spend } from "../syntax/effort.ts";
import { drawnLoan } from "./bands.ts";
import { momentOf, tickOf } from "./clock.ts";
import { addLane, addNote, newId, type Sheet, shownRange, trackAt } from "./sheet.ts";
import { isNamed, subjectOf } from "./subjects.ts";
import { code } from "./wording.ts";

function listOf(names: readonly string[]): string {
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

function borrowedName(sheet: Sheet, { place }: Loan): string {
  const name = isNamed(subjectOf(sheet.subjects, place)) ? describePlace(sheet.body, place) : null;
  return name === null ? "a temporary" : code(name);
}

export function drawAwaits(sheet: Sheet, awaits: readonly Await[]): void {
  for (const { point, awaited, stored, selfReferences } of awaits) {
    const tick = tickOf(sheet.clock, point);
    if (tick === null) continue;
    spend(stored.length + selfReferences.length);
    const subjects = stored.map((place) => subjectOf(sheet.subjects, place)).filter(isNamed);
    const kept = listOf(subjects.map(({ name }) => code(name)));
    const borrowed = listOf([...new Set(selfReferences.map((loan) => borrowedName(sheet, loan)))]);
    const sentence = [
      `The future can be suspended here${awaited ? `, with ${describeTy(awaited)} pinned inside it` : ""}.`,
      kept ? `Meanwhile it stores ${kept}.` : "It stores no variable meanwhile.",
      borrowed &&
        `It also keeps a loan of its own ${borrowed}. That makes it self-referential, so it must not move once it has been polled.`,
    ];
    const id = newId(sheet, "await");
    addLane(sheet, id, null, "await", null);
    sheet.marks.push({
      kind: "pin",
      role: "await",
      id,
      lane: id,
      from: momentOf(sheet.clock, tick),
      to: momentOf(sheet.clock, tick),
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
