/** The input of `format_args!`, checked and taken apart. */
import { type Expr, type MacroCall, pathOfName } from "../syntax/ast.ts";
import { decodeQuoted } from "../syntax/literal.ts";
import { parseExpr } from "../syntax/parse-expressions.ts";
import { fail, Parser } from "../syntax/parser.ts";
import { type Span, spanText } from "../syntax/span.ts";
import { contentsOf, type Hygiene, isWord, makeToken, subspan, type Token } from "../syntax/token.ts";

export type Count =
  { readonly kind: "is"; readonly value: number } | { readonly kind: "argument"; readonly index: number } | null;

export interface FormatSpec {
  readonly fill: number;
  readonly align: "Left" | "Center" | "Right" | null;
  readonly plus: boolean;
  readonly alternate: boolean;
  readonly zero: boolean;
  /** 1 for `x?` and 2 for `X?`. */
  readonly debugHex: number;
  readonly width: Count;
  readonly precision: Count;
}

export interface Placeholder {
  readonly span: Span;
  readonly index: number;
  /** The formatting trait, in snake case. */
  readonly style: string;
  /** Null where nothing but the style is given. */
  readonly spec: FormatSpec | null;
}

export interface FormatArgs {
  readonly pieces: readonly (string | Placeholder)[];
  /** The written arguments, then the captured ones. */
  readonly args: readonly Expr[];
}

const STYLES: ReadonlyMap<string, string> = new Map([
  ["", "display"],
  ["?", "debug"],
  ["x?", "debug"],
  ["X?", "debug"],
  ["x", "lower_hex"],
  ["X", "upper_hex"],
  ["o", "octal"],
  ["b", "binary"],
  ["e", "lower_exp"],
  ["E", "upper_exp"],
  ["p", "pointer"],
]);
const ALIGNMENTS = { "<": "Left", "^": "Center", ">": "Right" } as const;
const NAME = String.raw`[\p{XID_Start}_]\p{XID_Continue}*`;
const COUNT = String.raw`\d+\$?|${NAME}\$`;
const PLACEHOLDER = new RegExp(
  String.raw`\{\s*(\d+|${NAME})?\s*(?::\s*(?:(.)?([<^>]))?([+-])?(#)?(0(?!\$))?(${COUNT})?(?:\.(\*|${COUNT})?)?([xX]?\?|${NAME})?)?\s*`,
  "uy",
);

interface Template {
  readonly text: string;
  readonly spanOf: (start: number, end: number) => Span;
  /** That of captured names. Undefined where a macro made the string, which may then capture nothing. */
  readonly hygiene: Hygiene | null | undefined;
}

interface Arguments {
  readonly args: Expr[];
  readonly names: Map<string, number>;
  readonly writtenCount: number;
  readonly used: Set<number>;
  readonly missing: Span[];
  next: number;
}

function innermost(token: Token): Token {
  return token.fragment && contentsOf(token).length === 1 ? innermost(contentsOf(token)[0]) : token;
}

