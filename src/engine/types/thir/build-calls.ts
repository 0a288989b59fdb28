/** Paths, calls and operators in the typed tree. */

import type * as hir from "../../resolve/hir.ts";
import { mapped } from "../../syntax/collections.ts";
import type { Span } from "../../syntax/span.ts";
import { isComparison, isScalar } from "../body/operators.ts";
import type { OverloadedCall, Value } from "../body/tables.ts";
import { recordedTy } from "../body/tables.ts";
import { methodOf } from "../lang.ts";
import { adtTy, fnDefTy, type Ty, tupleTy } from "../ty.ts";
import { borrowed, traitCall } from "./adjust.ts";
import { buildEach, buildExpr } from "./build.ts";
import { type Builder, finalArgs, finalTy, finalUserArgs } from "./builder.ts";
import type { Expr } from "./thir.ts";

export function variantUserTy(b: Builder, value: Value & { kind: "variant" }): Ty | null {
  const written = finalUserArgs(b, value.userArgs);
  return written && adtTy(value.def.adt, written.args);
}

/** `ty` is that of a path to the value, or else of the call that it is the method or operator of. */
export function buildValue(b: Builder, value: Value | undefined, ty: Ty, span: Span, isPath = false): Expr {
  switch (value?.kind) {
    case "variable":
      return { kind: "variable", ty, span, variable: value.variable };
    case "static":
      return { kind: "static", ty, span, def: value.def };
    case "constParam":
      return { kind: "constParam", ty, span, param: value.param };
    case "const":
      return {
        kind: "const",
        ty,
        span,
        def: value.def,
        args: finalArgs(b, value.args),
        userArgs: finalUserArgs(b, value.userArgs),
      };
    case "fn":
    case "variant":
      if (value.kind === "variant" && value.def.shape === "unit") {
        return { kind: "adt", ty, span, variant: value.def, fields: [], base: null, userTy: variantUserTy(b, value) };
      }
      return {
        kind: "fnItem",
        ty: ty.kind === "fnDef" && isPath ? ty : b.shared(fnDefTy(value.def, finalArgs(b, value.args))),
        span,
        userArgs: finalUserArgs(b, value.userArgs),
      };
    case undefined:
      return { kind: "error", ty, span };
  }
}

const callMethods = { Fn: "call", FnMut: "call_mut", FnOnce: "call_once" } as const;

export function buildCall(b: Builder, call: hir.ExprOf<"call">, ty: Ty): Expr {
  const { span } = call;
  const value = call.callee.kind === "path" ? b.bx.values.get(call.callee) : undefined;
  if (value?.kind === "variant") {
    const fields = mapped(call.args, (arg, index) => ({ index, value: buildExpr(b, arg) }));
    return { kind: "adt", ty, span, variant: value.def, fields, base: null, userTy: variantUserTy(b, value) };
  }
  const overloaded = b.bx.overloadedCalls.get(call);
  if (!overloaded) {
    const callee = buildExpr(b, call.callee);
    const args = buildEach(b, call.args);
    return { kind: "call", ty, span, callee, args, origin: call.desugaring ?? "call", fnSpan: span };
  }
  return buildOverloadedCall(b, call, ty, overloaded);
}

function buildOverloadedCall(b: Builder, call: hir.ExprOf<"call">, ty: Ty, overloaded: OverloadedCall): Expr {
  const { span } = call;
  const calleeTy = finalTy(b, b.bx.adjustments.get(call.callee)?.at(-1)?.ty ?? recordedTy(b.bx, call.callee));
  // A closure that is called on the spot gets its kind only as it is built.
  const kindByNow = () => overloaded.kind ?? (calleeTy.kind === "closure" ? calleeTy.closure.callKind : null);
  const callee = buildExpr(b, call.callee, kindByNow() === "FnMut");
  const args = buildEach(b, call.args);
  const kind = kindByNow() ?? "Fn";
  const { lang } = b.bx.program;
  const method = overloaded.isAsync
    ? methodOf(lang[`Async${kind}`], `async_${callMethods[kind]}`)
    : methodOf(lang[kind], callMethods[kind]);
  const inputs: Expr = { kind: "tuple", ty: tupleTy(args.map((arg) => arg.ty)), span, elements: args };
  const receiver = kind === "FnOnce" ? callee : borrowed(b, callee, kind === "FnMut", "autoref");
  const generics = [callee.ty, finalTy(b, overloaded.inputs)];
  return traitCall(b, method, generics, [receiver, inputs], ty, span, "callable");
}

export function buildMethodCall(b: Builder, call: hir.ExprOf<"methodCall">, ty: Ty): Expr {
  const { span, segment } = call;
  const args = buildEach(b, call.args, buildExpr(b, call.receiver));
  const callee = buildValue(b, b.bx.values.get(call), ty, segment.span);
  const isContiguous =
    segment.span.file === span.file && segment.span.start >= span.start && segment.span.end <= span.end;
  return {
    kind: "call",
    ty,
    span,
    callee,
    args,
    origin: "method",
    fnSpan: isContiguous
      ? { file: span.file, start: segment.span.start, end: span.end, expansion: span.expansion }
      : span,
  };
}

function operatorCall(b: Builder, expr: hir.Expr, args: readonly Expr[], ty: Ty): Expr {
  const { span } = expr;
  return {
    kind: "call",
    ty,
    span,
    callee: buildValue(b, b.bx.values.get(expr), ty, span),
    args,
    origin: "operator",
    fnSpan: span,
  };
}

export function buildUnary(b: Builder, expr: hir.ExprOf<"unary">, ty: Ty): Expr {
  const operand = buildExpr(b, expr.operand);
  return isScalar(operand.ty)
    ? { kind: "unary", ty, span: expr.span, operator: expr.operator, operand }
    : operatorCall(b, expr, [operand], ty);
}

export function buildBinary(b: Builder, expr: hir.ExprOf<"binary" | "assignOp">, ty: Ty): Expr {
  const { kind, operator, span } = expr;
  const left = buildExpr(b, expr.left, kind === "assignOp");
  const right = buildExpr(b, expr.right);
  if (isScalar(left.ty) && isScalar(right.ty)) return { kind, ty, span, operator, left, right };
  if (kind === "assignOp") return operatorCall(b, expr, [borrowed(b, left, true, "operator", true), right], ty);
  const args = isComparison(operator)
    ? [borrowed(b, left, false, "operator"), borrowed(b, right, false, "operator")]
    : [left, right];
  return operatorCall(b, expr, args, ty);
}
