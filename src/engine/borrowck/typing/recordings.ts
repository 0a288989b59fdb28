/**
 * What a call or a coercion asks of regions depends only on its types. Where those are all of std, it is worked out
 * once, and then repeated with other regions.
 */

import { attached } from "../../syntax/attached.ts";
import { mapped } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import { mapFreeRegions } from "../../types/fold.ts";
import type { Answer } from "../../types/solve/cache.ts";
import { Has, type Ty, varRegion } from "../../types/ty.ts";
import { outlivesComponents } from "../../types/well-formed.ts";
import type { ConstraintCategory, RegionId } from "../facts.ts";
import { categorized } from "../regions/constraints.ts";
import { regionIdOf, regionVariable, staticId } from "../regions/universal.ts";
import { inferred, type Typing } from "./context.ts";
import { type InstructionSite, originAt } from "./operands.ts";

/** `'static`, or `~n` for the region that is made after `n` others, or else one of those given, counted from 1. */
type Slot = number;

interface Demand {
  readonly longer: Slot;
  readonly shorter: Slot;
  readonly category: ConstraintCategory;
  readonly isPending: boolean;
}

interface Recording {
  /** For each region that is made, whether it is live at the instruction. */
  readonly areLive: readonly boolean[];
  readonly demands: readonly Demand[];
  /** Their regions have slots for ids. */
  readonly tys: readonly Ty[];
}

/** Regions with consecutive ids. */
type Given = { readonly start: RegionId; readonly end: RegionId };

export const nothingGiven: Given = { start: 0, end: 0 };

type Work<Subject> = (typing: Typing, subject: Subject, site: InstructionSite) => readonly Ty[];

const recordings = attached<Answer, Recording>();

const regionAt = (slot: Slot, { start }: Given, base: RegionId) =>
  slot < 0 ? base + ~slot : slot === staticId ? staticId : start + slot - 1;

function replay(typing: Typing, { areLive, demands }: Recording, given: Given, at: InstructionSite): void {
  const { problem } = typing;
  const base = problem.origins.length;
  typing.replayBase = base;
  spend(10 * areLive.length + demands.length);
  const origin = areLive.length > 0 ? originAt(at) : inferred;
  for (let index = 0; index < areLive.length; index++) problem.origins.push(areLive[index] ? origin : inferred);
  for (let index = 0; index < demands.length; index++) {
    const demand = demands[index];
    const longer = regionAt(demand.longer, given, base);
    const region = regionAt(demand.shorter, given, base);
    const site = categorized(at, demand.category);
    if (demand.isPending) typing.pendingOutlives.push({ subject: regionVariable(longer), region, site });
    else problem.constraints.add(longer, region, site);
  }
}

/** Keeps no recording of work that involves more than constraints among `'static`, given and new regions. */
function record<Subject>(
  typing: Typing,
  answer: Answer,
  given: Given,
  work: Work<Subject>,
  subject: Subject,
  site: InstructionSite,
): readonly Ty[] {
  const { problem, pendingOutlives, unsupported } = typing;
  const { origins, constraints, placeholders, universals } = problem;
  const base = origins.length;
  const constraintCount = constraints.count;
  const pendingCount = pendingOutlives.length;
  const oddityCount = placeholders.length + unsupported.length;
  const tys = work(typing, subject, site);
  let isPlain = placeholders.length + unsupported.length === oddityCount;
  const slotOf = (id: RegionId | undefined): Slot => {
    if (id !== undefined && id >= base) return ~(id - base);
    if (id !== undefined && given.start <= id && id < given.end) return id - given.start + 1;
    isPlain &&= id === staticId;
    return staticId;
  };
  const demands: Demand[] = [];
  for (let edge = constraintCount; edge < constraints.count; edge++) {
    const { longer, shorter, category } = constraints.at(edge);
    demands.push({ longer: slotOf(longer), shorter: slotOf(shorter), category, isPending: false });
  }
  for (const { subject, region, site } of pendingOutlives.slice(pendingCount)) {
    for (const part of outlivesComponents(subject)) {
      const longer = slotOf(part.kind === "region" ? regionIdOf(universals, part) : undefined);
      demands.push({ longer, shorter: slotOf(region), category: site.category, isPending: true });
    }
  }
  const withSlots = mapped(tys, (ty) => {
    isPlain &&= !(ty.flags & (Has.infer | Has.error));
    return mapFreeRegions(ty, (region) => (region.sort === "var" ? varRegion(slotOf(region.id)) : region));
  });
  const areLive = mapped(origins.slice(base), ({ kind }) => kind === "instruction");
  if (isPlain) recordings.set(answer, { areLive, demands, tys: withSlots });
  return tys;
}

/**
 * Does the work, or repeats what it did for the same question. The types that it returns must have none of the given
 * regions, and serve only to be related to others before this is called again.
 */
export function workOrRepeat<Subject>(
  typing: Typing,
  answer: Answer | null,
  given: Given,
  work: Work<Subject>,
  subject: Subject,
  site: InstructionSite,
): readonly Ty[] {
  if (!answer) return work(typing, subject, site);
  const known = recordings.get(answer);
  if (!known) return record(typing, answer, given, work, subject, site);
  replay(typing, known, given, site);
  return known.tys;
}
