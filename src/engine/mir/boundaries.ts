/** The places in the text that control passes between two pieces of code. */

import { outermostSpan, type Span } from "../syntax/span.ts";
import { at, type Body, type Point, type Waypoint } from "./mir.ts";

export interface Boundary {
  readonly kind: Waypoint["kind"];
  readonly point: Point;
  readonly span: Span;
  /** An offset in the source. */
  readonly position: number;
  /** Where the blank text before it starts, in which a statement could be inserted. */
  readonly gapStart: number;
  /** How many written blocks enclose it. */
  readonly depth: number;
}

const BLOCK_OPENING = /(?:'\S+\s*:\s*|(?:unsafe|const|async|move)\s*)*\{/y;

/** The offset just inside the `{` of a block, or null for a block that a desugaring made up. */
function insideOf(span: Span): number | null {
  BLOCK_OPENING.lastIndex = span.start;
  return BLOCK_OPENING.test(span.file.text) ? BLOCK_OPENING.lastIndex : null;
}

function followsArrow({ file: { text }, start }: Span): boolean {
  let end = start;
  while (end > 0 && text.charAt(end - 1).trim() === "") end--;
  return text.endsWith("=>", end);
}

const positionOf = ({ span, edge }: Waypoint) => (edge === "start" ? span.start : span.end - 1);

/** The waypoints that the user wrote, in source order. Those of macros and desugarings have no place of their own. */
export function boundariesOf(body: Body): Boundary[] {
  // The future of an `async fn` takes in the parameters first, in a block of its own around the written one.
  const first =
    body.closure?.form === "asyncFn"
      ? body.waypoints.findIndex(({ kind }, index) => index > 0 && kind === "blockStart")
      : 0;
  const waypoints = body.waypoints.slice(first).flatMap((waypoint) => {
    const { kind, span } = waypoint;
    if (!span.expansion) return waypoint;
    return kind === "statement" || kind === "arm" ? { ...waypoint, span: outermostSpan(span) } : [];
  });
  const boundaries: Boundary[] = [];
  const open = [{ end: Number.POSITIVE_INFINITY, statementEnd: 0 }];
  for (const waypoint of waypoints.sort((a, b) => positionOf(a) - positionOf(b))) {
    const { kind, span } = waypoint;
    const position = positionOf(waypoint);
    while (at(open, open.length - 1).end <= position) open.pop();
    const block = at(open, open.length - 1);
    const point = at(body.blocks, waypoint.block).firstPoint + waypoint.index;
    const boundary = { kind, point, span, position, gapStart: block.statementEnd, depth: open.length - 1 };
    const last = boundaries.at(-1);
    if (last?.position === position && last.kind === kind) continue;
    if (kind === "blockStart") {
      const inside = insideOf(span);
      if (inside === null) continue;
      open.push({ end: span.end, statementEnd: inside });
    } else if (kind === "statement") {
      if (position < block.statementEnd) continue;
      block.statementEnd = span.end;
    } else if (kind === "arm" ? !followsArrow(span) : insideOf(span) === null) continue;
    boundaries.push(boundary);
  }
  return boundaries;
}
