import type { Attribute, Block, Expr, MacroCall, Statement } from "./ast.ts";
import { appended } from "./collections.ts";
import { parseAttributes, parseInnerAttributes } from "./parse-attributes.ts";
import { continueExpr, isBlockLike, parseExpr, parseStatementExpr } from "./parse-expressions.ts";
import { beginsItem, beginsMacroCall, parseItemAfter } from "./parse-items.ts";
import { parsePattern } from "./parse-patterns.ts";
import { finishMacroCall, parsePath, parseType } from "./parse-types.ts";
import { fail, type Parser } from "./parser.ts";
import { spanOfGroup } from "./token.ts";

export function parseBlock(parser: Parser): Block {
  const { token } = parser;
  if (token.fragment?.kind === "block") {
    parser.next();
    return token.fragment.block;
  }
  return { span: spanOfGroup(token), statements: parseStatements(parser.enter("{")) };
}

export function parseStatements(parser: Parser): Statement[] {
  parseInnerAttributes(parser);
  let statements: Statement[] = [];
  while (!parser.isDone) {
    const statement = parseStatement(parser);
    if (statement) statements = appended(statements, statement);
  }
  return statements;
}

/** A statement with its `;`. Null for a `;` alone. */
export function parseStatement(parser: Parser): Statement | null {
  const start = parser.token;
  const statement = parseBareStatement(parser);
  if (!statement) return null;
  const isFragment = parser.previous.fragment?.kind === "stmt";
  if (statement.kind === "let") {
    if (isFragment) return statement;
    parser.expectSemicolon();
    const { attributes, pattern, type, value, otherwise, isSuper } = statement;
    return { kind: "let", attributes, span: parser.spanFrom(start), pattern, type, value, otherwise, isSuper };
  }
  if (statement.kind === "macroItem")
    return parser.eat(";") ? macroStatement(statement.attributes, statement.call, true) : statement;
  if (statement.kind !== "expr") return statement;
  if (!parser.is(";") && (parser.isDone || isBlockLike(statement.expr))) return statement;
  if (!isFragment || parser.is(";")) parser.expectSemicolon();
  const { attributes, expr } = statement;
  return { kind: "expr", attributes, span: parser.spanFrom(start), expr, hasSemicolon: true };
}

function macroStatement(attributes: readonly Attribute[], call: MacroCall, hasSemicolon: boolean): Statement {
  const { span } = call;
  return { kind: "macroItem", attributes, span, headerSpan: span, visibility: null, call, hasSemicolon };
}

/** A statement up to its `;`, as `$s:stmt` matches it. */
export function parseBareStatement(parser: Parser): Statement | null {
  if (parser.eat(";")) return null;
  const attributes = parseAttributes(parser);
  const start = parser.token;
  if (start.fragment?.kind === "stmt") {
    parser.next();
    return start.fragment.statement;
  }
  if (start.kind === "let" || (start.kind === "super" && parser.peek().kind === "let" && !start.file.isUser)) {
    return parseLet(parser, attributes);
  }
  if (beginsItem(parser)) return parseItemAfter(parser, attributes);
  let expr: Expr;
  if (beginsMacroCall(parser)) {
    const call = finishMacroCall(parser, parsePath(parser, "expr"), start);
    const isWhole = call.input.kind === "{" ? !parser.is(".") && !parser.is("?") : parser.is(";") || parser.isDone;
    if (isWhole) return macroStatement(attributes, call, false);
    expr = continueExpr(parser, call, start);
  } else {
    if (start.kind === "ident" && parser.peek().kind === "ident") explainForeignKeyword(parser);
    expr = parseStatementExpr(parser);
  }
  return { kind: "expr", attributes, span: expr.span, expr, hasSemicolon: false };
}

function explainForeignKeyword({ token }: Parser): void {
  if (["var", "auto", "int"].includes(token.text)) fail(token, "invalid variable declaration: write `let`");
  if (["def", "func", "function", "fun"].includes(token.text)) fail(token, "a function is declared with `fn`");
}

function parseLet(parser: Parser, attributes: readonly Attribute[]): Statement {
  const start = parser.token;
  const isSuper = parser.eat("super");
  parser.next();
  const pattern = parsePattern(parser);
  const type = parser.eat(":") ? parseType(parser) : null;
  const value = parser.eat("=") ? parseExpr(parser) : null;
  if (value && parser.is("else") && parser.previous.kind === "{") {
    fail(parser.previous, "right curly brace `}` before `else` in a `let...else` statement not allowed");
  }
  if (value?.kind === "binary" && parser.is("else") && ["&&", "||"].includes(value.operator.kind)) {
    fail(value.span, `a \`${value.operator.kind}\` expression cannot be directly assigned in \`let...else\``);
  }
  const otherwise = value && parser.eat("else") ? parseBlock(parser) : null;
  return { kind: "let", attributes, span: parser.spanFrom(start), pattern, type, value, otherwise, isSuper };
}
