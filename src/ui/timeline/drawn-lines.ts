/** A long file is drawn only near the lines in view, so that a keystroke costs the same in any file. */
import type { Timeline } from "../../engine/index.ts";
import type { Story } from "../analysis/steps.ts";
import { useView } from "../view.ts";
import { ROW_HEIGHT } from "./metrics.ts";

const LONGEST_DRAWN_WHOLE = 200;
/** The drawn part moves in steps of this many lines, and reaches as far beyond the view. */
const STEP = 30;

export function useDrawnLines(lineCount: number): [first: number, last: number] {
  const isWhole = lineCount <= LONGEST_DRAWN_WHOLE;
  const step = useView(({ scrollTop, zoom }) => (isWhole ? 0 : Math.floor(scrollTop / (ROW_HEIGHT * zoom * STEP))));
  const inView = useView(({ zoom }) => Math.ceil(window.screen.height / (ROW_HEIGHT * zoom)));
  return isWhole ? [1, Infinity] : [(step - 1) * STEP, (step + 2) * STEP + inView];
}

/** A function is drawn whole or not at all, with its closures and errors, so that scrolling never moves its lanes. */
export function partWithin(
  timelines: readonly Timeline[],
  stories: readonly Story[],
  first: number,
  last: number,
): [Timeline[], Story[]] {
  const functions = timelines.filter(
    ({ parent, range }) => parent === null && range.startLine <= last && range.endLine >= first,
  );
  const from = Math.min(first, ...functions.map(({ range }) => range.startLine));
  const to = Math.max(last, ...functions.map(({ range }) => range.endLine));
  return [
    timelines.filter(({ range }) => range.startLine <= to && range.endLine >= from),
    stories.filter(({ steps }) => steps.some(({ span }) => span.startLine >= from && span.startLine <= to)),
  ];
}
