import {
  type Bound,
  type GenericArg,
  type GenericArgs,
  type GenericParam,
  type MacroCall,
  NONE,
  type Path,
  type Segment,
  type Type,
  type WherePredicate,
} from "./ast.ts";
import { appended } from "./collections.ts";
import { parseAttributes } from "./parse-attributes.ts";
import { parseConstArgument, parseExpr } from "./parse-expressions.ts";
import { fail, failUnsupported, type Parser } from "./parser.ts";
import { isGroup, type Token } from "./token.ts";
import { MAX_NESTING } from "./token-trees.ts";

export function isPathSegment(token: Token): boolean {
  const { kind } = token;
  return (
    kind === "ident" || kind === "self" || kind === "Self" || kind === "super" || kind === "crate" || kind === "$crate"
  );
}

function fragmentPath({ fragment }: Token): Path | null {
  if (fragment?.kind === "path") return fragment.path;
  return fragment?.kind === "ty" && fragment.type.kind === "path" ? fragment.type.path : null;
}

function opensAngle({ kind }: Token): boolean {
  return kind === "<" || kind === "<<" || kind === "<-";
}

export function beginsPath(token: Token): boolean {
  return (
    isPathSegment(token) || token.kind === "::" || token.kind === "<" || token.kind === "<<" || !!fragmentPath(token)
  );
}

const TYPE_STARTS = new Set("( [ ! * & && _ ? lifetime fn for impl dyn unsafe extern".split(" "));

export function beginsType(token: Token): boolean {
  return beginsPath(token) || TYPE_STARTS.has(token.kind) || token.fragment?.kind === "ty";
}

/** In an expression, generic arguments need their `::`. */
export function parsePath(parser: Parser, style: "expr" | "type"): Path {
  const start = parser.token;
  let segments: readonly Segment[] = NONE;
  let root: Path["root"] = "scope";
  let qualifier: Path["qualifier"] = null;
  const whole = start.fragment && fragmentPath(start);
  if (whole) {
    parser.next();
    if (!parser.is("::") || !isPathSegment(parser.peek())) return whole;
    parser.next();
    segments = whole.segments.slice();
    ({ root, qualifier } = whole);
  } else if (parser.eatPrefix("<")) {
    const type = parseType(parser);
    if (parser.eat("as")) {
      const trait = parsePath(parser, "type");
      segments = trait.segments.slice();
      root = trait.root;
    }
    if (!parser.eatPrefix(">")) parser.expected("`>`");
    parser.expect("::");
    qualifier = { type, traitLength: segments.length };
  } else if (parser.eat("::")) root = "global";
  do segments = appended(segments, parseSegment(parser, style));
  while (parser.eat("::"));
  if (segments.length > MAX_NESTING)
    failUnsupported(start, `paths of more than ${MAX_NESTING} segments are not supported`);
  return { span: parser.spanFrom(start), root, qualifier, segments };
}

export function parseSegment(parser: Parser, style: "expr" | "type"): Segment {
  const name = isPathSegment(parser.token) ? parser.next() : parser.expected("identifier");
  if (parser.is("::") && (opensAngle(parser.peek()) || (style === "type" && parser.peek().kind === "("))) parser.next();
  else if (style === "expr") return { name, args: null };
  if (opensAngle(parser.token)) return { name, args: parseAngleArgs(parser) };
  if (!parser.is("(")) return { name, args: null };
  const start = parser.token;
  const inputs = parser.enter("(").list(parseType);
  const output = parser.eat("->") ? parseTypeWithoutPlus(parser) : null;
  return { name, args: { kind: "parenthesized", span: parser.spanFrom(start), inputs, output } };
}

function angleList<Element>(parser: Parser, parseElement: (parser: Parser) => Element): Element[] {
  const elements: Element[] = [];
  parser.eatPrefix("<");
  while (!parser.eatPrefix(">")) {
    elements.push(parseElement(parser));
    if (!parser.eat(",") && parser.token.kind[0] !== ">") parser.expected("`,` or `>`");
  }
  return elements;
}

function parseAngleArgs(parser: Parser): GenericArgs {
  const start = parser.token;
  const args = angleList(parser, parseGenericArg);
  return { kind: "angle", span: parser.spanFrom(start), args };
}

