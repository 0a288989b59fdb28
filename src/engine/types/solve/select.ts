/** Chooses what proves a trait goal: a where clause, a bound of an alias or object, a built-in rule or an impl. */

import type { ImplDef } from "../../resolve/defs.ts";
import { ownPredicatesOf } from "../clauses.ts";
import { boundsOfAlias, boundsOfObject } from "../elaborate.ts";
import { openPredicate, substituteArgs, substitutePredicates } from "../fold.ts";
import {
  attempt,
  bindRegion,
  freshRegion,
  freshTy,
  type InferContext,
  probe,
  resolveArgs,
  shallow,
} from "../infer/context.ts";
import { relateArgs } from "../infer/relate.ts";
import { implTraitRef } from "../items.ts";
import { argsKey } from "../key.ts";
import { type Predicate, type PredicateOf, predicateFlags, type TraitRef } from "../predicate.ts";
import { type Args, flagsOf, Has, isUnknown, matchingRegion, type Region, type Ty, type TyOf, tyAt } from "../ty.ts";
import { mentionsBound } from "../well-formed.ts";
import { builtinCandidate } from "./builtin.ts";
import { blanketImpls, implsForHead, mayMatch } from "./impls.ts";
import { nestedObligation, type Obligation } from "./obligation.ts";
import { normalizeArgs } from "./project.ts";
import { solveAll } from "./step.ts";

export interface Confirmed {
  readonly nested: readonly Obligation[];
  readonly impl?: { readonly def: ImplDef; readonly args: Args };
  /** For a built-in rule, the values of the trait's associated types. */
  readonly assocTy?: (alias: TyOf<"projection">) => Ty;
}

export interface Candidate {
  readonly source: "assumption" | "object" | "builtin" | "impl";
  /** Unifies it with the goal. Null if they do not fit. */
  confirm(): Confirmed | null;
}

/** Runs a match in which some lifetimes are free to choose. Those that it leaves open become fresh regions. */
export function withOpenRegions<T>(cx: InferContext, match: (open: () => Region) => T): T {
  const opened: ReturnType<typeof matchingRegion>[] = [];
  const result = match(() => opened[opened.push(matchingRegion()) - 1]);
  for (const region of opened) if (result && !region.value) bindRegion(cx, region, freshRegion(cx));
  return result;
}

/** Matches a predicate that is known to hold against the arguments of a goal. */
export function matchAssumption<P extends PredicateOf<"trait" | "projection">>(
  cx: InferContext,
  assumption: P,
  args: Args,
  goal: Obligation,
): { opened: P; nested: Obligation[] } | null {
  return withOpenRegions(cx, (open) => {
    const opened = openPredicate(assumption, open);
    const nested: Obligation[] = [];
    // The self type of an alias bound is the alias itself, and normalizing that would ask this very question.
    if (!relateArgs(cx, opened.args.slice(0, 1), args.slice(0, 1))) return null;
    return relateArgs(cx, normalizeArgs(cx, opened.args.slice(1), goal, nested), args.slice(1))
      ? { opened, nested }
      : null;
  });
}

/** `T: Trait<'a>` says nothing of `for<'b> T: Trait<'b>`, so rustc does not even try it. */
function isTooSpecific(assumption: PredicateOf<"trait">, wanted: Predicate): boolean {
  if (wanted.kind !== "trait" || wanted.binder.length === 0 || wanted.trait !== assumption.trait) return false;
  return wanted.args.some(
    (arg, index) =>
      arg.kind === "region" &&
      mentionsBound(arg, wanted.binder) &&
      !mentionsBound(assumption.args[index], assumption.binder),
  );
}

function assumedCandidates(
  cx: InferContext,
  known: readonly Predicate[],
  { trait, args }: TraitRef,
  goal: Obligation,
  source: Candidate["source"],
): Candidate[] {
  let fitting: PredicateOf<"trait">[] = [];
  for (const predicate of known) {
    if (predicate.kind !== "trait" || predicate.trait !== trait || !mayMatch(predicate.args, args)) continue;
    if (isTooSpecific(predicate, goal.predicate)) continue;
    if (probe(cx, () => matchAssumption(cx, predicate, args, goal))) fitting.push(predicate);
  }
  let ignoresRegions = false;
  if (fitting.length > 1 && fitting.every((other) => argsKey(other.args) === argsKey(fitting[0].args))) {
    // They differ in lifetimes alone. The most general will do; failing that, any of them might be the one.
    const general = fitting.find((predicate) => predicate.binder.length > 0);
    ignoresRegions = !general;
    fitting = [general ?? fitting[0]];
  }
  return fitting.map((predicate) => ({
    source,
    confirm() {
      const { sink } = cx;
      if (ignoresRegions) cx.sink = null;
      const matched = matchAssumption(cx, predicate, args, goal);
      cx.sink = sink;
      return matched;
    },
  }));
}

