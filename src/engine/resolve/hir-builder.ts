/** Short ways to write the code that sugar stands for. */
import { NONE } from "../syntax/ast.ts";
import type { Span } from "../syntax/span.ts";
import type { Arm, Expr, ExprOf, LetStatement, Literal, Path, Pattern, Statement, Variable } from "./hir.ts";
import { plainSegment, resolvedPath } from "./paths.ts";
import type { Context } from "./scope.ts";

/** The path of an item of std, or of a variant or a trait's item. */
export function stdPath({ crate }: Context, span: Span, path: string): Path {
  const def = crate.std.public.lookup(path);
  if (!def) throw new Error(`the std model lacks ${path}`);
  return resolvedPath(span, def, plainSegment(def.name, span));
}

export function stdValue(cx: Context, span: Span, path: string): Expr {
  return { kind: "path", span, path: stdPath(cx, span, path) };
}

const NO_TRAITS = { traitsWith: () => NONE };

/** An inherent item of a type of std. */
export function stdMember(cx: Context, span: Span, type: string, name: string): Expr {
  const base = { kind: "path", span, path: stdPath(cx, span, type) } as const;
  return {
    kind: "path",
    span,
    path: { kind: "typeRelative", span, base, segment: plainSegment(name, span), traits: NO_TRAITS },
  };
}

export function call(
  span: Span,
  callee: Expr,
  args: readonly Expr[],
  desugaring: ExprOf<"call">["desugaring"] = null,
): Expr {
  return { kind: "call", span, callee, args, desugaring };
}

export function stdStruct(cx: Context, span: Span, path: string, values: Readonly<Record<string, Expr | null>>): Expr {
  const fields: ExprOf<"struct">["fields"][number][] = [];
  for (const text in values) {
    const value = values[text];
    if (value) fields.push({ name: { text, span: value.span }, value });
  }
  return { kind: "struct", span, path: stdPath(cx, span, path), fields, base: null };
}

/** A unit variant, or one with a single field. */
export function stdPattern(cx: Context, span: Span, variant: string, inner?: Pattern): Pattern {
  const path = stdPath(cx, span, variant);
  return inner ? { kind: "tupleStruct", span, path, elements: [inner], rest: null } : { kind: "path", span, path };
}

export function hiddenVariable(name: string, span: Span): Variable {
  return { kind: "variable", name, span, isWritten: false };
}

export function bind(variable: Variable, isMutable = false): Pattern {
  return { kind: "binding", span: variable.span, variable, byRef: null, isMutable, subpattern: null };
}

export function read(variable: Variable, span = variable.span): Expr {
  return { kind: "variable", span, variable };
}

export function borrow(span: Span, operand: Expr, mutable = false): Expr {
  return { kind: "borrow", span, mutable, isRaw: false, operand };
}

export function literal(span: Span, value: Literal): Expr {
  return { kind: "literal", span, literal: value };
}

export function arm(pattern: Pattern, body: Expr): Arm {
  return { span: body.span, pattern, guard: null, body };
}

export function letStatement(span: Span, pattern: Pattern, value: Expr, isSuper = false): LetStatement {
  return { kind: "let", span, pattern, type: null, value, otherwise: null, isSuper };
}

export function statement(expr: Expr, hasSemicolon = true): Statement {
  return { kind: "expr", span: expr.span, expr, hasSemicolon };
}

export function block(
  span: Span,
  statements: readonly Statement[],
  tail: Expr | null,
  isUnsafe = false,
): ExprOf<"block"> {
  return { kind: "block", span, statements, tail, isUnsafe, target: null };
}
