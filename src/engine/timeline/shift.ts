import type { Timeline } from "./model.ts";

/** Matches wherever a sentence names a line. A program whose own text matches cannot have its timelines shifted. */
export const LINE_MENTION = /(?<=\b[Ll]ine )\d+/g;

/** A timeline as it is once the lines after `lastKept` have moved down by `shift`. */
export function shifted(timeline: Timeline, lastKept: number, shift: number): Timeline {
  if (shift === 0) return timeline;
  const lineAfter = (line: number) => (line > lastKept ? line + shift : line);
  const copy = (value: unknown, field: string): unknown => {
    if (typeof value === "number")
      return field === "line" || field === "startLine" || field === "endLine" ? lineAfter(value) : value;
    if (typeof value === "string") {
      return value.includes("ine ") ? value.replace(LINE_MENTION, (line) => String(lineAfter(Number(line)))) : value;
    }
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((element) => copy(element, field));
    const fields: Record<string, unknown> = { ...value };
    for (const name in fields) fields[name] = copy(fields[name], name);
    return fields;
  };
  return copy(timeline, "") as Timeline;
}
