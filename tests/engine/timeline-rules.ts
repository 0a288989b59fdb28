/** What must hold of every timeline, whatever the code. */
import type { Stretch, Timeline } from "../../src/engine/index.ts";

const height = ({ line, offset }) => line + offset;

/** A description of each rule that is broken. */
export function flawsOf({ lanes, marks, notes, range }: Timeline): string[] {
  const flaws = [];
  const ids = new Set(marks.map(({ id }) => id));
  if (ids.size < marks.length) flaws.push("two marks have one id");
  const seen = new Set([null]);
  for (const { id, parent } of lanes) {
    if (!seen.has(parent)) flaws.push(`${id} comes before its parent`);
    seen.add(id);
  }
  for (const mark of marks) {
    const others = [mark.lane, mark.target ?? null, mark.against ?? null];
    if (!others.every((lane) => seen.has(lane))) flaws.push(`${mark.id} names a lane that is missing`);
    const parts: Stretch[] = [
      mark,
      ...(mark.segments ?? []),
      ...("origin" in mark ? mark.runs : []).flatMap((run) => run.segments),
    ];
    if (parts.some(({ from, to }) => height(from) > height(to))) flaws.push(`${mark.id} runs upwards`);
    if (mark.from.line < range.startLine || mark.to.line > range.endLine) flaws.push(`${mark.id} leaves its function`);
    if (/undefined|null|NaN/.test(mark.sentence.replace(/`[^`]*`/g, ""))) flaws.push(`${mark.id}: ${mark.sentence}`);
  }
  for (const note of notes) if (!ids.has(note.mark)) flaws.push(`the note "${note.text}" has no mark`);
  return flaws;
}
