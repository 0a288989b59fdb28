/** Replaces `<T as Trait>::Item` by the type that it stands for. */

import type { AssocTypeDef, ImplDef } from "../../resolve/defs.ts";
import { spend } from "../../syntax/effort.ts";
import { ownPredicatesOf } from "../clauses.ts";
import { boundsOfAlias, boundsOfObject } from "../elaborate.ts";
import { type Folder, foldArgs, foldTy, substitute, substitutePredicates } from "../fold.ts";
import { allParams } from "../generics.ts";
import {
  freshTy,
  type InferContext,
  probe,
  type RegionSink,
  resolveArgs,
  resolveTy,
  shallow,
  unboundVars,
} from "../infer/context.ts";
import { revealTraitOpaque } from "../instance.ts";
import { aliasSubstitution, typeOf } from "../items.ts";
import { sameArgs, sameTy } from "../key.ts";
import { type Predicate, type PredicateOf, projectionPredicate, type TraitRef, traitPredicate } from "../predicate.ts";
import {
  type Args,
  type Binder,
  errorTy,
  flagsOf,
  Has,
  isAbstract,
  isUnknown,
  opaqueTy,
  projectionTy,
  type Ty,
  type TyOf,
  tyAt,
} from "../ty.ts";
import { mentionsBound } from "../well-formed.ts";
import { answerTo } from "./cache.ts";
import { deepestProof, isFailure, nestedObligation, noObligations, type Obligation } from "./obligation.ts";
import { matchAssumption, select } from "./select.ts";
import { pendingAfter } from "./step.ts";

type Alias = TyOf<"projection">;

export function traitRefOf({ def, args }: { def: AssocTypeDef; args: Args }): TraitRef {
  if (def.container.kind !== "trait") throw new Error("a projection names an impl's type");
  const count = allParams(def.container).length;
  return { trait: def.container, args: args.length === count ? args : args.slice(0, count) };
}

function assumedValue(
  cx: InferContext,
  known: readonly Predicate[],
  alias: Alias,
  goal: Obligation,
  out: Obligation[],
): Ty | "ambiguous" | null {
  const fitting = known.filter(
    (predicate): predicate is PredicateOf<"projection"> =>
      predicate.kind === "projection" &&
      predicate.def === alias.def &&
      probe(cx, () => matchAssumption(cx, predicate, alias.args, goal) !== null),
  );
  if (fitting.length === 0) return null;
  const differ = fitting.some((other) => !sameArgs(other.args, fitting[0].args));
  if (differ && alias.flags & Has.infer) return "ambiguous";
  const matched = matchAssumption(cx, fitting[0], alias.args, goal);
  if (!matched) return null;
  out.push(...matched.nested);
  return resolveTy(matched.opened.ty);
}

function valueFromBounds(
  cx: InferContext,
  alias: Alias,
  selfTy: Ty,
  goal: Obligation,
  out: Obligation[],
): Ty | "rigid" | "ambiguous" | null {
  const { program } = cx;
  let assumed = assumedValue(cx, cx.env.predicates, alias, goal, out);
  if (!assumed && (selfTy.kind === "projection" || selfTy.kind === "opaque")) {
    assumed = assumedValue(cx, boundsOfAlias(program, selfTy), alias, goal, out);
  }
  if (!assumed && selfTy.kind === "dyn") assumed = assumedValue(cx, boundsOfObject(program, selfTy), alias, goal, out);
  return assumed && assumed !== "ambiguous" && assumed.kind === "projection" && sameTy(assumed, alias)
    ? "rigid"
    : assumed;
}

function assocTypeIn({ items }: ImplDef, name: string): AssocTypeDef | null {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item.name === name && item.kind === "assocType") return item;
  }
  return null;
}

