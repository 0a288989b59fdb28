import type { SourceRange } from "../syntax/lines.ts";
import type { Moment, Timeline } from "./model.ts";

/** Matches wherever a sentence names a line. A program whose own text matches cannot have its timelines shifted. */
export const LINE_MENTION = /(?<=\b[Ll]ine )\d+/g;

const isMoment = (value: object): value is Moment => "line" in value;
const isRange = (value: object): value is SourceRange => "startLine" in value;

/** A timeline as it is once the lines after `lastKept` have moved down by `shift`. */
export function shifted(timeline: Timeline, lastKept: number, shift: number): Timeline {
  if (shift === 0) return timeline;
  const lineAfter = (line: number) => (line > lastKept ? line + shift : line);
  const renumber = (line: string) => String(lineAfter(Number(line)));
  const move = (place: Moment | SourceRange): Moment | SourceRange => {
    if (isMoment(place)) return { line: lineAfter(place.line), offset: place.offset };
    const { startLine, startColumn, endLine, endColumn } = place;
    return { startLine: lineAfter(startLine), startColumn, endLine: lineAfter(endLine), endColumn };
  };
  // Many marks share each of them.
  const movedPlaces = new Map<object, object>();
  const copy = (value: unknown): unknown => {
    if (typeof value === "string") return value.includes("ine ") ? value.replace(LINE_MENTION, renumber) : value;
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    if (isMoment(value) || isRange(value)) {
      const moved = movedPlaces.get(value) ?? move(value);
      movedPlaces.set(value, moved);
      return moved;
    }
    const fields: Record<string, unknown> = { ...value };
    for (const name in fields) fields[name] = copy(fields[name]);
    return fields;
  };
  return copy(timeline) as Timeline;
}
