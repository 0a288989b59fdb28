/** The timeline in words, line by line. */
import type { Timeline } from "../../engine/index.ts";
import type { Story } from "../analysis/steps.ts";

export interface NarratedLine {
  readonly line: number;
  readonly code: string;
  readonly sentences: readonly string[];
}

/** What begins on each line, then what the picture notes there, then the steps of errors. Silent lines are left out. */
export function narrate(source: string, timelines: readonly Timeline[], stories: readonly Story[]): NarratedLine[] {
  const told = new Map<number, Set<string>>();
  const tell = (line: number, sentence: string) => told.set(line, (told.get(line) ?? new Set<string>()).add(sentence));
  for (const { name, kind, status, range, marks, notes } of timelines) {
    if (status !== "checked") {
      if (kind === "function") tell(range.startLine, `\`${name}\` could not be checked, so it has no timeline.`);
      continue;
    }
    for (const mark of marks.toSorted((a, b) => a.from.offset - b.from.offset)) tell(mark.from.line, mark.sentence);
    // A note on the line where its mark begins only repeats the mark's sentence.
    const starts = new Map(marks.map(({ id, from }) => [id, from.line]));
    for (const { mark, at, text } of notes) if (starts.get(mark) !== at.line) tell(at.line, sentenceOf(text));
  }
  for (const { diagnostic, steps } of stories) {
    const name = { error: "Error", warning: "Warning", unsupported: "Not modelled" }[diagnostic.severity];
    const heading = diagnostic.code ? `${name} ${diagnostic.code}` : name;
    for (const { span, number, message } of steps) tell(span.startLine, `${heading}, step ${number}: ${message}.`);
  }
  const lines = source.split("\n");
  return [...told]
    .sort(([a], [b]) => a - b)
    .map(([line, sentences]) => ({ line, code: lines[line - 1]?.trim() ?? "", sentences: [...sentences] }));
}

function sentenceOf(note: string): string {
  return `${note.charAt(0).toUpperCase()}${note.slice(1)}.`;
}
