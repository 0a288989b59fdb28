/** The rules of a `macro_rules!`, and the matching of a call against them. */

import type { Fragment } from "../syntax/ast.ts";
import { mapped } from "../syntax/collections.ts";
import { parseVisibility } from "../syntax/parse-attributes.ts";
import { beginsExpr, beginsLiteral, parseExpr, parseSignedLiteral } from "../syntax/parse-expressions.ts";
import { parseItem } from "../syntax/parse-items.ts";
import { beginsPattern, parsePattern, parseSinglePattern } from "../syntax/parse-patterns.ts";
import { parseBareStatement, parseBlock } from "../syntax/parse-statements.ts";
import { beginsPath, beginsType, parsePath, parseType } from "../syntax/parse-types.ts";
import { fail, failUnsupported, Parser } from "../syntax/parser.ts";
import { describeToken, fragmentToken, isGroup, isWord, type Token } from "../syntax/token.ts";
import { checkFollowSets, firstLeaves, type Leaf } from "./follow-sets.ts";

export type Matcher =
  | { readonly kind: "token"; readonly token: Token }
  | { readonly kind: "group"; readonly token: Token; readonly inner: readonly Matcher[] }
  | { readonly kind: "variable"; readonly name: string; readonly specifier: string; readonly token: Token }
  | {
      readonly kind: "repetition";
      readonly inner: readonly Matcher[];
      readonly separator: Token | null;
      readonly operator: string;
      readonly names: readonly string[];
    };

export interface Rule {
  readonly matchers: readonly Matcher[];
  readonly template: Token;
}

/** What a variable matched. A name takes the place of its `$name`; other tokens keep their own. */
export type Capture = { readonly token: Token; readonly isName: boolean } | Capture[];
export type Captures = Map<string, Capture>;

const MAX_RETREATS = 200_000;
const SPECIFIERS = new Set(
  "block expr expr_2021 ident item lifetime literal meta pat pat_param path stmt tt ty vis".split(" "),
);

export function parseRules(body: Token): Rule[] {
  const parser = new Parser(body);
  const rules: Rule[] = [];
  const group = (what: string) => (isGroup(parser.token) ? parser.next() : parser.expected(what));
  do {
    const matchers = parseMatchers(new Parser(group("a macro rule, as in `(…) => { … }`")));
    const names = namesIn(matchers);
    const repeated = names.find((name, index) => names.indexOf(name) < index);
    if (repeated) fail(parser.previous, `duplicate matcher binding \`$${repeated}\``);
    if (body.file.isUser) checkFollowSets(matchers);
    parser.expect("=>");
    rules.push({ matchers, template: group("the expansion of this rule, in braces") });
    if (!parser.eat(";")) parser.expectDone("`;`");
  } while (!parser.isDone);
  return rules;
}

function isRepetitionOperator({ kind }: Token): boolean {
  return kind === "*" || kind === "+" || kind === "?";
}

/** The separator and the operator after a `$( … )`. */
export function parseRepetitionEnd(parser: Parser): { separator: Token | null; operator: string } {
  const separator = isRepetitionOperator(parser.token) || isGroup(parser.token) ? null : parser.next();
  if (!isRepetitionOperator(parser.token)) parser.expected("one of `*`, `+` or `?` after a repetition");
  return { separator, operator: parser.next().kind };
}

function namesIn(matchers: readonly Matcher[]): string[] {
  return matchers.flatMap((matcher) => {
    if (matcher.kind === "variable") return [matcher.name];
    return matcher.kind === "token" ? [] : namesIn(matcher.inner);
  });
}

function parseMatchers(parser: Parser): Matcher[] {
  const matchers: Matcher[] = [];
  while (!parser.isDone) {
    const token = parser.next();
    if (isGroup(token)) matchers.push({ kind: "group", token, inner: parseMatchers(new Parser(token)) });
    else if (token.kind === "$" && parser.is("(")) {
      const inner = parseMatchers(parser.enter("("));
      matchers.push({ kind: "repetition", inner, ...parseRepetitionEnd(parser), names: namesIn(inner) });
    } else if (token.kind === "$" && (isWord(parser.token) || parser.is("_")) && !parser.is("crate")) {
      const name = parser.next();
      if (!parser.eat(":")) fail(name, "missing fragment specifier, such as `:expr`");
      const specifier = parser.next();
      if (!SPECIFIERS.has(specifier.text)) fail(name, `invalid fragment specifier \`${specifier.text}\``);
      matchers.push({ kind: "variable", name: name.text, specifier: specifier.text, token: specifier });
    } else matchers.push({ kind: "token", token });
  }
  return matchers;
}

