/** The checks that a body gets between type inference and the borrow checker. */
import { paramEnvOf } from "../param-env.ts";
import type { Program } from "../program.ts";
import type { Expr, Pattern, TypedBody } from "../thir/thir.ts";
import { childrenOf } from "../thir/walk.ts";
import { checkCalls, checkConstBody } from "./const-context.ts";
import type { BodyCheck } from "./context.ts";
import { checkPackedBindings, checkPackedBorrow, packingAround } from "./packed.ts";
import { checkBindingConflicts } from "./patterns/bindings.ts";
import { checkIrrefutable, checkMatch } from "./patterns/coverage.ts";
import { shapeOf } from "./patterns/shapes.ts";
import { checkUnsafety } from "./unsafety.ts";

/** Returns false where rustc would not go on to check borrows. */
export function checkTypedBody(program: Program, body: TypedBody): boolean {
  const { owner } = body;
  const check: BodyCheck = { program, owner, env: paramEnvOf(program, owner), canCheckBorrows: true };
  for (const { pattern } of body.params) checkPattern(check, pattern, null, "function argument");
  visit(check, body.value);
  checkUnsafety(check, body);
  if (check.canCheckBorrows) checkConstBody(check, body);
  return check.canCheckBorrows;
}

/** `irrefutableIn` names the place of a pattern that must always match. */
function checkPattern(check: BodyCheck, pattern: Pattern, value: Expr | null, irrefutableIn: string | null): void {
  if (pattern.kind === "binding" && pattern.mode === "value" && !pattern.subpattern) return;
  checkBindingConflicts(check, pattern);
  checkPackedBindings(check, pattern, value ? packingAround(value) : Infinity);
  if (irrefutableIn) checkIrrefutable(check, pattern, value, irrefutableIn);
}

function visit(check: BodyCheck, expr: Expr): void {
  switch (expr.kind) {
    case "block":
      for (const statement of expr.statements) {
        if (statement.kind !== "let") continue;
        const { pattern, value, otherwise } = statement;
        checkPattern(check, pattern, value, otherwise ? null : "local binding");
        // Its ranges and constants must be valid even where it need not match.
        if (otherwise) shapeOf(check, pattern);
      }
      break;
    case "let":
      checkPattern(check, expr.pattern, expr.value, null);
      shapeOf(check, expr.pattern);
      break;
    case "match":
      for (const arm of expr.arms) checkPattern(check, arm.pattern, expr.scrutinee, null);
      checkMatch(check, expr);
      break;
    case "closure":
      for (const { pattern } of expr.params) checkPattern(check, pattern, null, "closure argument");
      break;
    case "borrow":
      checkPackedBorrow(check, expr);
      break;
    case "constBlock":
      if (check.owner.crate.isUser) checkCalls(check, expr.body, "constants");
      break;
  }
  for (const child of childrenOf(expr)) visit(check, child);
}
