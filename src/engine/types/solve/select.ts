/** Chooses what proves a trait goal: a where clause, a bound of an alias or object, a built-in rule or an impl. */

import type { ImplDef, TraitDef } from "../../resolve/defs.ts";
import { mapped } from "../../syntax/collections.ts";
import { ownPredicatesOf } from "../clauses.ts";
import { boundsOfAlias, boundsOfObject } from "../elaborate.ts";
import { openPredicate, substituteArgs, substitutePredicate } from "../fold.ts";
import { allParams } from "../generics.ts";
import {
  bindRegion,
  freshRegion,
  type InferContext,
  probe,
  resolveArgs,
  rollBack,
  shallow,
  unboundVars,
} from "../infer/context.ts";
import { closeArgs, matchDeclaredArgs, openArgs } from "../infer/match.ts";
import { relateArgs } from "../infer/relate.ts";
import { implTraitRef } from "../items.ts";
import { sameArgs } from "../key.ts";
import { type Predicate, type PredicateOf, predicateFlags, type TraitRef } from "../predicate.ts";
import { isPlainSizeBound } from "../sized.ts";
import {
  type Args,
  flagsOf,
  Has,
  isAbstract,
  isUnknown,
  type MatchingRegion,
  matchingRegion,
  type Region,
  type Ty,
  type TyOf,
  tyAt,
} from "../ty.ts";
import { mentionsBound } from "../well-formed.ts";
import { builtinCandidate } from "./builtin.ts";
import { sharedAnswerTo } from "./cache.ts";
import { blanketImpls, implsForHead, implsWithHead, isForFnPointers, mayMatch } from "./impls.ts";
import { isFailure, nestedObligation, type Obligation } from "./obligation.ts";
import { normalizeArgs } from "./project.ts";
import { pendingAfter } from "./step.ts";

export interface Confirmed {
  readonly source: "assumption" | "object" | "builtin" | "impl";
  readonly nested: readonly Obligation[];
  readonly impl: { readonly def: ImplDef; readonly args: Args } | undefined;
  /** For a built-in rule, the values of the trait's associated types. */
  readonly assocTy: ((alias: TyOf<"projection">) => Ty) | undefined;
}

export function confirmed(
  source: Confirmed["source"],
  nested: readonly Obligation[],
  assocTy?: Confirmed["assocTy"],
): Confirmed {
  return { source, nested, impl: undefined, assocTy };
}

/** Unifies a rule or a bound with the goal. Null if they do not fit. */
export type Rule = () => Confirmed | null;

type Candidate = ImplDef | Rule;
type Choice<Among = Candidate> = Among | "ambiguous" | null;

/** Runs a match in which some lifetimes are free to choose. Those that it leaves open become fresh regions. */
export function withOpenRegions<T>(cx: InferContext, match: (open: () => Region) => T): T {
  const opened: MatchingRegion[] = [];
  const result = match(() => opened[opened.push(matchingRegion()) - 1]);
  for (let index = 0; index < opened.length; index++) {
    const region = opened[index];
    if (result && !region.value) bindRegion(cx, region, freshRegion(cx));
  }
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
  source: Confirmed["source"],
): Rule[] {
  let fitting: PredicateOf<"trait">[] = [];
  for (let index = 0; index < known.length; index++) {
    const predicate = known[index];
    if (predicate.kind !== "trait" || predicate.trait !== trait || !mayMatch(predicate.args, args)) continue;
    if (isTooSpecific(predicate, goal.predicate)) continue;
    if (probe(cx, () => matchAssumption(cx, predicate, args, goal))) fitting.push(predicate);
  }
  let ignoresRegions = false;
  if (fitting.length > 1 && fitting.every((other) => sameArgs(other.args, fitting[0].args))) {
    // They differ in lifetimes alone. The most general will do; failing that, any of them might be the one.
    const general = fitting.find((predicate) => predicate.binder.length > 0);
    ignoresRegions = !general;
    fitting = [general ?? fitting[0]];
  }
  return mapped(fitting, (predicate) => () => {
    const { sink } = cx;
    if (ignoresRegions) cx.sink = null;
    const matched = matchAssumption(cx, predicate, args, goal);
    cx.sink = sink;
    return matched && confirmed(source, matched.nested);
  });
}

