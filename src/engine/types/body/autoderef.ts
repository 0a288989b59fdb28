import type { Span } from "../../syntax/span.ts";
import { probe, shallow, unboundVars } from "../infer/context.ts";
import { assocTypeOf } from "../lang.ts";
import { traitPredicate } from "../predicate.ts";
import { isBox } from "../properties.ts";
import { implsForHead } from "../solve/impls.ts";
import { mayHold, normalize } from "../solve/prove.ts";
import type { StepCause } from "../thir/thir.ts";
import { Has, isAbstract, projectionTy, type Ty, type TyOf, tyAt } from "../ty.ts";
import { type BodyContext, known, normalized, quoted, reject, require } from "./context.ts";
import type { Adjustment } from "./tables.ts";

export interface DerefStep {
  readonly ty: Ty;
  readonly isOverloaded: boolean;
  readonly previous: DerefStep | null;
  readonly count: number;
}

const longestChain = 128;

/** The target, if finding it decides a variable. That is undone. */
function guessedTarget(bx: BodyContext, target: TyOf<"projection">): Ty | null {
  const open = unboundVars(target.args);
  if (open.length === 0) return null;
  return probe(bx.infer, () => {
    const normal = normalize(bx.infer, target);
    return open.some((variable) => shallow(variable).kind !== "infer") ? normal : null;
  });
}

export function overloadedTarget(bx: BodyContext, ty: Ty, span: Span, isWritten = false): Ty | null {
  const { Deref } = bx.program.lang;
  if (!isAbstract(ty) && (ty.kind !== "adt" || implsForHead(bx.program, Deref, ty).length === 0)) return null;
  if (!mayHold(bx.infer, traitPredicate(Deref, [ty]))) return null;
  const target = projectionTy(assocTypeOf(Deref, "Target"), [ty]);
  // Looking for a method must not decide the `_` of `Wrapper<_>` just because one `Wrapper<u8>` derefs.
  const guess = ty.flags & Has.infer && !isWritten ? guessedTarget(bx, target) : null;
  return guess ?? normalized(bx, target, span);
}

export function builtinTarget(bx: BodyContext, ty: Ty): Ty | null {
  if (ty.kind === "ref") return ty.target;
  return ty.kind === "adt" && isBox(bx.program, ty) ? tyAt(ty.args, 0) : null;
}

export const firstStep = (bx: BodyContext, ty: Ty): DerefStep => ({
  ty: known(bx, ty),
  isOverloaded: false,
  previous: null,
  count: 0,
});

export function nextStep(bx: BodyContext, step: DerefStep, span: Span): DerefStep | null {
  const builtin = builtinTarget(bx, step.ty);
  const target = builtin ?? overloadedTarget(bx, step.ty, span);
  if (!target) return null;
  if (step.count < longestChain)
    return { ty: known(bx, target), isOverloaded: !builtin, previous: step, count: step.count + 1 };
  reject(bx, span, "E0055", `reached the recursion limit while auto-dereferencing ${quoted(step.ty)}`);
  return null;
}

/** Commits to the steps that were only tried so far. */
export function derefAdjustments(bx: BodyContext, last: DerefStep, cause: StepCause, span: Span): Adjustment[] {
  const adjustments = new Array<Adjustment>(last.count);
  for (let step = last; step.previous; step = step.previous) {
    const from = step.previous.ty;
    if (step.isOverloaded && from.flags & Has.infer)
      require(bx, traitPredicate(bx.program.lang.Deref, [from]), { span });
    adjustments[step.count - 1] = { kind: "deref", ty: step.ty, isOverloaded: step.isOverloaded, cause };
  }
  return adjustments;
}
