/** The shapes of each kind of mark. */
import type { DropMark, Lending, LoanMark, LoanRun, Mark, MoveMark, OwnerMark } from "../../engine/index.ts";
import { type PlacedLane, TAIL_LENGTH } from "./lanes.ts";
import { ARROW_LENGTH, BAND_CAP, BAND_HALF_WIDTH, heightOf } from "./metrics.ts";
import { pinLinkShapes, pinShapes } from "./pin-shapes.ts";
import { backEdge, bar, capsule, conflictBadge, dot, downArrow, line, type Shape, sidewaysArrow } from "./shapes.ts";

type Lanes = ReadonlyMap<string, PlacedLane>;

export function toneOf(loan: { readonly mutable: boolean }): "mutable" | "shared" {
  return loan.mutable ? "mutable" : "shared";
}

/** The mark itself, over an unseen bar that makes it easy to point at. */
export function markShapes(mark: Mark, x: number, lanes: Lanes): Shape[] {
  const [top, bottom] = [heightOf(mark.from), heightOf(mark.to)];
  const halo = (reach: number, halfWidth = BAND_HALF_WIDTH + 4) =>
    bar("halo", x, halfWidth, top - reach, bottom + reach, Math.min(halfWidth, reach));
  switch (mark.kind) {
    case "owner":
      return [halo(BAND_CAP + 2), ...ownerShapes(mark, x)];
    case "loan":
    case "reborrow":
      return [halo(BAND_CAP + 3), ...bandShapes(mark, x)];
    case "region":
      return [
        halo(BAND_CAP + 2),
        bar("region", x, BAND_HALF_WIDTH, top - BAND_CAP, bottom, 2),
        downArrow("tail", x, bottom, bottom + TAIL_LENGTH),
      ];
    case "move":
      return moveShapes(mark, x, lanes);
    case "drop":
      return [halo(4), dropShape(mark, x)];
    case "pin":
      return pinShapes(mark, x, lanes);
    case "conflict":
      return [halo(13, 13), ...conflictBadge(x, top)];
  }
}

interface Link {
  readonly className: string;
  readonly from: number;
  readonly to: number;
  readonly y: number;
}

/** The level line from a conflict to what forbids it, or from a band's parent to the band. */
export function linkOf(mark: Mark, lanes: Lanes): Link | null {
  const own = lanes.get(mark.lane);
  if (!own) return null;
  if (mark.kind === "conflict") {
    const against = mark.against === null ? undefined : lanes.get(mark.against);
    return against ? { className: "link conflict", from: own.x, to: against.x, y: heightOf(mark.from) } : null;
  }
  if ((mark.kind !== "loan" && mark.kind !== "reborrow") || mark.origin === "moved") return null;
  const parent = own.lane.parent === null ? undefined : lanes.get(own.lane.parent);
  const className = `link ${toneOf(mark)} ${mark.origin}`;
  return parent ? { className, from: parent.x, to: own.x, y: heightOf(mark.issued) } : null;
}

/** The lines that tie a mark to another lane, or to itself around a loop. They lie under all marks. */
export function linkShapes(mark: Mark, lane: PlacedLane, lanes: Lanes): Shape[] {
  if (mark.kind === "pin") return pinLinkShapes(mark, lane, lanes);
  const shapes =
    mark.kind === "loan" || mark.kind === "reborrow"
      ? mark.backEdges.map(({ from, to }) => backEdge(`link ${toneOf(mark)}`, lane.x, heightOf(from), heightOf(to)))
      : [];
  const link = linkOf(mark, lanes);
  return link ? [...shapes, line(link.className, link.from, link.y, link.to, link.y)] : shapes;
}

function ownerShapes(mark: OwnerMark, x: number): Shape[] {
  return [
    ...mark.lendings.map((lending) => hatch(lending, x, BAND_HALF_WIDTH)),
    ...mark.segments.map(({ state, from, to }) => line(`owner ${state}`, x, heightOf(from), x, heightOf(to))),
    ...mark.assignments.map((moment, index) => dot("birth", x, heightOf(moment), index === 0 ? 4.5 : 3.5)),
  ];
}

