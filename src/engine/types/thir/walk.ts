import type { Expr, Pattern, PatternOf } from "./thir.ts";

const present = <T>(...parts: readonly (T | null)[]) => parts.filter((part) => part !== null);

/** The expressions directly inside one, in the order of evaluation. A closure's body is among them. */
export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "tuple":
    case "array":
      return expr.elements;
    case "repeat":
      return [expr.element];
    case "adt":
      return present(...expr.fields.map((field) => field.value), expr.base?.value ?? null);
    case "call":
      return [expr.callee, ...expr.args];
    case "field":
      return [expr.base];
    case "index":
      return [expr.base, expr.index];
    case "deref":
    case "borrow":
    case "rawBorrow":
    case "unary":
    case "cast":
    case "coerce":
    case "dropTemporaries":
      return [expr.operand];
    case "binary":
    case "assignOp":
    case "logical":
    case "assign":
      return [expr.left, expr.right];
    case "block": {
      const children = expr.statements.flatMap((statement) =>
        statement.kind === "let" ? present(statement.value, statement.otherwise) : statement.expr,
      );
      if (expr.tail) children.push(expr.tail);
      return children;
    }
    case "constBlock":
    case "loop":
    case "closure":
      return [expr.body];
    case "if":
      return present(expr.condition, expr.consequent, expr.alternative);
    case "match":
      return [expr.scrutinee, ...expr.arms.flatMap((arm) => present(arm.guard, arm.body))];
    case "let":
    case "break":
    case "return":
      return present(expr.value);
    case "literal":
    case "variable":
    case "static":
    case "const":
    case "constParam":
    case "fnItem":
    case "continue":
    case "yield":
    case "error":
      return [];
  }
}

export function subpatternsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case "binding":
      return present(pattern.subpattern);
    case "deref":
      return [pattern.target];
    case "fields":
      return pattern.fields.map((field) => field.pattern);
    case "slice":
      return present(...pattern.before, pattern.rest, ...pattern.after);
    case "or":
      return pattern.alternatives;
    case "constant":
    case "range":
    case "wildcard":
    case "error":
      return [];
  }
}

/** Visits the bindings of every alternative, so a variable of an or-pattern is met more than once. */
export function forEachBinding(pattern: Pattern, visit: (binding: PatternOf<"binding">) => void): void {
  if (pattern.kind === "binding") visit(pattern);
  for (const part of subpatternsOf(pattern)) forEachBinding(part, visit);
}
