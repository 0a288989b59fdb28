import { type Arm, type Expr, type FieldInit, type Parameter, type Path, pathOfName } from "./ast.ts";
import { parseAttributes, parseInnerAttributes } from "./parse-attributes.ts";
import { parsePattern, parseSinglePattern } from "./parse-patterns.ts";
import { parseBlock } from "./parse-statements.ts";
import {
  beginsPath,
  finishMacroCall,
  isMacroCallNext,
  parsePath,
  parseSegment,
  parseType,
  parseTypeWithoutPlus,
} from "./parse-types.ts";
import { fail, failUnsupported, type Parser } from "./parser.ts";
import type { Span } from "./span.ts";
import { contentsOf, keywordOf, spanOfGroup, type Token } from "./token.ts";

const ASSIGNMENT = 1;
const RANGE = 2;
const LOGICAL_AND = 4;
const COMPARISON = 5;
const CAST = 12;

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [
    "= += -= *= /= %= &= |= ^= <<= >>=",
    ".. ..=",
    "||",
    "&&",
    "== != < <= > >= <-",
    "|",
    "^",
    "&",
    "<< >>",
    "+ -",
    "* / %",
    "as",
  ].flatMap((operators, level) => operators.split(" ").map((operator): [string, number] => [operator, level + 1])),
);

const EXPR_STARTS = new Set(
  `literal true false ( [ { ! - * & && | || .. ..= # lifetime _ if match loop while for unsafe const async move static
let break continue return box yield try`.split(/\s/),
);
const EXPR_FRAGMENTS = new Set(["expr", "literal", "block"]);

export function beginsExpr(token: Token): boolean {
  return beginsPath(token) || EXPR_STARTS.has(token.kind) || EXPR_FRAGMENTS.has(token.fragment?.kind ?? "");
}

export function beginsLiteral({ kind, fragment }: Token): boolean {
  if (!fragment) return kind === "literal" || kind === "true" || kind === "false" || kind === "-";
  if (fragment.kind !== "expr") return fragment.kind === "literal";
  const { expr } = fragment;
  return (expr.kind === "unary" && expr.operator === "-" ? expr.operand : expr).kind === "literal";
}

export function parseSignedLiteral(parser: Parser): Expr {
  const start = parser.token;
  const isNegative = parser.eat("-");
  const { kind, fragment } = parser.token;
  if (kind === "-" || !(beginsLiteral(parser.token) || fragment?.kind === "expr")) parser.expected("a literal");
  const operand = parsePrimary(parser, true);
  return isNegative ? { kind: "unary", span: parser.spanFrom(start), operator: "-", operand } : operand;
}

export function parseConstArgument(parser: Parser): Expr {
  if (isBlockNext(parser)) return parsePrimary(parser, true);
  return beginsLiteral(parser.token) || parser.token.fragment ? parseSignedLiteral(parser) : parser.expected("type");
}

function isBlockNext(parser: Parser): boolean {
  return parser.is("{") || parser.token.fragment?.kind === "block";
}

export function parseExpr(parser: Parser): Expr {
  return parseAbove(parser, 0, true);
}

/** The head of an `if`, `while`, `for` or `match`, where a `{` begins the block and not a struct. */
function parseHead(parser: Parser): Expr {
  return parseAbove(parser, 0, false);
}

const BLOCK_LIKE = new Set(["block", "if", "match", "loop", "while", "for", "constBlock"]);

/** Whether the expression is a whole statement without a `;`. */
export function isBlockLike({ kind }: Expr): boolean {
  return BLOCK_LIKE.has(kind);
}

const BLOCK_STARTS = new Set("{ if match loop while for unsafe const lifetime fragment".split(" "));

/** As a statement or an arm, `match x {} - 1` ends after its braces. */
export function parseStatementExpr(parser: Parser): Expr {
  const start = parser.token;
  if (!BLOCK_STARTS.has(start.kind)) return parseExpr(parser);
  parser.descend();
  const first = parsePrimary(parser, true);
  parser.depth--;
  return isBlockLike(first) && !parser.is(".") && !parser.is("?") ? first : continueExpr(parser, first, start);
}

export function continueExpr(parser: Parser, first: Expr, start: Token): Expr {
  return parseInfix(parser, parsePostfix(parser, first, start), start, 0, true);
}

function parseAbove(parser: Parser, level: number, allowsStruct: boolean): Expr {
  const start = parser.token;
  parser.descend();
  const expr =
    start.kind === ".." || start.kind === "..="
      ? parseRange(parser, null, start, allowsStruct)
      : parseInfix(parser, parsePrefix(parser, allowsStruct), start, level, allowsStruct);
  parser.depth--;
  return expr;
}