/** One step, whose result is not normalized yet. "rigid": the trait holds by a bound that gives no value. */
export function project(
  cx: InferContext,
  alias: Alias,
  goal: Obligation,
  out: Obligation[],
): Ty | "rigid" | "ambiguous" | "fails" {
  const { program } = cx;
  if (alias.flags & Has.error) return errorTy;
  const selfTy = shallow(tyAt(alias.args, 0));
  if (isUnknown(selfTy)) return "ambiguous";
  const assumed = cx.env.boundsOnlyParams && !isAbstract(selfTy) ? null : valueFromBounds(cx, alias, selfTy, goal, out);
  if (assumed) return assumed;

  const ref = traitRefOf(alias);
  const selection = select(cx, ref, goal);
  if (selection === null || selection === "ambiguous") return selection ?? "fails";
  for (let index = 0; index < selection.nested.length; index++) out.push(selection.nested[index]);
  if (selection.assocTy) return selection.assocTy(alias);
  if (!selection.impl) return "rigid";
  const item = assocTypeIn(selection.impl.def, alias.def.name);
  const isGeneric = alias.args.length > ref.args.length;
  const args = isGeneric ? selection.impl.args.concat(alias.args.slice(ref.args.length)) : selection.impl.args;
  if (!item || allParams(item).length !== args.length) return errorTy;
  if (isGeneric) {
    for (const own of substitutePredicates(ownPredicatesOf(program, alias.def), alias.args))
      out.push(nestedObligation(goal, own));
  }
  return substitute(typeOf(program, item), args);
}

const mayDecideValue = ({ predicate }: Obligation) =>
  predicate.kind === "projection" && (predicate.ty.flags & (Has.infer | Has.anyRegion)) !== 0;

/** The normal form of an alias whose arguments are normal, or null while too little is known. */
function normalizeAlias(cx: InferContext, alias: Alias, parent: Obligation, out: Obligation[]): Ty | null {
  const isExact = !(alias.flags & Has.infer);
  const isCacheable = isExact && !(alias.flags & (cx.sink ? Has.anyRegion | Has.param : Has.namedRegion));
  const answer = isCacheable ? answerTo(cx, alias.def, alias.args, 0, parent.depth) : null;
  if (answer?.normalForm) return answer.normalForm;

  const goal = nestedObligation(parent, projectionPredicate(alias.def, alias.args, alias), "normalized");
  if (goal.depth > deepestProof) {
    out.push(goal);
    return errorTy;
  }
  const conditions: Obligation[] = [];
  const value = project(cx, alias, goal, conditions);
  if (value === "ambiguous") return null;
  // In `impl<I: Iterator, F: FnMut(I::Item)>` the first bound proves all that `I::Item` needs. To prove it again for
  // each such alias would take exponential time in a chain of adapters.
  const nested = goal.depth >= 3 && !answer?.isShared ? conditions.filter(mayDecideValue) : conditions;
  if (value === "fails") {
    const { trait, args } = traitRefOf(alias);
    out.push(nestedObligation(parent, traitPredicate(trait, args)));
    return freshTy(cx);
  }
  const normal = value === "rigid" ? alias : normalizeInto(cx, value, goal, nested);
  if (!isExact) {
    for (let index = 0; index < nested.length; index++) out.push(nested[index]);
    return normal;
  }
  // Which impl applies is settled. Its conditions matter here only where they decide the value.
  const needsConditions = cx.sink !== null || (resolveTy(normal).flags & Has.infer) !== 0;
  const pending = needsConditions ? pendingAfter(cx, nested) : noObligations;
  const result = resolveTy(normal);
  if (isFailure(pending)) out.push(pending.failed);
  else if (pending.length > 0) out.push(...pending);
  else if (answer && !(result.flags & (Has.infer | Has.closure | (Has.erasedRegion & ~alias.flags)))) {
    // What other analyses will see must be right with its conditions too.
    if (needsConditions || !answer.isShared || probe(cx, () => allHold(cx, nested))) answer.normalForm = result;
  }
  return result;
}

/** Each adapter in a chain asks for the `Item` of the one before, which would go down the whole chain again. */
function normalizeOnce(cx: InferContext, alias: Alias, parent: Obligation, out: Obligation[]): Ty | null {
  const earlier = cx.normalized?.get(alias.args[0]);
  if (earlier?.def === alias.def && earlier.sink === cx.sink) {
    const known = resolveTy(earlier.normal);
    if (!unboundVars([known]).some(isUnknown)) return known;
  }
  const result = normalizeAlias(cx, alias, parent, out);
  if (!result) return null;
  const normal = freshTy(cx);
  normal.value = result;
  cx.trail.push(normal);
  cx.normalized ??= new Map();
  cx.normalized.set(alias.args[0], { def: alias.def, sink: cx.sink, normal });
  return result;
}

