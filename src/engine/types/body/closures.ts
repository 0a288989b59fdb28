/** Closures and async blocks. A closure takes its signature and kind from the bound that it is passed for. */

import type { GenericParam } from "../../resolve/defs.ts";
import type { Expr, ExprOf } from "../../resolve/hir.ts";
import { label } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { type CallKind, type Closure, callKindAllows } from "../closure.ts";
import { boundsOfAlias, boundsOfObject, elaborate } from "../elaborate.ts";
import { erasure, foldArgs, foldSig, openSig } from "../fold.ts";
import { identityArgs } from "../generics.ts";
import { attempt, resolvePredicate, shallow, unboundVars } from "../infer/context.ts";
import { relateArgs } from "../infer/relate.ts";
import { counted } from "../lower/arguments.ts";
import { lowerType } from "../lower/types.ts";
import type { Predicate } from "../predicate.ts";
import { callTraitOf } from "../solve/callable.ts";
import { obligationsOn } from "../solve/fulfil.ts";
import {
  closureTy,
  erasedRegion,
  errorTy,
  type FnSig,
  fnPointerTy,
  paramRegion,
  safeSig,
  type Ty,
  tyAt,
} from "../ty.ts";
import { type BodyContext, known, newVar, normalized, reject, requireSized } from "./context.ts";
import { checkReturningBody } from "./control.ts";
import type { Expectation } from "./expectation.ts";
import { openedForCall } from "./instantiate.ts";
import { checkPattern } from "./patterns.ts";
import { declaredTarget, promisedOutput } from "./same-reference.ts";

/** What is known, or required, of the expected type. */
function boundsOn(bx: BodyContext, ty: Ty): readonly Predicate[] {
  const { program } = bx;
  if (ty.kind === "dyn") return boundsOfObject(program, ty);
  if (ty.kind === "opaque") return boundsOfAlias(program, ty);
  if (ty.kind !== "infer") return [];
  const required = obligationsOn(ty).map(({ predicate }) => resolvePredicate(predicate));
  const isAbout = (predicate: Predicate) => "args" in predicate && shallow(tyAt(predicate.args, 0)) === ty;
  const direct = required.filter(isAbout);
  const isPlain = (bound: Predicate) => bound.kind !== "trait" || bound.trait.crate === program.std;
  return direct.every(isPlain) ? direct : elaborate(program, direct).filter(isAbout);
}

function deduce(bx: BodyContext, expected: Ty, isAsync: boolean): { sig: FnSig | null; kind: CallKind | null } {
  if (expected.kind === "fnPointer") return isAsync ? { sig: null, kind: null } : { sig: expected.sig, kind: "Fn" };
  let sig: FnSig | null = null;
  let kind: CallKind | null = null;
  for (const bound of boundsOn(bx, expected)) {
    const trait = bound.kind === "trait" ? bound.trait : bound.kind === "projection" ? bound.def.container : null;
    const call = trait?.kind === "trait" ? callTraitOf(bx.program.lang, trait) : null;
    if (!call) continue;
    if (!kind || callKindAllows(call.kind, kind)) kind = call.kind;
    if (bound.kind !== "projection" || bound.def.name !== "Output" || sig) continue;
    const inputs = shallow(tyAt(bound.args, 1));
    if (inputs.kind !== "tuple" || unboundVars([inputs, bound.ty]).some((variable) => variable === expected)) continue;
    sig = safeSig(inputs.elements, call.isAsync === isAsync ? bound.ty : newVar(bx), bound.binder);
  }
  return { sig, kind };
}

/** In `|x: &u8|`, the lifetime is the closure's own, as in a function. In the return type it is inferred. */
function writtenSig(bx: BodyContext, expr: ExprOf<"closure">): FnSig {
  const binder: GenericParam[] = [];
  const inferRegion = (span: Span) => {
    const param: GenericParam = {
      ...{ kind: "lifetimeParam", name: "'_", span, index: -1, origin: "elided" },
      ...{ mayDangle: false, isSized: true, default: null, constType: null },
    };
    binder.push(param);
    return span.file.text.startsWith("dyn", span.start) ? erasedRegion : paramRegion(param);
  };
  const inputs = expr.inputs.map((input) => lowerType({ ...bx.scope, inferRegion }, input));
  return safeSig(inputs, lowerType(bx.scope, expr.output), binder);
}

/** The call whose bound the closure has to meet, if there is one. */
function askerOf(expected: Expectation): Span | undefined {
  const ty = expected && shallow(expected.ty);
  const goals = ty?.kind === "infer" ? obligationsOn(ty) : [];
  return goals.find(({ predicate }) => predicate.kind === "projection")?.cause?.span;
}

