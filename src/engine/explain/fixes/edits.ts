/** Edits by offset. A list of them is "settled" when it is in order and no two touch. */

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Range {
  readonly text: string;
}

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
export const replace = ({ start, end }: Range, text: string): Edit => ({ start, end, text });
export const remove = (start: number, end: number): Edit => ({ start, end, text: "" });
export const contains = (outer: Range, inner: Range) => outer.start <= inner.start && inner.end <= outer.end;
export const sameRange = (a: Range, b: Range) => a.start === b.start && a.end === b.end;

/** Repeats count once. Null if two edits overlap. */
export function settled(edits: readonly Edit[]): Edit[] | null {
  const distinct = new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit]));
  const result: Edit[] = [];
  for (const edit of [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end)) {
    const last = result.at(-1);
    if (last && last.end > edit.start) return null;
    if (last?.end === edit.start) result.splice(-1, 1, { ...last, end: edit.end, text: last.text + edit.text });
    else result.push(edit);
  }
  return result;
}

/** Where an offset of the edited text was before. New text stands at the start of its edit. */
export function originOf(edits: readonly Edit[], offset: number): number {
  let growth = 0;
  for (const { start, end, text } of edits) {
    if (offset < start + growth) break;
    if (offset < start + growth + text.length) return start;
    growth += text.length - (end - start);
  }
  return offset - growth;
}

/** The edits that do `first` and then `second`, whose offsets are in the text that `first` leaves. */
export function composed(source: string, first: readonly Edit[], second: readonly Edit[]): Edit[] {
  // Each character is either kept, and then is its offset in the source, or new.
  const through = (before: readonly (number | string)[], edits: readonly Edit[]) => [
    ...edits.flatMap(({ start, text }, index) => [
      ...before.slice(edits[index - 1]?.end ?? 0, start),
      ...text.split(""),
    ]),
    ...before.slice(edits.at(-1)?.end ?? 0),
  ];
  const offsets = Array.from({ length: source.length }, (_, offset) => offset);
  const result: Edit[] = [];
  let start = 0;
  let text = "";
  for (const character of [...through(through(offsets, first), second), source.length]) {
    if (typeof character === "string") text += character;
    else {
      if (text !== "" || character > start) result.push({ start, end: character, text });
      [start, text] = [character + 1, ""];
    }
  }
  return result;
}
