/** A link that passes behind a band seems to start there. So it is drawn over the band, like a bridge. */
import type { PlacedTimeline } from "./lanes.ts";
import { linkOf } from "./marks.ts";
import { BAND_HALF_WIDTH, heightOf } from "./metrics.ts";
import { line, type Shape } from "./shapes.ts";
import { boxesBetween, claim, type Space } from "./space.ts";

export function crossingShapes({ timeline: { marks }, lanes }: PlacedTimeline): Shape[] {
  const bands: Space = new Map();
  for (const mark of marks) {
    const x = lanes.get(mark.lane)?.x;
    if (x === undefined || (mark.kind !== "loan" && mark.kind !== "reborrow")) continue;
    // A band within one line is too short to be cut in two, and so is the round end at which the parameters' link runs.
    if (mark.from.line === mark.to.line) continue;
    const [left, right] = [x - BAND_HALF_WIDTH - 1, x + BAND_HALF_WIDTH + 1];
    for (const { from, to } of mark.runs)
      claim(bands, "ink", { left, right, top: heightOf(from), bottom: heightOf(to) });
  }
  return marks.flatMap((mark) => {
    const link = linkOf(mark, lanes);
    if (!link) return [];
    const { className, from, to, y } = link;
    return boxesBetween(bands, y, y, ["ink"])
      .filter(({ left, right }) => Math.min(from, to) < left && right < Math.max(from, to))
      .flatMap(({ left, right }) => [line("bridge", left, y, right, y), line(className, left, y, right, y)]);
  });
}
