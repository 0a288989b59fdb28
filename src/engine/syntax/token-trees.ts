import { lexFile, lexSkippingBlocks } from "./lexer.ts";
import { errorAt, type Problem, unsupportedAt } from "./problem.ts";
import type { SourceFile } from "./span.ts";
import { closerOf, isCloser, isGroup, makeToken, NO_TOKENS, subspan, type Token } from "./token.ts";

export const MAX_NESTING = 200;
export const NESTING_MESSAGE = `code that is nested more than ${MAX_NESTING} levels deep is not supported`;

/** The token trees of a file. Delimiters that do not match are reported and repaired. */
export function tokenTrees(file: SourceFile, problems: Problem[]): readonly Token[] {
  if (!file.isUser) return lazyTrees(file, 0, file.text.length, problems);
  const tokens = lexFile(file, problems);
  const trees = nest(tokens, null);
  if (trees) return trees;
  const tooDeep = firstTooDeep(tokens);
  if (!tooDeep) return repair(file, tokens, problems);
  problems.push(unsupportedAt(tooDeep, NESTING_MESSAGE));
  return NO_TOKENS;
}

function firstTooDeep(tokens: readonly Token[]): Token | undefined {
  const open: string[] = [];
  return tokens.find((token) => {
    if (isGroup(token)) open.push(closerOf(token.kind));
    else if (token.kind === open[open.length - 1]) open.pop();
    return open.length > MAX_NESTING;
  });
}

/** For trusted text: the inside of braces is left until it is read. */
export function lazyTrees(file: SourceFile, start: number, end: number, problems: Problem[]): readonly Token[] {
  const tokens = lexSkippingBlocks(file, start, end, problems);
  const trees = nest(tokens, (block) => () => lazyTrees(file, block.start + 1, block.end - 1, problems));
  if (!trees) problems.push(errorAt({ file, start, end, expansion: null }, null, "mismatched delimiters"));
  return trees ?? NO_TOKENS;
}

function makeGroup(opener: Token, end: number, contents: readonly Token[]): Token {
  const group = makeToken(opener.kind, opener.kind, subspan(opener, opener.start, end));
  group.contents = contents;
  return group;
}

/** Null if the delimiters do not match, or go too deep. */
function nest(tokens: readonly Token[], deferBlock: ((block: Token) => () => readonly Token[]) | null): Token[] | null {
  // The trees of all open groups, one after another, each behind its opener.
  const trees: Token[] = [];
  const openers: number[] = [];
  let count = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (deferBlock && token.kind === "{") token.contents = deferBlock(token);
    else if (isGroup(token) && openers.push(count) > MAX_NESTING) return null;
    else if (isCloser(token)) {
      const at = openers.pop();
      if (at === undefined || closerOf(trees[at].kind) !== token.kind) return null;
      trees[at] = makeGroup(trees[at], token.end, count === at + 1 ? NO_TOKENS : trees.slice(at + 1, count));
      count = at + 1;
      continue;
    }
    trees[count++] = token;
  }
  return openers.length === 0 ? trees.slice(0, count) : null;
}

interface Line {
  readonly first: Token;
  readonly indent: number;
  /** The indentation of the item whose header this line begins or continues. */
  readonly itemIndent: number | null;
  readonly holdsItems: boolean;
}

interface OpenGroup {
  readonly opener: Token;
  readonly line: Line;
  readonly contents: Token[];
  isBroken: boolean;
}

