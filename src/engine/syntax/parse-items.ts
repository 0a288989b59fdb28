import {
  type Attribute,
  type Field,
  type Generics,
  type Item,
  type ItemBase,
  NO_GENERICS,
  NONE,
  namePattern,
  type Parameter,
  pathOfName,
  type Type,
  type UseLeaf,
  type Variant,
  type Visibility,
} from "./ast.ts";
import { parseAttributes, parseVisibility } from "./parse-attributes.ts";
import { parseExpr } from "./parse-expressions.ts";
import { parseSinglePattern } from "./parse-patterns.ts";
import {
  finishMacroCall,
  isPathSegment,
  parseAbi,
  parseBounds,
  parseGenericParams,
  parsePath,
  parseType,
  parseWhereClause,
} from "./parse-types.ts";
import { fail, failUnsupported, type Parser } from "./parser.ts";
import type { Span } from "./span.ts";
import { contentsOf, isGroup, makeToken, type Token } from "./token.ts";

/** What comes before an item's keyword. */
interface Head {
  readonly attributes: readonly Attribute[];
  readonly start: Token;
  readonly visibility: Visibility | null;
}

const ITEM_KEYWORDS = new Set("fn pub struct enum impl trait mod use type static extern".split(" "));

/** Whether an item other than a macro call begins here. */
export function beginsItem(parser: Parser): boolean {
  const { kind, text, fragment } = parser.token;
  const following = parser.peek();
  if (kind === "ident") {
    if (text === "macro_rules") return following.kind === "!" && !isGroup(parser.peek(2));
    return (text === "union" && following.kind === "ident") || (text === "auto" && following.kind === "trait");
  }
  if (fragment) return fragment.kind === "item" || fragment.kind === "vis";
  if (kind === "const" || kind === "unsafe") return following.kind !== "{" && following.fragment?.kind !== "block";
  if (kind === "async") return following.kind === "fn" || following.kind === "unsafe" || following.kind === "extern";
  return ITEM_KEYWORDS.has(kind);
}

export function beginsMacroCall(parser: Parser): boolean {
  let at = parser.is("::") ? 1 : 0;
  while (isPathSegment(parser.peek(at)) && parser.peek(at + 1).kind === "::") at += 2;
  const name = parser.peek(at);
  const isName = name.kind === "ident" || name.fragment?.kind === "path";
  return isName && parser.peek(at + 1).kind === "!" && isGroup(parser.peek(at + 2));
}

export function parseItem(parser: Parser): Item {
  return parseItemAfter(parser, parseAttributes(parser));
}

function finish(parser: Parser, head: Head, headerSpan: Span): ItemBase {
  return { attributes: head.attributes, visibility: head.visibility, span: parser.spanFrom(head.start), headerSpan };
}

function isFnNext(parser: Parser): boolean {
  for (let at = 0; ; at++) {
    const { kind, text, fragment } = parser.peek(at);
    if (kind === "fn") return true;
    const isAbi = (kind === "literal" || fragment) && at > 0 && parser.peek(at - 1).kind === "extern";
    if (!isAbi && kind !== "const" && kind !== "async" && kind !== "unsafe" && kind !== "extern" && text !== "safe") {
      return false;
    }
  }
}

function parseSafety(parser: Parser): "safe" | "unsafe" | null {
  if (parser.eat("unsafe")) return "unsafe";
  if (!parser.isName("safe") || parser.peek().kind === "!") return null;
  parser.next();
  return "safe";
}