function chooseSig(
  bx: BodyContext,
  expr: ExprOf<"closure">,
  written: FnSig,
  wanted: FnSig | null,
  expected: Expectation,
): FnSig {
  const normal = (sig: FnSig) => {
    const pointer = normalized(bx, fnPointerTy(foldSig(sig, erasure)), expr.headerSpan);
    return pointer.kind === "fnPointer" ? pointer.sig : sig;
  };
  const own = normal(written);
  if (!wanted) return own;
  if (wanted.inputs.length !== own.inputs.length) {
    const message = `closure is expected to take ${counted(wanted.inputs.length, "argument")}, but it takes ${own.inputs.length}`;
    const asker = askerOf(expected);
    reject(
      bx,
      asker ?? expr.headerSpan,
      "E0593",
      message,
      asker ? [label(expr.headerSpan, "this is the closure")] : [],
    );
    return safeSig(
      own.inputs.map(() => errorTy),
      errorTy,
    );
  }
  const sig = normal(safeSig(wanted.inputs, wanted.output, wanted.binder));
  const [left, right] = [openSig(own, () => erasedRegion), openedForCall(bx, sig, expr.headerSpan)];
  const agree = attempt(bx.infer, () =>
    relateArgs(bx.infer, [...left.inputs, left.output], [...right.inputs, right.output]),
  );
  return agree ? sig : own;
}

function endOfValue(body: Expr): Span {
  if (body.kind !== "block") return body.span;
  return body.tail ? endOfValue(body.tail) : (body.statements.at(-1) ?? body).span;
}

function newClosure(
  bx: BodyContext,
  expr: ExprOf<"closure" | "async">,
  form: Closure["form"],
  callKind: CallKind | null,
): Closure {
  const { span, headerSpan, isMove } = expr;
  return {
    form,
    owner: bx.owner,
    parent: bx.closure,
    span,
    headerSpan,
    resultSpan: expr.kind === "closure" && expr.output.kind !== "infer" ? expr.output.span : endOfValue(expr.body),
    isMove,
    callKind,
    kindOrigin: null,
    captures: null,
    fakeReads: [],
  };
}

const ownerArgs = (bx: BodyContext) => foldArgs(identityArgs(bx.owner), erasure);

/** With its lifetimes. A callee's bound has kept them, and the function's own result type has not. */
function declaredOutput(bx: BodyContext, expected: Expectation, wanted: FnSig | null): Ty | undefined {
  if (!expected || !wanted) return undefined;
  const ty = shallow(expected.ty);
  const isOwnResult = ty.kind === "dyn" || (bx.returns !== null && ty === shallow(bx.returns.expected));
  return isOwnResult ? promisedOutput(bx, wanted.output) : wanted.output;
}

export function checkClosure(bx: BodyContext, expr: ExprOf<"closure">, expected: Expectation): Ty {
  const wanted = expected ? deduce(bx, known(bx, expected.ty), expr.isAsync) : { sig: null, kind: null };
  const written = writtenSig(bx, expr);
  if ([...expr.inputs, expr.output].some((type) => type.kind !== "infer")) bx.userSigs.set(expr, written);
  const sig = chooseSig(bx, expr, written, wanted.sig, expected);
  const closure = newClosure(bx, expr, expr.isAsync ? "asyncClosure" : "closure", wanted.kind);
  const inside = openedForCall(bx, sig, expr.headerSpan);
  bx.closure = closure;
  for (const [index, { pattern }] of expr.params.entries()) {
    bx.annotationSites.push({ kind: "closureParam", span: pattern.span, args: [inside.inputs[index]] });
    checkPattern(bx, pattern, inside.inputs[index]);
  }
  const isOutputWritten = expr.output.kind !== "infer";
  requireSized(bx, inside.output, isOutputWritten ? expr.output.span : expr.body.span);
  const output = declaredTarget(
    bx,
    inside.output,
    isOutputWritten ? written.output : declaredOutput(bx, expected, wanted.sig),
  );
  checkReturningBody(bx, expr.body, output, isOutputWritten ? expr.output.span : null);
  bx.closure = closure.parent;
  return sig.output.kind === "error" ? errorTy : closureTy(closure, ownerArgs(bx), sig, null);
}

export function checkAsync(bx: BodyContext, expr: ExprOf<"async">, expected: Expectation): Ty {
  const bounds = expected && expr.source === "fn" ? boundsOn(bx, known(bx, expected.ty)) : [];
  const promised = bounds.find((bound) => bound.kind === "projection");
  const output = promised ? normalized(bx, promised.ty, expr.span) : newVar(bx);
  const closure = newClosure(bx, expr, expr.source === "fn" ? "asyncFn" : "asyncBlock", "FnOnce");
  bx.closure = closure;
  checkReturningBody(bx, expr.body, output, null);
  bx.closure = closure.parent;
  return closureTy(closure, ownerArgs(bx), safeSig([], output), null);
}