function confirmImpl(cx: InferContext, def: ImplDef, args: Args, goal: Obligation): Confirmed | null {
  const { program } = cx;
  const header = implTraitRef(program, def)?.args ?? [];
  const own = openArgs(allParams(def), matchingRegion);
  const lifetimes = own[0]?.kind === "region" ? own.filter((arg) => arg.kind === "region") : null;
  const nested: Obligation[] = [];
  const fits =
    flagsOf(header) & Has.projection
      ? relateArgs(cx, normalizeArgs(cx, substituteArgs(header, closeArgs(cx, own)), goal, nested), args)
      : matchDeclaredArgs(cx, header, own, args);
  if (!fits) return null;
  for (let index = 0; lifetimes && index < lifetimes.length; index++) {
    const region = lifetimes[index];
    if (region.sort === "infer" && !region.value) bindRegion(cx, region, freshRegion(cx));
  }
  const implArgs = resolveArgs(closeArgs(cx, own));
  const conditions = ownPredicatesOf(program, def);
  for (let index = 0; index < conditions.length; index++) {
    if (isPlainSizeBound(program, conditions[index], implArgs)) continue;
    nested.push(nestedObligation(goal, substitutePredicate(conditions[index], implArgs)));
  }
  return { source: "impl", nested, impl: { def, args: implArgs }, assocTy: undefined };
}

function confirm(cx: InferContext, candidate: Candidate, args: Args, goal: Obligation): Confirmed | null {
  return typeof candidate === "function" ? candidate() : confirmImpl(cx, candidate, args, goal);
}

function mayApply(cx: InferContext, candidate: Candidate, args: Args, goal: Obligation): boolean {
  return probe(cx, () => {
    const matched = confirm(cx, candidate, args, goal);
    return matched !== null && !isFailure(pendingAfter(cx, matched.nested));
  });
}

/** Among several, those whose own conditions fail drop out. A lone one stays, so that the error names its condition. */
function winnow<Among extends Candidate>(
  cx: InferContext,
  candidates: readonly Among[],
  args: Args,
  goal: Obligation,
): Choice<Among> {
  if (candidates.length <= 1) return candidates[0] ?? null;
  let chosen: Among | null = null;
  for (const candidate of candidates) {
    if (!mayApply(cx, candidate, args, goal)) continue;
    if (!(flagsOf(args) & Has.infer)) return candidate;
    if (chosen) return "ambiguous";
    chosen = candidate;
  }
  if (chosen) return chosen;
  const matching = candidates.filter((candidate) => probe(cx, () => confirm(cx, candidate, args, goal)));
  return matching.length === 1 ? matching[0] : null;
}

/** Only std can bound a parameter by `FnPtr`. */
const mayBeFnPointer = (ty: Ty) => ty.kind === "fnPointer" || (ty.kind === "param" && !ty.param.span.file.isUser);

function addMatching(cx: InferContext, impls: readonly ImplDef[], args: Args, matching: ImplDef[]): ImplDef[] {
  for (let index = 0; index < impls.length; index++) {
    const impl = impls[index];
    const header = implTraitRef(cx.program, impl);
    if (!header || !mayMatch(header.args, args) || impl.isNegative) continue;
    if (!isForFnPointers(cx.program, impl) || mayBeFnPointer(shallow(tyAt(args, 0)))) matching.push(impl);
  }
  return matching;
}

/** Two integer types that have the trait spare reading the impls of the other ten. */
function suitsSeveralIntegers(cx: InferContext, trait: TraitDef, args: Args, goal: Obligation): boolean {
  return ["i32", "i64"].every((name) =>
    addMatching(cx, implsWithHead(cx.program, trait, name), args, []).some((impl) => mayApply(cx, impl, args, goal)),
  );
}

/** An impl for these very types, without conditions, leaves no other to consider. */
function isWrittenFor({ program }: InferContext, impl: ImplDef, args: Args): boolean {
  if (flagsOf(args) & Has.infer || ownPredicatesOf(program, impl).length > 0) return false;
  return sameArgs(implTraitRef(program, impl)?.args ?? [], args);
}

function searchImpls(cx: InferContext, { trait, args }: TraitRef, selfTy: Ty, goal: Obligation): Choice<ImplDef> {
  if (selfTy.kind === "infer" && selfTy.sort === "int" && suitsSeveralIntegers(cx, trait, args, goal))
    return "ambiguous";
  const matching = addMatching(cx, implsForHead(cx.program, trait, selfTy), args, []);
  if (matching.length > 0 && isWrittenFor(cx, matching[0], args)) return matching[0];
  return winnow(cx, addMatching(cx, blanketImpls(cx.program, trait), args, matching), args, goal);
}

