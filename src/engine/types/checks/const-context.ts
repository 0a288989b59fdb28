import { outermostSpan, type Span } from "../../syntax/span.ts";
import { printTy } from "../print.ts";
import { isFreeze } from "../properties.ts";
import type { Expr, ExprOf } from "../thir/thir.ts";
import { childrenOf } from "../thir/walk.ts";
import { tyAt } from "../ty.ts";
import { type BodyCheck, reject } from "./context.ts";

const panicMacros = new Set(["panic", "assert", "debug_assert", "unreachable", "todo", "unimplemented"]);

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
  if (ty.kind === "fnPointer") reject(check, span, null, `function pointer calls are not allowed in ${context}`);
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

/** `None` holds none, whatever its type. */
function surelyHoldsCell(check: BodyCheck, expr: Expr): boolean {
  if (expr.kind === "call") return !isFreeze(check.program, check.env, expr.ty);
  const isLiteral = expr.kind === "adt" || expr.kind === "tuple" || expr.kind === "array";
  return isLiteral && childrenOf(expr).some((part) => surelyHoldsCell(check, part));
}

/** A temporary that the final value points at lives for ever, so nobody may be able to change it. */
export function checkEscapingBorrows(check: BodyCheck, expr: Expr): void {
  const { owner } = check;
  switch (expr.kind) {
    case "borrow": {
      const { operand, span } = expr;
      const isTemporary = !["deref", "static", "field", "index", "variable"].includes(operand.kind);
      const isEmptyArray = operand.kind === "array" && operand.elements.length === 0;
      if (isTemporary && !isEmptyArray && !(owner.kind === "static" && owner.isMutable)) {
        const suffix = "of temporaries that have their lifetime extended until the end of the program are not allowed";
        if (expr.mutable) reject(check, span, "E0764", `mutable borrows ${suffix}`);
        else if (surelyHoldsCell(check, operand)) {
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
