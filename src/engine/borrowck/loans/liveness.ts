/** Where each local may still be used or dropped, and so where the regions of its type are live. Computed on demand. */

import { instructionAt, type LocalId, type Point } from "../../mir/mir.ts";
import { filled } from "../../syntax/collections.ts";
import { partsOf } from "../../types/fold.ts";
import { type GenericArg, Has } from "../../types/ty.ts";
import type { RegionId } from "../facts.ts";
import { type Intervals, noPoints, union } from "../intervals.ts";
import { NO_MENTION } from "../mentions.ts";
import type { Initialization } from "../moves/initialization.ts";
import type { MoveData } from "../moves/move-paths.ts";
import { assumedBounds, capturedArgs, declaredBounds, isAlias } from "../regions/alias-bounds.ts";
import { staticId } from "../regions/universal.ts";
import { type Typing, tyOfLocal } from "../typing/context.ts";
import { partsNeededByDrop } from "./dropck.ts";
import type { Walker } from "./walks.ts";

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

const aliases = Has.projection | Has.opaque;

/** The captures of a closure count only once they are spelled out. */
function flagsOfLocal(typing: Typing, local: LocalId): number {
  const { flags } = typing.localTys[local] ?? typing.body.locals[local].ty;
  return flags & Has.closure ? tyOfLocal(typing, local).flags : flags;
}

/** Where the regions of one local's type are live. */
interface LocalLiveness {
  readonly used: Intervals;
  /** Null for all of them. */
  readonly neededByUse: ReadonlySet<RegionId> | null;
  usedOrDropped: Intervals;
  neededByDrop: ReadonlySet<RegionId> | null;
}

export class Liveness {
  private readonly typing: Typing;
  private readonly moves: MoveData;
  private readonly init: Initialization;
  private readonly walker: Walker;
  private readonly known: (LocalLiveness | null)[];

  constructor(typing: Typing, moves: MoveData, init: Initialization, walker: Walker) {
    this.typing = typing;
    this.moves = moves;
    this.init = init;
    this.walker = walker;
    this.known = filled(typing.body.locals.length, null);
  }

  private analyze(local: LocalId): LocalLiveness {
    const { typing } = this;
    const flags = flagsOfLocal(typing, local);
    const definitions = typing.mentions.pointsOf(local, "definition");
    const used = this.walker.backward(typing.mentions.pointsOf(local, "use"), definitions, null);
    const neededByUse = flags & aliases ? addNeededRegions(typing, tyOfLocal(typing, local), new Set()) : null;
    const liveness = { used, neededByUse, usedOrDropped: used, neededByDrop: null };
    if (typing.mentions.isDropped(local) && flags & Has.anyRegion) this.addDrops(liveness, local, definitions);
    return liveness;
  }

  /** A drop counts only while the local may hold a value. */
  private addDrops(liveness: LocalLiveness, local: LocalId, definitions: readonly Point[]): void {
    const { typing } = this;
    const root = this.moves.roots[local];
    const mayHoldValue = (point: Point) => !root || this.init.mayHoldPart(root, point);
    const parts = partsNeededByDrop(typing.program, typing.cx.env, tyOfLocal(typing, local));
    if (!parts?.length) return;
    const ends = typing.mentions.pointsOf(local, "drop").filter(mayHoldValue);
    if (ends.length === 0) return;
    const needed = new Set<RegionId>();
    for (const part of parts) addNeededRegions(typing, part, needed);
    liveness.neededByDrop = needed;
    liveness.usedOrDropped = union(liveness.used, this.walker.backward(ends, definitions, mayHoldValue));
  }

  /** Most temporaries are filled, and then used once in the same straight code. */
  private briefLife(local: LocalId): Intervals | null {
    const { mentions } = this.typing;
    const { earlier, points } = mentions;
    const use = mentions.latest[local];
    const definition = use === NO_MENTION ? NO_MENTION : earlier[use];
    if (definition === NO_MENTION || earlier[definition] !== NO_MENTION) return null;
    if (mentions.roleOf(use) !== "use" || mentions.roleOf(definition) !== "definition") return null;
    if (flagsOfLocal(this.typing, local) & aliases) return null;
    return this.walker.isOnlyWay(points[definition], points[use]) ? [points[definition] + 1, points[use] + 1] : null;
  }

  ofLocal(local: LocalId): LocalLiveness {
    this.known[local] ??= this.analyze(local);
    return this.known[local];
  }

  /** Where the region itself is live, leaving aside those that it outlives. Nothing for a universal region. */
  ofRegion(region: RegionId): Intervals {
    const origin = this.typing.problem.origins[region];
    if (origin.kind === "instruction")
      return instructionAt(this.typing.body, origin.points[0]).followsGap ? noPoints : origin.points;
    if (origin.kind !== "local") return noPoints;
    const brief = this.briefLife(origin.local);
    if (brief) return brief;
    const { used, neededByUse, usedOrDropped, neededByDrop } = this.ofLocal(origin.local);
    if (neededByDrop?.has(region)) return usedOrDropped;
    return !neededByUse || neededByUse.has(region) ? used : noPoints;
  }
}
