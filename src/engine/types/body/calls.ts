import type { TraitDef } from "../../resolve/defs.ts";
import type { Expr, ExprOf } from "../../resolve/hir.ts";
import { isFuture } from "../closure.ts";
import { assocTypeOf } from "../lang.ts";
import { traitPredicate } from "../predicate.ts";
import { callKinds } from "../solve/callable.ts";
import { mayHold } from "../solve/prove.ts";
import { adtTy, erasedRegion, errorTy, isUnknown, projectionTy, refTy, type Ty, type TyOf, tupleTy } from "../ty.ts";
import { type CallSite, checkArguments, checkUnmatchedArguments } from "./arguments.ts";
import { type DerefStep, derefAdjustments, firstStep, nextStep } from "./autoderef.ts";
import {
  type BodyContext,
  hasError,
  known,
  mustKnow,
  newVar,
  normalized,
  quoted,
  reject,
  require,
  requireSized,
} from "./context.ts";
import type { Expectation } from "./expectation.ts";
import { checkExpr, recordTy } from "./expressions.ts";
import { openedForCall, sigForCall } from "./instantiate.ts";
import { checkPathExpr } from "./paths.ts";

interface Callable {
  readonly inputs: readonly Ty[];
  readonly output: Ty;
  readonly noun: CallSite["noun"];
}

function asClosure(bx: BodyContext, call: ExprOf<"call">, ty: TyOf<"closure">): Callable {
  const { inputs, output } = openedForCall(bx, ty.sig, call.span);
  const isAsync = ty.closure.form === "asyncClosure";
  bx.overloadedCalls.set(call, { kind: null, isAsync, inputs: tupleTy(inputs) });
  if (!isAsync) return { inputs, output, noun: "closure" };
  // Whether the future borrows the closure or owns it is known only with the closure's kind.
  const holder = ty.closure.callKind === "FnOnce" ? ty : refTy(erasedRegion, false, ty);
  return { inputs, output: adtTy(bx.program.lang.AsyncCall, [holder, tupleTy(inputs), output]), noun: "closure" };
}

function throughTrait(bx: BodyContext, call: ExprOf<"call">, ty: Ty): Callable | null {
  const { lang } = bx.program;
  for (const isAsync of [false, true]) {
    for (const kind of callKinds) {
      const trait = lang[isAsync ? (`Async${kind}` as const) : kind];
      if (!mayHold(bx.infer, traitPredicate(trait, [ty, newVar(bx)]))) continue;
      const inputs = call.args.map(() => newVar(bx));
      const args = [ty, tupleTy(inputs)];
      if (!mayHold(bx.infer, traitPredicate(trait, args))) return withOtherArity(bx, call, trait, ty);
      require(bx, traitPredicate(trait, args), { span: call.span });
      bx.overloadedCalls.set(call, { kind, isAsync, inputs: tupleTy(inputs) });
      const output = !isAsync
        ? projectionTy(assocTypeOf(lang.FnOnce, "Output"), args)
        : kind === "FnOnce"
          ? projectionTy(assocTypeOf(lang.AsyncFnOnce, "CallOnceFuture"), args)
          : projectionTy(assocTypeOf(lang.AsyncFnMut, "CallRefFuture"), [...args, erasedRegion]);
      return { inputs, output: normalized(bx, output, call.span), noun: "closure" };
    }
  }
  return null;
}

/** The callee takes another number of arguments. Finding out which lets the error say so. */
function withOtherArity(bx: BodyContext, call: ExprOf<"call">, trait: TraitDef, ty: Ty): Callable | null {
  const inputs = newVar(bx);
  require(bx, traitPredicate(trait, [ty, inputs]), { span: call.span });
  const tuple = known(bx, inputs);
  return tuple.kind === "tuple" ? { inputs: tuple.elements, output: errorTy, noun: "closure" } : null;
}

function callableAt(bx: BodyContext, call: ExprOf<"call">, step: DerefStep): Callable | null {
  const ty = isUnknown(step.ty) ? mustKnow(bx, step.ty, call.callee.span) : step.ty;
  if (ty.kind === "closure") return isFuture(ty.closure) ? null : asClosure(bx, call, ty);
  if (ty.kind === "fnDef" || ty.kind === "fnPointer") {
    const { inputs, output } =
      ty.kind === "fnDef" ? sigForCall(bx, ty.def, ty.args, call.span) : openedForCall(bx, ty.sig, call.span);
    return { inputs, output, noun: ty.kind === "fnDef" && ty.def.kind === "variant" ? "constructor" : "function" };
  }
  // `f()` on an `f: &mut impl FnMut()` must not need `mut f`, so the reference itself is passed over.
  if (ty.kind === "error" || (ty.kind === "ref" && step.count === 0)) return null;
  return throughTrait(bx, call, ty);
}

function requireSizedArguments(bx: BodyContext, args: readonly Expr[], inputs: readonly Ty[]): void {
  if (!bx.owner.crate.isUser || args.length !== inputs.length) return;
  for (let index = 0; index < args.length; index++) requireSized(bx, inputs[index], args[index].span);
}

export function checkCall(bx: BodyContext, call: ExprOf<"call">, expected: Expectation): Ty {
  const { callee, args } = call;
  const calleeTy =
    callee.kind === "path" ? recordTy(bx, callee, checkPathExpr(bx, callee, call)) : checkExpr(bx, callee, null);
  for (let step: DerefStep | null = firstStep(bx, calleeTy); step; step = nextStep(bx, step, callee.span)) {
    const callable = callableAt(bx, call, step);
    if (!callable) continue;
    if (step.count > 0) bx.adjustments.set(callee, derefAdjustments(bx, step, "autoderef", callee.span));
    const { inputs, output, noun } = callable;
    const isVariadic = step.ty.kind === "fnDef" && step.ty.def.kind === "fn" && step.ty.def.signature.isVariadic;
    checkArguments(bx, { span: callee.span, noun, args, isVariadic }, inputs, output, expected);
    if (call.desugaring) return output;
    requireSized(bx, output, call.span);
    // Only a trait can declare a parameter without a size.
    if (step.ty.kind === "fnDef" && step.ty.def.kind === "fn" && step.ty.def.container?.kind === "trait")
      requireSizedArguments(bx, args, inputs);
    return output;
  }
  if (!hasError(calleeTy)) reject(bx, callee.span, "E0618", `expected function, found ${quoted(calleeTy)}`);
  return checkUnmatchedArguments(bx, args);
}
