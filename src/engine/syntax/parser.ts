import { appended } from "./collections.ts";
import { syntaxHint } from "./hints.ts";
import { errorAt, type Problem, unsupportedAt } from "./problem.ts";
import type { Span } from "./span.ts";
import { closerOf, contentsOf, describeToken, joinSpans, makeToken, subspan, type Token } from "./token.ts";
import { MAX_NESTING, NESTING_MESSAGE } from "./token-trees.ts";

/** Unwinds to the nearest `attempt`. It has no problem where the cause has been reported already. */
export class SyntaxFailure {
  readonly problem: Problem | null;
  constructor(problem: Problem | null) {
    this.problem = problem;
  }
}

export function attempt<Result>(parse: () => Result): Result | SyntaxFailure {
  try {
    return parse();
  } catch (thrown) {
    if (thrown instanceof SyntaxFailure) return thrown;
    throw thrown;
  }
}

export function fail(span: Span, message: string, code: string | null = null): never {
  throw new SyntaxFailure(errorAt(span, code, message));
}

export function failUnsupported(span: Span, message: string): never {
  throw new SyntaxFailure(unsupportedAt(span, message));
}

/** A cursor over the tokens of one group. The grammar is in the `parse-` files. */
export class Parser {
  readonly tokens: readonly Token[];
  index = 0;
  token: Token;
  previous: Token;
  depth: number;
  /** In a trait or an `extern` block, where a function needs no body. */
  isAmongDeclarations = false;
  private readonly enclosing: Token;

  constructor(enclosing: Token, tokens: readonly Token[] = contentsOf(enclosing), depth = 0) {
    this.enclosing = enclosing;
    this.tokens = tokens;
    this.depth = depth;
    this.token = tokens.length > 0 ? tokens[0] : END;
    this.previous = enclosing;
  }

  get isDone(): boolean {
    return this.token === END;
  }

  /** The current token, or else the closing delimiter, for messages. */
  get here(): Token {
    if (!this.isDone) return this.token;
    const { enclosing } = this;
    if (enclosing.contents === null) return makeToken("end", "", this.previous);
    return makeToken("end", closerOf(enclosing.kind), subspan(enclosing, enclosing.end - 1, enclosing.end));
  }

  is(kind: string): boolean {
    return this.token.kind === kind;
  }

  /** Whether a contextual keyword stands here. */
  isName(text: string): boolean {
    return this.token.kind === "ident" && this.token.text === text;
  }

  peek(distance = 1): Token {
    const index = this.index + distance;
    return index < this.tokens.length ? this.tokens[index] : END;
  }

  next(): Token {
    const { token } = this;
    if (token === END) return token;
    this.previous = token;
    this.token = ++this.index < this.tokens.length ? this.tokens[this.index] : END;
    return token;
  }

  seek(index: number): void {
    this.index = index;
    this.token = this.peek(0);
    if (index > 0) this.previous = this.tokens[index - 1];
  }

  eat(kind: string): boolean {
    if (this.token.kind !== kind) return false;
    this.next();
    return true;
  }

  /** Eats one character of an operator: the first `>` of `>>`, or the first `&` of `&&`. */
  eatPrefix(character: string): boolean {
    const { token } = this;
    if (token.kind[0] !== character) return false;
    if (token.kind === character) return this.eat(character);
    const rest = token.kind.slice(1);
    this.previous = makeToken(character, character, subspan(token, token.start, token.start + 1));
    this.token = makeToken(rest, rest, subspan(token, token.start + 1, token.end));
    return true;
  }

  expect(kind: string): Token {
    return this.token.kind === kind ? this.next() : this.expected(kind === "ident" ? "identifier" : `\`${kind}\``);
  }

  expected(what: string): never {
    if (this.token.kind === "error") throw new SyntaxFailure(null);
    const found = this.here;
    const hint = syntaxHint(what, this.previous, found);
    return fail(found, `expected ${what}, found ${describeToken(found)}${hint ? `: ${hint}` : ""}`);
  }

  /** A missing `;` is reported at the end of its line, not at the start of the next. */
  expectSemicolon(): void {
    if (this.eat(";")) return;
    const { previous, here } = this;
    const gap = here.file === previous.file ? here.file.text.slice(previous.end, here.start) : "";
    if (here.kind === "error" || !gap.includes("\n")) this.expected("`;`");
    fail(subspan(previous, previous.end, previous.end), `expected \`;\`, found ${describeToken(here)}`);
  }

  expectDone(what?: string): void {
    if (!this.isDone) this.expected(what ?? `\`${closerOf(this.enclosing.kind)}\``);
  }

  /** Steps over a group and returns a cursor inside it. */
  enter(kind: string): Parser {
    const group = this.expect(kind);
    return new Parser(group, contentsOf(group), this.depth);
  }

  /** Parses the rest of the group as a list with commas. */
  list<Element>(parseElement: (parser: Parser) => Element): Element[] {
    let elements: Element[] = [];
    while (!this.isDone) {
      elements = appended(elements, parseElement(this));
      if (!this.eat(",") && !this.isDone) this.expected(`\`,\` or \`${closerOf(this.enclosing.kind)}\``);
    }
    return elements;
  }

  descend(): void {
    if (++this.depth > MAX_NESTING) failUnsupported(this.here, NESTING_MESSAGE);
  }

  spanFrom(start: Span): Span {
    return joinSpans(start, this.previous);
  }
}

const END = makeToken("end", "", {
  file: { name: "", text: "", edition: 2021, isUser: false },
  start: 0,
  end: 0,
  expansion: null,
});

/** A cursor over tokens that no delimiters enclose: a file, or what a macro has made. */
export function parserOver(tokens: readonly Token[], span: Span): Parser {
  return new Parser(makeToken("end", "", span), tokens);
}