export function parseItemAfter(parser: Parser, attributes: readonly Attribute[]): Item {
  const start = parser.token;
  if (start.fragment?.kind === "item") {
    parser.next();
    const { item } = start.fragment;
    return attributes.length > 0 ? { ...item, attributes: [...attributes, ...item.attributes] } : item;
  }
  const head: Head = { attributes, start, visibility: parseVisibility(parser) };
  if (isFnNext(parser)) return parseFn(parser, head);
  const safety = parseSafety(parser);
  switch (parser.token.kind) {
    case "use":
      return parseUse(parser, head);
    case "struct":
    case "enum":
      return parseAdt(parser, head, parser.token.kind);
    case "impl":
      return parseImpl(parser, head, safety === "unsafe");
    case "trait":
      return parseTrait(parser, head, safety === "unsafe");
    case "const":
    case "static":
      return parseValue(parser, head, parser.token.kind, safety);
    case "type":
      return parseTypeItem(parser, head);
    case "extern":
      return parseExtern(parser, head, safety === "unsafe");
    case "mod": {
      parser.next();
      const name = parser.expect("ident");
      const header = parser.spanFrom(start);
      const items = parser.eat(";") ? null : parser.expect("{");
      return { kind: "module", name, items, ...finish(parser, head, header) };
    }
    case "macro":
      return failUnsupported(parser.token, "`macro` items are not stable Rust");
  }
  const following = parser.peek().kind;
  if (parser.isName("union") && following === "ident") return parseAdt(parser, head, "union");
  if (parser.isName("auto") && following === "trait") return parseTrait(parser, head, safety === "unsafe");
  if (parser.isName("default") && ["fn", "type", "const", "impl"].includes(following)) {
    failUnsupported(parser.token, "specialization is not stable Rust");
  }
  if (beginsMacroCall(parser)) {
    const first = parser.token;
    const call = finishMacroCall(parser, parsePath(parser, "expr"), first);
    const hasSemicolon = call.input.kind !== "{";
    if (hasSemicolon) parser.expectSemicolon();
    const { attributes, span, headerSpan, visibility } = finish(parser, head, call.span);
    return { kind: "macroItem", attributes, span, headerSpan, visibility, call, hasSemicolon };
  }
  if (!parser.isName("macro_rules") || following !== "!") parser.expected("item");
  parser.seek(parser.index + 2);
  const name = parser.expect("ident");
  const header = parser.spanFrom(start);
  const rules = isGroup(parser.token) ? parser.next() : parser.expected("`{`");
  if (rules.kind !== "{") parser.expectSemicolon();
  return { kind: "macroRules", name, rules, ...finish(parser, head, header) };
}

function finishGenerics(parser: Parser, params: Generics["params"]): Generics {
  const predicates = parseWhereClause(parser);
  return params.length + predicates.length === 0 ? NO_GENERICS : { params, predicates };
}

function parseFn(parser: Parser, head: Head): Item {
  const isConst = parser.eat("const");
  const isAsync = parser.eat("async");
  if (isConst && isAsync) fail(parser.spanFrom(head.start), "functions cannot be both `const` and `async`");
  const safety = parseSafety(parser);
  const abi = parseAbi(parser);
  parser.expect("fn");
  const name = parser.expect("ident");
  const genericParams = parseGenericParams(parser);
  const paramsSpan = parser.token;
  const written = parser.enter("(").list(parseParameter);
  const params = written.filter((param) => param !== null);
  const isSelf = ({ pattern }: Parameter) => pattern.kind === "name" && pattern.name.kind === "self";
  const misplaced = params.find((param, index) => index > 0 && isSelf(param));
  if (misplaced) fail(misplaced.span, "unexpected `self` parameter in function: it must come first");
  const output = parser.eat("->") ? parseType(parser) : null;
  const headerSpan = parser.spanFrom(head.start);
  const generics = finishGenerics(parser, genericParams);
  const { fragment } = parser.token;
  if (!parser.is(";") && !parser.is("{") && fragment?.kind !== "block") {
    if (parser.isAmongDeclarations) parser.expectSemicolon();
    parser.expected(output ? "`{`" : "`->` or `{`");
  }
  const last = parser.next();
  const destructured =
    last.kind === ";" && params.find(({ pattern }) => !["name", "wildcard", "macro"].includes(pattern.kind));
  if (destructured) fail(destructured.pattern.span, "patterns aren't allowed in functions without bodies", "E0642");
  return {
    kind: "fn",
    attributes: head.attributes,
    visibility: head.visibility,
    span: parser.spanFrom(head.start),
    headerSpan,
    name,
    generics,
    params,
    output,
    paramsSpan,
    hasSelf: params.length > 0 && isSelf(params[0]),
    isVariadic: params.length < written.length,
    safety,
    isConst,
    isAsync,
    abi,
    body: last.kind === ";" ? null : last,
  };
}

/** Null for the `...` of a variadic function. */
function parseParameter(parser: Parser): Parameter | null {
  const attributes = parseAttributes(parser);
  const start = parser.token;
  let at = start.kind === "&" ? 1 : 0;
  const lifetime = at === 1 && parser.peek(at).kind === "lifetime" ? parser.peek(at++) : null;
  const mutable = parser.peek(at).kind === "mut";
  if (mutable) at++;
  const name = parser.peek(at);
  if (name.kind === "self" && parser.peek(at + 1).kind !== "::") {
    parser.seek(parser.index + at + 1);
    const span = parser.spanFrom(start);
    const self: Type = { kind: "path", span: name, path: pathOfName(makeToken("Self", "Self", name)) };
    if (start.kind === "&") {
      return {
        attributes,
        span,
        pattern: namePattern(name, span),
        type: { kind: "ref", span, lifetime, mutable, target: self },
      };
    }
    const type = parser.eat(":") ? parseType(parser) : self;
    return { attributes, span: parser.spanFrom(start), pattern: namePattern(name, span, mutable), type };
  }
  if (parser.eat("...")) return null;
  const pattern = parseSinglePattern(parser);
  if (!parser.eat(":")) parser.expected("`:` and the type of this parameter");
  if (parser.eat("...")) return null;
  const type = parseType(parser);
  return { attributes, span: parser.spanFrom(start), pattern, type };
}