function parseGenericArg(parser: Parser): GenericArg {
  const start = parser.token;
  if (start.kind === "lifetime" && parser.peek().kind !== "+") return { kind: "lifetime", name: parser.next() };
  if (!beginsType(start)) return { kind: "const", value: parseConstArgument(parser) };
  const type = parseType(parser);
  if (type.kind !== "path" || type.path.segments.length > 1) return { kind: "type", type };
  const [segment] = type.path.segments;
  if (parser.eat("=")) {
    const value = parseType(parser);
    return { kind: "equals", span: parser.spanFrom(start), segment, type: value };
  }
  if (!parser.eat(":")) return { kind: "type", type };
  const bounds = parseBounds(parser);
  return { kind: "bounds", span: parser.spanFrom(start), segment, bounds };
}

export function isMacroCallNext(parser: Parser): boolean {
  return parser.is("!") && isGroup(parser.peek());
}

export function finishMacroCall(parser: Parser, path: Path, start: Token): MacroCall {
  parser.next();
  const input = parser.next();
  return { kind: "macro", span: parser.spanFrom(start), path, input };
}

export function parseType(parser: Parser): Type {
  parser.descend();
  const type = parseTypeHere(parser, true);
  parser.depth--;
  return type;
}

export function parseTypeWithoutPlus(parser: Parser): Type {
  parser.descend();
  const type = parseTypeHere(parser, false);
  parser.depth--;
  return type;
}

const AMBIGUOUS_PLUS = "ambiguous `+` in a type: put the bounds in parentheses";

function parseTypeHere(parser: Parser, allowsPlus: boolean): Type {
  const start = parser.token;
  switch (start.kind) {
    case "(": {
      const inner = parser.enter("(");
      const elements = inner.list(parseType);
      if (elements.length !== 1 || inner.previous.kind === ",") return { kind: "tuple", span: start, elements };
      const [only] = elements;
      return only.kind === "path" && allowsPlus && parser.is("+") ? bareObject(parser, only.path, start) : only;
    }
    case "[": {
      const inner = parser.enter("[");
      const element = parseType(inner);
      const length = inner.eat(";") ? parseExpr(inner) : null;
      inner.expectDone("`;` or `]`");
      return length ? { kind: "array", span: start, element, length } : { kind: "slice", span: start, element };
    }
    case "!":
      return { kind: "never", span: parser.next() };
    case "_":
      return { kind: "infer", span: parser.next() };
    case "&":
    case "&&": {
      parser.eatPrefix("&");
      const lifetime = parser.is("lifetime") ? parser.next() : null;
      const mutable = parser.eat("mut");
      const target = parseTypeWithoutPlus(parser);
      if (allowsPlus && parser.is("+")) fail(parser.spanFrom(start), AMBIGUOUS_PLUS, "E0178");
      return { kind: "ref", span: parser.spanFrom(start), lifetime, mutable, target };
    }
    case "*": {
      parser.next();
      const mutable = parser.eat("mut");
      if (!mutable && !parser.eat("const")) parser.expected("`mut` or `const` keyword in raw pointer type");
      const target = parseTypeWithoutPlus(parser);
      return { kind: "pointer", span: parser.spanFrom(start), mutable, target };
    }
    case "dyn":
    case "impl": {
      parser.next();
      const bounds = parseBounds(parser, allowsPlus);
      if (bounds.length === 0) parser.expected("a trait");
      if (!allowsPlus && parser.is("+")) fail(parser.spanFrom(start), AMBIGUOUS_PLUS);
      return { kind: start.kind, span: parser.spanFrom(start), bounds };
    }
    case "fn":
    case "unsafe":
    case "extern":
      return parseFnPointer(parser, NONE, start);
    case "for":
    case "lifetime":
    case "?": {
      const { index } = parser;
      const binder = parseBinder(parser);
      if (parser.is("fn") || parser.is("unsafe") || parser.is("extern")) return parseFnPointer(parser, binder, start);
      if (start.kind === "lifetime" && parser.peek().kind !== "+") parser.expected("type");
      parser.seek(index);
      const bounds = parseBounds(parser, allowsPlus);
      return { kind: "bare", span: parser.spanFrom(start), bounds };
    }
  }
  if (start.fragment?.kind === "ty" && parser.peek().kind !== "::") {
    parser.next();
    return start.fragment.type;
  }
  if (!beginsPath(start)) parser.expected("type");
  const path = parsePath(parser, "type");
  if (isMacroCallNext(parser)) return finishMacroCall(parser, path, start);
  return allowsPlus && parser.is("+") ? bareObject(parser, path, start) : { kind: "path", span: path.span, path };
}

function bareObject(parser: Parser, path: Path, start: Token): Type {
  parser.next();
  const first: Bound = { kind: "trait", span: path.span, binder: NONE, isMaybe: false, path };
  const bounds = [first, ...parseBounds(parser)];
  return { kind: "bare", span: parser.spanFrom(start), bounds };
}

