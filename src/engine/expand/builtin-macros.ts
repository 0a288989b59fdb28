import type { Expr, MacroCall } from "../syntax/ast.ts";
import { mapped } from "../syntax/collections.ts";
import { positionOf } from "../syntax/lines.ts";
import { literalValue, quoteString } from "../syntax/literal.ts";
import { attributeList } from "../syntax/parse-attributes.ts";
import { parseExpr } from "../syntax/parse-expressions.ts";
import { fail, failUnsupported, Parser } from "../syntax/parser.ts";
import { outermostSpan } from "../syntax/span.ts";
import { closerOf, contentsOf, isGroup, isWord, makeToken, type Token } from "../syntax/token.ts";
import { holds } from "./cfg.ts";

export interface BuiltinContext {
  readonly modulePath: () => string;
  /** Expands an argument that is itself a macro call. */
  readonly expandEagerly: (expr: Expr) => Expr;
}

/** Turns a call into tokens, as a procedural macro does. It fails as the parser does. */
export type Expander = (call: MacroCall, context: BuiltinContext) => readonly Token[];

function stringToken(call: MacroCall, value: string): Token[] {
  return [makeToken("literal", quoteString(value), call.span)];
}

function position(part: "line" | "column"): Expander {
  return (call) => {
    const { file, start } = outermostSpan(call.span);
    return [makeToken("literal", `${positionOf(file, start)[part]}u32`, call.span)];
  };
}

function literalText(expr: Expr, context: BuiltinContext): string {
  const expanded = context.expandEagerly(expr);
  if (expanded.kind === "unary" && expanded.operator === "-") return `-${literalText(expanded.operand, context)}`;
  if (expanded.kind !== "literal") fail(expanded.span, "expected a literal");
  const literal = literalValue(expanded.text);
  if (literal.kind === "invalid") fail(expanded.span, literal.message);
  if (/^[bc]/.test(expanded.text)) fail(expanded.span, "cannot concatenate a byte or C string literal");
  if (literal.kind === "float") return expanded.text.replace(/_|f32$|f64$/g, "");
  return literal.kind === "char" ? String.fromCodePoint(literal.value) : String(literal.value);
}

function concatenate(call: MacroCall, context: BuiltinContext): string {
  return new Parser(call.input)
    .list(parseExpr)
    .map((expr) => literalText(expr, context))
    .join("");
}

function isSpaceBetween(previous: Token, token: Token): boolean {
  if (previous.file === token.file && previous.expansion === token.expansion && previous.end <= token.start) {
    const gap = token.file.text.slice(previous.end, token.start);
    if (gap === "") return previous.fragment !== null && isWord(token);
    if (!gap.includes("$") && token.kind !== "," && token.kind !== ";" && token.kind !== "." && previous.kind !== ".") {
      return !(previous.kind === "ident" && token.kind === "(");
    }
  }
  if ([",", ";", "."].includes(token.kind) || previous.kind === "." || previous.kind === "$") return false;
  return !(previous.kind === "ident" && token.kind === "(") && !(previous.kind === "#" && token.kind === "[");
}

/** Tokens as text: spaced as they were written, on one line. */
export function stringify(tokens: readonly Token[]): string {
  const parts = mapped(tokens, (token, index) => {
    const space = index > 0 && isSpaceBetween(tokens[index - 1], token) ? " " : "";
    const inner = stringify(contentsOf(token));
    if (!isGroup(token)) return space + (token.fragment ? inner : token.text);
    const padding = token.kind === "{" && inner && /\s/.test(token.file.text[token.start + 1] ?? " ") ? " " : "";
    return `${space}${token.kind}${padding}${inner}${padding}${closerOf(token.kind)}`;
  });
  return parts.join("");
}

const selectByCfg: Expander = (call) => {
  const parser = new Parser(call.input);
  while (!parser.isDone) {
    const start = parser.index;
    while (!parser.isDone && !parser.is("=>")) parser.next();
    const condition = { ...call.input, contents: parser.tokens.slice(start, parser.index) };
    parser.expect("=>");
    const { index, token } = parser;
    if (!parser.eat("{")) parseExpr(parser);
    const chosen = token.kind === "{" ? contentsOf(token) : parser.tokens.slice(index, parser.index);
    if (parser.tokens[start].kind === "_" || attributeList(condition).every(holds)) return chosen;
    parser.eat(",");
  }
  return fail(call.span, "none of the predicates in this `cfg_select` evaluated to true");
};

function needsBuildEnvironment(name: string): [string, Expander] {
  return [
    name,
    (call) => failUnsupported(call.span, `\`${name}!\` is not supported: there are no files or environment to read`),
  ];
}

export const BUILTIN_MACROS: ReadonlyMap<string, Expander> = new Map<string, Expander>([
  ["concat", (call, context) => stringToken(call, concatenate(call, context))],
  ["stringify", (call) => stringToken(call, stringify(contentsOf(call.input)))],
  ["line", position("line")],
  ["column", position("column")],
  ["file", (call) => stringToken(call, outermostSpan(call.span).file.name)],
  ["module_path", (call, context) => stringToken(call, context.modulePath())],
  ["compile_error", (call, context) => fail(call.span, concatenate(call, context))],
  ["cfg_select", selectByCfg],
  [
    "cfg",
    (call) => {
      const value = String(attributeList(call.input).every(holds));
      return [makeToken(value, value, call.span)];
    },
  ],
  ...["env", "option_env", "include", "include_str", "include_bytes"].map(needsBuildEnvironment),
]);