/** Where only a part is lent, only half the width is hatched: the left for `&`, the right for `&mut`. */
function hatch(lending: Lending, x: number, halfWidth: number): Shape {
  const [top, bottom] = [heightOf(lending.from), heightOf(lending.to)];
  const className = `lent ${toneOf(lending)}`;
  return lending.partial
    ? bar(className, x + (lending.mutable ? halfWidth : -halfWidth) / 2, halfWidth / 2, top, bottom)
    : bar(className, x, halfWidth, top, bottom);
}

/** A branch within one line leaves a gap too small to see, where two ends would be drawn over each other. */
function visibleRuns({ runs }: LoanMark): LoanRun[] {
  const joined: LoanRun[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    const [above, below] = [last?.segments.at(-1), run.segments[0]];
    const isTouching = last?.ending === "branch" && heightOf(run.from) - heightOf(last.to) <= 2 * BAND_CAP;
    if (!isTouching || !above || above.state !== below?.state) joined.push(run);
    else {
      const segments = [...last.segments.slice(0, -1), { ...above, to: below.to }, ...run.segments.slice(1)];
      joined[joined.length - 1] = { ...run, from: last.from, segments };
    }
  }
  return joined;
}

function bandShapes(mark: LoanMark, x: number): Shape[] {
  const tone = toneOf(mark);
  const runs = visibleRuns(mark);
  const gaps = runs.flatMap((run, index) => {
    const next = runs[index + 1];
    return next ? [line(`gap ${tone}`, x, heightOf(run.to), x, heightOf(next.from))] : [];
  });
  return [
    ...gaps,
    ...runs.flatMap((run) => runShapes(mark, run, x)),
    ...mark.lendings.map((lending) => hatch(lending, x, BAND_HALF_WIDTH - 1)),
    ...runs.flatMap((run, index) => endingShapes(run, x, tone, index === runs.length - 1)),
  ];
}

function runShapes(mark: LoanMark, run: LoanRun, x: number): Shape[] {
  const issued = heightOf(mark.issued);
  return run.segments.map((segment, index) => {
    const [top, bottom] = [heightOf(segment.from), heightOf(segment.to)];
    const className = `band ${toneOf(mark)} ${segment.state}`;
    if (segment.state === "movedOn") return line(className, x, top, x, bottom);
    const isLast = index === run.segments.length - 1;
    const round = {
      top: index === 0 && top === issued,
      bottom: isLast ? run.ending !== "branch" && run.ending !== "loop" : run.segments[index + 1]?.state === "movedOn",
    };
    const [above, below] = [index === 0 ? BAND_CAP : 0, isLast || round.bottom ? BAND_CAP : 0];
    return capsule(className, x, top - above, bottom + below, round);
  });
}

function endingShapes(run: LoanRun, x: number, tone: string, isLastRun: boolean): Shape[] {
  const y = heightOf(run.to);
  if (run.segments.at(-1)?.state === "movedOn") return [];
  if (run.ending === "lastUse" && y - heightOf(run.from) > 2 * BAND_CAP) return [dot(`last-use ${tone}`, x, y - 1, 3)];
  if (run.ending !== "outlives") return [];
  return [downArrow(`tail ${tone}`, x, y + BAND_CAP, y + BAND_CAP + (isLastRun ? TAIL_LENGTH : 8))];
}

function moveShapes(mark: MoveMark, x: number, lanes: Lanes): Shape[] {
  const y = heightOf(mark.from);
  const target = mark.target === null ? undefined : lanes.get(mark.target);
  const direction = target ? Math.sign(target.x - x) : 1;
  const tip = target ? target.x - direction * (BAND_HALF_WIDTH + 2) : x + ARROW_LENGTH;
  const tail = x + (lanes.get(mark.lane)?.isBand ? direction * BAND_HALF_WIDTH : 0);
  return [
    bar("halo", (x + tip) / 2, Math.abs(tip - x) / 2 + 3, y - 6, y + 6, 6),
    sidewaysArrow(mark.partial ? "move partial" : "move", tail, tip, y),
  ];
}

function dropShape(mark: DropMark, x: number): Shape {
  const y = heightOf(mark.from);
  const halfWidth = mark.runs === "nothing" ? 4 : 7;
  return line(`drop ${mark.runs} ${mark.cause}`, x - halfWidth, y, x + halfWidth, y);
}
