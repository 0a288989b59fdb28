/** What code that runs at compile time may not do. */
import type { Variable } from "../../resolve/hir.ts";
import { label } from "../../syntax/problem.ts";
import { outermostSpan, type Span } from "../../syntax/span.ts";
import { printTy } from "../print.ts";
import { dropImplOf, isFreeze, needsDrop } from "../properties.ts";
import type { Expr, ExprOf, Pattern, TypedBody } from "../thir/thir.ts";
import { childrenOf } from "../thir/walk.ts";
import { type Ty, tyAt } from "../ty.ts";
import { type BodyCheck, reject } from "./context.ts";

const panicMacros = new Set(["panic", "assert", "debug_assert", "unreachable", "todo", "unimplemented"]);

export function checkConstBody(check: BodyCheck, { owner, params, value }: TypedBody): void {
  if (!owner.crate.isUser || (owner.kind === "fn" && !owner.isConst)) return;
  const context = owner.kind === "fn" ? "constant functions" : owner.kind === "static" ? "statics" : "constants";
  checkCalls(check, value, context);
  if (!check.canCheckBorrows) return;
  checkDrops(
    check,
    params.map((param) => param.pattern),
    value,
  );
  if (owner.kind !== "fn") checkEscapingBorrows(check, value);
}

const diverges = (expr: Expr) => expr.ty.kind === "never";

export function checkCalls(check: BodyCheck, expr: Expr, context: string): void {
  if (expr.kind === "closure" || expr.kind === "constBlock") return;
  if (expr.kind === "call") checkCall(check, expr, context);
  for (const child of childrenOf(expr)) {
    checkCalls(check, child, context);
    // What cannot be reached is not checked.
    if (
      expr.kind === "block" &&
      diverges(child) &&
      expr.statements.some((step) => step.kind !== "let" && step.expr === child)
    )
      return;
  }
}

/** The outermost library macro that wrote this code. */
function libraryMacroOf(span: Span): string | null {
  let name: string | null = null;
  for (let current = span; !current.file.isUser && current.expansion; current = current.expansion.callSite) {
    name = current.expansion.name;
  }
  return name;
}

function checkCall(check: BodyCheck, { callee: { ty }, fnSpan, span, origin }: ExprOf<"call">, context: string): void {
  if (ty.kind === "fnPointer") reject(check, span, "E0015", `function pointer calls are not allowed in ${context}`);
  if (ty.kind !== "fnDef" || ty.def.kind !== "fn") return;
  if (!ty.def.crate.isUser && ty.def.name === "panic_display" && printTy(tyAt(ty.args, 0)) !== "&str") {
    reject(check, outermostSpan(span), null, "argument to `panic!()` in a const context must have type `&str`");
  }
  if (ty.def.isConst) return;
  const macro = libraryMacroOf(span);
  if (macro !== null && panicMacros.has(macro)) return;
  if (macro !== null) {
    reject(check, outermostSpan(span), "E0015", `cannot call non-const macro \`${macro}!\` in ${context}`);
    return;
  }
  const callees: Partial<Record<typeof origin, string>> = {
    for: "use `for` loop",
    try: "use `?`",
    operator: "call non-const operator",
    index: "call non-const operator",
    deref: "perform non-const deref coercion",
    callable: "call non-const closure",
  };
  const action = callees[origin] ?? `call non-const ${ty.def.hasSelf ? "method" : "function"} \`${ty.def.name}\``;
  reject(check, fnSpan, "E0015", `cannot ${action} in ${context}`);
}

/** Whether the value surely has a part of which `test` holds. `None` has no such part, whatever its type. */
function surelyHolds(expr: Expr, test: (ty: Ty) => boolean): boolean {
  if (expr.kind === "call") return test(expr.ty);
  const isLiteral = expr.kind === "adt" || expr.kind === "tuple" || expr.kind === "array";
  return isLiteral && childrenOf(expr).some((part) => surelyHolds(part, test));
}

/** A pattern that takes only parts leaves the rest to be dropped, even where nothing is left. */
function takesAll(pattern: Pattern): boolean {
  if (pattern.kind === "or") return pattern.alternatives.every(takesAll);
  return pattern.kind === "binding" && pattern.mode === "value";
}

