import { mapped } from "../../syntax/collections.ts";
import type { Expr, ExprOf, Pattern, PatternOf } from "./thir.ts";

type Visit = (expr: Expr) => void;

function visitEach(exprs: readonly Expr[], visit: Visit): void {
  for (let index = 0; index < exprs.length; index++) visit(exprs[index]);
}

function visitBlock({ statements, tail }: ExprOf<"block">, visit: Visit): void {
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    if (statement.kind === "expr") visit(statement.expr);
    else {
      if (statement.value) visit(statement.value);
      if (statement.otherwise) visit(statement.otherwise);
    }
  }
  if (tail) visit(tail);
}

/** Visits the expressions directly inside one, in the order of evaluation. A closure's body is among them. */
export function forEachChild(expr: Expr, visit: Visit): void {
  switch (expr.kind) {
    case "variable":
    case "fnItem":
    case "literal":
      break;
    case "deref":
    case "borrow":
    case "rawBorrow":
    case "unary":
    case "cast":
    case "coerce":
    case "dropTemporaries":
      visit(expr.operand);
      break;
    case "call":
      visit(expr.callee);
      visitEach(expr.args, visit);
      break;
    case "block":
      visitBlock(expr, visit);
      break;
    case "field":
      visit(expr.base);
      break;
    case "tuple":
    case "array":
      visitEach(expr.elements, visit);
      break;
    case "repeat":
      visit(expr.element);
      break;
    case "adt":
      for (let index = 0; index < expr.fields.length; index++) visit(expr.fields[index].value);
      if (expr.base) visit(expr.base.value);
      break;
    case "index":
      visit(expr.base);
      visit(expr.index);
      break;
    case "binary":
    case "assignOp":
    case "logical":
    case "assign":
      visit(expr.left);
      visit(expr.right);
      break;
    case "constBlock":
    case "loop":
    case "closure":
      visit(expr.body);
      break;
    case "if":
      visit(expr.condition);
      visit(expr.consequent);
      if (expr.alternative) visit(expr.alternative);
      break;
    case "match":
      visit(expr.scrutinee);
      for (const arm of expr.arms) {
        if (arm.guard) visit(arm.guard);
        visit(arm.body);
      }
      break;
    case "let":
    case "break":
    case "return":
      if (expr.value) visit(expr.value);
      break;
    default:
      expr.kind satisfies "static" | "const" | "constParam" | "continue" | "yield" | "error";
  }
}

export function childrenOf(expr: Expr): readonly Expr[] {
  const children: Expr[] = [];
  forEachChild(expr, (child) => children.push(child));
  return children;
}

const noPatterns: readonly Pattern[] = [];
const patternOf = (field: { readonly pattern: Pattern }) => field.pattern;

export function subpatternsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case "binding":
      return pattern.subpattern ? [pattern.subpattern] : noPatterns;
    case "deref":
      return [pattern.target];
    case "fields":
      return mapped(pattern.fields, patternOf);
    case "slice":
      return pattern.before.concat(pattern.rest ?? noPatterns, pattern.after);
    case "or":
      return pattern.alternatives;
    case "constant":
    case "range":
    case "wildcard":
    case "error":
      return noPatterns;
  }
}

/** Visits the bindings of every alternative, so a variable of an or-pattern is met more than once. */
export function forEachBinding(pattern: Pattern, visit: (binding: PatternOf<"binding">) => void): void {
  if (pattern.kind === "binding") visit(pattern);
  const parts = subpatternsOf(pattern);
  for (let index = 0; index < parts.length; index++) forEachBinding(parts[index], visit);
}