export function parseAbi(parser: Parser): string {
  if (!parser.eat("extern")) return "Rust";
  const { fragment } = parser.token;
  if (fragment && "expr" in fragment && fragment.expr.kind === "literal") {
    parser.next();
    return fragment.expr.text.slice(1, -1);
  }
  return parser.is("literal") ? parser.next().text.replace(/^r?#*"|"#*$/g, "") : "C";
}

function parseFnPointer(parser: Parser, binder: readonly GenericParam[], start: Token): Type {
  const isUnsafe = parser.eat("unsafe");
  const abi = parseAbi(parser);
  parser.expect("fn");
  const written = parser.enter("(").list((inner) => {
    parseAttributes(inner);
    if ((inner.is("ident") || inner.is("_")) && inner.peek().kind === ":") inner.seek(inner.index + 2);
    return inner.eat("...") ? null : parseType(inner);
  });
  const inputs = written.filter((input) => input !== null);
  const output = parser.eat("->") ? parseTypeWithoutPlus(parser) : null;
  return { kind: "fnPointer", span: parser.spanFrom(start), binder, inputs, output, isUnsafe, abi };
}

function parseBinder(parser: Parser): readonly GenericParam[] {
  if (!parser.eat("for")) return NONE;
  return parser.is("<") ? parseGenericParams(parser) : parser.expected("`<`");
}

function beginsBound(token: Token): boolean {
  const { kind } = token;
  if (kind === "lifetime" || kind === "?" || kind === "for" || kind === "(" || kind === "use") return true;
  return beginsPath(token) && !opensAngle(token);
}

export function parseBounds(parser: Parser, allowsPlus = true): Bound[] {
  const bounds: Bound[] = [];
  while (beginsBound(parser.token)) {
    bounds.push(parseBound(parser));
    if (!allowsPlus || !parser.eat("+")) break;
  }
  return bounds;
}

function parseBound(parser: Parser): Bound {
  const start = parser.token;
  if (parser.eat("lifetime")) return { kind: "lifetime", span: start, name: start };
  if (parser.is("(")) {
    const inner = parser.enter("(");
    const bound = parseBound(inner);
    inner.expectDone();
    return bound;
  }
  if (parser.eat("use")) {
    if (!parser.is("<")) parser.expected("`<`");
    const names = angleList(parser, () =>
      parser.is("lifetime") || parser.is("Self") ? parser.next() : parser.expect("ident"),
    );
    return { kind: "use", span: parser.spanFrom(start), names };
  }
  parser.descend();
  const binder = parseBinder(parser);
  const isMaybe = parser.eat("?");
  const path = parsePath(parser, "type");
  parser.depth--;
  return { kind: "trait", span: parser.spanFrom(start), binder, isMaybe, path };
}

export function parseGenericParams(parser: Parser): readonly GenericParam[] {
  return parser.is("<") ? angleList(parser, parseGenericParam) : NONE;
}

function parseGenericParam(parser: Parser): GenericParam {
  const attributes = parseAttributes(parser);
  const start = parser.token;
  const kind = parser.eat("const") ? "constParam" : parser.is("lifetime") ? "lifetimeParam" : "typeParam";
  const name = kind === "lifetimeParam" ? parser.next() : parser.expect("ident");
  let constType: Type | null = null;
  let bounds: readonly Bound[] = NONE;
  if (kind === "constParam") {
    parser.expect(":");
    constType = parseType(parser);
  }
  const span = parser.spanFrom(start);
  if (kind !== "constParam" && parser.eat(":")) bounds = parseBounds(parser);
  const value = kind !== "lifetimeParam" && parser.eat("=") ? parseGenericArg(parser) : null;
  return { kind, attributes, span, name, bounds, constType, default: value };
}

export function parseWhereClause(parser: Parser): readonly WherePredicate[] {
  if (!parser.eat("where")) return NONE;
  const predicates: WherePredicate[] = [];
  while (beginsType(parser.token)) {
    const start = parser.token;
    const binder = parseBinder(parser);
    const subject: WherePredicate["subject"] = parser.is("lifetime")
      ? { kind: "lifetime", name: parser.next() }
      : parseType(parser);
    parser.expect(":");
    const bounds = parseBounds(parser);
    predicates.push({ span: parser.spanFrom(start), binder, subject, bounds });
    if (!parser.eat(",")) break;
  }
  return predicates;
}
