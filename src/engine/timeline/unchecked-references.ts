/** An outline around each reference that the borrow checker does not see, from where it is made to its last use. */
import type { UncheckedReference } from "../pin/facts.ts";
import { lineOf, momentOf, ticksOf } from "./clock.ts";
import { spendOnScan } from "./lists.ts";
import { addNote, newId, ownerOf, type Sheet, shownRange, trackAt, withRangesAt } from "./sheet.ts";
import { arrivesWithCall, isNamed, localSubject } from "./subjects.ts";
import { code } from "./wording.ts";

export function drawUncheckedReferences(sheet: Sheet, references: readonly UncheckedReference[]): void {
  const { clock, subjects } = sheet;
  const earlier: { readonly name: string; readonly owner: number | null; readonly to: number }[] = [];
  for (const { local, name, owner, danglesAt } of references) {
    const subject = localSubject(subjects, local);
    const from = arrivesWithCall(subject) ? 0 : ticksOf(clock, subject.assignments).at(0);
    if (from === undefined || !isNamed(subject)) continue;
    const to = Math.max(from, ticksOf(clock, subject.uses).at(-1) ?? from);
    spendOnScan(clock.points.length);
    // What holds on entry to a tick holds over the stretch above it.
    const afterFree = clock.points.findIndex((point, tick) => tick > from && tick <= to && danglesAt.has(point));
    const freed = afterFree < 0 ? null : afterFree - 1;
    const holder = owner !== null && isNamed(localSubject(subjects, owner)) ? localSubject(subjects, owner) : null;
    const lane = ownerOf(sheet, subject);
    const tiedTo = holder && trackAt(sheet, holder, from).id;
    lane.parent ??= tiedTo;
    lane.visits.push(to);

    const id = newId(sheet, `${name} ${subject.name}`);
    const alias = earlier.find((other) => owner !== null && other.owner === owner && other.to > from);
    earlier.push({ name: code(subject.name), owner, to });
    const sentence = [
      `${code(subject.name)} is a ${name}${holder ? ` into ${code(holder.name)}` : ""}, not a loan.`,
      "The borrow checker does not see it, so others may alias it and nothing keeps its target alive.",
      freed !== null && `It dangles from line ${lineOf(clock, freed)} on.`,
    ];
    sheet.marks.push({
      kind: "pin",
      role: "unchecked",
      id,
      lane: lane.id,
      from: momentOf(clock, from),
      to: momentOf(clock, to),
      sentence: sentence.filter((part) => part).join(" "),
      ranges: withRangesAt(sheet, [shownRange(subject.span)], subject.uses),
      name,
      tiedTo,
      danglesFrom: freed === null ? null : momentOf(clock, freed),
    });
    addNote(sheet, "pin", id, from, alias ? `aliases ${alias.name}, and that is allowed` : `a ${name}: no loan`);
    if (freed !== null) addNote(sheet, "pin", id, freed, `${code(subject.name)} dangles from here`, "pin");
  }
}
