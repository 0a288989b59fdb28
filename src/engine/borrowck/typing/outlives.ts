/** Takes `Type: 'region` apart into constraints between regions, and tests of parameters and aliases. */
import { type GenericArg, Has } from "../../types/ty.ts";
import { outlivesComponents } from "../../types/well-formed.ts";
import type { RegionId } from "../facts.ts";
import { type Alias, assumedBounds, capturedArgs, declaredBounds, isAlias } from "../regions/alias-bounds.ts";
import type { Site } from "../regions/constraints.ts";
import { regionIdOf } from "../regions/universal.ts";
import type { Typing } from "./context.ts";

function requirePartOutlives(typing: Typing, part: GenericArg, region: RegionId, site: Site): void {
  const { problem } = typing;
  if (part.kind === "region") {
    const longer = regionIdOf(problem.universals, part);
    if (longer !== undefined) problem.constraints.add(longer, region, site);
  } else if (isAlias(part)) requireAliasOutlives(typing, part, region, site);
  else if (part.kind === "param") problem.typeTests.push({ subject: part, region, span: site.span });
}

export function requireArgOutlives(typing: Typing, arg: GenericArg, region: RegionId, site: Site): void {
  if (arg.kind === "region") requirePartOutlives(typing, arg, region, site);
  else for (const part of outlivesComponents(arg)) requirePartOutlives(typing, part, region, site);
}

/** An alias may outlive a region by a bound or by its arguments. Only where there is no choice are constraints added. */
function requireAliasOutlives(typing: Typing, alias: Alias, region: RegionId, site: Site): void {
  const { program, problem } = typing;
  const declared = declaredBounds(program, problem.universals, alias);
  const assumed = assumedBounds(problem, alias)
    .filter(
      ({ subject, region }) =>
        !isAlias(subject) || !declaredBounds(program, problem.universals, subject).some((id) => id === region),
    )
    .map((bound) => bound.region);
  const bounds = [...declared, ...assumed];
  if (bounds.length === 0 && (alias.kind === "opaque" || alias.flags & Has.anyRegion)) {
    for (const arg of capturedArgs(program, alias)) requireArgOutlives(typing, arg, region, site);
  } else if (declared.length > 0 && bounds.every((bound) => bound === declared[0])) {
    problem.constraints.add(declared[0], region, site);
  } else problem.typeTests.push({ subject: alias, region, span: site.span });
}

export function flushOutlives(typing: Typing): void {
  const pending = typing.pendingOutlives;
  for (let index = 0; index < pending.length; index++) {
    const { subject, region, site } = pending[index];
    requireArgOutlives(typing, subject, region, site);
  }
  // Setting the length would give up the array's room.
  while (pending.length > 0) pending.pop();
}
