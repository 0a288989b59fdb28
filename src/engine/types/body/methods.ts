import type { Def } from "../../resolve/defs.ts";
import type { ExprOf } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { ownPredicatesOf } from "../clauses.ts";
import { lowerArgs } from "../lower/arguments.ts";
import { erasedRegion, errorTy, isUnknown, pointerTy, refTy, sliceTy, type Ty, tyAt } from "../ty.ts";
import { checkArguments, checkUnmatchedArguments } from "./arguments.ts";
import { type DerefStep, derefAdjustments, firstStep, nextStep } from "./autoderef.ts";
import { type BodyContext, demandEqual, mustKnow, reject } from "./context.ts";
import type { Expectation } from "./expectation.ts";
import { requirePredicatesOf, sigForCall, usableArgs, userArgsOf } from "./instantiate.ts";
import { lookUpItem } from "./lookup.ts";
import { containerArgs, type Pick } from "./probe.ts";
import type { Adjustment } from "./tables.ts";

function receiverAdjustments(bx: BodyContext, { step, autoref, isUnsized }: Pick, span: Span): Adjustment[] {
  const adjustments = derefAdjustments(bx, step, "autoderef", span);
  const { ty } = step;
  if (autoref === "constPointer" && ty.kind === "pointer") {
    adjustments.push({ kind: "coerce", coercion: "mutToConst", ty: pointerTy(false, ty.target) });
  } else if (autoref) {
    const mutable = autoref === "mutable";
    adjustments.push({
      kind: "borrow",
      ty: refTy(erasedRegion, mutable, ty),
      mutable,
      isTwoPhase: mutable,
      cause: "autoref",
    });
    if (isUnsized && ty.kind === "array") {
      adjustments.push({ kind: "coerce", coercion: "unsize", ty: refTy(erasedRegion, mutable, sliceTy(ty.element)) });
    }
  } else if (ty.kind === "ref") {
    // A reference that fits as it is gets reborrowed, not moved.
    adjustments.push(
      { kind: "deref", ty: ty.target, isOverloaded: false, cause: "reborrow" },
      { kind: "borrow", ty, mutable: ty.mutable, isTwoPhase: ty.mutable, cause: "reborrow" },
    );
  }
  return adjustments;
}

export function rejectExplicitDrop(bx: BodyContext, def: Def, span: Span): void {
  if (def.kind === "fn" && def.container === bx.program.lang.Drop && span.file.isUser) {
    reject(bx, span, "E0040", "explicit use of destructor method: call `drop(value)` instead");
  }
}

function needsSizedSelf(bx: BodyContext, def: Def): boolean {
  return ownPredicatesOf(bx.program, def).some((predicate) => {
    const subject = predicate.kind === "trait" && predicate.trait === bx.program.lang.Sized && tyAt(predicate.args, 0);
    return subject && subject.kind === "param" && subject.param.origin === "self";
  });
}

function receiverSteps(bx: BodyContext, ty: Ty, span: Span): DerefStep[] {
  const steps: DerefStep[] = [];
  for (let step: DerefStep | null = firstStep(bx, ty); step; step = nextStep(bx, step, span)) {
    steps.push(isUnknown(step.ty) ? { ...step, ty: mustKnow(bx, step.ty, span) } : step);
  }
  return steps;
}

export function checkMethodCall(bx: BodyContext, call: ExprOf<"methodCall">, found: Ty, expected: Expectation): Ty {
  const { receiver, segment } = call;
  const { span } = segment;
  const receiverTy = mustKnow(bx, found, receiver.span);
  const pick = lookUpItem(bx, "method", receiverSteps(bx, receiverTy, span), segment, call.traits);
  const def = pick?.candidate.item;
  if (!pick || def?.kind !== "fn") return checkUnmatchedArguments(bx, call.args);
  const adjustments = receiverAdjustments(bx, pick, span);
  bx.adjustments.set(receiver, adjustments);
  rejectExplicitDrop(bx, def, span);

  const leading = usableArgs(bx, containerArgs(bx, pick.candidate), span);
  const written = lowerArgs(bx.scope, def, segment, leading, true);
  const args = written === leading ? leading : usableArgs(bx, written, span);
  const sig = sigForCall(bx, def, args, span);
  demandEqual(bx, receiver.span, sig.inputs[0] ?? errorTy, adjustments.at(-1)?.ty ?? receiverTy);
  if (pick.candidate.kind === "bound" && tyAt(args, 0).kind === "dyn" && needsSizedSelf(bx, def)) {
    reject(bx, span, null, `the \`${def.name}\` method cannot be invoked on a trait object`);
  } else requirePredicatesOf(bx, def, args, { span, call, path: undefined });
  bx.values.set(call, { kind: "fn", def, args, userArgs: userArgsOf(written) });
  checkArguments(
    bx,
    { span, noun: "method", args: call.args, isVariadic: false },
    sig.inputs.slice(1),
    sig.output,
    expected,
  );
  return sig.output;
}
