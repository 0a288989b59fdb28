/** The input of `pin_init!` and `init!`: `[#[default_error(E)]] [&this in] Path { entries [..zeroing] } [? E]`. */
import { isEnabled } from "../../../expand/cfg.ts";
import { type Block, type Expr, type Path, pathOfName, type Type } from "../../../syntax/ast.ts";
import { parseAttributes } from "../../../syntax/parse-attributes.ts";
import { parseExpr } from "../../../syntax/parse-expressions.ts";
import { parseBlock } from "../../../syntax/parse-statements.ts";
import { parsePath, parseType } from "../../../syntax/parse-types.ts";
import { fail, Parser } from "../../../syntax/parser.ts";
import type { Span } from "../../../syntax/span.ts";
import type { Token } from "../../../syntax/token.ts";

export type Entry = { readonly span: Span; readonly tokens: readonly Token[] } & (
  | { readonly kind: "value" | "inPlace"; readonly name: Token; readonly value: Expr }
  | { readonly kind: "code"; readonly block: Block }
);

export interface Initializer {
  readonly address: Token | null;
  readonly path: Path;
  readonly braces: Token;
  readonly entries: readonly Entry[];
  /** The `..Zeroable::init_zeroed()`. */
  readonly zeroing: Span | null;
  readonly error: Type | null;
}

function parseEntry(parser: Parser): Entry {
  const name = parser.is("_") ? parser.next() : parser.expect("ident");
  const from = parser.index;
  const extent = () => ({ span: parser.spanFrom(name), tokens: parser.tokens.slice(from, parser.index) });
  if (name.kind === "_") {
    parser.expect(":");
    return { kind: "code", block: parseBlock(parser), ...extent() };
  }
  if (parser.isDone || parser.is(","))
    return { kind: "value", name, value: { kind: "path", span: name, path: pathOfName(name) }, ...extent() };
  const kind = parser.eat("<-") ? "inPlace" : parser.eat(":") ? "value" : parser.expected("`:` or `<-`");
  return { kind, name, value: parseExpr(parser), ...extent() };
}

function parseZeroing(parser: Parser): Span | null {
  const start = parser.token;
  if (!parser.eat("..")) return null;
  const base = parseExpr(parser);
  const names = base.kind === "call" && base.callee.kind === "path" ? base.callee.path.segments : [];
  if (!/^Zeroable::(init_)?zeroed$/.test(names.map(({ name }) => name.text).join("::")))
    fail(
      base.span,
      "an initialiser cannot copy fields from another value: only `..Zeroable::init_zeroed()` may stand here",
    );
  return parser.spanFrom(start);
}

function parseDefaultError(parser: Parser): Type | null {
  const types = parseAttributes(parser).map(({ name, tokens, span }) =>
    name === "default_error" && tokens.at(0)?.kind === "("
      ? parseType(new Parser(tokens[0]))
      : fail(span, "expected `#[default_error(Type)]`"),
  );
  return types.at(-1) ?? null;
}

export function parseInitializer(input: Token): Initializer {
  const parser = new Parser(input);
  const defaultError = parseDefaultError(parser);
  const address = parser.eat("&") ? parser.expect("ident") : null;
  if (address) parser.expect("in");
  const path = parsePath(parser, "type");
  const braces = parser.token;
  const inside = parser.enter("{");
  const entries: Entry[] = [];
  while (!inside.isDone && !inside.is("..")) {
    const attributes = parseAttributes(inside);
    const entry = parseEntry(inside);
    if (isEnabled({ attributes })) entries.push(entry);
    if (!inside.eat(",")) inside.expectDone("`,` or `}`");
  }
  const zeroing = parseZeroing(inside);
  inside.expectDone();
  const error = parser.eat("?") ? parseType(parser) : defaultError;
  parser.expectDone();
  return { address, path, braces, entries, zeroing, error };
}
