/** The source as written, with links from each part to what holds it. Later stages have taken its sugar apart. */
import type { Block, Expr, FnItem, Item, MacroCall, Pattern, PatternOf, Statement, Type } from "../../syntax/ast.ts";
import { parseInnerAttributes } from "../../syntax/parse-attributes.ts";
import { parseExpr } from "../../syntax/parse-expressions.ts";
import { attempt, Parser, parserOver, SyntaxFailure } from "../../syntax/parser.ts";
import { parseBody, parseItems, parseTopLevel } from "../../syntax/recovery.ts";
import type { SourceFile } from "../../syntax/span.ts";
import { contentsOf, isGroup, type Token } from "../../syntax/token.ts";
import { tokenTrees } from "../../syntax/token-trees.ts";
import type { Range } from "./edits.ts";

/** Its range takes in its attributes and its `;`. */
export interface StatementNode extends Range {
  readonly statement: Statement;
  readonly siblings: readonly StatementNode[];
  readonly parent: StatementNode | null;
}

export interface ExprNode extends Range {
  readonly expr: Expr;
  readonly parent: Expr | null;
  /** The `x` of `Point { x }`. */
  readonly isShorthand: boolean;
}

/** What a whole pattern is matched against, as far as that is written. */
export interface Matched {
  readonly pattern: Pattern;
  readonly type: Type | null;
  readonly value: Expr | null;
  readonly parameterOf: FnItem | null;
}

export interface BindingNode extends Range {
  readonly pattern: PatternOf<"name">;
  readonly parent: Pattern | null;
  readonly matched: Matched;
}

export interface ItemNode extends Range {
  readonly item: Item;
}

/** In each list, a part comes before those inside it. */
export interface Outline {
  readonly source: string;
  /** A group comes before its contents. */
  readonly tokens: Token[];
  readonly items: ItemNode[];
  readonly statements: StatementNode[];
  readonly exprs: ExprNode[];
  readonly bindings: BindingNode[];
}

const ignore = () => {};
const rangeOf = ({ start, end }: Range): Range => ({ start, end });

function addTokens(outline: Outline, tokens: readonly Token[]): void {
  for (const token of tokens) {
    outline.tokens.push(token);
    if (isGroup(token)) addTokens(outline, contentsOf(token));
  }
}

function subpatterns(pattern: Pattern): readonly Pattern[] {
  if ("elements" in pattern) return pattern.elements;
  if (pattern.kind === "struct") return pattern.fields.map((field) => field.pattern);
  if (pattern.kind === "name") return pattern.subpattern ? [pattern.subpattern] : [];
  return pattern.kind === "ref" ? [pattern.target] : pattern.kind === "paren" ? [pattern.inner] : [];
}

function addPattern(outline: Outline, whole: Pattern, against: Partial<Matched>): void {
  const matched = { pattern: whole, type: null, value: null, parameterOf: null, ...against };
  const visit = (pattern: Pattern, parent: Pattern | null) => {
    if (pattern.kind === "name") outline.bindings.push({ ...rangeOf(pattern.span), pattern, parent, matched });
    for (const part of subpatterns(pattern)) visit(part, pattern);
  };
  visit(whole, null);
}

/** The arguments of `println!`, `vec!` and the like, as far as they read as expressions. */
function macroArguments({ input }: MacroCall): Expr[] {
  const parser = new Parser(input);
  const args: Expr[] = [];
  attempt(() => {
    do args.push(parseExpr(parser));
    while ((parser.eat(",") || parser.eat(";")) && !parser.isDone);
  });
  return args;
}

