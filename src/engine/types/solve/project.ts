/** Replaces `<T as Trait>::Item` by the type that it stands for. */
import type { AssocTypeDef } from "../../resolve/defs.ts";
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
} from "../infer/context.ts";
import { revealTraitOpaque } from "../instance.ts";
import { aliasSubstitution, typeOf } from "../items.ts";
import { argsKey, tyKey } from "../key.ts";
import { type Predicate, type PredicateOf, projectionPredicate, type TraitRef, traitPredicate } from "../predicate.ts";
import {
  type Args,
  type Binder,
  errorTy,
  flagsOf,
  Has,
  isUnknown,
  opaqueTy,
  projectionTy,
  type Ty,
  type TyOf,
  tyAt,
} from "../ty.ts";
import { mentionsBound } from "../well-formed.ts";
import { cacheOf } from "./cache.ts";
import { deepestProof, nestedObligation, type Obligation } from "./obligation.ts";
import { matchAssumption, select } from "./select.ts";
import { solveAll } from "./step.ts";

type Alias = TyOf<"projection">;

export function traitRefOf({ def, args }: { def: AssocTypeDef; args: Args }): TraitRef {
  if (def.container.kind !== "trait") throw new Error("a projection names an impl's type");
  return { trait: def.container, args: args.slice(0, allParams(def.container).length) };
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
  const differ = fitting.some((other) => argsKey(other.args) !== argsKey(fitting[0].args));
  if (differ && alias.flags & Has.infer) return "ambiguous";
  const matched = matchAssumption(cx, fitting[0], alias.args, goal);
  if (!matched) return null;
  out.push(...matched.nested);
  return resolveTy(matched.opened.ty);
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
  let assumed = assumedValue(cx, cx.env.predicates, alias, goal, out);
  if (!assumed && (selfTy.kind === "projection" || selfTy.kind === "opaque")) {
    assumed = assumedValue(cx, boundsOfAlias(program, selfTy), alias, goal, out);
  }
  if (!assumed && selfTy.kind === "dyn") assumed = assumedValue(cx, boundsOfObject(program, selfTy), alias, goal, out);
  if (assumed)
    return assumed !== "ambiguous" && assumed.kind === "projection" && tyKey(assumed) === tyKey(alias)
      ? "rigid"
      : assumed;

  const ref = traitRefOf(alias);
  const selection = select(cx, ref, goal);
  if (selection === null || selection === "ambiguous") return selection ?? "fails";
  out.push(...selection.nested);
  if (selection.assocTy) return selection.assocTy(alias);
  if (!selection.impl) return "rigid";
  const item = selection.impl.def.membersNamed(alias.def.name).find((item) => item.kind === "assocType");
  if (item?.kind !== "assocType") return errorTy;
  const args = [...selection.impl.args, ...alias.args.slice(ref.args.length)];
  if (allParams(item).length !== args.length) return errorTy;
  if (alias.args.length > ref.args.length) {
    const own = substitutePredicates(ownPredicatesOf(program, alias.def), alias.args);
    out.push(...own.map((predicate) => nestedObligation(goal, predicate)));
  }
  return substitute(typeOf(program, item), args);
}

const mayDecideValue = ({ predicate }: Obligation) =>
  predicate.kind === "projection" && (predicate.ty.flags & (Has.infer | Has.anyRegion)) !== 0;

/** The normal form of an alias whose arguments are normal, or null while too little is known. */
function normalizeAlias(cx: InferContext, alias: Alias, parent: Obligation, out: Obligation[]): Ty | null {
  const isExact = !(alias.flags & Has.infer);
  const isCacheable = isExact && !(alias.flags & (cx.sink ? Has.anyRegion | Has.param : Has.namedRegion));
  const cache = isCacheable ? cacheOf(cx, alias.args).normalForms : null;
  const key = cache ? tyKey(alias) : "";
  const known = cache?.get(key);
  if (known) return known;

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
  const nested = goal.depth >= 3 ? conditions.filter(mayDecideValue) : conditions;
  if (value === "fails") {
    const { trait, args } = traitRefOf(alias);
    out.push(nestedObligation(parent, traitPredicate(trait, args)));
    return freshTy(cx);
  }
  const normal = value === "rigid" ? alias : normalizeInto(cx, value, goal, nested);
  if (!isExact) {
    out.push(...nested);
    return normal;
  }
  // Which impl applies is settled. Its conditions matter here only where they decide the value.
  const needsConditions = cx.sink !== null || (resolveTy(normal).flags & Has.infer) !== 0;
  const outcome = needsConditions ? solveAll(cx, nested) : { pending: [] };
  const result = resolveTy(normal);
  if ("failed" in outcome) out.push(outcome.failed);
  else if (outcome.pending.length > 0) out.push(...outcome.pending);
  else if (!(result.flags & (Has.infer | Has.erasedRegion | Has.closure))) cache?.set(key, result);
  return result;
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
  if (opaque.def.owner.container?.kind === "trait") {
    const revealed = revealTraitOpaque(cx.program, cx.env, opaque);
    if (revealed !== "default") return revealed;
  }
  const hidden = cx.program.hiddenTy(opaque.def);
  return hidden && foldTy(hidden, aliasSubstitution(opaque));
}

const aliasMask = (cx: InferContext) => (cx.env.revealsOpaques ? Has.projection | Has.opaque : Has.projection);

export function normalizing(cx: InferContext, goal: Obligation, out: Obligation[]): Folder {
  const folder: Folder = {
    mask: aliasMask(cx),
    ty(ty, bound) {
      if (ty.kind === "opaque" && cx.env.revealsOpaques) {
        const opaque = opaqueTy(ty.def, foldArgs(ty.args, folder, bound));
        const hidden = goal.depth < deepestProof && opaque.kind === "opaque" ? reveal(cx, opaque) : null;
        return hidden ? normalizeInto(cx, hidden, nestedObligation(goal, goal.predicate), out) : opaque;
      }
      if (ty.kind !== "projection") return undefined;
      const alias = projectionTy(ty.def, resolveArgs(foldArgs(ty.args, folder, bound)));
      if (mentionsBound(alias, bound)) return normalizeUnderBinder(cx, alias, bound, goal);
      const normal = normalizeAlias(cx, alias, goal, out);
      if (normal) return normal;
      const later = freshTy(cx);
      out.push(nestedObligation(goal, projectionPredicate(alias.def, alias.args, later), "normalized"));
      return later;
    },
  };
  return folder;
}

/** An alias that cannot be decided yet becomes an inference variable, with an obligation in `out` to decide it. */
export function normalizeInto(cx: InferContext, ty: Ty, goal: Obligation, out: Obligation[]): Ty {
  return ty.flags & aliasMask(cx) ? foldTy(ty, normalizing(cx, goal, out)) : ty;
}

export function normalizeArgs(cx: InferContext, args: Args, goal: Obligation, out: Obligation[]): Args {
  return flagsOf(args) & aliasMask(cx) ? foldArgs(args, normalizing(cx, goal, out)) : args;
}
