/** What using a generic item requires. */

import type { Def, FnDef, VariantDef } from "../../resolve/defs.ts";
import type { Expr } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { predicatesOf } from "../clauses.ts";
import { erasure, foldArgs, foldPredicate, openSig, somePart, substituteSig, substitution } from "../fold.ts";
import { allParams, genericParentOf } from "../generics.ts";
import { resolveTy } from "../infer/context.ts";
import { signatureOf } from "../items.ts";
import { type Predicate, predicateParts } from "../predicate.ts";
import type { Cause } from "../solve/obligation.ts";
import type { UserArgs } from "../thir/thir.ts";
import { type Args, erasedRegion, type FnSig, flagsOf, Has, type Ty } from "../ty.ts";
import { type BodyContext, normalized, require } from "./context.ts";

/** Where an item is used, with the arguments if it is called there. A receiver is the first. */
export interface UseSite {
  readonly span: Span;
  readonly inputs?: readonly Expr[];
  readonly path?: Cause["path"];
}

/** The one argument whose declared type mentions the parameter that the predicate is about. */
function argumentAtFault(bx: BodyContext, def: Def, predicate: Predicate, inputs: readonly Expr[]): Span | null {
  if (def.kind !== "fn" && def.kind !== "variant") return null;
  const mentions = (arg: Args[number], index: number) =>
    somePart(arg, Has.param, (part) => part.kind === "param" && part.param.index === index);
  const parent = genericParentOf(def);
  const inherited = parent ? allParams(parent).length : 0;
  const named = allParams(def).filter(({ index }) => predicateParts(predicate).some((part) => mentions(part, index)));
  const [subject] = predicateParts(predicate);
  const rank = ({ index, origin }: (typeof named)[number]) =>
    (index >= inherited ? 0 : origin === "self" ? 4 : 2) + (mentions(subject, index) ? 0 : 1);
  const declared = signatureOf(bx.program, def).inputs;
  for (const { index } of named.toSorted((a, b) => rank(a) - rank(b))) {
    const suspects = inputs.filter((_, position) => position < declared.length && mentions(declared[position], index));
    if (suspects.length > 0) return suspects.length === 1 ? suspects[0].span : null;
    if (index >= inherited && mentions(subject, index)) return null;
  }
  return null;
}

export function requirePredicatesOf(bx: BodyContext, def: Def, args: Args, { span, inputs, path }: UseSite): void {
  const folder = substitution(args);
  for (const declared of predicatesOf(bx.program, def)) {
    if (declared.kind !== "trait" && declared.kind !== "projection") continue;
    const blame = inputs && (() => argumentAtFault(bx, def, declared, inputs));
    const isAboutSelf = declared.kind === "trait" && declared.trait === genericParentOf(def);
    require(bx, foldPredicate(declared, folder), {
      span,
      blame,
      path: path === "trait" && !isAboutSelf ? undefined : path,
    });
  }
  if (flagsOf(args) & Has.infer) bx.annotationSites.push({ kind: "generics", span, args });
}

export function usableArgs(bx: BodyContext, written: Args, span: Span): Args {
  if (flagsOf(written) & Has.error) bx.isTainted = true;
  return foldArgs(written, erasure).map((arg) => (arg.kind === "region" ? arg : normalized(bx, arg, span)));
}

/** Written arguments matter to the borrow checker only if they name a lifetime. */
export function userArgsOf(written: Args, self: UserArgs["self"] = null): UserArgs | null {
  return (flagsOf(written) | (self?.ty.flags ?? 0)) & Has.namedRegion ? { args: written, self } : null;
}

/** A signature as one call sees it. */
export function openedForCall(bx: BodyContext, declared: FnSig, span: Span): FnSig {
  const resolved =
    declared.binder.length === 0
      ? declared
      : { ...declared, inputs: declared.inputs.map(resolveTy), output: resolveTy(declared.output) };
  const sig = openSig(resolved, () => erasedRegion);
  const normal = (ty: Ty) => normalized(bx, ty, span);
  return { ...sig, inputs: sig.inputs.map(normal), output: normal(sig.output) };
}

export function sigForCall(bx: BodyContext, def: FnDef | VariantDef, args: Args, span: Span): FnSig {
  return openedForCall(bx, substituteSig(signatureOf(bx.program, def), args), span);
}