function partsOf(expr: Expr): readonly (Expr | Block | null)[] {
  if ("operand" in expr) return [expr.operand];
  if ("inner" in expr) return [expr.inner];
  if ("elements" in expr) return expr.elements;
  if ("value" in expr) return [expr.value];
  switch (expr.kind) {
    case "macro":
      return macroArguments(expr);
    case "repeat":
      return [expr.element];
    case "struct":
      return [...expr.fields.map((field) => field.value), expr.base];
    case "call":
      return [expr.callee, ...expr.args];
    case "methodCall":
      return [expr.receiver, ...expr.args];
    case "field":
      return [expr.base];
    case "index":
      return [expr.base, expr.index];
    case "binary":
      return [expr.left, expr.right];
    case "range":
      return [expr.low, expr.high];
    case "if":
      return [expr.condition, expr.block, expr.alternative];
    case "match":
      return [expr.scrutinee, ...expr.arms.flatMap((arm) => [arm.guard, arm.body])];
    case "while":
      return [expr.condition, expr.block];
    case "for":
      return [expr.iterated, expr.block];
    case "closure":
      return [expr.body];
    default:
      return "block" in expr ? [expr.block] : [];
  }
}

function addExpr(outline: Outline, expr: Expr, parent: Expr | null, within: StatementNode | null): void {
  const isShorthand = parent?.kind === "struct" && parent.fields.some(({ name }) => name.start === expr.span.start);
  outline.exprs.push({ ...rangeOf(expr.span), expr, parent, isShorthand });
  if (expr.kind === "let") addPattern(outline, expr.pattern, { value: expr.value });
  if (expr.kind === "for") addPattern(outline, expr.pattern, { value: expr.iterated });
  if (expr.kind === "match")
    for (const { pattern } of expr.arms) addPattern(outline, pattern, { value: expr.scrutinee });
  if (expr.kind === "closure") for (const { pattern, type } of expr.params) addPattern(outline, pattern, { type });
  for (const part of partsOf(expr)) {
    if (part && "kind" in part) addExpr(outline, part, expr, within);
    else if (part) addStatements(outline, part.statements, within);
  }
}

function addStatements(outline: Outline, statements: readonly Statement[], parent: StatementNode | null): void {
  const siblings: StatementNode[] = [];
  for (const statement of statements) {
    const { span, attributes } = statement;
    const start = Math.min(span.start, attributes[0]?.span.start ?? span.start);
    const node = { start, end: span.end + (outline.source[span.end] === ";" ? 1 : 0), statement, siblings, parent };
    siblings.push(node);
    outline.statements.push(node);
    if (statement.kind === "expr") addExpr(outline, statement.expr, null, node);
    else if (statement.kind === "macroItem") addExpr(outline, statement.call, null, node);
    else if (statement.kind !== "let") addItem(outline, statement);
    else {
      const { pattern, type, value, otherwise } = statement;
      addPattern(outline, pattern, { type, value });
      if (value) addExpr(outline, value, null, node);
      if (otherwise) addStatements(outline, otherwise.statements, node);
    }
  }
}

function addItem(outline: Outline, item: Item): void {
  outline.items.push({ ...rangeOf(item.span), item });
  if (item.kind === "fn") {
    for (const { pattern, type } of item.params) addPattern(outline, pattern, { type, parameterOf: item });
    const body = typeof item.body === "function" ? item.body() : item.body && parseBody(item.body);
    if (body && !(body instanceof SyntaxFailure)) addStatements(outline, body.statements, null);
  } else if ("value" in item && item.value) addExpr(outline, item.value, null, null);
  else if ("items" in item && item.items) {
    const members = typeof item.items === "function" ? item.items() : parseItems(new Parser(item.items), ignore);
    for (const member of members) addItem(outline, member);
  }
}

export function outlineOf(file: SourceFile): Outline {
  const outline: Outline = { source: file.text, tokens: [], items: [], statements: [], exprs: [], bindings: [] };
  const trees = tokenTrees(file, []);
  addTokens(outline, trees);
  const parser = parserOver(trees, { file, start: 0, end: file.text.length, expansion: null });
  parseInnerAttributes(parser);
  addStatements(outline, parseTopLevel(parser, ignore).statements, null);
  return outline;
}
