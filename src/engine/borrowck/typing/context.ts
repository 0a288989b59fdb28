/** The state of retyping one body with region variables, and the operations that turn types into constraints. */
import type { Annotation, Body } from "../../mir/mir.ts";
import { type Problem, unsupportedAt } from "../../syntax/problem.ts";
import { eraseRegions, foldTy, mapFreeRegions, renumberRegions } from "../../types/fold.ts";
import { type InferContext, newInferContext, type RegionSink } from "../../types/infer/context.ts";
import { relate } from "../../types/infer/relate.ts";
import { paramEnvOf } from "../../types/param-env.ts";
import { type Predicate, predicateFlags } from "../../types/predicate.ts";
import { printTy } from "../../types/print.ts";
import type { Program } from "../../types/program.ts";
import { normalize, prove } from "../../types/solve/prove.ts";
import { erasedRegion, Has, type Region, type Ty, varRegion } from "../../types/ty.ts";
import type { Variance } from "../../types/variance.ts";
import { wellFormedPredicates } from "../../types/well-formed.ts";
import { memoized } from "../collections.ts";
import type { RegionId } from "../facts.ts";
import type { Mentions } from "../mentions.ts";
import {
  addConstraint,
  type ClosureRequirement,
  type RegionOrigin,
  type RegionProblem,
  type Site,
  siteAt,
} from "../regions/constraints.ts";
import { numbering, regionIdOf, universalsOf } from "../regions/universal.ts";

export interface Typing {
  readonly program: Program;
  readonly body: Body;
  readonly mentions: Mentions;
  readonly cx: InferContext;
  readonly problem: RegionProblem;
  readonly localTys: Ty[];
  /** By local, and one beyond. The regions made for a local's type have consecutive ids. */
  readonly firstRegions: RegionId[];
  readonly annotations: Map<Annotation, Ty>;
  readonly requirements: ReadonlyMap<Body, readonly ClosureRequirement[]>;
  /** `ty: region`, to be taken apart once all that may be assumed is known. */
  readonly pendingOutlives: { readonly ty: Ty; readonly region: RegionId; readonly site: Site }[];
  readonly unsupported: Problem[];
  /** What the solver's findings are put down to. */
  site: Site;
  goal: Predicate | null;
}

export const inferred: RegionOrigin = { kind: "inferred" };

export const newRegion = ({ problem }: Typing, origin: RegionOrigin): Region =>
  varRegion(problem.origins.push(origin) - 1);

export function newTyping(
  program: Program,
  body: Body,
  mentions: Mentions,
  requirements: Typing["requirements"],
): Typing {
  const universals = universalsOf(program, body);
  const origins = universals.regions.map((): RegionOrigin => ({ kind: "universal" }));
  const sink: RegionSink = {
    fresh: () => newRegion(typing, inferred),
    placeholder() {
      typing.problem.placeholders.push(origins.length);
      return newRegion(typing, { kind: "placeholder", goal: typing.goal, site: typing.site });
    },
    outlives: (longer, shorter) => requireOutlives(typing, longer, shorter, typing.site),
    typeOutlives(ty, shorter) {
      const region = regionIdOf(universals, shorter);
      if (region !== undefined) typing.pendingOutlives.push({ ty, region, site: typing.site });
    },
  };
  const typing: Typing = {
    program,
    body,
    mentions,
    cx: newInferContext(program, paramEnvOf(program, body.owner), sink),
    problem: { universals, origins, placeholders: [], constraints: [], typeBounds: [], typeTests: [], hiddenTypes: [] },
    localTys: [],
    firstRegions: [],
    annotations: new Map(),
    requirements,
    pendingOutlives: [],
    unsupported: [],
    site: siteAt("internal", body.span),
    goal: null,
  };
  return typing;
}

export function requireOutlives({ problem }: Typing, longer: Region, shorter: Region, site: Site): void {
  const [from, to] = [regionIdOf(problem.universals, longer), regionIdOf(problem.universals, shorter)];
  if (from !== undefined && to !== undefined) addConstraint(problem, from, to, site);
}

/** Gives an inferred type a new variable for each of its regions. */
export function renumber(typing: Typing, ty: Ty, origin: RegionOrigin): Ty {
  return ty.flags & Has.anyRegion ? renumberRegions(eraseRegions(ty), () => newRegion(typing, origin)) : ty;
}

/**
 * A written type keeps the lifetimes that it names, and gets variables for the rest. The erased regions of a `_` are
 * objects of their own, so that one which an alias has repeated gets the same variable each time.
 */
export function instantiateWritten(typing: Typing, ty: Ty): Ty {
  const fresh = () => newRegion(typing, inferred);
  const shared = memoized<Region, Region>(fresh);
  const named = foldTy(ty, numbering(typing.problem.universals));
  const withShared = mapFreeRegions(named, (region) =>
    region.sort === "erased" && region !== erasedRegion ? shared(region) : region,
  );
  return renumberRegions(withShared, fresh);
}

export function relateTys(typing: Typing, a: Ty, b: Ty, variance: Variance, site: Site): void {
  if (!((a.flags | b.flags) & Has.anyRegion)) return;
  typing.site = site;
  if (relate(typing.cx, a, b, variance)) return;
  const message = `the lifetimes of \`${printTy(a)}\` cannot be matched with those of \`${printTy(b)}\``;
  typing.unsupported.push(unsupportedAt(site.span, message));
}

export function normalizeAt(typing: Typing, ty: Ty, site: Site): Ty {
  typing.site = site;
  return ty.flags & Has.projection ? normalize(typing.cx, ty) : ty;
}

/** Whether a proof about these parts can depend on a lifetime. */
export const mayInvolveRegions = (flags: number) => (flags & (Has.anyRegion | Has.param | Has.opaque)) !== 0;

/** Type checking has shown that they hold but for regions, so only what the proofs ask of those is of interest. */
export function proveAll(typing: Typing, predicates: readonly Predicate[], site: Site): void {
  typing.site = site;
  for (const predicate of predicates) {
    const isAboutSize = predicate.kind === "trait" && predicate.trait === typing.program.lang.Sized;
    if (isAboutSize && predicate.args[0].kind !== "projection") continue;
    if (!mayInvolveRegions(predicateFlags(predicate))) continue;
    typing.goal = predicate;
    prove(typing.cx, predicate);
  }
  typing.goal = null;
}

export function proveWellFormed(typing: Typing, ty: Ty, site: Site): void {
  if (mayInvolveRegions(ty.flags)) proveAll(typing, wellFormedPredicates(typing.program, ty), site);
}
