/** The state of retyping one body with region variables, and the operations that turn types into constraints. */
import type { Annotation, Body, LocalId } from "../../mir/mir.ts";
import { memoized } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import { type Problem, unsupportedAt } from "../../syntax/problem.ts";
import { eraseRegions, foldTy, mapFreeRegions, renumberRegions } from "../../types/fold.ts";
import { type InferContext, newInferContext, type RegionSink } from "../../types/infer/context.ts";
import { relate } from "../../types/infer/relate.ts";
import { paramEnvOf } from "../../types/param-env.ts";
import { type Predicate, predicateFlags } from "../../types/predicate.ts";
import { printTy } from "../../types/print.ts";
import type { Program } from "../../types/program.ts";
import { normalize, prove } from "../../types/solve/prove.ts";
import { type Args, adtTy, erasedRegion, type GenericArg, Has, type Region, refTy, type Ty } from "../../types/ty.ts";
import type { Variance } from "../../types/variance.ts";
import { wellFormedPredicates } from "../../types/well-formed.ts";
import type { RegionId } from "../facts.ts";
import type { Mentions } from "../mentions.ts";
import {
  type ClosureRequirement,
  Constraints,
  type RegionOrigin,
  type RegionProblem,
  type Site,
  siteAt,
} from "../regions/constraints.ts";
import { regionIdOf, regionVariable, universalsOf } from "../regions/universal.ts";

export interface Typing {
  readonly program: Program;
  readonly body: Body;
  readonly mentions: Mentions;
  readonly cx: InferContext;
  readonly problem: RegionProblem;
  /** Read them through `tyOfLocal`. */
  readonly localTys: (Ty | null)[];
  /** By local, and one beyond. The regions made for a local's type have consecutive ids. */
  readonly firstRegions: RegionId[];
  annotations: Map<Annotation, Ty> | null;
  /** What the closures directly inside need. Null where there are none. */
  readonly requirements: ReadonlyMap<Body, readonly ClosureRequirement[]> | null;
  /** `subject: region`, to be taken apart once all that may be assumed is known. */
  readonly pendingOutlives: { readonly subject: GenericArg; readonly region: RegionId; readonly site: Site }[];
  readonly unsupported: Problem[];
  /** What the solver's findings are put down to. */
  site: Site;
  goal: Predicate | null;
  /** The types of a recording have the id `~n` for the region `replayBase + n`. */
  replayBase: RegionId;
}

const universal: RegionOrigin = { kind: "universal" };
export const inferred: RegionOrigin = { kind: "inferred" };

export function newRegion({ problem }: Typing, origin: RegionOrigin): Region {
  spend(10);
  return regionVariable(problem.origins.push(origin) - 1);
}

class Sink implements RegionSink {
  private readonly typing: Typing;

  constructor(typing: Typing) {
    this.typing = typing;
  }

  fresh(): Region {
    return newRegion(this.typing, inferred);
  }

  placeholder(): Region {
    const { problem, goal, site } = this.typing;
    problem.placeholders.push(problem.origins.length);
    return newRegion(this.typing, { kind: "placeholder", goal, site });
  }

  outlives(longer: Region, shorter: Region): void {
    requireOutlives(this.typing, longer, shorter, this.typing.site);
  }

  typeOutlives(ty: Ty, shorter: Region): void {
    requireTyOutlives(this.typing, ty, shorter, this.typing.site);
  }
}

export function newTyping(
  program: Program,
  body: Body,
  mentions: Mentions,
  requirements: Typing["requirements"],
): Typing {
  const universals = universalsOf(program, body);
  const origins: RegionOrigin[] = [];
  for (let id = 0; id < universals.regions.length; id++) origins.push(universal);
  const typing: Typing = {
    program,
    body,
    mentions,
    cx: newInferContext(program, paramEnvOf(program, body.owner)),
    problem: {
      body,
      universals,
      origins,
      placeholders: [],
      constraints: new Constraints(body.pointCount),
      typeBounds: [],
      typeTests: [],
      hiddenTypes: [],
    },
    localTys: new Array(body.locals.length),
    firstRegions: new Array(body.locals.length + 1),
    annotations: null,
    requirements,
    pendingOutlives: [],
    unsupported: [],
    site: siteAt("internal", body.span),
    goal: null,
    replayBase: 0,
  };
  typing.cx.sink = new Sink(typing);
  return typing;
}

export function requireOutlives({ problem, replayBase }: Typing, longer: Region, shorter: Region, site: Site): void {
  const from = regionIdOf(problem.universals, longer);
  const to = regionIdOf(problem.universals, shorter);
  if (from === undefined || to === undefined) return;
  problem.constraints.add(from < 0 ? replayBase + ~from : from, to < 0 ? replayBase + ~to : to, site);
}

