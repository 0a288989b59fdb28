/** The worker sends only the timelines that have changed since its last answer, as copying them all takes long. */
import type { Analysis, Timeline } from "../../engine/index.ts";

export interface Abridged extends Omit<Analysis, "timelines"> {
  /** A number stands for the timeline that had this index in the last answer. */
  readonly timelines: readonly (Timeline | number)[];
}

export function abridger(): (analysis: Analysis) => Abridged {
  let sent = new Map<Timeline, number>();
  return (analysis) => {
    const timelines = analysis.timelines.map((timeline) => sent.get(timeline) ?? timeline);
    sent = new Map(analysis.timelines.map((timeline, index) => [timeline, index]));
    return { ...analysis, timelines };
  };
}

/** It must be given every answer, in the order in which they were abridged. */
export function restorer(): (answer: Abridged) => Analysis {
  let timelines: readonly Timeline[] = [];
  return (answer) => {
    const last = timelines;
    timelines = answer.timelines.map((one) => (typeof one === "number" ? last[one] : one));
    return { ...answer, timelines };
  };
}
