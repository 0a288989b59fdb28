/** The `Fn` and `AsyncFn` traits of closures, functions and function pointers. */
import type { TraitDef } from "../../resolve/defs.ts";
import { type CallKind, isFuture } from "../closure.ts";
import { openSig, substituteSig } from "../fold.ts";
import { type InferContext, resolveTy } from "../infer/context.ts";
import { relate } from "../infer/relate.ts";
import { signatureOf } from "../items.ts";
import { assocTypeOf, type Lang } from "../lang.ts";
import { type TraitRef, traitPredicate } from "../predicate.ts";
import type { Program } from "../program.ts";
import { adtTy, type FnSig, projectionTy, refTy, type Ty, type TyOf, tupleTy, tyAt } from "../ty.ts";
import { nestedObligation, type Obligation } from "./obligation.ts";
import { normalizeInto } from "./project.ts";
import { confirmed, type Rule, withOpenRegions } from "./select.ts";

export interface CallTrait {
  readonly kind: CallKind;
  readonly isAsync: boolean;
}

export const callKinds: readonly CallKind[] = ["Fn", "FnMut", "FnOnce"];

export function callTraitOf(lang: Lang, trait: TraitDef): CallTrait | null {
  const isAsync = trait === lang.AsyncFn || trait === lang.AsyncFnMut || trait === lang.AsyncFnOnce;
  if (trait === lang.FnOnce || trait === lang.AsyncFnOnce) return { kind: "FnOnce", isAsync };
  if (trait === lang.FnMut || trait === lang.AsyncFnMut) return { kind: "FnMut", isAsync };
  return trait === lang.Fn || isAsync ? { kind: "Fn", isAsync } : null;
}

/** The signature of a closure, a function item or a function pointer, not normalized. */
export function callableSig(program: Program, ty: Ty): FnSig | null {
  if (ty.kind === "fnDef") return substituteSig(signatureOf(program, ty.def), ty.args);
  return ty.kind === "fnPointer" || (ty.kind === "closure" && !isFuture(ty.closure)) ? ty.sig : null;
}

function assocTyOfCallable(lang: Lang, selfTy: Ty, sig: FnSig, isAsync: boolean, alias: TyOf<"projection">): Ty {
  const output = resolveTy(sig.output);
  const isAwaited = isAsync && alias.def.name === "Output";
  if (selfTy.kind !== "closure" || selfTy.closure.form !== "asyncClosure") {
    return isAwaited ? projectionTy(assocTypeOf(lang.Future, "Output"), [output]) : output;
  }
  if (isAwaited) return output;
  const loan = alias.args[2];
  const callee = loan?.kind === "region" ? refTy(loan, false, selfTy) : selfTy;
  return adtTy(lang.AsyncCall, [callee, tyAt(alias.args, 1), output]);
}

export function callableCandidate(cx: InferContext, ref: TraitRef, selfTy: Ty, goal: Obligation): Rule | null {
  const { lang } = cx.program;
  const call = callTraitOf(lang, ref.trait);
  const declared = call && callableSig(cx.program, selfTy);
  if (!call || !declared || declared.isUnsafe || declared.abi !== "Rust") return null;
  return () =>
    withOpenRegions(cx, (open) => {
      const sig = openSig(declared, open);
      const nested: Obligation[] = [];
      const inputs = normalizeInto(cx, tupleTy(sig.inputs), goal, nested);
      if (!relate(cx, inputs, tyAt(ref.args, 1), "invariant")) return null;
      if (selfTy.kind === "closure" && call.kind !== "FnOnce") {
        nested.push(nestedObligation(goal, traitPredicate(ref.trait, ref.args), "closureKind"));
      }
      if (call.isAsync && !(selfTy.kind === "closure" && selfTy.closure.form === "asyncClosure")) {
        nested.push(nestedObligation(goal, traitPredicate(lang.Future, [sig.output])));
      }
      return confirmed("builtin", nested, (alias) => assocTyOfCallable(lang, selfTy, sig, call.isAsync, alias));
    });
}