function parseInfix(parser: Parser, first: Expr, start: Token, level: number, allowsStruct: boolean): Expr {
  let left = first;
  for (;;) {
    const precedence = PRECEDENCE.get(parser.token.kind);
    if (precedence === undefined || precedence <= level) return left;
    if (precedence === RANGE) left = parseRange(parser, left, start, allowsStruct);
    else if (precedence === CAST) {
      parser.next();
      const type = parseTypeWithoutPlus(parser);
      left = { kind: "cast", span: parser.spanFrom(start), operand: left, type };
    } else {
      if (parser.is("<-")) fail(parser.token, "unexpected token: `<-`; to compare with a negative value, write `< -`");
      const operator = parser.next();
      if (operator.kind === "+" && parser.is("+")) fail(operator, "Rust has no increment operator: write `+= 1`");
      const right = parseAbove(parser, precedence === ASSIGNMENT ? 0 : precedence, allowsStruct);
      if (precedence === COMPARISON && PRECEDENCE.get(parser.token.kind) === COMPARISON) {
        const hint = operator.kind === "<" && parser.is(">") ? ": generic arguments are written `::<…>` here" : "";
        fail(operator, `comparison operators cannot be chained${hint}`);
      }
      left = { kind: "binary", span: parser.spanFrom(start), operator, left, right };
    }
  }
}

function isOperandNext(parser: Parser, allowsStruct: boolean): boolean {
  return beginsExpr(parser.token) && (allowsStruct || !isBlockNext(parser));
}

function parseRange(parser: Parser, low: Expr | null, start: Token, allowsStruct: boolean): Expr {
  const operator = parser.next();
  const high = isOperandNext(parser, allowsStruct) ? parseAbove(parser, RANGE, allowsStruct) : null;
  const isInclusive = operator.kind === "..=";
  if (isInclusive && !high) fail(operator, "inclusive range with no end", "E0586");
  return { kind: "range", span: parser.spanFrom(start), low, high, isInclusive };
}

function parsePrefix(parser: Parser, allowsStruct: boolean): Expr {
  const start = parser.token;
  switch (start.kind) {
    case "-":
    case "!":
    case "*": {
      parser.next();
      const operand = parseAbove(parser, CAST, allowsStruct);
      return { kind: "unary", span: parser.spanFrom(start), operator: start.kind, operand };
    }
    case "&":
    case "&&": {
      parser.eatPrefix("&");
      const isRaw = parser.isName("raw") && (parser.peek().kind === "const" || parser.peek().kind === "mut");
      if (isRaw) parser.next();
      const mutable = parser.eat("mut");
      if (isRaw && !mutable) parser.next();
      if (parser.is("lifetime") && parser.peek().kind !== ":") {
        fail(parser.token, "borrow expressions cannot be annotated with lifetimes");
      }
      const operand = parseAbove(parser, CAST, allowsStruct);
      return { kind: "borrow", span: parser.spanFrom(start), mutable, isRaw, operand };
    }
    case "#": {
      const attributes = parseAttributes(parser);
      const inner = parseAbove(parser, CAST, allowsStruct);
      return { kind: "attributed", span: inner.span, attributes, inner };
    }
    default:
      return parsePostfix(parser, parsePrimary(parser, allowsStruct), start);
  }
}

function parsePostfix(parser: Parser, first: Expr, start: Token): Expr {
  let expr = first;
  for (;;) {
    const { token } = parser;
    if (token.kind === ".") expr = parseMember(parser, expr, start);
    else if (token.kind === "(") {
      const args = parser.enter("(").list(parseExpr);
      expr = { kind: "call", span: parser.spanFrom(start), callee: expr, args };
    } else if (token.kind === "[") {
      const inner = parser.enter("[");
      const index = parseExpr(inner);
      inner.expectDone();
      expr = { kind: "index", span: parser.spanFrom(start), base: expr, index, bracketsSpan: spanOfGroup(token) };
    } else if (parser.eat("?"))
      expr = { kind: "try", span: parser.spanFrom(start), operand: expr, operatorSpan: token };
    else return expr;
  }
}

function parseMember(parser: Parser, base: Expr, start: Token): Expr {
  parser.next();
  const { token } = parser;
  if (parser.eat("await")) return { kind: "await", span: parser.spanFrom(start), operand: base, operatorSpan: token };
  const index = token.fragment && beginsLiteral(token) ? contentsOf(token)[0] : token;
  if (index.kind === "literal" && /^\d+$/.test(index.text)) {
    parser.next();
    return { kind: "field", span: parser.spanFrom(start), base, name: index };
  }
  if (token.kind !== "ident") parser.expected("a field or a method after `.`");
  const segment = parseSegment(parser, "expr");
  if (!parser.is("(")) {
    if (segment.args) fail(segment.args.span, "field expressions cannot have generic arguments");
    return { kind: "field", span: parser.spanFrom(start), base, name: token };
  }
  const args = parser.enter("(").list(parseExpr);
  return { kind: "methodCall", span: parser.spanFrom(start), receiver: base, segment, args };
}

