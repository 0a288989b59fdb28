/** Lists of items, in which a syntax error costs one item and no more. */
import { type Block, type Item, NONE, type Statement } from "./ast.ts";
import { parseAttributes, parseInnerAttributes } from "./parse-attributes.ts";
import { beginsItem, beginsMacroCall, parseItem } from "./parse-items.ts";
import { parseBlock, parseStatement } from "./parse-statements.ts";
import { attempt, Parser, parserOver, SyntaxFailure } from "./parser.ts";
import type { Problem } from "./problem.ts";
import type { Token } from "./token.ts";

type Report = (problem: Problem) => void;

function beginsLine(parser: Parser): boolean {
  const { previous, token } = parser;
  return previous.file === token.file && token.file.text.slice(previous.end, token.start).includes("\n");
}

/** Skips what failed to parse from `from`, and returns what can be told of it. */
function skipBroken(parser: Parser, from: number, failure: SyntaxFailure, report: Report): Item {
  parser.depth = 0;
  parser.seek(from);
  while (parser.is("#") && parser.peek().kind === "[") parser.seek(parser.index + 2);
  const start = parser.here;
  const first = parser.index;
  while (!parser.isDone) {
    const { kind } = parser.next();
    if (kind === ";" || (kind === "{" && !parser.is(";") && !parser.is("else"))) break;
    if ((beginsItem(parser) || parser.is("#")) && beginsLine(parser)) break;
  }
  const skipped = parser.tokens.slice(first, parser.index);
  const isExplained = skipped.some((token) => token.isBroken || token.kind === "error");
  if (failure.problem && !isExplained) report(failure.problem);
  const keywords = ["fn", "struct", "enum", "trait", "type", "mod", "const", "static"];
  const at = skipped.findIndex((token, index) => keywords.includes(token.kind) && skipped[index + 1]?.kind === "ident");
  const span = parser.spanFrom(start);
  const name = at < 0 ? null : skipped[at + 1];
  return {
    kind: "broken",
    attributes: NONE,
    span,
    headerSpan: span,
    visibility: null,
    name,
    isFn: skipped[at]?.kind === "fn",
  };
}

export function parseItems(parser: Parser, report: Report): Item[] {
  parseInnerAttributes(parser);
  const items: Item[] = [];
  while (!parser.isDone) {
    const { index } = parser;
    const item = attempt(() => parseItem(parser));
    items.push(item instanceof SyntaxFailure ? skipBroken(parser, index, item, report) : item);
  }
  return items;
}

export interface TopLevel {
  readonly statements: readonly Statement[];
  /** The remains of loose statements that did not parse. */
  readonly brokenStatements: readonly Item[];
  /** Each `;` that stands alone, which only a block allows. */
  readonly semicolons: readonly Token[];
}

/** A file that may hold loose statements among its items. */
export function parseTopLevel(parser: Parser, report: Report): TopLevel {
  const statements: Statement[] = [];
  const brokenStatements: Item[] = [];
  const semicolons: Token[] = [];
  while (!parser.isDone) {
    const { index } = parser;
    let isItem = true;
    const statement = attempt(() => {
      parseAttributes(parser);
      isItem =
        parser.isDone || beginsItem(parser) || (parser.index > index && !beginsMacroCall(parser) && parser.is("ident"));
      parser.seek(index);
      return parseStatement(parser);
    });
    if (statement instanceof SyntaxFailure) {
      (isItem ? statements : brokenStatements).push(skipBroken(parser, index, statement, report));
    } else if (statement) statements.push(statement);
    else semicolons.push(parser.previous);
  }
  return { statements, brokenStatements, semicolons };
}

export function parseBody(braces: Token): Block | SyntaxFailure {
  if (braces.isBroken) return new SyntaxFailure(null);
  return attempt(() => parseBlock(parserOver([braces], braces)));
}

export function declarationParser(braces: Token): Parser {
  const parser = new Parser(braces);
  parser.isAmongDeclarations = true;
  return parser;
}

/** What `#[cfg]` leaves out must still parse. */
export function checkSyntaxOf(item: Statement, report: Report): void {
  if (item.kind === "fn") {
    const body = item.body && typeof item.body !== "function" ? parseBody(item.body) : null;
    if (body instanceof SyntaxFailure && body.problem) report(body.problem);
  } else if (item.kind === "module" || item.kind === "impl" || item.kind === "trait" || item.kind === "externBlock") {
    if (!item.items || typeof item.items === "function") return;
    const parser =
      item.kind === "module" || item.kind === "impl" ? new Parser(item.items) : declarationParser(item.items);
    for (const inner of parseItems(parser, report)) checkSyntaxOf(inner, report);
  }
}
