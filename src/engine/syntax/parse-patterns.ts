import type { Expr, FieldPattern, Path, Pattern } from "./ast.ts";
import { parseAttributes } from "./parse-attributes.ts";
import { beginsLiteral, parseSignedLiteral } from "./parse-expressions.ts";
import { beginsPath, finishMacroCall, isMacroCallNext, parsePath } from "./parse-types.ts";
import { fail, failUnsupported, type Parser } from "./parser.ts";
import type { Token } from "./token.ts";

const PATTERN_STARTS = new Set("( [ & && _ - .. ..= ... ref mut box literal true false".split(" "));

export function beginsPattern(token: Token): boolean {
  const fragment = token.fragment?.kind;
  return beginsPath(token) || PATTERN_STARTS.has(token.kind) || ["pat", "literal", "expr"].includes(fragment ?? "");
}

export function parsePattern(parser: Parser): Pattern {
  parser.eat("|");
  const start = parser.token;
  const first = parseSinglePattern(parser);
  if (!parser.is("|")) return first;
  const elements = [first];
  while (parser.eat("|")) elements.push(parseSinglePattern(parser));
  return { kind: "or", span: parser.spanFrom(start), elements };
}

/** A pattern without a `|` at its top. */
export function parseSinglePattern(parser: Parser): Pattern {
  parser.descend();
  const pattern = parsePatternHere(parser);
  parser.depth--;
  return pattern;
}

function isRangeOperator({ kind }: Token): boolean {
  return kind === ".." || kind === "..=" || kind === "...";
}

function parsePatternHere(parser: Parser): Pattern {
  const start = parser.token;
  switch (start.kind) {
    case "_":
      return { kind: "wildcard", span: parser.next() };
    case "&":
    case "&&": {
      parser.eatPrefix("&");
      const mutable = parser.eat("mut");
      const target = parseSinglePattern(parser);
      return { kind: "ref", span: parser.spanFrom(start), mutable, target };
    }
    case "(": {
      const inner = parser.enter("(");
      const elements = inner.list(parsePattern);
      const isParen = elements.length === 1 && inner.previous.kind !== "," && elements[0].kind !== "rest";
      return isParen ? { kind: "paren", span: start, inner: elements[0] } : { kind: "tuple", span: start, elements };
    }
    case "[":
      return { kind: "slice", span: start, elements: parser.enter("[").list(parsePattern) };
    case "..":
    case "..=":
      if (start.kind === ".." && !beginsRangeEnd(parser.peek())) return { kind: "rest", span: parser.next() };
      return parseRange(parser, null, start);
    case "ref":
    case "mut":
      return parseBinding(parser);
    case "box":
      return failUnsupported(start, "`box` patterns are not stable Rust");
    case "ident": {
      const following = parser.peek();
      const { kind } = following;
      const isPath = kind === "::" || kind === "(" || kind === "{" || kind === "!" || isRangeOperator(following);
      if (!isPath) return parseBinding(parser);
    }
  }
  if (start.fragment?.kind === "pat") {
    parser.next();
    return start.fragment.pattern;
  }
  if (beginsPath(start)) return parsePathPattern(parser, parsePath(parser, "expr"), start);
  if (!beginsRangeEnd(start)) parser.expected("pattern");
  const value = parseRangeEnd(parser);
  if (isRangeOperator(parser.token)) return parseRange(parser, value, start);
  if (value.kind === "macro") return value;
  return value.kind === "path" ? value : { kind: "literal", span: value.span, value };
}

function parsePathPattern(parser: Parser, path: Path, start: Token): Pattern {
  if (isMacroCallNext(parser)) return finishMacroCall(parser, path, start);
  if (isRangeOperator(parser.token)) return parseRange(parser, { kind: "path", span: path.span, path }, start);
  if (parser.is("(")) {
    const elements = parser.enter("(").list(parsePattern);
    return { kind: "tupleStruct", span: parser.spanFrom(start), path, elements };
  }
  if (!parser.is("{")) return { kind: "path", span: path.span, path };
  let hasRest = false;
  const written = parser.enter("{").list((inner): FieldPattern | null => {
    const attributes = parseAttributes(inner);
    if (inner.eat("..")) {
      hasRest = true;
      inner.expectDone();
      return null;
    }
    if (inner.peek().kind === ":") {
      const name = inner.is("literal") ? inner.next() : inner.expect("ident");
      inner.next();
      return { attributes, name, pattern: parsePattern(inner) };
    }
    const pattern = parseBinding(inner);
    return { attributes, name: pattern.name, pattern };
  });
  const fields = written.filter((field) => field !== null);
  return { kind: "struct", span: parser.spanFrom(start), path, fields, hasRest };
}

function parseBinding(parser: Parser): Pattern & { kind: "name" } {
  const start = parser.token;
  const isMutable = parser.eat("mut");
  const byRef = parser.eat("ref") ? (parser.eat("mut") ? "mutable" : "shared") : null;
  if (isMutable && (parser.is("(") || parser.is("_"))) fail(start, "`mut` must be followed by a named binding");
  const name = parser.expect("ident");
  const subpattern = parser.eat("@") ? parseSinglePattern(parser) : null;
  return { kind: "name", span: parser.spanFrom(start), name, byRef, isMutable, subpattern };
}

function beginsRangeEnd(token: Token): boolean {
  return beginsLiteral(token) || beginsPath(token) || token.fragment?.kind === "expr";
}

function parseRangeEnd(parser: Parser): Expr {
  if (!beginsPath(parser.token)) return parseSignedLiteral(parser);
  const path = parsePath(parser, "expr");
  return { kind: "path", span: path.span, path };
}

function parseRange(parser: Parser, low: Expr | null, start: Token): Pattern {
  const operator = parser.next();
  const high = beginsRangeEnd(parser.token) ? parseRangeEnd(parser) : null;
  const isInclusive = operator.kind !== "..";
  if (isInclusive && !high) fail(operator, "inclusive range with no end", "E0586");
  const span = parser.spanFrom(start);
  if (operator.kind === "..." && operator.file.edition >= 2021) {
    fail(span, "`...` range patterns are deprecated: write `..=`", "E0783");
  }
  return { kind: "range", span, low, high, isInclusive };
}