function parsePrimary(parser: Parser, allowsStruct: boolean): Expr {
  const start = parser.token;
  switch (start.kind) {
    case "ident":
      return parsePathExpr(parser, allowsStruct);
    case "literal":
    case "true":
    case "false":
      return { kind: "literal", span: parser.next(), text: start.text };
    case "(": {
      const inner = parser.enter("(");
      const elements = inner.list(parseExpr);
      const isParen = elements.length === 1 && inner.previous.kind !== ",";
      const span = spanOfGroup(start);
      return isParen ? { kind: "paren", span, inner: elements[0] } : { kind: "tuple", span, elements };
    }
    case "[":
      return parseArray(parser.enter("["), spanOfGroup(start));
    case "{":
    case "loop":
    case "while":
    case "for":
      return parseLabelled(parser, null, start);
    case "lifetime":
      parseLabel(parser);
      parser.expect(":");
      return parseLabelled(parser, start, start);
    case "unsafe":
    case "const": {
      parser.next();
      const block = parseBlock(parser);
      const span = parser.spanFrom(start);
      if (start.kind === "const") return { kind: "constBlock", span, block };
      return { kind: "block", span, block, label: null, isUnsafe: true };
    }
    case "if":
      return parseIf(parser);
    case "match":
      return parseMatch(parser);
    case "let": {
      parser.next();
      const pattern = parsePattern(parser);
      parser.expect("=");
      const value = parseAbove(parser, LOGICAL_AND, allowsStruct);
      return { kind: "let", span: parser.spanFrom(start), pattern, value };
    }
    case "async":
    case "move":
    case "|":
    case "||":
      return parseClosureOrAsync(parser, allowsStruct);
    case "break":
    case "continue": {
      parser.next();
      const label = parser.is("lifetime") && parser.peek().kind !== ":" ? parseLabel(parser) : null;
      const hasValue = start.kind === "break" && isOperandNext(parser, allowsStruct);
      const value = hasValue ? parseAbove(parser, 0, allowsStruct) : null;
      return { kind: start.kind, span: parser.spanFrom(start), label, value };
    }
    case "return": {
      parser.next();
      const value = beginsExpr(parser.token) ? parseExpr(parser) : null;
      return { kind: "return", span: parser.spanFrom(start), value };
    }
    case "_":
      return { kind: "underscore", span: parser.next() };
    case "box":
    case "yield":
    case "become":
    case "try":
    case "gen":
      if (parser.peek().kind === "!")
        fail(start, `\`${start.text}\` is a reserved keyword: for \`try!\`, write the \`?\` operator`);
      return failUnsupported(start, `\`${start.text}\` expressions are not stable Rust`);
  }
  const { fragment } = start;
  if (fragment?.kind === "block") return parseLabelled(parser, null, start);
  if (fragment && "expr" in fragment) {
    parser.next();
    return fragment.expr;
  }
  return beginsPath(start) ? parsePathExpr(parser, allowsStruct) : parser.expected("expression");
}

function parseArray(inner: Parser, span: Span): Expr {
  if (inner.isDone) return { kind: "array", span, elements: [] };
  const element = parseExpr(inner);
  if (inner.eat(";")) {
    const length = parseExpr(inner);
    inner.expectDone();
    return { kind: "repeat", span, element, length };
  }
  if (!inner.eat(",")) inner.expectDone("`,`, `;` or `]`");
  return { kind: "array", span, elements: [element].concat(inner.list(parseExpr)) };
}

function parsePathExpr(parser: Parser, allowsStruct: boolean): Expr {
  const start = parser.token;
  const path = parsePath(parser, "expr");
  if (isMacroCallNext(parser)) return finishMacroCall(parser, path, start);
  if (parser.is("{")) {
    if (allowsStruct) return parseStruct(parser, path, start);
    const [first, second] = contentsOf(parser.token);
    if (first?.kind === "ident" && (second?.kind === "," || second?.kind === ":")) {
      fail(start, "struct literals are not allowed here: put this one in parentheses");
    }
  }
  return { kind: "path", span: path.span, path };
}

