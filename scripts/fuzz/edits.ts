/** Changes to a program's tokens: random ones that break it, and harmless ones that must not matter. */
import fc from "fast-check";
import { lexFile } from "../../src/engine/syntax/lexer.ts";
import type { Token } from "../../src/engine/syntax/token.ts";
import type { Fixture } from "../fixtures/fixture.ts";

function tokensOf({ source, edition }: Fixture): Token[] {
  return lexFile({ name: "main.rs", text: source, edition, isUser: true }, []);
}

const writtenAs = ({ file, start, end }: Token) => file.text.slice(start, end);

export const WORDS = `fn let mut ref move async await dyn impl for in if else match loop while break continue return
struct enum union trait type const static mod use pub unsafe extern where as self Self super crate macro_rules _ 'a
'static '_ ( ) [ ] { } < > :: : ; , . .. ..= ... = == => -> & && * + - ! ? | || @ # $ $x $( :tt :expr 0 1.5 255u8 1e
0x 'c' b'c' "{}" "{0:1$}" r#" " ' /* */ // /// //! r#fn () [] {} <> u8 str String Vec Box Option Some None Pin Copy Drop
Sized Fn main println! vec! #[derive(Clone)] \n \r \`\`\` ~~~ “ ” ‘ … \u00a0 \ufeff 🦀 é \ud800 \\`.split(/ |\n(?=\S)/);

const EDIT_KINDS = ["delete", "insert", "replace", "borrow", "alike", "swap", "repeat", "cut"] as const;

export const tokenEdits = fc.array(
  fc.record({
    kind: fc.constantFrom(...EDIT_KINDS, "alike", "alike"),
    at: fc.noBias(fc.nat()),
    other: fc.noBias(fc.nat()),
    length: fc.integer({ min: 1, max: 12 }),
  }),
  { minLength: 1, maxLength: 3 },
);

type TokenEdit = typeof tokenEdits extends fc.Arbitrary<(infer Edit)[]> ? Edit : never;

/** "alike" puts in another token of the same kind, which mostly parses and so reaches the later stages. */
export function edited(fixture: Fixture, edits: readonly TokenEdit[]): string {
  const tokens = tokensOf(fixture);
  const pieces = tokens.map((token, index) => fixture.source.slice(tokens[index - 1]?.end ?? 0, token.end));
  for (const edit of tokens.length > 0 ? edits : []) {
    const [at, other] = [edit.at % tokens.length, edit.other % tokens.length];
    const word = ` ${WORDS[edit.other % WORDS.length]} `;
    const alike = tokens.filter(({ kind }) => kind === tokens[at].kind);
    if (edit.kind === "delete") pieces[at] = " ";
    else if (edit.kind === "insert") pieces[at] += word;
    else if (edit.kind === "replace") pieces[at] = word;
    else if (edit.kind === "borrow") pieces[at] += ` ${writtenAs(tokens[other])} `;
    else if (edit.kind === "alike") pieces[at] = ` ${writtenAs(alike[edit.other % alike.length])} `;
    else if (edit.kind === "swap") [pieces[at], pieces[other]] = [` ${pieces[other]} `, ` ${pieces[at]} `];
    else if (edit.kind === "repeat") pieces[at] = pieces.slice(at, at + edit.length).join("") + pieces[at];
    else pieces.fill(" ", at, at + edit.length);
  }
  return pieces.join("");
}

export const gaps = fc.array(fc.constantFrom(" ", "\n", "\r\n", "\t", "\n\n  ", " /* “… */ ", " // ```\n"), {
  minLength: 1,
});

export function reformatted(fixture: Fixture, between: readonly string[]): string {
  return tokensOf(fixture)
    .map((token, index) => writtenAs(token) + between[index % between.length])
    .join("");
}

export const suffixes = fc.constantFrom("_2", "é", "_名", "_with_a_much_longer_name");

/** Renames each variable that `let` declares, unless the name could also mean something of a library's. */
export function renamed(fixture: Fixture, suffix: string): string {
  const tokens = tokensOf(fixture);
  const kindAt = (index: number) => tokens[index]?.kind ?? "";
  const isDeclared = (index: number) =>
    kindAt(index - 1) === "let" || `${kindAt(index - 2)} ${kindAt(index - 1)}` === "let mut";
  const names = new Set(
    tokens
      .filter(({ kind, text }, index) => kind === "ident" && /^[a-z]/.test(text) && isDeclared(index))
      .map(({ text }) => text),
  );
  for (const keyword of ["raw", "union", "safe"]) names.delete(keyword);
  for (const [index, { kind, text }] of tokens.entries()) {
    // A name in a format string would have to change too.
    if (kind === "literal") for (const word of text.match(/[\p{L}\d_]+/gu) ?? []) names.delete(word);
    const isField = kindAt(index + 1) === ":" && !isDeclared(index);
    if (isField || [".", "::", "fn"].includes(kindAt(index - 1)) || ["::", "!", "("].includes(kindAt(index + 1)))
      names.delete(text);
  }
  return tokens
    .map(
      (token, index) =>
        fixture.source.slice(tokens[index - 1]?.end ?? 0, token.end) + (names.has(token.text) ? suffix : ""),
    )
    .join("");
}
