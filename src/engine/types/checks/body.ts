/** The checks that a body gets between type inference and the borrow checker. */

import { equipment } from "../../equipment.ts";
import type { BodyOwner } from "../../resolve/defs.ts";
import { paramEnvOf } from "../param-env.ts";
import type { Program } from "../program.ts";
import type { Expr, ExprOf, Parameter, Pattern, TypedBody } from "../thir/thir.ts";
import { forEachChild } from "../thir/walk.ts";
import type { BodyCheck } from "./context.ts";
import { checkPackedBindings, checkPackedBorrow, packingAround } from "./packed.ts";
import { checkBindingConflicts } from "./patterns/bindings.ts";
import { checkIrrefutable, checkMatch } from "./patterns/coverage.ts";
import { shapeOf } from "./patterns/shapes.ts";
import { checkUnionPatterns, checkUnsafety, withoutFields } from "./unsafety.ts";

/** Returns false where rustc would not go on to check borrows. */
export function checkTypedBody(program: Program, body: TypedBody): boolean {
  const { owner } = body;
  const allowsUnsafe = owner.kind === "fn" && owner.isUnsafe;
  const check: BodyCheck = { program, owner, env: paramEnvOf(program, owner), canCheckBorrows: true, allowsUnsafe };
  checkParameters(check, body.params, "function argument");
  const constBlocks: Expr[] = [];
  const visit = (expr: Expr) => {
    if (expr.kind === "constBlock") constBlocks.push(expr.body);
    checkExpr(check, expr, visit);
  };
  visit(body.value);
  if (check.canCheckBorrows && owner.crate.isUser && (constBlocks.length > 0 || computesAtCompileTime(owner)))
    equipment().checkConstantCode(check, body, constBlocks);
  return check.canCheckBorrows;
}

function computesAtCompileTime(owner: BodyOwner): boolean {
  if (owner.kind === "fn") return owner.isConst;
  const kind = owner.body?.value.kind;
  return kind !== "literal" && kind !== "path";
}

/** `irrefutableIn` names the place of a pattern that must always match. */
function checkPattern(check: BodyCheck, pattern: Pattern, value: Expr | null, irrefutableIn: string | null): void {
  if (pattern.kind === "wildcard") return;
  if (pattern.kind === "binding" && pattern.mode === "value" && !pattern.subpattern) return;
  checkBindingConflicts(check, pattern);
  checkPackedBindings(check, pattern, value ? packingAround(value) : Infinity);
  if (irrefutableIn) checkIrrefutable(check, pattern, value, irrefutableIn);
  if (!check.allowsUnsafe) checkUnionPatterns(check, pattern, false);
}

function checkParameters(check: BodyCheck, params: readonly Parameter[], place: string): void {
  for (let index = 0; index < params.length; index++) checkPattern(check, params[index].pattern, null, place);
}

function checkLets(check: BodyCheck, { statements }: ExprOf<"block">): void {
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    if (statement.kind !== "let") continue;
    const { pattern, value, otherwise } = statement;
    checkPattern(check, pattern, value, otherwise ? null : "local binding");
    // Its ranges and constants must be valid even where it need not match.
    if (otherwise) shapeOf(check, pattern);
  }
}

function checkExpr(check: BodyCheck, expr: Expr, visit: (child: Expr) => void): void {
  switch (expr.kind) {
    case "variable":
    case "fnItem":
    case "literal":
      return;
    case "call":
    case "deref":
    case "static":
    case "field":
      if (!check.allowsUnsafe) checkUnsafety(check, expr);
      break;
    case "borrow":
      checkPackedBorrow(check, expr);
      break;
    case "block": {
      const { allowsUnsafe } = check;
      check.allowsUnsafe ||= expr.isUnsafe;
      checkLets(check, expr);
      forEachChild(expr, visit);
      check.allowsUnsafe = allowsUnsafe;
      return;
    }
    case "rawBorrow":
      if (expr.operand.kind !== "static") visit(withoutFields(expr.operand));
      return;
    case "assign":
      visit(withoutFields(expr.left));
      visit(expr.right);
      return;
    case "let":
      checkPattern(check, expr.pattern, expr.value, null);
      shapeOf(check, expr.pattern);
      break;
    case "match":
      for (const arm of expr.arms) checkPattern(check, arm.pattern, expr.scrutinee, null);
      checkMatch(check, expr);
      break;
    case "closure":
      checkParameters(check, expr.params, "closure argument");
      break;
  }
  forEachChild(expr, visit);
}