const ITEM_LINE =
  /(?:#\[derive|#\[test|#\[cfg\(test|pub\b|macro_rules!|(?:(?:async|const|unsafe) +)*(?:fn +\w|(impl|trait|mod)\b|struct\b|enum\b))/y;
const HOLDS_ITEMS = /(?:pub\S* +)?(?:unsafe +)?(?:impl|trait|mod|macro_rules|extern)\b/y;

function matchesAt(pattern: RegExp, token: Token): boolean {
  pattern.lastIndex = token.start;
  return pattern.test(token.file.text);
}

function linesOf(file: SourceFile, tokens: readonly Token[]): Line[] {
  let line: Line | null = null;
  let previous: Token | null = null;
  return tokens.map((token) => {
    const gap = file.text.slice(previous?.end ?? 0, token.start);
    if (!line || gap.includes("\n")) {
      const indent = gap.slice(gap.lastIndexOf("\n") + 1).replaceAll("\t", "    ").length;
      const header = previous && !["{", "}", ";"].includes(previous.kind) ? line : null;
      const isItem = matchesAt(ITEM_LINE, token);
      line = {
        first: token,
        indent,
        itemIndent: isItem ? indent : (header?.itemIndent ?? null),
        holdsItems: isItem ? matchesAt(HOLDS_ITEMS, token) : (header?.holdsItems ?? false),
      };
    }
    previous = token;
    return line;
  });
}

/** Keeps the damage inside one item, by trusting indentation and the keywords that begin lines. */
function repair(file: SourceFile, tokens: readonly Token[], problems: Problem[]): Token[] {
  const lines = linesOf(file, tokens);
  const top: Token[] = [];
  const open: OpenGroup[] = [];
  const count = (kind: string) => tokens.filter((token) => token.kind === kind).length;
  let missingBraces = count("{") - count("}");
  let isExplained = tokens.some((token) => token.kind === "error");
  let previousEnd = 0;

  const report = (token: Token, message: string) => {
    if (!isExplained) problems.push(errorAt(token, null, message));
    isExplained = true;
    for (const group of open) group.isBroken = true;
  };
  const close = (end: number) => {
    const group = open.pop();
    if (!group) return;
    const tree = makeGroup(group.opener, end, group.contents);
    tree.isBroken = group.isBroken;
    (open.at(-1)?.contents ?? top).push(tree);
  };
  const abandon = () => {
    const { opener } = open[open.length - 1];
    report(opener, `unclosed delimiter: this \`${opener.kind}\` has no matching \`${closerOf(opener.kind)}\``);
    if (opener.kind === "{") missingBraces--;
    close(previousEnd);
  };
  const skip = (token: Token) => {
    report(token, `unexpected closing delimiter: \`${token.kind}\``);
    if (token.kind === "}") missingBraces++;
    (open.at(-1)?.contents ?? top).push(makeToken("error", token.text, token));
  };
  const isEndedBy = (group: OpenGroup, line: Line) => {
    if (line.indent > (group.line.itemIndent ?? group.line.indent)) return false;
    if (group.opener.kind !== "{") return true;
    const isFlat = group.line.holdsItems && !group.contents.some((token) => token.kind === "{");
    return missingBraces > 0 && !(isFlat && !matchesAt(HOLDS_ITEMS, line.first));
  };
  const closeBrace = (token: Token, line: Line) => {
    if (!open.some((group) => group.opener.kind === "{")) return skip(token);
    while (open[open.length - 1].opener.kind !== "{") abandon();
    if (missingBraces > 0 && line.first === token) {
      const level = open.findLastIndex((group) => (group.line.itemIndent ?? group.line.indent) <= line.indent);
      while (level >= 0 && open[level].opener.kind === "{" && open.length > level + 1 && missingBraces > 0) abandon();
    }
    const { line: opened, opener } = open[open.length - 1];
    const isEarly = opened.itemIndent !== null && opened !== line && line.indent > opened.indent;
    return opener.kind !== "{" || (missingBraces < 0 && isEarly) ? skip(token) : close(token.end);
  };

  tokens.forEach((token, index) => {
    const line = lines[index];
    if (line.first === token && matchesAt(ITEM_LINE, token)) {
      while (open.length > 0 && isEndedBy(open[open.length - 1], line)) abandon();
    }
    if (isGroup(token) && open.length < MAX_NESTING) open.push({ opener: token, line, contents: [], isBroken: false });
    else if (token.kind === "}") closeBrace(token, line);
    else if (isCloser(token)) {
      const level = open.findLastIndex(({ opener }) => opener.kind === "{" || closerOf(opener.kind) === token.kind);
      if (level < 0 || open[level].opener.kind === "{") skip(token);
      else {
        while (open.length > level + 1) abandon();
        close(token.end);
      }
    } else (open.at(-1)?.contents ?? top).push(token);
    previousEnd = token.end;
  });
  while (open.length > 0) abandon();
  return top;
}
