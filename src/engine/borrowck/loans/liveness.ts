/** Where each local may still be used or dropped, and so where the regions of its type are live. Computed on demand. */
import { type Body, instructionAt, type LocalId, type Point, terminatorPoint } from "../../mir/mir.ts";
import { forEachLocalUse, type LocalUse } from "../../mir/uses.ts";
import { partsOf } from "../../types/fold.ts";
import { type GenericArg, Has } from "../../types/ty.ts";
import { firstVisits, memoized } from "../collections.ts";
import type { RegionId } from "../facts.ts";
import { addRange, countUpTo, fromRanges, type Intervals, noPoints, type Range, unionOf } from "../intervals.ts";
import type { Initialization } from "../moves/initialization.ts";
import { findWithin, type MoveData } from "../moves/move-paths.ts";
import { assumedBounds, capturedArgs, declaredBounds, isAlias } from "../regions/alias-bounds.ts";
import { staticId } from "../regions/universal.ts";
import type { Typing } from "../typing/context.ts";
import { partsNeededByDrop } from "./dropck.ts";

/** In ascending order. */
export type Mentions = Readonly<Record<LocalUse, Point[]>>;

export interface Liveness {
  /** By local. */
  readonly mentions: readonly Mentions[];
  usedLater(local: LocalId): Intervals;
  /** Nothing for a universal region, which is live everywhere. */
  livePoints(region: RegionId): Intervals;
}

function gatherMentions(body: Body): Mentions[] {
  const mentions = body.locals.map((): Mentions => ({ definition: [], use: [], drop: [] }));
  for (let point = 0; point < body.pointCount; point++) {
    forEachLocalUse(instructionAt(body, point), (local, use) => mentions[local][use].push(point));
  }
  return mentions;
}

/** Finds the points from which one of `ends` is reached without passing a definition, or an exit that fails the test. */
function backwardWalker(body: Body) {
  const beginWalk = firstVisits(body.blocks.length);
  return (ends: readonly Point[], definitions: readonly Point[], mayPass: (exit: Point) => boolean): Intervals => {
    const ranges: Range[] = [];
    const isFirstVisit = beginWalk();
    const pending = [...ends];
    const lastDefinitionUpTo = (point: Point) => definitions[countUpTo(definitions, point) - 1] ?? -1;
    for (let point = pending.pop(); point !== undefined; point = pending.pop()) {
      const { firstPoint, predecessors } = body.blocks[body.blockOfPoint[point]];
      const start = Math.max(firstPoint, lastDefinitionUpTo(point - 1) + 1);
      addRange(ranges, start, point + 1);
      if (start > firstPoint) continue;
      for (const predecessor of predecessors) {
        const exit = terminatorPoint(body.blocks[predecessor]);
        if (isFirstVisit(predecessor) && lastDefinitionUpTo(exit) !== exit && mayPass(exit)) pending.push(exit);
      }
    }
    return fromRanges(ranges);
  };
}

/** The regions that a value of the type needs. An `impl Trait + 'a` needs only `'a`, whatever else it captures. */
function addNeededRegions(typing: Typing, arg: GenericArg, regions: Set<RegionId>): Set<RegionId> {
  const { program, problem } = typing;
  if (!(arg.flags & Has.namedRegion)) return regions;
  if (arg.kind === "region") return arg.sort === "var" ? regions.add(arg.id) : regions;
  if (isAlias(arg)) {
    const isStatic = assumedBounds(problem, arg).some(({ region }) => region === staticId);
    const bounds = declaredBounds(program, problem.universals, arg);
    if (isStatic || bounds.includes(staticId)) return regions;
    if (bounds.length > 0 && bounds.every((bound) => bound === bounds[0])) return regions.add(bounds[0]);
  }
  for (const part of isAlias(arg) ? capturedArgs(program, arg) : partsOf(arg)) addNeededRegions(typing, part, regions);
  return regions;
}

export function analyzeLiveness(typing: Typing, moves: MoveData, init: Initialization): Liveness {
  const { program, body, localTys, cx } = typing;
  const mentions = gatherMentions(body);
  const pointsLeadingTo = backwardWalker(body);
  const usedLater = memoized((local: LocalId) =>
    pointsLeadingTo(mentions[local].use, mentions[local].definition, () => true),
  );
  const usedOrDroppedLater = memoized((local: LocalId) => {
    const root = moves.roots[local];
    const mayHoldValue = (point: Point) => !root || findWithin(root, (path) => init.mayHoldValue(path, point)) !== null;
    const { drop, definition } = mentions[local];
    return unionOf([usedLater(local), pointsLeadingTo(drop.filter(mayHoldValue), definition, mayHoldValue)]);
  });
  const neededByUse = memoized((local: LocalId) => addNeededRegions(typing, localTys[local], new Set()));
  const neededByDrop = memoized((local: LocalId) =>
    (partsNeededByDrop(program, cx.env, localTys[local]) ?? []).reduce(
      (set, part) => addNeededRegions(typing, part, set),
      new Set<RegionId>(),
    ),
  );
  const livePoints = (region: RegionId): Intervals => {
    const origin = typing.problem.origins[region];
    if (origin.kind === "instruction") return [origin.point, origin.point + 1];
    if (origin.kind !== "local") return noPoints;
    const { local } = origin;
    if (mentions[local].drop.length > 0 && neededByDrop(local).has(region)) return usedOrDroppedLater(local);
    return neededByUse(local).has(region) ? usedLater(local) : noPoints;
  };
  return { mentions, usedLater, livePoints };
}