function confirmImpl(cx: InferContext, def: ImplDef, header: TraitRef, args: Args, goal: Obligation): Confirmed | null {
  const nested: Obligation[] = [];
  const fresh = withOpenRegions(cx, (open) => {
    const own = def.generics.params.map((param) => (param.kind === "lifetimeParam" ? open() : freshTy(cx)));
    return relateArgs(cx, normalizeArgs(cx, substituteArgs(header.args, own), goal, nested), args) ? own : null;
  });
  if (!fresh) return null;
  const implArgs = resolveArgs(fresh);
  for (const predicate of substitutePredicates(ownPredicatesOf(cx.program, def), implArgs)) {
    nested.push(nestedObligation(goal, predicate));
  }
  return { nested, impl: { def, args: implArgs } };
}

function implCandidates(cx: InferContext, impls: readonly ImplDef[], args: Args, goal: Obligation): Candidate[] {
  const candidates: Candidate[] = [];
  for (const def of impls) {
    const header = implTraitRef(cx.program, def);
    if (!header || def.isNegative || !mayMatch(header.args, args)) continue;
    candidates.push({ source: "impl", confirm: () => confirmImpl(cx, def, header, args, goal) });
  }
  return candidates;
}

function mayApply(cx: InferContext, candidate: Candidate): boolean {
  return probe(cx, () => {
    const confirmed = candidate.confirm();
    return confirmed !== null && "pending" in solveAll(cx, confirmed.nested);
  });
}

/** Among several, those whose own conditions fail drop out. A lone one stays, so that the error names its condition. */
function winnow(cx: InferContext, candidates: readonly Candidate[], isExact: boolean): Candidate | "ambiguous" | null {
  if (candidates.length <= 1) return candidates[0] ?? null;
  let chosen: Candidate | null = null;
  for (const candidate of candidates) {
    if (!mayApply(cx, candidate)) continue;
    if (isExact) return candidate;
    if (chosen) return "ambiguous";
    chosen = candidate;
  }
  if (chosen) return chosen;
  const matching = candidates.filter((candidate) => probe(cx, candidate.confirm));
  return matching.length === 1 ? matching[0] : null;
}

const isGlobal = (predicate: Predicate) => !(predicateFlags(predicate) & Has.param);

export function chooseCandidate(cx: InferContext, ref: TraitRef, goal: Obligation): Candidate | "ambiguous" | null {
  const { program, env } = cx;
  const { trait, args } = ref;
  const selfTy = shallow(tyAt(args, 0));
  if (isUnknown(selfTy)) return "ambiguous";
  const isExact = !(flagsOf(args) & Has.infer);
  const assumptions = env.predicates.filter((predicate) => predicate.kind === "trait" && predicate.trait === trait);

  // A where clause hides the impls, unless it names no parameter.
  const local = assumptions.filter((predicate) => !isGlobal(predicate));
  const assumed = assumedCandidates(cx, local, ref, goal, "assumption");
  if (assumed.length > 0) return winnow(cx, assumed, isExact);
  if (selfTy.kind === "projection" || selfTy.kind === "opaque") {
    const [first, second] = assumedCandidates(cx, boundsOfAlias(program, selfTy), ref, goal, "assumption");
    if (first) return second && !isExact ? "ambiguous" : first;
  }
  if (selfTy.kind === "dyn" && trait !== program.lang.Sized) {
    const bounds = assumedCandidates(cx, boundsOfObject(program, selfTy), ref, goal, "object");
    if (bounds.length > 0) return winnow(cx, bounds, isExact);
  }

  const written = implsForHead(program, trait, selfTy);
  const builtin = trait.isAuto && written.length > 0 ? null : builtinCandidate(cx, ref, selfTy, goal);
  if (builtin) return builtin;
  const candidates = implCandidates(cx, [...written, ...blanketImpls(program, trait)], args, goal);
  if (local.length === assumptions.length) return winnow(cx, candidates, isExact);
  const byImpl = winnow(cx, candidates, isExact);
  if (byImpl && (byImpl === "ambiguous" || mayApply(cx, byImpl))) return byImpl;
  return winnow(cx, assumedCandidates(cx, assumptions, ref, goal, "assumption"), isExact) ?? byImpl;
}

export type Selection = (Confirmed & { readonly source: Candidate["source"] }) | "ambiguous" | null;

/** `ref` must be normalized. */
export function select(cx: InferContext, ref: TraitRef, goal: Obligation): Selection {
  const candidate = chooseCandidate(cx, ref, goal);
  if (candidate === null || candidate === "ambiguous") return candidate;
  const confirmed = attempt(cx, candidate.confirm);
  return (
    confirmed && {
      nested: confirmed.nested,
      impl: confirmed.impl,
      assocTy: confirmed.assocTy,
      source: candidate.source,
    }
  );
}
