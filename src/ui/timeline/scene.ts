/** Turns a layout into the shapes of the whole picture. */
import type { Mark } from "../../engine/index.ts";
import { crossingShapes } from "./crossings.ts";
import type { Heading, PlacedLane, PlacedTimeline } from "./lanes.ts";
import type { Layout } from "./layout.ts";
import { linkShapes, markShapes } from "./marks.ts";
import { DETAIL_SIZE, lineAt, ROW_HEIGHT, rowTop, TITLE_SIZE } from "./metrics.ts";
import { pinAttributes } from "./pin-shapes.ts";
import { bar, dot, group, line, patterns, type Shape, shape } from "./shapes.ts";
import { INLINE_CODE_SCALE, partsOf } from "./text.ts";
import { BADGE_WIDTH, type PlacedCaption } from "./words.ts";

/** Later kinds are drawn over earlier ones. */
const DEPTH: Record<Mark["kind"], number> = {
  region: 0,
  owner: 0,
  loan: 0,
  reborrow: 0,
  pin: 0.5,
  drop: 1,
  move: 1,
  conflict: 2,
};

/** A sleeve lies just over its owner, but a pin's badges lie over everything. */
const depthOf = (mark: Mark) => (mark.kind === "pin" && !("tiedTo" in mark) ? DEPTH.conflict : DEPTH[mark.kind]);

/** Gives the shape of a part of the picture that belongs to some lines. `key` lasts from one layout to the next. */
export type PartDrawer = (key: string, firstLine: number, lastLine: number, draw: () => Shape) => Shape;

const drawAnew: PartDrawer = (_key, _firstLine, _lastLine, draw) => draw();

export function sceneOf(layout: Layout, drawPart = drawAnew): Shape[] {
  const timelines = layout.timelines.map((placed) => {
    const { key, range } = placed.timeline;
    return drawPart(`timeline:${key}`, range.startLine, range.endLine, () => timelineShape(placed, drawPart));
  });
  const captions = layout.captions.map((placed) => {
    const { key, line } = placed.caption;
    return drawPart(key, line, line, () => captionShape(placed));
  });
  const row = (className: string, number: number) =>
    shape("rect", { class: className, x: 0, y: rowTop(number), width: layout.width, height: ROW_HEIGHT });
  const errorRows = layout.errorLines.map((number) => row("error-row", number));
  const warningRows = layout.warningLines.map((number) => row("warning-row", number));
  // A divider runs above the headings of a function, so it needs a free line to stand in.
  const ranges = layout.timelines.flatMap(({ timeline }) =>
    timeline.kind === "function" && (timeline.lanes.length > 0 || timeline.status !== "checked") ? timeline.range : [],
  );
  const dividers = ranges
    .filter((range, index) => index > 0 && ranges[index - 1].endLine < range.startLine - 1)
    .map((range) => rowTop(range.startLine - 1) + 6.5)
    .map((y) => line("divider", 0, y, layout.width, y));
  return [
    patterns(),
    group("rows", {}, [...warningRows, ...errorRows, ...dividers]),
    group("timelines", {}, timelines),
    group("captions", { "aria-hidden": "true" }, captions),
  ];
}

function timelineShape(placed: PlacedTimeline, drawPart: PartDrawer): Shape {
  const { timeline, lanes, frame } = placed;
  const links: Shape[] = [];
  const marks: Shape[] = [];
  const headings: Shape[] = [];
  for (const mark of timeline.marks.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    const lane = lanes.get(mark.lane);
    if (!lane) continue;
    const ties = linkShapes(mark, lane, lanes);
    if (ties.length > 0) links.push(group(mark.id, { "data-link": mark.id }, ties));
    const draw = () => group(mark.id, markAttributes(mark, lane), markShapes(mark, lane.x, lanes));
    marks.push(drawPart(`mark:${mark.id}`, mark.from.line, mark.to.line, draw));
  }
  for (const lane of lanes.values()) {
    const { heading } = lane;
    const line = lineAt(lane.top);
    if (heading) headings.push(drawPart(`heading:${lane.lane.id}`, line, line, () => headingShape(lane, heading)));
  }
  const outline = frame
    ? [
        bar("frame", (frame.left + frame.right) / 2, (frame.right - frame.left) / 2, frame.top, frame.bottom, 8),
        shape(
          "text",
          { class: "frame-label", x: frame.left + 8, y: frame.top + 3 },
          timeline.kind === "closure" ? "closure" : "async",
        ),
      ]
    : [];
  const attributes = {
    class: timeline.status === "checked" ? "timeline" : "timeline stale",
    "data-timeline": timeline.key,
    "data-status": timeline.status,
    role: "group",
    "aria-label": timeline.name,
  };
  return group(timeline.key, attributes, [
    group("frame", {}, outline),
    group("links", {}, links),
    group("headings", { "aria-hidden": "true" }, headings),
    group("marks", {}, marks),
    group("crossings", { class: "crossings" }, crossingShapes(placed)),
  ]);
}

function markAttributes(mark: Mark, { lane }: PlacedLane): Shape["attributes"] {
  return {
    "data-mark": mark.kind,
    "data-id": mark.id,
    "data-lane": lane.title ?? lane.detail,
    "data-from-line": mark.from.line,
    "data-to-line": mark.to.line,
    ...("origin" in mark && { "data-origin": mark.origin, "data-mutable": String(mark.mutable) }),
    ...(mark.kind === "pin" && pinAttributes(mark)),
    tabindex: 0,
    role: "img",
    "aria-label": mark.sentence.replaceAll("`", ""),
  };
}

function headingShape({ lane, x, top }: PlacedLane, heading: Heading): Shape {
  const text = (className: string, size: number, y: number, content: string) =>
    shape("text", { class: className, x, y, "font-size": size }, content);
  return group(lane.id, { "data-for": lane.id }, [
    text("title", TITLE_SIZE, heading.top + 10, heading.title),
    text("detail", DETAIL_SIZE, top - 4, heading.detail),
  ]);
}

function captionShape({ caption, box, lines, size }: PlacedCaption): Shape {
  const middle = (box.top + box.bottom) / 2;
  const x = Math.round(box.left + (caption.step === null ? 0 : BADGE_WIDTH));
  const texts = lines.map((text, index) => {
    const y = middle + size * 0.35 + (index - (lines.length - 1) / 2) * (size + 1.5);
    const parts = partsOf(text).map((part) =>
      shape("tspan", part.isCode ? { class: "code", "font-size": size * INLINE_CODE_SCALE } : {}, part.text),
    );
    return shape("text", { class: "words", x, y, "font-size": size }, parts);
  });
  const isCut = lines.some((text) => text.endsWith("…"));
  const badge =
    caption.step === null
      ? []
      : [
          dot("step-disc", box.left + 8, middle, 8),
          shape("text", { class: "step-number", x: box.left + 8, y: middle + 3.5 }, String(caption.step)),
        ];
  const ownRow = rowTop(caption.line) + ROW_HEIGHT / 2;
  const leader = `M${box.left},${middle}h-3V${ownRow}h-4`;
  const attributes = {
    class: `caption ${caption.tone}${caption.step === null ? "" : " numbered"}`,
    ...(caption.mark !== null && { "data-for": caption.mark }),
    ...(caption.step !== null && { "data-step": caption.step }),
  };
  return group(caption.key, attributes, [
    ...(ownRow === middle ? [] : [shape("path", { class: "leader", d: leader })]),
    ...badge,
    ...texts,
    ...(isCut ? [shape("title", {}, caption.text.replaceAll("`", ""))] : []),
  ]);
}
