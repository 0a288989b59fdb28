/** Takes out of a picture what the audience is not to see yet. */
import type { Mark, Timeline } from "../../engine/index.ts";
import type { Layout } from "../timeline/layout.ts";

function tellsVerdict(mark: Mark): boolean {
  return mark.kind === "conflict" || (mark.kind === "pin" && (mark.role === "breach" || mark.role === "exposure"));
}

function withoutDangling(mark: Mark): Mark {
  if (mark.kind !== "loan" && mark.kind !== "reborrow") return mark;
  const runs = mark.runs.map((run) => ({
    ...run,
    segments: run.segments.map((one) => (one.state === "dangling" ? { ...one, state: "live" as const } : one)),
  }));
  // Only the first sentence is sure to say no more than what the loan is.
  const dangles = mark.runs.some((run) => run.segments.some(({ state }) => state === "dangling"));
  return { ...mark, runs, sentence: dangles ? mark.sentence.replace(/\. .*/, ".") : mark.sentence };
}

/** The owners and loans, with nothing that says whether they clash. */
export function withoutVerdict(timelines: readonly Timeline[]): Timeline[] {
  return timelines
    .filter(({ status }) => status === "checked")
    .map((timeline) => {
      const marks = timeline.marks.filter((mark) => !tellsVerdict(mark)).map(withoutDangling);
      const kept = new Set(marks.map(({ id }) => id));
      return { ...timeline, marks, notes: timeline.notes.filter(({ mark }) => kept.has(mark)) };
    });
}

/** What has begun by the end of a line. It is cut from the whole layout, so nothing shifts as more is revealed. */
export function upToLine(layout: Layout, last: number): Layout {
  const timelines = layout.timelines
    .filter(({ timeline }) => timeline.range.startLine <= last)
    .map((placed) => {
      const marks = placed.timeline.marks.filter(({ from }) => from.line <= last);
      const begun = new Set(marks.map(({ lane }) => lane));
      const lanes = new Map([...placed.lanes].filter(([id]) => begun.has(id)));
      return { ...placed, lanes, timeline: { ...placed.timeline, marks } };
    });
  return {
    ...layout,
    timelines,
    captions: layout.captions.filter(({ caption }) => caption.line <= last),
    errorLines: layout.errorLines.filter((line) => line <= last),
    warningLines: layout.warningLines.filter((line) => line <= last),
  };
}
