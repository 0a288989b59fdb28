import { attached } from "../syntax/attached.ts";
import { fail, failUnsupported, Parser } from "../syntax/parser.ts";
import type { Expansion, Span } from "../syntax/span.ts";
import { contentsOf, type Hygiene, isGroup, isWord, makeToken, nameSpan, type Token } from "../syntax/token.ts";
import { MAX_NESTING, NESTING_MESSAGE } from "../syntax/token-trees.ts";
import { type Capture, type Captures, parseRepetitionEnd } from "./macro-rules.ts";

export const MAX_EXPANDED_TOKENS = 1_000_000;

/** What the macros of one crate may still produce. */
export interface Budget {
  tokensLeft: number;
}

export interface Transcription {
  readonly macro: object;
  readonly expansion: Expansion;
  readonly captures: Captures;
  readonly budget: Budget;
  /** Leave the inside of braces until it is read. For trusted macros only, as it cannot report errors. */
  readonly isLazy: boolean;
}

interface Transcriber extends Transcription {
  /** The mark of the template's names, and those for names that other macros wrote into the template. */
  readonly own: Hygiene;
  hygienes: Map<Hygiene, Hygiene> | null;
}

/** Fills in the template of a rule, and marks the names that the template itself holds. */
export function transcribe(template: Token, transcription: Transcription): Token[] {
  const { macro, expansion, captures, budget, isLazy } = transcription;
  return fill(
    { macro, expansion, captures, budget, isLazy, own: { parent: null, macro }, hygienes: null },
    template,
    [],
    [],
  );
}

function mark(transcriber: Transcriber, parent: Hygiene | null): Hygiene {
  if (!parent) return transcriber.own;
  transcriber.hygienes ??= new Map();
  let hygiene = transcriber.hygienes.get(parent);
  if (!hygiene) {
    hygiene = { parent, macro: transcriber.macro };
    transcriber.hygienes.set(parent, hygiene);
  }
  return hygiene;
}

function placed(
  token: Token,
  start: Span,
  end: Span,
  expansion: Expansion,
  hygiene: Hygiene | null,
  written: Span | null,
): Token {
  const { kind, text, contents, fragment } = token;
  const { file } = start;
  return {
    file,
    start: start.start,
    end: end.end,
    expansion,
    kind,
    text,
    hygiene,
    contents,
    fragment,
    written,
    isBroken: false,
  };
}

function captureAt(transcriber: Transcriber, name: string, rounds: readonly number[]): Capture | undefined {
  let capture = transcriber.captures.get(name);
  for (let depth = 0; depth < rounds.length && Array.isArray(capture); depth++) capture = capture[rounds[depth]];
  return capture;
}

const variablesByGroup = attached<Token, readonly string[]>();

function variablesIn(group: Token): readonly string[] {
  let names = variablesByGroup.get(group);
  if (!names) {
    const all = contentsOf(group).flatMap((token, index, tokens) => {
      if (isGroup(token)) return variablesIn(token);
      return index > 0 && tokens[index - 1].kind === "$" ? [token.text] : [];
    });
    names = [...new Set(all)];
    variablesByGroup.set(group, names);
  }
  return names;
}

function countRounds(transcriber: Transcriber, group: Token, rounds: readonly number[]): number {
  let count = -1;
  for (const name of variablesIn(group)) {
    const capture = captureAt(transcriber, name, rounds);
    if (!Array.isArray(capture)) continue;
    if (count >= 0 && count !== capture.length) {
      fail(group, `meta-variable \`${name}\` repeats ${capture.length} times, but another repeats ${count} times`);
    }
    count = capture.length;
  }
  if (count < 0)
    fail(group, "attempted to repeat an expression containing no syntax variables matched as repeating at this depth");
  return count;
}

interface Size {
  readonly tokens: number;
  readonly depth: number;
}

const sizes = attached<readonly Token[], Size>();

/** Captured trees are shared, not copied, so a macro could double its input at no cost unless they are counted. */
function sizeOf(tree: Token): Size {
  const contents = contentsOf(tree);
  let size = sizes.get(contents);
  if (!size) {
    let tokens = contents.length;
    let depth = 0;
    for (const token of contents) {
      if (!token.contents) continue;
      const inner = sizeOf(token);
      tokens += inner.tokens;
      depth = Math.max(depth, inner.depth);
    }
    size = { tokens, depth: depth + 1 };
    sizes.set(contents, size);
  }
  return size;
}

function spend(transcriber: Transcriber, tokens: number): void {
  transcriber.budget.tokensLeft -= tokens;
  if (transcriber.budget.tokensLeft >= 0) return;
  const limit = MAX_EXPANDED_TOKENS.toLocaleString("en");
  failUnsupported(transcriber.expansion.callSite, `macros that expand to more than ${limit} tokens are not supported`);
}

function substitute(transcriber: Transcriber, capture: Capture, dollar: Token, name: Token): Token {
  if (Array.isArray(capture)) fail(name, `variable \`${name.text}\` is still repeating at this depth`);
  const { token, isName } = capture;
  if (token.contents && name.file.isUser) {
    const size = sizeOf(token);
    if (size.depth > MAX_NESTING) failUnsupported(transcriber.expansion.callSite, NESTING_MESSAGE);
    spend(transcriber, size.tokens);
  }
  if (token.kind === "$crate" || (!isName && !token.fragment)) return token;
  return placed(token, dollar, name, transcriber.expansion, token.hygiene, isName ? nameSpan(token) : null);
}

function fillingLater(transcriber: Transcriber, template: Token, rounds: readonly number[]): () => Token[] {
  return () => fill(transcriber, template, rounds, []);
}

function fill(transcriber: Transcriber, template: Token, rounds: readonly number[], output: Token[]): Token[] {
  const { expansion } = transcriber;
  const parser = new Parser(template);
  spend(transcriber, parser.tokens.length + 1);
  while (!parser.isDone) {
    const token = parser.next();
    if (token.kind === "$") {
      const following = parser.token;
      if (parser.eat("(")) {
        const { separator } = parseRepetitionEnd(parser);
        const count = countRounds(transcriber, following, rounds);
        for (let round = 0; round < count; round++) {
          if (round > 0 && separator) output.push(placed(separator, separator, separator, expansion, null, null));
          fill(transcriber, following, rounds.length === 0 ? [round] : [...rounds, round], output);
        }
        continue;
      }
      if (parser.eat("crate")) {
        output.push(placed(makeToken("$crate", "$crate", following), token, following, expansion, null, null));
        continue;
      }
      const capture =
        isWord(following) || following.kind === "_" ? captureAt(transcriber, following.text, rounds) : undefined;
      if (capture) {
        output.push(substitute(transcriber, capture, token, parser.next()));
        continue;
      }
    }
    const isName =
      token.kind === "ident" || token.kind === "lifetime" || token.kind === "self" || token.kind === "literal";
    const copy = placed(
      token,
      token,
      token,
      expansion,
      isName ? mark(transcriber, token.hygiene) : null,
      token.written,
    );
    if (transcriber.isLazy && token.kind === "{") copy.contents = fillingLater(transcriber, token, rounds);
    else if (isGroup(token)) copy.contents = fill(transcriber, token, rounds, []);
    output.push(copy);
  }
  return output;
}
