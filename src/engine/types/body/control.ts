/** Blocks, statements, branches, loops and jumps. */
import type { Expr, ExprOf, LetStatement, Pattern, Statement } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { boolTy, errorTy, isUnit, neverTy, type Ty, unitTy } from "../ty.ts";
import { demandCoerce, tryCoerce, valueSpan } from "./coerce.ts";
import {
  type BodyContext,
  demandEqual,
  hasError,
  lowerWritten,
  newVar,
  quoted,
  reject,
  rejectMismatch,
} from "./context.ts";
import { type Expectation, expectedTy, expectTy, forBranches } from "./expectation.ts";
import { checkCoerced, checkExactly, checkExpr } from "./expressions.ts";
import { type Merge, mergedTy, mergeUnit, mergeValue, newMerge } from "./merge.ts";
import { checkPattern, writtenRefBinding } from "./patterns.ts";
import { declaredTarget, noteDeclaration } from "./same-reference.ts";

function checkLet(bx: BodyContext, statement: LetStatement): void {
  const { pattern, type, value, otherwise } = statement;
  const annotation = type && lowerWritten(bx, type);
  if (annotation) {
    bx.userTys.set(statement, annotation.written);
    noteDeclaration(bx, pattern, annotation.written);
  }
  let ty = annotation?.ty ?? newVar(bx);
  if (value) {
    // `let ref x = place` must borrow the place itself, not a coerced copy.
    const isPlace = writtenRefBinding(pattern) !== null;
    const wanted = annotation ? declaredTarget(bx, ty, annotation.written) : ty;
    const found = checkExpr(bx, value, isPlace ? null : expectTy(wanted));
    if (isPlace) demandEqual(bx, value.span, ty, found);
    else demandCoerce(bx, value, found, wanted);
    if (found.kind === "error") ty = annotation?.ty ?? errorTy;
  }
  if (pattern.span.file.isUser) bx.annotationSites.push({ kind: "let", span: pattern.span, args: [ty] });
  checkPattern(bx, pattern, ty);
  if (!otherwise) return;
  const { diverges } = bx;
  const elseTy = checkExpr(bx, otherwise, null);
  if (!tryCoerce(bx, otherwise, elseTy, neverTy)) {
    rejectMismatch(bx, otherwise.span, neverTy, elseTy, { headline: "`else` clause of `let...else` does not diverge" });
  }
  bx.diverges = diverges;
}

function checkStatement(bx: BodyContext, statement: Statement): void {
  if (statement.kind === "let") checkLet(bx, statement);
  else if (statement.hasSemicolon) checkExpr(bx, statement.expr, null);
  else checkExactly(bx, statement.expr, unitTy);
}

function demandUnit(bx: BodyContext, merge: Merge, span: Span): void {
  if (mergeUnit(bx, merge)) return;
  rejectMismatch(bx, span, merge.ty, unitTy);
  merge.ty = errorTy;
}

export function checkBlock(bx: BodyContext, block: ExprOf<"block">, expected: Expectation): Ty {
  const result = newMerge(expectedTy(expected) ?? newVar(bx));
  const breakable = { result, mayBreak: false };
  if (block.target) bx.breakables.set(block.target, breakable);
  for (let index = 0; index < block.statements.length; index++) checkStatement(bx, block.statements[index]);
  if (block.tail) mergeValue(bx, result, block.tail, checkExpr(bx, block.tail, expected));
  else if (!bx.diverges) demandUnit(bx, result, bx.returnBlame?.body === block ? bx.returnBlame.span : block.span);
  if (breakable.mayBreak) bx.diverges = false;
  return mergedTy(result);
}

/** Where a branch without a value has none: at its last statement. */
function branchSpan(branch: Expr): Span {
  if (branch.kind !== "block") return branch.span;
  return branch.tail ? branchSpan(branch.tail) : (branch.statements.at(-1)?.span ?? branch.span);
}

