import type { Expr, Pattern } from "../thir/thir.ts";

const none: readonly Pattern[] = [];

/** The patterns that belong to this expression itself, not to one inside it. */
export function patternsOf(expr: Expr): readonly Pattern[] {
  switch (expr.kind) {
    case "block":
      return expr.statements.flatMap((statement) => (statement.kind === "let" ? [statement.pattern] : []));
    case "let":
      return [expr.pattern];
    case "match":
      return expr.arms.map((arm) => arm.pattern);
    case "closure":
      return expr.params.map((param) => param.pattern);
    default:
      return none;
  }
}
