/** The places in the text that control passes between two pieces of code. */

import { type Mutable, sorted } from "../syntax/collections.ts";
import { outermostSpan, type Span } from "../syntax/span.ts";
import type { Body, Point, Waypoint } from "./mir.ts";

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
  if (span.file.text[span.start] === "{") return span.start + 1;
  BLOCK_OPENING.lastIndex = span.start;
  return BLOCK_OPENING.test(span.file.text) ? BLOCK_OPENING.lastIndex : null;
}

function followsArrow({ file: { text }, start }: Span): boolean {
  let end = start;
  while (end > 0 && text.charAt(end - 1).trim() === "") end--;
  return text.endsWith("=>", end);
}

const byPosition = (a: Boundary, b: Boundary) => a.position - b.position;

/** In source order, and not yet placed in their blocks. */
function candidatesOf({ waypoints, blocks, closure }: Body): Mutable<Boundary>[] {
  // The future of an `async fn` takes in the parameters first, in a block of its own around the written one.
  const first =
    closure?.form === "asyncFn" ? waypoints.findIndex(({ kind }, index) => index > 0 && kind === "blockStart") : 0;
  const candidates: Mutable<Boundary>[] = [];
  for (let next = Math.max(first, 0); next < waypoints.length; next++) {
    const { kind, span: written, block, index, edge } = waypoints[next];
    if (written.expansion && kind !== "statement" && kind !== "arm") continue;
    const span = outermostSpan(written);
    const position = edge === "start" ? span.start : span.end - 1;
    candidates.push({ kind, point: blocks[block].firstPoint + index, span, position, gapStart: 0, depth: 0 });
  }
  return sorted(candidates, byPosition);
}

/** The waypoints that the user wrote, in source order. Those of macros and desugarings have no place of their own. */
export function boundariesOf(body: Body): Boundary[] {
  const candidates = candidatesOf(body);
  const boundaries: Boundary[] = [];
  const open: { readonly end: number; statementEnd: number }[] = [];
  const outside = { end: 0, statementEnd: 0 };
  let last: Boundary | null = null;
  for (let index = 0; index < candidates.length; index++) {
    const boundary = candidates[index];
    const { kind, span, position } = boundary;
    while (open.length > 0 && open[open.length - 1].end <= position) open.pop();
    const block = open.length > 0 ? open[open.length - 1] : outside;
    boundary.gapStart = block.statementEnd;
    boundary.depth = open.length;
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
    last = boundary;
  }
  return boundaries;
}