function parseStruct(parser: Parser, path: Path, start: Token): Expr {
  const inner = parser.enter("{");
  const fields: FieldInit[] = [];
  while (!inner.isDone && !inner.is("..")) {
    const attributes = parseAttributes(inner);
    const name = inner.is("literal") && inner.peek().kind === ":" ? inner.next() : inner.expect("ident");
    const value: Expr = inner.eat(":") ? parseExpr(inner) : { kind: "path", span: name, path: pathOfName(name) };
    fields.push({ attributes, name, value });
    if (!inner.eat(",")) inner.expectDone(value.span === name ? "`:`, `,` or `}`" : "`,` or `}`");
  }
  const dots = inner.is("..") ? inner.next() : null;
  const base = inner.isDone ? null : parseExpr(inner);
  if (inner.is(",")) fail(inner.token, "cannot use a comma after the base struct");
  inner.expectDone();
  return { kind: "struct", span: parser.spanFrom(start), path, fields, base, rest: base ? null : dots };
}

function parseLabel(parser: Parser): Token {
  const label = parser.next();
  const name = label.text.slice(1);
  const isRaw = label.file.text.startsWith("'r#", label.start);
  const isKeyword = name === "_" || keywordOf(name, label.file.edition) !== undefined;
  if (isKeyword && !isRaw) fail(label, "a label cannot be named after a keyword");
  return label;
}

function parseLabelled(parser: Parser, label: Token | null, start: Token): Expr {
  if (parser.eat("loop")) {
    const block = parseBlock(parser);
    return { kind: "loop", span: parser.spanFrom(start), label, block };
  }
  if (parser.eat("while")) {
    const condition = parseHead(parser);
    const block = parseBlock(parser);
    return { kind: "while", span: parser.spanFrom(start), label, condition, block };
  }
  if (parser.eat("for")) {
    if (parser.is("<") && parser.peek().kind === "lifetime") {
      failUnsupported(start, "`for<…>` on a closure is not stable Rust");
    }
    const pattern = parsePattern(parser);
    parser.expect("in");
    const iterated = parseHead(parser);
    const block = parseBlock(parser);
    return { kind: "for", span: parser.spanFrom(start), label, pattern, iterated, block };
  }
  const block = parseBlock(parser);
  return { kind: "block", span: label ? parser.spanFrom(start) : block.span, block, label, isUnsafe: false };
}

function parseIf(parser: Parser): Expr {
  const start = parser.next();
  const condition = parseHead(parser);
  if (condition.kind === "block" && !isBlockNext(parser)) fail(start, "this `if` expression is missing a condition");
  const block = parseBlock(parser);
  let alternative: Expr | null = null;
  if (parser.eat("else")) {
    if (!parser.is("if") && !isBlockNext(parser)) parser.expected("`{` or `if`");
    parser.descend();
    alternative = parsePrimary(parser, true);
    parser.depth--;
  }
  return { kind: "if", span: parser.spanFrom(start), condition, block, alternative };
}

function parseMatch(parser: Parser): Expr {
  const start = parser.next();
  const scrutinee = parseHead(parser);
  const inner = parser.enter("{");
  parseInnerAttributes(inner);
  const arms: Arm[] = [];
  while (!inner.isDone) {
    const attributes = parseAttributes(inner);
    const first = inner.token;
    const pattern = parsePattern(inner);
    const guard = inner.eat("if") ? parseExpr(inner) : null;
    inner.expect("=>");
    const body = parseStatementExpr(inner);
    arms.push({ attributes, span: inner.spanFrom(first), pattern, guard, body });
    if (!inner.eat(",") && !isBlockLike(body)) inner.expectDone("`,` after this `match` arm");
  }
  return { kind: "match", span: parser.spanFrom(start), scrutinee, arms };
}

function parseClosureOrAsync(parser: Parser, allowsStruct: boolean): Expr {
  const start = parser.token;
  const isAsync = parser.eat("async");
  const isMove = parser.eat("move");
  if (isAsync && isBlockNext(parser)) {
    const headerSpan = parser.spanFrom(start);
    const block = parseBlock(parser);
    return { kind: "async", span: parser.spanFrom(start), headerSpan, isMove, block };
  }
  const params: Parameter[] = [];
  if (!parser.eat("||")) {
    parser.expect("|");
    while (!parser.eatPrefix("|")) {
      const attributes = parseAttributes(parser);
      const first = parser.token;
      const pattern = parseSinglePattern(parser);
      const type = parser.eat(":") ? parseType(parser) : null;
      params.push({ attributes, span: parser.spanFrom(first), pattern, type });
      if (!parser.eat(",") && parser.token.kind[0] !== "|") parser.expected("`,` or `|`");
    }
  }
  const output = parser.eat("->") ? parseTypeWithoutPlus(parser) : null;
  const headerSpan = parser.spanFrom(start);
  if (output && !isBlockNext(parser)) parser.expected("`{` after the return type of a closure");
  const body = output ? parsePrimary(parser, true) : parseAbove(parser, 0, allowsStruct);
  return { kind: "closure", span: parser.spanFrom(start), headerSpan, isMove, isAsync, params, output, body };
}