/** The token that the most successful rule stopped at. */
interface Progress {
  /** Whether to refuse ambiguous input. The library's macros have none. */
  readonly isStrict: boolean;
  steps: number;
  /** How often a repetition has given a round back. */
  retreats: number;
  furthest: number;
  stoppedAt: Token | null;
}

export function matchRules(rules: readonly Rule[], input: Token): { rule: Rule; captures: Captures } {
  const progress: Progress = {
    isStrict: rules[0].template.file.isUser,
    steps: 0,
    retreats: 0,
    furthest: -1,
    stoppedAt: null,
  };
  for (const rule of rules) {
    const captures: Captures = new Map();
    progress.steps = 0;
    if (matchSequence(rule.matchers, 0, new Parser(input), captures, progress, true)) return { rule, captures };
  }
  const token = progress.stoppedAt ?? input;
  return fail(
    token,
    token.kind === "end" ? "unexpected end of macro invocation" : `no rules expected ${describeToken(token)}`,
  );
}

function mismatch(parser: Parser, progress: Progress): false {
  if (progress.steps > progress.furthest) {
    progress.furthest = progress.steps;
    progress.stoppedAt = parser.here;
  }
  return false;
}

function eatSame(parser: Parser, expected: Token): boolean {
  return parser.token.text === expected.text && parser.eat(expected.kind);
}

function matchSequence(
  matchers: readonly Matcher[],
  from: number,
  parser: Parser,
  captures: Captures,
  progress: Progress,
  isWhole: boolean,
): boolean {
  for (let at = from; at < matchers.length; at++) {
    const matcher = matchers[at];
    switch (matcher.kind) {
      case "token":
        if (!eatSame(parser, matcher.token)) return mismatch(parser, progress);
        break;
      case "group":
        if (!parser.is(matcher.token.kind)) return mismatch(parser, progress);
        if (!matchSequence(matcher.inner, 0, parser.enter(matcher.token.kind), captures, progress, true)) return false;
        break;
      case "variable": {
        if (!mayBegin(matcher.specifier, parser.token, matcher.token)) return mismatch(parser, progress);
        const isName = matcher.specifier === "ident" || matcher.specifier === "lifetime";
        const token =
          isName || matcher.specifier === "tt"
            ? parser.next()
            : captureFragment(parser, matcher.specifier, matcher.token);
        captures.set(matcher.name, { token, isName });
        break;
      }
      case "repetition":
        return matchRepetition(
          matcher,
          progress.isStrict ? firstLeaves(matchers, at + 1, []) : [],
          parser,
          captures,
          progress,
          () => matchSequence(matchers, at + 1, parser, captures, progress, isWhole),
        );
    }
    progress.steps++;
  }
  return !isWhole || parser.isDone || mismatch(parser, progress);
}

/** rustc never backtracks over a fragment, so it refuses a token that could begin one and also something else. */
function checkUnambiguous(repeated: readonly Leaf[], following: readonly Leaf[], token: Token): void {
  const takes = (leaf: Leaf) =>
    leaf.kind === "variable"
      ? mayBegin(leaf.specifier, token, leaf.token)
      : leaf.token.kind === token.kind && leaf.token.text === token.text;
  const options = [repeated.find(takes), following.find(takes)];
  if (options.every(Boolean) && options.some((leaf) => leaf?.kind === "variable")) {
    fail(
      token,
      `local ambiguity when calling this macro: ${describeToken(token)} could go on with a repetition or end it`,
    );
  }
}

