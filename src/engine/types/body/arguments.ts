import type { Expr } from "../../resolve/hir.ts";
import { label } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { eraseRegions } from "../fold.ts";
import { unify } from "../infer/relate.ts";
import { counted } from "../lower/arguments.ts";
import { errorTy, type Ty } from "../ty.ts";
import { tryCoerce } from "./coerce.ts";
import { type BodyContext, hasError, known, quoted, reject, rejectMismatch, settle } from "./context.ts";
import { type Expectation, expectedInputs, expectedTy, expectPointee, expectTy } from "./expectation.ts";
import { checkExpr } from "./expressions.ts";

export interface CallSite {
  /** The name of what is called. */
  readonly span: Span;
  readonly noun: "function" | "method" | "closure" | "constructor";
  readonly args: readonly Expr[];
  readonly isVariadic: boolean;
}

/** For the arguments of a call that has failed already. */
export function checkUnmatchedArguments(bx: BodyContext, args: readonly Expr[]): Ty {
  bx.isTainted = true;
  for (const arg of args) checkExpr(bx, arg, expectTy(errorTy));
  return errorTy;
}

interface Mismatch {
  readonly arg: Expr;
  readonly wanted: Ty;
  readonly found: Ty;
}

const PROMOTED_BY_C = ["bool", "i8", "u8", "i16", "u16", "f32"];

function rejectUnpromoted(bx: BodyContext, arg: Expr, ty: Ty): void {
  if (ty.kind === "fnDef" || (ty.kind === "primitive" && PROMOTED_BY_C.includes(ty.name)))
    reject(bx, arg.span, "E0617", `can't pass ${quoted(ty)} to a variadic function: cast it first`);
}

/** A variadic function has no `input` for its last arguments. */
function checkArgument(bx: BodyContext, arg: Expr, input: Ty | undefined, hinted: Ty, mismatches: Mismatch[]): void {
  // A hint from the call's result says nothing of lifetimes.
  const hint = input ? expectPointee(bx, hinted === input ? input : eraseRegions(hinted)) : null;
  const found = checkExpr(bx, arg, hint);
  if (!input) {
    rejectUnpromoted(bx, arg, known(bx, found));
    return;
  }
  const wanted = expectedTy(hint) ?? input;
  if (tryCoerce(bx, arg, found, wanted, true) && unify(bx.infer, input, wanted)) return;
  if (hasError(found) || hasError(wanted)) bx.isTainted = true;
  else mismatches.push({ arg, wanted, found });
}

export function checkArguments(
  bx: BodyContext,
  site: CallSite,
  inputs: readonly Ty[],
  output: Ty,
  expected: Expectation,
): void {
  const { args, span, noun } = site;
  if (site.isVariadic ? args.length < inputs.length : args.length !== inputs.length) {
    const message = `this ${noun} takes ${counted(inputs.length, "argument")}, but ${args.length} ${args.length === 1 ? "was" : "were"} supplied`;
    reject(bx, span, noun === "closure" ? "E0057" : site.isVariadic ? "E0060" : "E0061", message);
    checkUnmatchedArguments(bx, args);
    return;
  }
  if (args.length === 0) return;
  settle(bx);
  const hints = expectedInputs(bx, expected, output, inputs);
  const mismatches: Mismatch[] = [];
  // Closures come last, when the other arguments have told what they can about their parameters.
  let hasClosures = false;
  for (let index = 0; index < args.length; index++) {
    if (args[index].kind === "closure") hasClosures = true;
    else checkArgument(bx, args[index], inputs[index], hints[index], mismatches);
  }
  settle(bx);
  for (let index = 0; hasClosures && index < args.length; index++) {
    if (args[index].kind === "closure") checkArgument(bx, args[index], inputs[index], hints[index], mismatches);
  }
  settle(bx);
  if (mismatches.length === 1)
    rejectMismatch(bx, mismatches[0].arg.span, mismatches[0].wanted, mismatches[0].found, { role: "argument" });
  else if (mismatches.length > 1) {
    const labels = mismatches.map(({ arg, wanted, found }) =>
      label(arg.span, `expected ${quoted(wanted)}, found ${quoted(found)}`),
    );
    reject(bx, span, "E0308", `arguments to this ${noun} are incorrect`, labels);
  }
}