export function checkIf(bx: BodyContext, expr: ExprOf<"if">, outer: Expectation): Ty {
  const { condition, consequent, alternative } = expr;
  checkExactly(bx, condition, boolTy);
  const conditionDiverges = bx.diverges;
  const expected = forBranches(outer);
  const result = newMerge(expectedTy(expected) ?? newVar(bx));
  bx.diverges = false;
  const consequentTy = checkExpr(bx, consequent, expected);
  const consequentDiverges = bx.diverges;
  bx.diverges = false;
  const alternativeTy = alternative && checkExpr(bx, alternative, expected);
  bx.diverges = conditionDiverges || (consequentDiverges && bx.diverges);
  mergeValue(bx, result, consequent, consequentTy);
  if (alternative && alternativeTy) {
    mergeValue(
      bx,
      result,
      alternative,
      alternativeTy,
      branchSpan(alternative),
      "`if` and `else` have incompatible types",
    );
  } else if (!mergeUnit(bx, result) && !hasError(result.ty)) {
    return reject(
      bx,
      expr.span,
      "E0317",
      `\`if\` may be missing an \`else\` clause: without one it is \`()\`, not ${quoted(result.ty)}`,
    );
  }
  return mergedTy(result);
}

/** A scrutinee is not coerced, so that its patterns can borrow from the place. */
export function checkScrutinee(bx: BodyContext, scrutinee: Expr, patterns: readonly Pattern[]): Ty {
  const ty = checkExpr(bx, scrutinee, null);
  if (ty.kind !== "never" || patterns.length === 0 || patterns.some(writtenRefBinding)) return ty;
  const anything = newVar(bx);
  demandCoerce(bx, scrutinee, ty, anything);
  return anything;
}

export function checkMatch(
  bx: BodyContext,
  { scrutinee, arms, source, span }: ExprOf<"match">,
  outer: Expectation,
): Ty {
  const scrutineeTy = checkScrutinee(
    bx,
    scrutinee,
    arms.map((arm) => arm.pattern),
  );
  const scrutineeDiverges = bx.diverges;
  for (const arm of arms) checkPattern(bx, arm.pattern, scrutineeTy);
  const expected = forBranches(outer);
  const wanted = expectedTy(expected);
  const result = newMerge(wanted && !isUnit(wanted) ? wanted : newVar(bx));
  let allDiverge = true;
  for (const { guard, body } of arms) {
    if (guard) checkExactly(bx, guard, boolTy);
    bx.diverges = false;
    const ty = checkExpr(bx, body, expected);
    allDiverge &&= bx.diverges;
    const blame = source === "await" ? span : result.isEmpty ? valueSpan(body) : branchSpan(body);
    mergeValue(bx, result, body, ty, blame, "`match` arms have incompatible types");
  }
  bx.diverges = scrutineeDiverges || allDiverge;
  return mergedTy(result);
}

export function checkLoop(bx: BodyContext, { body, target, source }: ExprOf<"loop">, expected: Expectation): Ty {
  const result = newMerge(
    source === "loop" ? (expectedTy(expected) ?? newVar(bx)) : source === "await" ? newVar(bx) : unitTy,
  );
  const breakable = { result, mayBreak: false };
  bx.breakables.set(target, breakable);
  checkCoerced(bx, body, unitTy);
  bx.diverges = !breakable.mayBreak;
  return source === "while" || source === "for" ? unitTy : mergedTy(result);
}

export function checkBreak(bx: BodyContext, { target, value, span }: ExprOf<"break">): Ty {
  const breakable = bx.breakables.get(target);
  if (!breakable) return errorTy;
  const { result } = breakable;
  if (value) mergeValue(bx, result, value, checkExpr(bx, value, expectTy(result.expected)));
  else demandUnit(bx, result, span);
  breakable.mayBreak ||= !bx.diverges;
  return neverTy;
}

export function checkReturn(bx: BodyContext, { value, span }: ExprOf<"return">): Ty {
  const { returns } = bx;
  if (!returns) return reject(bx, span, "E0572", "return statement outside of function body");
  if (value) mergeValue(bx, returns, value, checkExpr(bx, value, expectTy(returns.expected)));
  else if (!mergeUnit(bx, returns) && !hasError(returns.ty)) {
    reject(bx, span, "E0069", `\`return;\` in a function that returns ${quoted(returns.ty)}`);
  }
  return neverTy;
}

/** The body of a function, a closure or an async block, which has its own `return`. */
export function checkReturningBody(bx: BodyContext, body: Expr, output: Ty, outputSpan: Span | null): void {
  const { returns, returnBlame, diverges } = bx;
  bx.returns = newMerge(output, false);
  bx.returnBlame = outputSpan && { body, span: outputSpan };
  mergeValue(bx, bx.returns, body, checkExpr(bx, body, expectTy(output)), valueSpan(body));
  bx.returns = returns;
  bx.returnBlame = returnBlame;
  bx.diverges = diverges;
}
