import { type Attribute, NONE, type Visibility } from "./ast.ts";
import { parsePath } from "./parse-types.ts";
import { Parser, parserOver } from "./parser.ts";
import type { Span } from "./span.ts";
import { contentsOf, isWord, type Token } from "./token.ts";

/** The inside of `#[…]`, or one element of a list within it. */
function attributeOf(tokens: readonly Token[], span: Span): Attribute {
  const [first] = tokens;
  if (first?.fragment) return attributeOf([...contentsOf(first), ...tokens.slice(1)], span);
  if (first?.kind === "unsafe" && tokens[1]?.kind === "(")
    return { ...attributeOf(contentsOf(tokens[1]), span), isUnsafe: true };
  let length = 0;
  let name = "";
  while (length < tokens.length && (isWord(tokens[length]) || tokens[length].kind === "::")) {
    if (length > 0 && isWord(tokens[length]) && isWord(tokens[length - 1])) break;
    name += tokens[length++].text;
  }
  return { span, name, tokens: tokens.slice(length) };
}

/** The elements of `#[name(a, b(c), d = "e")]`. */
export function nestedAttributes(attribute: Attribute): Attribute[] {
  const [group] = attribute.tokens;
  return group?.kind === "(" ? attributeList(group) : [];
}

export function attributeList(group: Token): Attribute[] {
  const parser = parserOver(contentsOf(group), group);
  const elements: Attribute[] = [];
  while (!parser.isDone) {
    const { index, token } = parser;
    while (!parser.isDone && !parser.is(",")) parser.next();
    if (parser.index > index)
      elements.push(attributeOf(parser.tokens.slice(index, parser.index), parser.spanFrom(token)));
    parser.eat(",");
  }
  return elements;
}

export function parseAttributes(parser: Parser): readonly Attribute[] {
  if (!parser.is("#")) return NONE;
  const attributes: Attribute[] = [];
  while (parser.is("#")) {
    const start = parser.next();
    parser.eat("!");
    const group = parser.expect("[");
    attributes.push(attributeOf(contentsOf(group), parser.spanFrom(start)));
  }
  return attributes;
}

export function parseInnerAttributes(parser: Parser): readonly Attribute[] {
  if (!parser.is("#")) return NONE;
  const attributes: Attribute[] = [];
  while (parser.is("#") && parser.peek().kind === "!" && parser.peek(2).kind === "[") {
    const start = parser.next();
    parser.next();
    attributes.push(attributeOf(contentsOf(parser.next()), parser.spanFrom(start)));
  }
  return attributes;
}

export function parseVisibility(parser: Parser): Visibility | null {
  const start = parser.token;
  if (start.fragment?.kind === "vis") {
    parser.next();
    return start.fragment.visibility;
  }
  if (!parser.eat("pub")) return null;
  const inside = parser.is("(") ? contentsOf(parser.token) : NONE;
  const first = inside[0]?.kind;
  const isRestricted = first === "in" || (inside.length === 1 && ["crate", "self", "super"].includes(first));
  if (!isRestricted) return { span: start, restriction: null };
  const inner = parser.enter("(");
  inner.eat("in");
  const restriction = parsePath(inner, "expr");
  inner.expectDone();
  return { span: parser.spanFrom(start), restriction };
}

/** Checks the form of `#[name(a, b(c), d = "e")]`, and fails as the parser does. */
export function checkAttributeList(group: Token): void {
  new Parser(group).list((parser) => {
    if (parser.token.fragment || parser.is("literal")) return parser.next();
    parser.eat("::");
    do {
      if (isWord(parser.token)) parser.next();
      else parser.expected("a name");
    } while (parser.eat("::"));
    return parser.eat("=") ? parser.next() : parser.eat("(");
  });
}
