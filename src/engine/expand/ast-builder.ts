/** Short ways to write the code that derives generate. */

import {
  type Arm,
  type Expr,
  NONE,
  namePattern,
  type Path,
  type Pattern,
  pathOfName,
  type Statement,
  type Type,
} from "../syntax/ast.ts";
import { mapped } from "../syntax/collections.ts";
import { quoteString } from "../syntax/literal.ts";
import type { Span } from "../syntax/span.ts";
import { type Hygiene, KEYWORDS, makeToken, type Token } from "../syntax/token.ts";

/** Marks generated locals, so that no constant of the user's can turn one into a pattern. */
export const GENERATED: Hygiene = { parent: null, macro: {} };

export function word(span: Span, text: string): Token {
  return makeToken(KEYWORDS.get(text) ?? "ident", text, span, GENERATED);
}

export function pathFrom(span: Span, root: Path["root"], names: readonly string[]): Path {
  return { span, root, qualifier: null, segments: mapped(names, (name) => ({ name: word(span, name), args: null })) };
}

const splitPaths = new Map<string, readonly string[]>();

export function stdPath(span: Span, path: string): Path {
  let names = splitPaths.get(path);
  if (!names) {
    names = path.split("::");
    splitPaths.set(path, names);
  }
  return pathFrom(span, "std", names);
}

export function pathType(path: Path): Type {
  return { kind: "path", span: path.span, path };
}

export function namedType(span: Span, name: string): Type {
  return pathType(pathOfName(word(span, name)));
}

export function refType(target: Type, mutable = false): Type {
  return { kind: "ref", span: target.span, lifetime: null, mutable, target };
}

export function pathExpr(path: Path): Expr {
  return { kind: "path", span: path.span, path };
}

export function local(span: Span, name: string): Expr {
  return pathExpr(pathOfName(word(span, name)));
}

export function binding(span: Span, name: string): Pattern {
  return namePattern(word(span, name));
}

export function callStd(span: Span, path: string, ...args: Expr[]): Expr {
  return { kind: "call", span, callee: pathExpr(stdPath(span, path)), args };
}

export function callMethod(span: Span, receiver: Expr, name: string, ...args: Expr[]): Expr {
  return { kind: "methodCall", span, receiver, segment: { name: word(span, name), args: null }, args };
}

export function borrow(operand: Expr): Expr {
  return { kind: "borrow", span: operand.span, mutable: false, isRaw: false, operand };
}

export function deref(operand: Expr): Expr {
  return { kind: "unary", span: operand.span, operator: "*", operand };
}

export function binary(span: Span, left: Expr, operator: string, right: Expr): Expr {
  return { kind: "binary", span, operator: makeToken(operator, operator, span), left, right };
}

export function stringLiteral(span: Span, value: string): Expr {
  return { kind: "literal", span, text: quoteString(value) };
}

export function arm(pattern: Pattern, body: Expr): Arm {
  return { attributes: NONE, span: pattern.span, pattern, guard: null, body };
}

export function matchExpr(span: Span, scrutinee: Expr, arms: readonly Arm[]): Expr {
  return { kind: "match", span, scrutinee, arms };
}

export function statementOf(expr: Expr, hasSemicolon: boolean): Statement {
  return { kind: "expr", attributes: NONE, span: expr.span, expr, hasSemicolon };
}

export function blockExpr(span: Span, steps: readonly Expr[], tail: Expr | null): Expr {
  const statements = steps.map((step) => statementOf(step, true));
  if (tail) statements.push(statementOf(tail, false));
  return { kind: "block", span, block: { span, statements }, label: null, isUnsafe: false };
}