const MOST_VARIABLES = 5;

/** Which of the unbound variables are one and the same, as a number. Null if there are too many. */
function variablePattern(args: Args): number | null {
  if (!(flagsOf(args) & Has.infer)) return 0;
  const variables = unboundVars(args);
  let pattern = 1;
  for (let index = 0; index < variables.length; index++)
    pattern = pattern * MOST_VARIABLES + variables.indexOf(variables[index]);
  return variables.length > MOST_VARIABLES ? null : pattern;
}

function chooseImpl(cx: InferContext, ref: TraitRef, selfTy: Ty, goal: Obligation): Choice<ImplDef> {
  const isLocal = flagsOf(ref.args) & (Has.param | Has.closure) || (selfTy.kind === "adt" && selfTy.def.crate.isUser);
  const pattern = isLocal ? null : variablePattern(ref.args);
  const answer = pattern === null ? null : sharedAnswerTo(cx, ref.trait, ref.args, pattern, goal.depth);
  if (answer && answer.choice !== undefined) return answer.choice;
  const { cycleCount } = cx;
  const choice = searchImpls(cx, ref, selfTy, goal);
  if (answer && cycleCount === cx.cycleCount) answer.choice = choice;
  return choice;
}

function chooseWritten(cx: InferContext, ref: TraitRef, selfTy: Ty, goal: Obligation): Choice {
  const isOverridden = ref.trait.isAuto && implsForHead(cx.program, ref.trait, selfTy).length > 0;
  return (isOverridden ? null : builtinCandidate(cx, ref, selfTy, goal)) ?? chooseImpl(cx, ref, selfTy, goal);
}

function chooseBound(cx: InferContext, ref: TraitRef, selfTy: Ty, goal: Obligation): Choice | undefined {
  const { program } = cx;
  if (selfTy.kind === "projection" || selfTy.kind === "opaque") {
    const bounds = assumedCandidates(cx, boundsOfAlias(program, selfTy), ref, goal, "assumption");
    if (bounds.length > 0) return bounds.length > 1 && flagsOf(ref.args) & Has.infer ? "ambiguous" : bounds[0];
  } else if (selfTy.kind === "dyn" && ref.trait !== program.lang.Sized) {
    const bounds = assumedCandidates(cx, boundsOfObject(program, selfTy), ref, goal, "object");
    if (bounds.length > 0) return winnow(cx, bounds, ref.args, goal);
  }
  return undefined;
}

/** A where clause hides the impls, unless it names no parameter. */
function chooseWithClauses(cx: InferContext, ref: TraitRef, selfTy: Ty, goal: Obligation): Choice {
  const { trait, args } = ref;
  const clauses = cx.env.predicates.filter((predicate) => predicate.kind === "trait" && predicate.trait === trait);
  const local = clauses.filter((predicate) => predicateFlags(predicate) & Has.param);
  const assumed = assumedCandidates(cx, local, ref, goal, "assumption");
  if (assumed.length > 0) return winnow(cx, assumed, args, goal);
  const bound = chooseBound(cx, ref, selfTy, goal);
  if (bound !== undefined) return bound;
  const written = chooseWritten(cx, ref, selfTy, goal);
  if (local.length === clauses.length || typeof written === "function" || written === "ambiguous") return written;
  if (written && mayApply(cx, written, args, goal)) return written;
  return winnow(cx, assumedCandidates(cx, clauses, ref, goal, "assumption"), args, goal) ?? written;
}

export type Selection = Confirmed | "ambiguous" | null;

/** `ref` must be normalized. */
export function select(cx: InferContext, ref: TraitRef, goal: Obligation): Selection {
  const selfTy = shallow(tyAt(ref.args, 0));
  if (isUnknown(selfTy)) return "ambiguous";
  const isConcrete = cx.env.boundsOnlyParams && !isAbstract(selfTy);
  const candidate = isConcrete ? chooseWritten(cx, ref, selfTy, goal) : chooseWithClauses(cx, ref, selfTy, goal);
  if (candidate === null || candidate === "ambiguous") return candidate;
  const mark = cx.trail.length;
  const matched = confirm(cx, candidate, ref.args, goal);
  if (!matched) rollBack(cx, mark);
  return matched;
}