function parseFields(parser: Parser): Pick<Variant, "shape" | "fields"> {
  const { kind } = parser.token;
  if (kind !== "{" && kind !== "(") return { shape: "unit", fields: NONE };
  const fields = parser.enter(kind).list((inner): Field => {
    const attributes = parseAttributes(inner);
    const start = inner.token;
    const visibility = parseVisibility(inner);
    const name = kind === "{" ? inner.expect("ident") : null;
    if (name) inner.expect(":");
    const type = parseType(inner);
    return { attributes, span: inner.spanFrom(start), visibility, name, type };
  });
  return { shape: kind === "{" ? "named" : "tuple", fields };
}

function parseVariant(parser: Parser): Variant {
  const attributes = parseAttributes(parser);
  const visibility = parseVisibility(parser);
  if (visibility) fail(visibility.span, "visibility qualifiers are not permitted here", "E0449");
  const name = parser.expect("ident");
  const { shape, fields } = parseFields(parser);
  const discriminant = parser.eat("=") ? parseExpr(parser) : null;
  return { attributes, span: parser.spanFrom(name), name, shape, fields, discriminant };
}

function parseAdt(parser: Parser, head: Head, form: "struct" | "enum" | "union"): Item {
  parser.next();
  const name = parser.expect("ident");
  const params = parseGenericParams(parser);
  const span = parser.spanFrom(head.start);
  const tuple = form === "struct" && parser.is("(") ? parseFields(parser) : null;
  const generics = finishGenerics(parser, params);
  let variants: Variant[];
  if (form === "enum") variants = parser.enter("{").list(parseVariant);
  else {
    if (!tuple && !parser.is("{") && !(form === "struct" && parser.is(";"))) parser.expected("`{`, `(` or `;`");
    const { shape, fields } = tuple ?? parseFields(parser);
    if (shape !== "named") parser.expectSemicolon();
    variants = [{ attributes: head.attributes, span, name, shape, fields, discriminant: null }];
  }
  const { attributes, visibility } = head;
  const whole = parser.spanFrom(head.start);
  return { kind: "adt", attributes, visibility, span: whole, headerSpan: span, form, name, generics, variants };
}

function parseTrait(parser: Parser, head: Head, isUnsafe: boolean): Item {
  const isAuto = parser.eat("ident");
  if (isAuto && head.start.file.isUser) failUnsupported(parser.previous, "auto traits are not stable Rust");
  parser.next();
  const name = parser.expect("ident");
  const params = parseGenericParams(parser);
  const supertraits = parser.eat(":") ? parseBounds(parser) : NONE;
  const header = parser.spanFrom(head.start);
  if (parser.is("=")) failUnsupported(header, "trait aliases are not stable Rust");
  const generics = finishGenerics(parser, params);
  const items = parser.expect("{");
  return { kind: "trait", name, generics, supertraits, isAuto, isUnsafe, items, ...finish(parser, head, header) };
}

function areImplGenericsNext(parser: Parser): boolean {
  if (!parser.is("<")) return false;
  const first = parser.peek().kind;
  if (first === ">" || first === "#" || first === "const" || first === "lifetime") return true;
  return first === "ident" && [">", ",", ":", "="].includes(parser.peek(2).kind);
}

function parseImpl(parser: Parser, head: Head, isUnsafe: boolean): Item {
  parser.next();
  const params = areImplGenericsNext(parser) ? parseGenericParams(parser) : NONE;
  const isNegative = parser.is("!") && parser.peek().kind !== "{" && parser.eat("!");
  if (isNegative && head.start.file.isUser) failUnsupported(parser.previous, "negative impls are not stable Rust");
  const first = parseType(parser);
  const second = parser.eat("for") ? parseType(parser) : null;
  if (second && (first.kind !== "path" || first.path.qualifier)) fail(first.span, "expected a trait, found type");
  const trait = second && first.kind === "path" ? first.path : null;
  const headerSpan = parser.spanFrom(head.start);
  const generics = finishGenerics(parser, params);
  const items = parser.expect("{");
  const { attributes, visibility } = head;
  const span = parser.spanFrom(head.start);
  const selfType = second ?? first;
  return {
    kind: "impl",
    attributes,
    visibility,
    span,
    headerSpan,
    generics,
    trait,
    selfType,
    isNegative,
    isUnsafe,
    items,
  };
}

