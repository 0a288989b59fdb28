/** Each region of the type behind an `impl Trait` must be `'static` or one of the lifetimes that it captures. */
import { emptySet, type IndexSet, union } from "../../mir/index-set.ts";
import { mapped, memoized } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import { partsOf } from "../../types/fold.ts";
import type { Program } from "../../types/program.ts";
import { type GenericArg, Has } from "../../types/ty.ts";
import { NO_EDGE, type RegionId } from "../facts.ts";
import { capturedArgs } from "./alias-bounds.ts";
import { type HiddenType, type RegionProblem, siteAt } from "./constraints.ts";
import { reachable } from "./graph.ts";
import { covers, outlivesPlaceholder, type Solution } from "./solution.ts";
import { isKnownToOutlive, lifetimeId, regionsWhere, staticId, withoutItemArgs } from "./universal.ts";

export interface UncapturedRegion {
  readonly hidden: HiddenType;
  readonly region: RegionId;
}

interface Member extends UncapturedRegion {
  readonly choices: readonly RegionId[];
}

function addRegions(program: Program, arg: GenericArg, regions: RegionId[]): RegionId[] {
  if (!(arg.flags & Has.namedRegion)) return regions;
  if (arg.kind !== "region") {
    const parts =
      arg.kind === "opaque" ? capturedArgs(program, arg) : partsOf(arg.kind === "closure" ? withoutItemArgs(arg) : arg);
    for (const part of parts) addRegions(program, part, regions);
  } else if (arg.sort === "var") regions.push(arg.id);
  return regions;
}

function membersOf(program: Program, { hiddenTypes, universals }: RegionProblem): Member[] {
  const members: Member[] = [];
  for (const hidden of hiddenTypes) {
    const choices = [staticId];
    for (const param of hidden.def.captures) {
      const id = lifetimeId(universals, param);
      if (id !== undefined) choices.push(id);
    }
    for (const region of addRegions(program, hidden.ty, [])) members.push({ hidden, region, choices });
  }
  return members;
}

/** The shortest choice within the member's bounds, among those that are comparable with all the others. */
function leastChoice(
  solution: Solution,
  choices: readonly RegionId[],
  lower: RegionId[],
  upper: RegionId[],
): RegionId | undefined {
  const outlives = (longer: RegionId, shorter: RegionId) => isKnownToOutlive(solution.universals, longer, shorter);
  const fitting = choices.filter(
    (choice) => lower.every((bound) => outlives(choice, bound)) && upper.every((bound) => outlives(bound, choice)),
  );
  const ordered = fitting.filter((a) => fitting.every((b) => outlives(a, b) || outlives(b, a)));
  return ordered.find((a) => ordered.every((b) => outlives(b, a)));
}

/** Adds the constraints that equate each member with its choice, and returns the members that have none. */
export function chooseHiddenRegions(program: Program, problem: RegionProblem, solution: Solution): UncapturedRegion[] {
  const { universals, sets, edges } = solution;
  const members = membersOf(program, problem);
  if (members.length === 0) return [];
  const outlivedBy = memoized((universal: RegionId) => reachable(edges, "shorter", [universal]));
  const values: IndexSet[] = [];
  const grownValue = (region: RegionId) => values[solution.componentOf(region)] ?? emptySet;
  for (const [component, regions] of solution.allComponents().entries()) {
    let value = solution.valueOfRegion(regions[0]).universals;
    spend(members.length);
    for (const region of regions) {
      for (let edge = edges.first[region]; edge !== NO_EDGE; edge = edges.next[edge])
        value = union(value, grownValue(edges.constraints.shorter[edge]));
    }
    for (const { region, choices } of members) {
      if (solution.componentOf(region) !== component || outlivesPlaceholder(solution, region)) continue;
      const upper = regionsWhere(universals, (universal) => outlivedBy(universal).has(region));
      const choice = leastChoice(solution, choices, sets.toArray(value), upper);
      if (choice !== undefined) value = union(value, solution.valueOfRegion(choice).universals);
    }
    values.push(value);
  }

  const universalsOf = (region: RegionId) => sets.toArray(grownValue(region));
  const haveSameValue = (a: RegionId, b: RegionId) =>
    covers(universals, universalsOf(a), universalsOf(b)) && covers(universals, universalsOf(b), universalsOf(a));
  const chosen = mapped(members, ({ region, choices }) => choices.find((id) => haveSameValue(region, id)));
  const uncaptured: UncapturedRegion[] = [];
  const isUncaptured = (hidden: HiddenType) => uncaptured.some((member) => member.hidden === hidden);
  for (let index = 0; index < members.length; index++) {
    if (chosen[index] === undefined && !isUncaptured(members[index].hidden)) uncaptured.push(members[index]);
  }
  for (let index = 0; index < members.length; index++) {
    const { hidden, region } = members[index];
    const choice = chosen[index];
    if (choice === undefined || isUncaptured(hidden)) continue;
    const site = siteAt("opaqueType", hidden.span);
    problem.constraints.add(region, choice, site);
    problem.constraints.add(choice, region, site);
  }
  return uncaptured;
}
