/** SVG as plain data, and the glyphs that the picture and its legend share. Colours are in timeline.css. */
import { pathRound } from "d3-path";
import { BACK_EDGE_REACH, BAND_HALF_WIDTH } from "./metrics.ts";

export type Attributes = Readonly<Record<string, string | number>>;

export interface Shape {
  readonly tag: string;
  /** Identity among its siblings between drawings; its position serves where there is none. */
  readonly key?: string;
  readonly attributes: Attributes;
  readonly content: string | readonly Shape[];
}

export function shape(tag: string, attributes: Attributes, content: Shape["content"] = []): Shape {
  return { tag, attributes, content };
}

export function group(key: string, attributes: Attributes, content: readonly Shape[]): Shape {
  return { tag: "g", key, attributes, content };
}

export function line(className: string, x1: number, y1: number, x2: number, y2: number): Shape {
  return shape("line", { class: className, x1, y1, x2, y2 });
}

export function dot(className: string, cx: number, cy: number, r: number): Shape {
  return shape("circle", { class: className, cx, cy, r });
}

/** An upright bar centred on `x`. */
export function bar(className: string, x: number, halfWidth: number, top: number, bottom: number, rx = 0): Shape {
  const height = Math.max(0, bottom - top);
  return shape("rect", { class: className, x: x - halfWidth, y: top, width: 2 * halfWidth, height, rx });
}

/** A piece of a band. An end is round where the loan starts or stops, and square where it goes on elsewhere. */
export function capsule(
  className: string,
  x: number,
  top: number,
  bottom: number,
  round: { top: boolean; bottom: boolean },
): Shape {
  const [left, right] = [x - BAND_HALF_WIDTH, x + BAND_HALF_WIDTH];
  const radius = Math.min(BAND_HALF_WIDTH, (bottom - top) / 2);
  const path = pathRound(1);
  path.moveTo(x, top);
  path.arcTo(right, top, right, bottom, round.top ? radius : 0);
  path.arcTo(right, bottom, left, bottom, round.bottom ? radius : 0);
  path.arcTo(left, bottom, left, top, round.bottom ? radius : 0);
  path.arcTo(left, top, right, top, round.top ? radius : 0);
  path.closePath();
  return shape("path", { class: className, d: path.toString() });
}

export function sidewaysArrow(className: string, from: number, to: number, y: number): Shape {
  const back = to > from ? -5 : 5;
  return shape("path", { class: className, d: `M${from},${y}H${to}m${back},-4l${-back},4l${back},4` });
}

export function downArrow(className: string, x: number, top: number, bottom: number): Shape {
  return shape("path", { class: className, d: `M${x},${top}V${bottom}m-4,-5l4,5l4,-5` });
}

/** From the end of a loop's body up to its head, beside the band. */
export function backEdge(className: string, x: number, bottom: number, top: number): Shape {
  const [edge, reach] = [x + BAND_HALF_WIDTH + 1, x + BACK_EDGE_REACH];
  const radius = Math.max(0, Math.min(6, (bottom - top) / 2));
  const path = pathRound(1);
  path.moveTo(edge, bottom);
  path.arcTo(reach, bottom, reach, top, radius);
  path.arcTo(reach, top, edge, top, radius);
  path.lineTo(edge + 1, top);
  return shape("path", { class: className, d: `${path}m4,-3.5l-4,3.5l4,3.5` });
}

export function conflictBadge(x: number, y: number): Shape[] {
  return [
    dot("conflict-disc", x, y, 9),
    shape("path", { class: "conflict-cross", d: `M${x - 3.2},${y - 3.2}l6.4,6.4m0,-6.4l-6.4,6.4` }),
  ];
}

/** The hatching of what is lent out: slanted for `&mut`, level for `&`. */
export function patterns(): Shape {
  const hatch = (name: string, angle: number, pitch: number) =>
    shape(
      "pattern",
      {
        id: `hatch-${name}`,
        width: pitch,
        height: pitch,
        patternUnits: "userSpaceOnUse",
        patternTransform: `rotate(${angle})`,
      },
      [
        shape("rect", { class: "hatch-ground", width: pitch, height: pitch }),
        shape("rect", { class: `hatch-stripe ${name}`, width: pitch * 0.36, height: pitch }),
      ],
    );
  return shape("defs", {}, [hatch("mutable", 45, 5), hatch("shared", 90, 4)]);
}