function templateOf(parser: Parser, expandEagerly: (expr: Expr) => Expr): Template {
  const first = innermost(parser.token);
  const written = parseExpr(parser);
  const expr = expandEagerly(written);
  if (expr.kind !== "literal" || !/^(r#*)?"/.test(expr.text))
    fail(expr.span, "format argument must be a string literal");
  const { span, text: source } = expr;
  const hygiene = written === expr ? first.hygiene : undefined;
  const isInSource = spanText(span) === source;
  if (source[0] === '"' && !/[\\\r]/.test(source)) {
    const spanOf = (start: number, end: number) =>
      isInSource ? subspan(span, span.start + start + 1, span.start + end + 1) : span;
    return { text: source.slice(1, -1), spanOf, hygiene };
  }
  const decoded = decodeQuoted(source);
  if ("message" in decoded) fail(span, decoded.message);
  const offsets = decoded.offsets.flatMap((offset, index) =>
    decoded.points[index] > 0xffff ? [offset, offset] : [offset],
  );
  const at = (index: number) => span.start + offsets[Math.min(index, offsets.length - 1)];
  const text = decoded.points.map((point) => String.fromCodePoint(point)).join("");
  return { text, spanOf: (start, end) => (isInSource ? subspan(span, at(start), at(end)) : span), hygiene };
}

function parseArguments(parser: Parser): Arguments {
  const names = new Map<string, number>();
  const args: Expr[] = [];
  while (!parser.isDone) {
    parser.expect(",");
    if (parser.isDone) break;
    const name = isWord(parser.token) && parser.peek().kind === "=" ? parser.next() : null;
    if (name && names.has(name.text)) fail(name, `duplicate argument named \`${name.text}\``);
    if (name && parser.eat("=")) names.set(name.text, args.length);
    const value = parseExpr(parser);
    if (!name && names.size > 0) fail(value.span, "positional arguments cannot follow named arguments");
    args.push(value);
  }
  return { args, names, writtenCount: args.length, used: new Set(), missing: [], next: 0 };
}

function argumentIndex(list: Arguments, template: Template, reference: string | undefined, span: Span): number {
  let index = reference === undefined ? list.next++ : /^\d/.test(reference) ? Number(reference) : -1;
  if (index >= list.writtenCount) list.missing.push(span);
  if (index < 0 && reference) {
    index = list.names.get(reference) ?? list.args.length;
    if (index === list.args.length) {
      if (template.hygiene === undefined) fail(span, `there is no argument named \`${reference}\``);
      const name = makeToken(reference === "self" ? "self" : "ident", reference, span, template.hygiene);
      list.names.set(reference, index);
      list.args.push({ kind: "path", span, path: pathOfName(name) });
    }
  }
  list.used.add(index);
  return index;
}

function parsePlaceholder(
  list: Arguments,
  template: Template,
  start: number,
): { placeholder: Placeholder; end: number } {
  const { text, spanOf } = template;
  PLACEHOLDER.lastIndex = start;
  const [whole, reference, fill, align, sign, alternate, zero, width, precision, letter = ""] = PLACEHOLDER.exec(
    text,
  ) ?? ["{"];
  const end = start + whole.length + 1;
  const found = text.at(end - 1);
  if (found !== "}") {
    const reason = !found
      ? "expected `}` but string was terminated"
      : found === "." && reference
        ? "field access isn't supported: pass the field as an argument"
        : `expected \`}\`, found \`${found}\``;
    fail(spanOf(end - 1, end), `invalid format string: ${reason}`);
  }
  const span = spanOf(start, end);
  const spanOfPart = (part: string) => {
    const at = start + whole.indexOf(part);
    return /^\d/.test(part) ? span : spanOf(at, at + part.length);
  };
  const style = STYLES.get(letter) ?? fail(span, `unknown format trait \`${letter}\``);
  const count = (written: string | undefined): Count => {
    if (!written) return null;
    if (written === "*") return { kind: "argument", index: argumentIndex(list, template, undefined, span) };
    if (!written.endsWith("$")) return { kind: "is", value: Number(written) };
    const name = written.slice(0, -1);
    return { kind: "argument", index: argumentIndex(list, template, name, spanOfPart(name)) };
  };
  const starred = precision === "*" ? count(precision) : null;
  const index = argumentIndex(list, template, reference, reference ? spanOfPart(reference) : span);
  const debugHex = letter === "x?" ? 1 : letter === "X?" ? 2 : 0;
  if (!(align || sign || alternate || zero || width || precision || debugHex)) {
    return { placeholder: { span, index, style, spec: null }, end };
  }
  const spec: FormatSpec = {
    fill: fill?.codePointAt(0) ?? 32,
    align: align === "<" || align === "^" || align === ">" ? ALIGNMENTS[align] : null,
    plus: sign === "+",
    alternate: !!alternate,
    zero: !!zero,
    debugHex,
    precision: starred ?? count(precision),
    width: count(width),
  };
  return { placeholder: { span, index, style, spec }, end };
}

export function parseFormatArgs(call: MacroCall, expandEagerly: (expr: Expr) => Expr): FormatArgs {
  const parser = new Parser(call.input);
  if (parser.isDone) fail(call.span, "requires at least a format string argument");
  const template = templateOf(parser, expandEagerly);
  const list = parseArguments(parser);
  const { text } = template;
  const pieces: (string | Placeholder)[] = [];
  let pending = "";
  for (let at = 0; at < text.length; ) {
    const character = text[at];
    const isBrace = character === "{" || character === "}";
    if (!isBrace || text[at + 1] === character) {
      pending += character;
      at += isBrace ? 2 : 1;
      continue;
    }
    if (character === "}") fail(template.spanOf(at, at + 1), "invalid format string: unmatched `}` found");
    const { placeholder, end } = parsePlaceholder(list, template, at);
    if (pending) pieces.push(pending);
    pieces.push(placeholder);
    pending = "";
    at = end;
  }
  if (pending) pieces.push(pending);
  checkUses(list);
  return { pieces, args: list.args };
}

function checkUses({ args, used, missing, next, writtenCount }: Arguments): void {
  if (missing.length > 0) {
    const given =
      writtenCount === 0
        ? "no arguments were given"
        : writtenCount === 1
          ? "there is 1 argument"
          : `there are ${writtenCount} arguments`;
    const highest = Math.max(...used);
    const wanted =
      next > writtenCount
        ? `${next} positional argument${next === 1 ? "" : "s"} in format string`
        : `invalid reference to positional argument ${highest}`;
    fail(missing[0], `${wanted}, but ${given}`);
  }
  const unused = args.filter((_, index) => !used.has(index));
  if (unused.length > 0)
    fail(unused[0].span, unused.length > 1 ? "multiple unused formatting arguments" : "argument never used");
}
