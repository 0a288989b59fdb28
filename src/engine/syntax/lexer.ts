import { errorAt, type Problem } from "./problem.ts";
import type { SourceFile } from "./span.ts";
import { keywordOf, kindsIn, type Token } from "./token.ts";

const OPERATORS = kindsIn(`<<= >>= ... ..= :: -> => == != <= >= && || += -= *= /= %= ^= &= |= << >> .. <-
+ - * / % ^ ! & | = < > @ . , ; : # $ ? ~ ( ) [ ] { }`);

/** Longest first, by first character. */
const operatorsByStart: string[][] = Array.from({ length: 128 }, () => []);
for (const operator of OPERATORS) operatorsByStart[operator.charCodeAt(0)].push(operator);

const UNICODE_WORD = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const NUMBER = /0[xob]\w*|\d[\d_]*(?:\.(?![.\p{XID_Start}_])(?:\d[\d_]*)?)?(?:[eE][+-][\d_]+)?\w*/uy;
const TUPLE_INDEX = /\w+/y;
const CHARACTER = /'(?:[^\\\n]|\\u\{[^}\n]*\}|\\x\w\w|\\.)'/uy;
const LONG_CHARACTER = /'[^'\n,<>&()]*'(?!\w)/y;
const RAW_STRING_START = /#*"/y;
const WHITESPACE = /[\u0085\u200e\u200f\u2028\u2029]/;
const BLOCK_LANDMARK = /[{}"']|\/[/*]|\br#+"|\br"/g;

/** What stands between curly quotes is text, so it is not read as tokens. */
const CURLY_LITERAL = /[“”„](?:[^“”"\\\n]|\\.)*[“”"]|[‘’](?:[^\\\n‘’]|\\.)[‘’']/uy;
const CURLY_CLOSED_CHARACTER = /'(?:[^\\\n]|\\.)[‘’]/uy;

interface Lexer {
  readonly file: SourceFile;
  readonly text: string;
  readonly problems: Problem[];
  /** Set once a string has run to the end of the file, to find the line whose quote is missing. */
  readonly stringsEndWithLine: boolean;
  hasOpenString: boolean;
}

/** The tokens of a file, with each delimiter as a token of its own. */
export function lexFile(file: SourceFile, problems: Problem[]): Token[] {
  const { text } = file;
  const start = /^\ufeff?(?:#!(?!\s*\[).*)?/.exec(text)?.[0].length ?? 0;
  const attempt = (stringsEndWithLine: boolean) => {
    const lexer: Lexer = { file, text, problems: [], stringsEndWithLine, hasOpenString: false };
    return { lexer, tokens: lex(lexer, start, text.length, false) };
  };
  let result = attempt(false);
  if (result.lexer.hasOpenString) result = attempt(true);
  for (const problem of result.lexer.problems.slice(0, 20)) problems.push(problem);
  return result.tokens;
}

/** As `lexFile`, for trusted text: a whole `{ … }` is one token, whose inside is skipped. */
export function lexSkippingBlocks(file: SourceFile, start: number, end: number, problems: Problem[]): Token[] {
  return lex({ file, text: file.text, problems, stringsEndWithLine: false, hasOpenString: false }, start, end, true);
}

function isWordCharacter(code: number): boolean {
  return (code >= 97 && code <= 122) || code === 95 || (code >= 65 && code <= 90) || (code >= 48 && code <= 57);
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function asciiWordEnd(text: string, start: number): number {
  let at = start;
  while (isWordCharacter(text.charCodeAt(at))) at++;
  return at;
}

function wordEnd(text: string, start: number): number {
  const at = asciiWordEnd(text, start);
  return text.charCodeAt(at) > 127 ? Math.max(at, matchEnd(UNICODE_WORD, text, start)) : at;
}

/** Rust reads a letter and its accent as the same name, whether they are one character or two. */
const nameBetween = (text: string, start: number, end: number) => text.slice(start, end).normalize("NFC");

function lineEnd(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

function token(file: SourceFile, kind: string, text: string, start: number, end: number): Token {
  return {
    file,
    start,
    end,
    expansion: null,
    kind,
    text,
    hygiene: null,
    contents: null,
    fragment: null,
    written: null,
    isBroken: false,
  };
}

function literal(lexer: Lexer, start: number, end: number): Token {
  return token(lexer.file, "literal", lexer.text.slice(start, end), start, end);
}

function invalid(lexer: Lexer, start: number, end: number, code: string | null, message: string): Token {
  const result = token(lexer.file, "error", lexer.text.slice(start, end), start, end);
  lexer.problems.push(errorAt(result, code, message));
  return result;
}

function lex(lexer: Lexer, start: number, end: number, skipsBlocks: boolean): Token[] {
  const { text, file } = lexer;
  const tokens: Token[] = [];
  let at = start;
  let afterDot = false;
  while (at < end) {
    const code = text.charCodeAt(at);
    if (code === 32 || (code >= 9 && code <= 13)) {
      at++;
      continue;
    }
    let next: Token;
    if (code >= 48 && code <= 57) next = literal(lexer, at, matchEnd(afterDot ? TUPLE_INDEX : NUMBER, text, at));
    else if (isWordCharacter(code)) next = lexWord(lexer, at);
    else if (code === 47 && text.charCodeAt(at + 1) === 47) {
      if (!skipsBlocks) checkDocComment(lexer, at, tokens.at(-1));
      at = lineEnd(text, at);
      continue;
    } else if (code === 47 && text.charCodeAt(at + 1) === 42) {
      const after = blockCommentEnd(text, at);
      if (after < 0) tokens.push(invalid(lexer, at, at + 2, "E0758", "unterminated block comment"));
      at = after < 0 ? end : after;
      continue;
    } else if (code === 34) next = lexString(lexer, at, at);
    else if (code === 39) next = lexQuote(lexer, at);
    else if (code === 123 && skipsBlocks) next = token(file, "{", "{", at, blockEnd(text, at, end));
    else if (code > 127 && WHITESPACE.test(text[at])) {
      at++;
      continue;
    } else next = lexOther(lexer, at, code);
    tokens.push(next);
    afterDot = next.kind === ".";
    at = next.end;
  }
  return tokens;
}

const SPACE = /\s*/y;

/** Doc comments make no tokens, but like attributes they need something to stand on. */
function checkDocComment({ file, text, problems }: Lexer, start: number, previous: Token | undefined): void {
  const span = { file, start, end: lineEnd(text, start), expansion: null };
  if (text[start + 2] === "!" && previous && previous.kind !== "{" && previous.kind !== "]" && previous.kind !== "(") {
    problems.push(
      errorAt(span, "E0753", "expected outer doc comment: `//!` can stand only at the start of a file or a block"),
    );
  }
  if (text[start + 2] !== "/" || text[start + 3] === "/") return;
  let at = span.end;
  for (at = matchEnd(SPACE, text, at); text.startsWith("//", at); at = matchEnd(SPACE, text, lineEnd(text, at))) {
    if (text[at + 2] === "/" && text[at + 3] !== "/") return;
  }
  if (at === text.length)
    problems.push(errorAt(span, null, "expected item after doc comment: a plain comment begins with `//`"));
  else if (text[at] === "}") {
    problems.push(
      errorAt(
        span,
        "E0585",
        "found a documentation comment that doesn't document anything: a plain comment begins with `//`",
      ),
    );
  }
}

function lexOther(lexer: Lexer, at: number, code: number): Token {
  const { text } = lexer;
  if (code < 128) {
    const operators = operatorsByStart[code];
    for (let index = 0; index < operators.length; index++) {
      const operator = operators[index];
      if (operator.length === 1 || text.startsWith(operator, at)) {
        return token(lexer.file, operator, operator, at, at + operator.length);
      }
    }
  } else if (wordEnd(text, at) > at) return lexWord(lexer, at);
  const point = text.codePointAt(at) ?? code;
  const character = String.fromCodePoint(point);
  const shown = point > 32 && point < 127 ? character : `\\u{${point.toString(16)}}`;
  let end = at + character.length;
  while (text.startsWith(character, end)) end += character.length;
  end = Math.max(end, matchEnd(CURLY_LITERAL, text, at));
  const hint = character === "`" ? " (a backtick, as in Markdown)" : "";
  return invalid(lexer, at, end, null, `unknown start of token: ${shown}${hint}`);
}

function lexWord(lexer: Lexer, start: number): Token {
  const { text, file } = lexer;
  const asciiEnd = asciiWordEnd(text, start);
  const end = text.charCodeAt(asciiEnd) > 127 ? wordEnd(text, start) : asciiEnd;
  const word = end === asciiEnd ? text.slice(start, end) : nameBetween(text, start, end);
  const following = text.charCodeAt(end);
  if (following === 34 || following === 35 || following === 39) {
    const prefixed = lexPrefixed(lexer, word, start, end);
    if (prefixed) return prefixed;
  }
  const keyword = keywordOf(word, file.edition);
  if (keyword) return token(file, keyword, keyword, start, end);
  return token(file, word === "_" ? "_" : "ident", word, start, end);
}

function lexPrefixed(lexer: Lexer, prefix: string, start: number, at: number): Token | null {
  const { text, file } = lexer;
  const hasCStrings = file.edition >= 2021;
  if (text[at] === '"' && (prefix === "b" || (prefix === "c" && hasCStrings))) return lexString(lexer, start, at);
  if (text[at] === "'" && prefix === "b") {
    const end = matchEnd(CHARACTER, text, at);
    return end > at ? literal(lexer, start, end) : invalid(lexer, start, at + 1, "E0763", "unterminated byte constant");
  }
  if (prefix !== "r" && prefix !== "br" && !(prefix === "cr" && hasCStrings)) return null;
  const opened = matchEnd(RAW_STRING_START, text, at);
  if (opened > at) {
    const end = rawStringEnd(text, opened, opened - at - 1);
    if (end >= 0) return literal(lexer, start, end);
    return invalid(lexer, start, lineEnd(text, start), "E0748", "unterminated raw string");
  }
  const end = wordEnd(text, at + 1);
  if (prefix !== "r" || text[at] !== "#" || end === at + 1) return null;
  return token(file, "ident", nameBetween(text, at + 1, end), start, end);
}

function rawStringEnd(text: string, from: number, hashes: number): number {
  const end = text.indexOf(`"${"#".repeat(hashes)}`, from);
  return end < 0 ? -1 : end + hashes + 1;
}

function stringEnd(text: string, quote: number, endsWithLine: boolean): number {
  for (let at = quote + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) return at + 1;
    if (code === 92) at++;
    else if (code === 10 && endsWithLine) break;
  }
  return -1;
}

function lexString(lexer: Lexer, start: number, quote: number): Token {
  const end = stringEnd(lexer.text, quote, lexer.stringsEndWithLine);
  if (end >= 0) return literal(lexer, start, end);
  lexer.hasOpenString = true;
  return invalid(lexer, start, lineEnd(lexer.text, start), "E0765", "unterminated double quote string");
}

function lexQuote(lexer: Lexer, start: number): Token {
  const { text } = lexer;
  const characterEnd = matchEnd(CHARACTER, text, start);
  if (characterEnd > start) return literal(lexer, start, characterEnd);
  const curlyEnd = matchEnd(CURLY_CLOSED_CHARACTER, text, start);
  if (curlyEnd > start) return invalid(lexer, start, curlyEnd, "E0762", "unterminated character literal");
  const nameStart = text.startsWith("r#", start + 1) && lexer.file.edition >= 2021 ? start + 3 : start + 1;
  const end = wordEnd(text, nameStart);
  if (end > nameStart && text[end] !== "'") {
    return token(lexer.file, "lifetime", `'${nameBetween(text, nameStart, end)}`, start, end);
  }
  const closed = matchEnd(LONG_CHARACTER, text, start);
  if (closed === start) return invalid(lexer, start, start + 1, "E0762", "unterminated character literal");
  const message =
    closed === start + 2
      ? "empty character literal"
      : "character literal may only contain one codepoint: a string takes double quotes";
  return invalid(lexer, start, closed, null, message);
}

function blockCommentEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith("/*", at)) {
      depth++;
      at++;
    } else if (text.startsWith("*/", at)) {
      at++;
      if (--depth === 0) return at + 1;
    }
  }
  return -1;
}

function blockEnd(text: string, start: number, limit: number): number {
  let depth = 0;
  let at = start;
  while (at >= 0 && at < limit) {
    BLOCK_LANDMARK.lastIndex = at;
    if (!BLOCK_LANDMARK.test(text)) break;
    at = BLOCK_LANDMARK.lastIndex;
    const code = text.charCodeAt(at - 1);
    if (code === 123) depth++;
    else if (code === 125) {
      if (--depth === 0) return at;
    } else if (code === 47) at = lineEnd(text, at);
    else if (code === 42) at = blockCommentEnd(text, at - 2);
    else if (code === 39) at = Math.max(at, matchEnd(CHARACTER, text, at - 1));
    else {
      let hashes = 0;
      while (text[at - 2 - hashes] === "#") hashes++;
      at = text[at - 2 - hashes] === "r" ? rawStringEnd(text, at, hashes) : stringEnd(text, at - 1, false);
    }
  }
  return limit;
}
