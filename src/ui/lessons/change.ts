/** What tells a lesson's two programs apart. */

export interface ChangedLine {
  readonly number: number;
  /** Its text without indentation: what is alike, what differs, and what is alike again. */
  readonly parts: readonly [before: string, differing: string, after: string];
}

/** How many items two lists share at their start, and then at their end. */
function commonEnds(a: readonly string[], b: readonly string[]): { head: number; tail: number } {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  while (head < shorter && a[head] === b[head]) head++;
  let tail = 0;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return { head, tail };
}

const wordsOf = (line: string) => line.trim().match(/\w+|[^\w]/g) ?? [];

function compared(line: string, counterpart: string): ChangedLine["parts"] {
  const words = wordsOf(line);
  const { head, tail } = commonEnds(words, wordsOf(counterpart));
  const end = words.length - tail;
  return [words.slice(0, head).join(""), words.slice(head, end).join(""), words.slice(end).join("")];
}

/** The lines of `source` that `other` does not have in the same place. */
export function changedLines(source: string, other: string): ChangedLine[] {
  const [lines, others] = [source.split("\n"), other.split("\n")];
  const { head, tail } = commonEnds(lines, others);
  const [own, theirs] = [lines.slice(head, lines.length - tail), others.slice(head, others.length - tail)];
  return own.flatMap((line, index): ChangedLine | [] => {
    const number = head + index + 1;
    if (own.length === theirs.length && line === theirs[index]) return [];
    // A line that has only moved has no words of its own to point at.
    if (theirs.includes(line)) return { number, parts: [line.trim(), "", ""] };
    return { number, parts: compared(line, own.length === theirs.length ? theirs[index] : "") };
  });
}
