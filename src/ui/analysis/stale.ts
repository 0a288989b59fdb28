/** Lets a function that cannot be analysed keep its last picture. */
import type { Timeline } from "../../engine/index.ts";

export interface Drawn {
  readonly source: string;
  readonly timelines: readonly Timeline[];
}

/** Each failed timeline of `next` takes the lanes and marks that it had in `previous`, moved with their lines. */
export function keepLastPictures(previous: Drawn, next: Drawn, hasSyntaxError: boolean): Timeline[] {
  const isWhole = !hasSyntaxError && next.timelines.every((timeline) => timeline.status === "checked");
  if (isWhole) return [...next.timelines];

  const lineAfter = lineMapping(previous.source, next.source);
  const earlier = new Map(previous.timelines.map((timeline) => [timeline.key, timeline]));
  const kept = new Map<string, Timeline>();
  for (const timeline of next.timelines) {
    const old = timeline.status === "checked" ? undefined : earlier.get(timeline.key);
    const picture = old && moved(old, lineAfter);
    kept.set(timeline.key, picture ? { ...timeline, lanes: picture.lanes, marks: picture.marks } : timeline);
  }
  // A broken signature or bracket can hide a function from the parser, and a failed function hides its closures.
  for (const old of previous.timelines) {
    if (kept.has(old.key)) continue;
    const status = old.parent === null ? (hasSyntaxError ? "syntaxError" : undefined) : kept.get(old.parent)?.status;
    if (status === undefined || status === "checked") continue;
    const picture = moved(old, lineAfter);
    const wasDeleted = old.range.startLine < old.range.endLine && picture.range.startLine === picture.range.endLine;
    const isReplaced = old.parent === null && [...kept.values()].some((other) => covers(other, picture));
    if (!wasDeleted && !isReplaced) kept.set(old.key, { ...picture, status });
  }
  return [...kept.values()];
}

function covers(timeline: Timeline, { range }: Timeline): boolean {
  const isDrawn = timeline.status === "checked" || timeline.range.startLine === range.startLine;
  return isDrawn && timeline.range.startLine <= range.startLine && range.startLine <= timeline.range.endLine;
}

/** Where each old line is now, given that one stretch of lines was edited. Null if none has moved. */
function lineMapping(before: string, after: string): ((line: number) => number) | null {
  const [old, now] = [before.split("\n"), after.split("\n")];
  if (old.length === now.length) return null;
  const shorter = Math.min(old.length, now.length);
  let head = 0;
  while (head < shorter && old[head] === now[head]) head++;
  let tail = 0;
  while (tail < shorter - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return (line) =>
    line > old.length - tail ? line + now.length - old.length : Math.max(1, Math.min(line, now.length - tail));
}

const LINE_FIELDS = new Set(["line", "startLine", "endLine"]);

function moved(timeline: Timeline, lineAfter: ReturnType<typeof lineMapping>): Timeline {
  if (!lineAfter) return timeline;
  return JSON.parse(JSON.stringify(timeline), (key, value) => (LINE_FIELDS.has(key) ? lineAfter(value) : value));
}