function allHold(cx: InferContext, goals: readonly Obligation[]): boolean {
  const pending = pendingAfter(cx, goals);
  return !isFailure(pending) && pending.length === 0;
}

/** What is asked of bound lifetimes is asked again, of real ones, when the binder is opened. */
function sinkIgnoring(sink: RegionSink, bound: Binder): RegionSink {
  return {
    fresh: () => sink.fresh(),
    placeholder: (param) => sink.placeholder(param),
    outlives(longer, shorter) {
      if (!mentionsBound(longer, bound) && !mentionsBound(shorter, bound)) sink.outlives(longer, shorter);
    },
    typeOutlives(ty, region) {
      if (!mentionsBound(ty, bound) && !mentionsBound(region, bound)) sink.typeOutlives(ty, region);
    },
  };
}

function normalizeUnderBinder(cx: InferContext, alias: Alias, bound: Binder, goal: Obligation): Ty {
  if (alias.flags & Has.infer) return alias;
  const { sink } = cx;
  cx.sink = sink && sinkIgnoring(sink, bound);
  const normal = normalizeAlias(cx, alias, goal, []);
  cx.sink = sink;
  return normal && !(normal.flags & Has.infer) ? normal : alias;
}

function reveal(cx: InferContext, opaque: TyOf<"opaque">): Ty | null {
  spend(20);
  if (opaque.def.owner.container?.kind === "trait") {
    const revealed = revealTraitOpaque(cx.program, cx.env, opaque);
    if (revealed !== "default") return revealed;
  }
  const hidden = cx.program.hiddenTy(opaque.def);
  return hidden && foldTy(hidden, aliasSubstitution(opaque));
}

const aliasMask = (cx: InferContext) => (cx.env.revealsOpaques ? Has.projection | Has.opaque : Has.projection);

class Normalizer implements Folder {
  readonly mask: number;
  private readonly cx: InferContext;
  private readonly goal: Obligation;
  private readonly out: Obligation[];

  constructor(cx: InferContext, goal: Obligation, out: Obligation[]) {
    this.mask = aliasMask(cx);
    this.cx = cx;
    this.goal = goal;
    this.out = out;
  }

  ty(ty: Ty, bound: Binder): Ty | undefined {
    const { cx, goal, out } = this;
    if (ty.kind === "opaque" && cx.env.revealsOpaques) {
      const opaque = opaqueTy(ty.def, foldArgs(ty.args, this, bound));
      const hidden = goal.depth < deepestProof && opaque.kind === "opaque" ? reveal(cx, opaque) : null;
      return hidden ? normalizeInto(cx, hidden, nestedObligation(goal, goal.predicate), out) : opaque;
    }
    if (ty.kind !== "projection") return undefined;
    const args = resolveArgs(foldArgs(ty.args, this, bound));
    const alias = args === ty.args ? ty : projectionTy(ty.def, args);
    if (mentionsBound(alias, bound)) return normalizeUnderBinder(cx, alias, bound, goal);
    const isInChain = goal.depth > 0 && args.length === 1 && alias.flags & Has.closure;
    const normal = (isInChain ? normalizeOnce : normalizeAlias)(cx, alias, goal, out);
    if (normal) return normal;
    const later = freshTy(cx);
    out.push(nestedObligation(goal, projectionPredicate(alias.def, alias.args, later), "normalized"));
    return later;
  }
}

export const normalizing = (cx: InferContext, goal: Obligation, out: Obligation[]): Folder =>
  new Normalizer(cx, goal, out);

/** An alias that cannot be decided yet becomes an inference variable, with an obligation in `out` to decide it. */
export function normalizeInto(cx: InferContext, ty: Ty, goal: Obligation, out: Obligation[]): Ty {
  return ty.flags & aliasMask(cx) ? foldTy(ty, normalizing(cx, goal, out)) : ty;
}

export function normalizeArgs(cx: InferContext, args: Args, goal: Obligation, out: Obligation[]): Args {
  return flagsOf(args) & aliasMask(cx) ? foldArgs(args, normalizing(cx, goal, out)) : args;
}