function parseValue(parser: Parser, head: Head, kind: "const" | "static", safety: "safe" | "unsafe" | null): Item {
  parser.next();
  if (kind === "const" && parser.is("mut")) fail(parser.token, "const globals cannot be mutable");
  const isMutable = parser.eat("mut");
  const name = kind === "const" && parser.is("_") ? parser.next() : parser.expect("ident");
  if (parser.is("=")) fail(name, `missing type for \`${kind}\` item`);
  parser.expect(":");
  const type = parseType(parser);
  const header = parser.spanFrom(head.start);
  const value = parser.eat("=") ? parseExpr(parser) : null;
  parser.expectSemicolon();
  return { kind, name, isMutable, safety, type, value, ...finish(parser, head, header) };
}

function parseTypeItem(parser: Parser, head: Head): Item {
  parser.next();
  const name = parser.expect("ident");
  const params = parseGenericParams(parser);
  const bounds = parser.eat(":") ? parseBounds(parser) : NONE;
  const header = parser.spanFrom(head.start);
  const before = parseWhereClause(parser);
  const type = parser.eat("=") ? parseType(parser) : null;
  const generics = { params, predicates: [...before, ...parseWhereClause(parser)] };
  parser.expectSemicolon();
  return { kind: "type", name, generics, bounds, type, ...finish(parser, head, header) };
}

function parseRename(parser: Parser, name: Token): Token {
  if (!parser.eat("as")) return name;
  return parser.is("_") ? parser.next() : parser.expect("ident");
}

function parseExtern(parser: Parser, head: Head, isUnsafe: boolean): Item {
  const abi = parseAbi(parser);
  const header = parser.spanFrom(head.start);
  if (!parser.eat("crate")) {
    const items = parser.expect("{");
    return { kind: "externBlock", abi, isUnsafe, items, ...finish(parser, head, header) };
  }
  const crate = parser.is("self") ? parser.next() : parser.expect("ident");
  const name = parseRename(parser, crate);
  parser.expectSemicolon();
  return { kind: "externCrate", crate, name, ...finish(parser, head, header) };
}

function parseUse(parser: Parser, head: Head): Item {
  parser.next();
  const leaves: UseLeaf[] = [];
  parseUseTree(parser, NONE, false, leaves);
  const header = parser.spanFrom(head.start);
  parser.expectSemicolon();
  return { kind: "use", leaves, ...finish(parser, head, header) };
}

function parseUseTree(parser: Parser, prefix: readonly Token[], isPrefixGlobal: boolean, leaves: UseLeaf[]): void {
  const start = parser.token;
  const isGlobal = parser.eat("::") || isPrefixGlobal;
  const segments = [...prefix];
  do {
    if (parser.is("{")) {
      const { length } = parser.enter("{").list((inner) => parseUseTree(inner, segments, isGlobal, leaves));
      // An empty list imports nothing, but its path must still be good.
      const name = length === 0 && segments.length > 0 ? makeToken("_", "_", parser.previous) : null;
      if (name) leaves.push({ span: parser.spanFrom(start), isGlobal, segments, name, isSelf: true });
      return;
    }
    if (parser.eat("*")) {
      leaves.push({ span: parser.spanFrom(start), isGlobal, segments, name: null, isSelf: false });
      return;
    }
    const { fragment } = parser.token;
    if (fragment?.kind === "path" || fragment?.kind === "ty")
      segments.push(...contentsOf(parser.next()).filter(isPathSegment));
    else segments.push(isPathSegment(parser.token) ? parser.next() : parser.expected("identifier"));
  } while (parser.eat("::"));
  const isSelf = segments.length > 1 && parser.previous.kind === "self";
  if (isSelf && segments.length > prefix.length + 1) {
    fail(parser.previous, "`self` imports are only allowed within a { } list", "E0429");
  }
  if (isSelf) segments.pop();
  const name = parseRename(parser, segments[segments.length - 1] ?? start);
  leaves.push({ span: parser.spanFrom(start), isGlobal, segments, name, isSelf });
}