function requireTyOutlives({ problem, pendingOutlives }: Typing, subject: Ty, shorter: Region, site: Site): void {
  const region = regionIdOf(problem.universals, shorter);
  if (region !== undefined && subject.flags !== 0) pendingOutlives.push({ subject, region, site });
}

/** Gives an inferred type a new variable for each of its regions. */
export function renumber(typing: Typing, ty: Ty, origin: RegionOrigin): Ty {
  if (!(ty.flags & Has.anyRegion)) return ty;
  if (ty.kind === "ref") return refTy(newRegion(typing, origin), ty.mutable, renumber(typing, ty.target, origin));
  if (ty.kind === "adt") return adtTy(ty.def, renumberArgs(typing, ty.args, origin));
  return renumberByFold(typing, ty, origin);
}

/** Few types are asked for once the body is typed, so they are not kept, but made again with the same regions. */
export function tyOfLocal({ localTys, body, firstRegions }: Typing, local: LocalId): Ty {
  return localTys[local] ?? withRegionsFrom(firstRegions[local], body.locals[local].ty);
}

function withRegionsFrom(first: RegionId, ty: Ty): Ty {
  let next = first;
  return renumberRegions(eraseRegions(ty), () => regionVariable(next++));
}

const renumberByFold = (typing: Typing, ty: Ty, origin: RegionOrigin) =>
  renumberRegions(eraseRegions(ty), () => newRegion(typing, origin));

export function renumberArgs(typing: Typing, args: Args, origin: RegionOrigin): Args {
  const copy = args.slice();
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    copy[index] = arg.kind === "region" ? newRegion(typing, origin) : renumber(typing, arg, origin);
  }
  return copy;
}

/**
 * A written type keeps the lifetimes that it names, and gets variables for the rest. The erased regions of a `_` are
 * objects of their own, so that one which an alias has repeated gets the same variable each time.
 */
export function instantiateWritten(typing: Typing, ty: Ty): Ty {
  if (!(ty.flags & Has.anyRegion)) return ty;
  const fresh = () => newRegion(typing, inferred);
  const shared = memoized<Region, Region>(fresh);
  const named = foldTy(ty, typing.problem.universals.numbering);
  const withShared = mapFreeRegions(named, (region) =>
    region.sort === "erased" && region !== erasedRegion ? shared(region) : region,
  );
  return renumberRegions(withShared, fresh);
}

export function relateTys(typing: Typing, a: Ty, b: Ty, variance: Variance, site: Site): void {
  if (!((a.flags | b.flags) & Has.anyRegion)) return;
  if (a.kind === "ref" && b.kind === "ref" && variance === "covariant" && (a.target.flags | b.target.flags) === 0) {
    requireOutlives(typing, a.region, b.region, site);
    return;
  }
  typing.site = site;
  if (relate(typing.cx, a, b, variance)) return;
  const message = `the lifetimes of \`${printTy(a)}\` cannot be matched with those of \`${printTy(b)}\``;
  typing.unsupported.push(unsupportedAt(site.span, message));
}

export function normalizeAt(typing: Typing, ty: Ty, site: Site): Ty {
  typing.site = site;
  return ty.flags & Has.projection ? normalize(typing.cx, ty) : ty;
}

const needsSolver = Has.projection | Has.infer | Has.error;

/** Whether a proof about these parts can depend on a lifetime. */
export const mayInvolveRegions = (flags: number) => (flags & (Has.anyRegion | Has.param | Has.opaque)) !== 0;

/** Type checking has shown that it holds but for regions, so only what the proof asks of those is of interest. */
export function proveAt(typing: Typing, predicate: Predicate, site: Site): void {
  const flags = predicateFlags(predicate);
  if (!mayInvolveRegions(flags)) return;
  const isPlain = predicate.binder.length === 0 && !(flags & needsSolver);
  if (isPlain && predicate.kind === "regionOutlives")
    requireOutlives(typing, predicate.longer, predicate.shorter, site);
  else if (isPlain && predicate.kind === "typeOutlives")
    requireTyOutlives(typing, predicate.ty, predicate.region, site);
  else {
    const isAboutSize = predicate.kind === "trait" && predicate.trait === typing.program.lang.Sized;
    if (isAboutSize && predicate.args[0].kind !== "projection") return;
    typing.site = site;
    typing.goal = predicate;
    prove(typing.cx, predicate);
    typing.goal = null;
  }
}

export function proveWellFormed(typing: Typing, ty: Ty, site: Site): void {
  if (!mayInvolveRegions(ty.flags) || ty.kind === "param") return;
  if (ty.kind === "ref" && !(ty.flags & needsSolver)) {
    requireTyOutlives(typing, ty.target, ty.region, site);
    proveWellFormed(typing, ty.target, site);
  } else for (const predicate of wellFormedPredicates(typing.program, ty)) proveAt(typing, predicate, site);
}