/** Takes as many rounds as it can, then gives them back one by one until the rest matches. */
function matchRepetition(
  { inner, separator, operator, names }: Matcher & { kind: "repetition" },
  rivals: readonly Leaf[],
  parser: Parser,
  captures: Captures,
  progress: Progress,
  matchRest: () => boolean,
): boolean {
  const columns = mapped(names, (): Capture[] => []);
  const ends = [parser.index];
  const steps = [progress.steps];
  while (!parser.isDone && !(operator === "?" && ends.length > 1)) {
    if (ends.length > 1 && separator && !eatSame(parser, separator)) break;
    if (rivals.length > 0 && (ends.length > 1 ? !separator : operator !== "+"))
      checkUnambiguous(firstLeaves(inner, 0, []), rivals, parser.token);
    if (!matchSequence(inner, 0, parser, captures, progress, false) || parser.index === ends[ends.length - 1]) break;
    for (let column = 0; column < names.length; column++) columns[column].push(captures.get(names[column]) ?? []);
    ends.push(parser.index);
    steps.push(progress.steps);
  }
  for (let rounds = ends.length - 1; rounds >= (operator === "+" ? 1 : 0); rounds--) {
    parser.seek(ends[rounds]);
    progress.steps = steps[rounds];
    for (let column = 0; column < names.length; column++) {
      columns[column].length = rounds;
      captures.set(names[column], columns[column]);
    }
    if (matchRest()) return true;
    if (++progress.retreats > MAX_RETREATS)
      failUnsupported(parser.here, "this macro has too many ways to match its input");
  }
  return mismatch(parser, progress);
}

/** The library's macros take the widest fragments, whatever their edition. */
function editionOf({ file }: Token): number {
  return file.isUser ? file.edition : 2024;
}

function mayBegin(specifier: string, token: Token, definition: Token): boolean {
  const { kind } = token;
  const fragment = token.fragment?.kind;
  switch (specifier) {
    case "expr":
    case "expr_2021": {
      if (kind === "const" || kind === "_") return specifier === "expr" && editionOf(definition) >= 2024;
      return kind !== "let" && beginsExpr(token);
    }
    case "ident":
      return isWord(token);
    case "lifetime":
      return kind === "lifetime";
    case "literal":
      return beginsLiteral(token);
    case "ty":
      return beginsType(token);
    case "pat":
    case "pat_param":
      return beginsPattern(token) || (kind === "|" && specifier === "pat" && editionOf(definition) >= 2021);
    case "path":
    case "meta":
      return isWord(token) || fragment === specifier || (beginsPath(token) && kind[0] !== "<");
    case "block":
      return (
        kind === "{" ||
        fragment === "block" ||
        (token.fragment?.kind === "expr" && token.fragment.expr.kind === "block")
      );
    case "vis":
      return kind === "," || kind === "fragment" || isWord(token) || beginsType(token);
    default:
      return kind !== "end";
  }
}

function captureFragment(parser: Parser, specifier: string, definition: Token): Token {
  const { index, token: start } = parser;
  const fragment = parseFragment(parser, specifier, definition);
  if (parser.index === index + 1 && start.fragment?.kind === fragment.kind) return start;
  const span = parser.index > index ? parser.spanFrom(start) : start;
  return fragmentToken(span, parser.tokens.slice(index, parser.index), fragment);
}

function parseFragment(parser: Parser, specifier: string, definition: Token): Fragment {
  switch (specifier) {
    case "literal":
      return { kind: "literal", expr: parseSignedLiteral(parser) };
    case "ty":
      return { kind: "ty", type: parseType(parser) };
    case "pat":
    case "pat_param": {
      const allowsOr = specifier === "pat" && editionOf(definition) >= 2021;
      return { kind: "pat", pattern: allowsOr ? parsePattern(parser) : parseSinglePattern(parser) };
    }
    case "path":
      return { kind: "path", path: parsePath(parser, "type") };
    case "block": {
      const { fragment } = parser.token;
      if (fragment?.kind !== "expr" || fragment.expr.kind !== "block")
        return { kind: "block", block: parseBlock(parser) };
      parser.next();
      return { kind: "block", block: fragment.expr.block };
    }
    case "stmt":
      return { kind: "stmt", statement: parseBareStatement(parser) };
    case "item":
      return { kind: "item", item: parseItem(parser) };
    case "vis":
      return { kind: "vis", visibility: parseVisibility(parser) };
    case "meta":
      if (parser.token.fragment?.kind === "meta") parser.next();
      else {
        if (!parser.eat("unsafe")) parsePath(parser, "expr");
        if (parser.eat("=")) parseExpr(parser);
        else if (isGroup(parser.token)) parser.next();
      }
      return { kind: "meta" };
    default:
      return { kind: "expr", expr: parseExpr(parser) };
  }
}
