/** Advice for the syntax errors that come from habits of other languages. */
import type { Token } from "./token.ts";

const BY_WORD: ReadonlyMap<string, string> = new Map([
  ["and", "write `&&` for `and`"],
  ["or", "write `||` for `or`"],
  ["not", "write `!` for `not`"],
  ["elif", "write `else if`"],
  ["elseif", "write `else if`"],
  ["switch", "write `match`"],
  ["import", "write `use`"],
  ["using", "write `use`"],
  ["class", "write a `struct`, with its methods in an `impl` block"],
  ["interface", "write `trait`"],
  ["public", "write `pub`"],
  ["new", "there is no `new` operator; call a function such as `Type::new()`"],
  ["foreach", "write `for item in items`"],
]);

/** `expected` is the wording of what should have stood where `found` does. */
export function syntaxHint(expected: string, previous: Token, found: Token): string | null {
  if (found.kind === "..." && previous.kind === "literal") return "write `..=` for an inclusive range";
  if (found.kind === "...") return "write `todo!()` for code that is left out";
  if (found.kind === "await") return "it comes after the future, as in `future.await`";
  if (found.kind === "=" && (previous.kind === "==" || previous.kind === "!=")) return `write \`${previous.kind}\``;
  if (found.kind === "~") return "write `!` to invert bits";
  if (previous.kind === "?" && expected === "`;`") return "there is no `a ? b : c`; write `if a { b } else { c }`";
  if (expected === "identifier" && found.kind === "fn") return "a method belongs in an `impl` block; `r#fn` is a name";
  if (expected === "type" && found.kind === "mut") return "write `&mut Type`, or put `mut` before the name";
  if (expected === "pattern" && found.kind === "let") return "a loop is written `for item in start..end`";
  if (expected === "item" && found.kind === "let") return "outside of a function, use `const` or `static`";
  if (expected === "`->` or `{`" && (found.kind === ":" || found.kind === "=>")) return "a result type follows `->`";
  if (expected.startsWith("`:`, `,`") && found.kind === "=") return "a field is given as `name: value`";
  const word = [found, previous].find(({ kind, text }) => kind === "ident" && BY_WORD.has(text));
  if (word) return BY_WORD.get(word.text) ?? null;
  return expected === "`{`" && found.kind !== "end" && found.kind !== ";" ? "a body always takes braces" : null;
}