/** Whether some path through the expression leaves the variable where it is. A path that jumps away counts as moving it. */
function mayKeep(expr: Expr, variable: Variable): boolean {
  const keeps = (part: Expr | null) => part === null || mayKeep(part, variable);
  const keepsMatched = (value: Expr | null, pattern: Pattern) =>
    (value?.kind === "variable" && !takesAll(pattern)) || keeps(value);
  if (expr.ty.kind === "never") return false;
  switch (expr.kind) {
    case "variable":
      return expr.variable !== variable;
    case "borrow":
      return expr.operand.kind === "variable" || keeps(expr.operand);
    case "field":
      return expr.base.kind === "variable" || keeps(expr.base);
    case "if":
      return keeps(expr.condition) && (keeps(expr.consequent) || keeps(expr.alternative));
    case "match":
      return expr.arms.some((arm) => keepsMatched(expr.scrutinee, arm.pattern) && keeps(arm.body));
    case "let":
      return keepsMatched(expr.value, expr.pattern);
    case "block":
      return (
        expr.statements.every((step) =>
          step.kind === "let" ? keepsMatched(step.value, step.pattern) : keeps(step.expr),
        ) && keeps(expr.tail)
      );
    case "closure":
      return !expr.closure.captures?.some(({ place }) => place.variable === variable);
    default:
      return childrenOf(expr).every(keeps);
  }
}

/** Finds the plain cases: a variable that owns something with a destructor, and may still do so at its end. */
function checkDrops(check: BodyCheck, params: readonly Pattern[], body: Expr): void {
  const { program, env } = check;
  const requireMoved = (pattern: Pattern, scope: Expr) => {
    if (pattern.kind === "binding" ? !mayKeep(scope, pattern.variable) : pattern.kind !== "wildcard") return;
    const message = `destructor of \`${printTy(pattern.ty)}\` cannot be evaluated at compile-time`;
    reject(check, pattern.span, "E0493", message, label(pattern.span, "this value is dropped", "drop"));
  };
  const mustDrop = (value: Expr) =>
    (value.kind === "adt" && dropImplOf(program, value.variant.adt) !== null) ||
    surelyHolds(value, (ty) => needsDrop(program, env, ty));
  const visit = (expr: Expr): void => {
    for (const statement of expr.kind === "block" ? expr.statements : []) {
      if (statement.kind === "let" && statement.value && mustDrop(statement.value))
        requireMoved(statement.pattern, expr);
    }
    if (expr.kind !== "closure") childrenOf(expr).forEach(visit);
  };
  for (const pattern of params) if (needsDrop(program, env, pattern.ty)) requireMoved(pattern, body);
  visit(body);
}

/** A temporary that the final value points at lives for ever, so nobody may be able to change it. */
function checkEscapingBorrows(check: BodyCheck, expr: Expr): void {
  const { program, env, owner } = check;
  switch (expr.kind) {
    case "borrow": {
      const { operand, span } = expr;
      const isTemporary = !["deref", "static", "field", "index", "variable"].includes(operand.kind);
      const isEmptyArray = operand.kind === "array" && operand.elements.length === 0;
      if (isTemporary && !isEmptyArray && !(owner.kind === "static" && owner.isMutable)) {
        const suffix = "of temporaries that have their lifetime extended until the end of the program are not allowed";
        if (expr.mutable) reject(check, span, "E0764", `mutable borrows ${suffix}`);
        else if (surelyHolds(operand, (ty) => !isFreeze(program, env, ty))) {
          reject(check, span, "E0492", `interior mutable shared borrows ${suffix}`);
        }
      }
      checkEscapingBorrows(check, operand);
      break;
    }
    case "block":
      if (expr.tail) checkEscapingBorrows(check, expr.tail);
      break;
    case "deref":
    case "coerce":
    case "cast":
    case "tuple":
    case "array":
    case "adt":
      for (const part of childrenOf(expr)) checkEscapingBorrows(check, part);
      break;
  }
}
