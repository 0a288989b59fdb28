/** Small pieces of the sentences on the picture. */
import { onOneLine, withoutBackticks } from "../explain/words.ts";
import { at, type Terminator } from "../mir/mir.ts";
import { shortTypeName } from "../pin/wording.ts";
import { type Span, spanText, userSpan } from "../syntax/span.ts";
import { printTy } from "../types/print.ts";
import type { Ty } from "../types/ty.ts";
import { isNamed, laneOption, type Subject } from "./subjects.ts";

export { capitalized, listed } from "../explain/words.ts";

/** V8 keeps a string that is made with `+` as a tree of its pieces, which a long function has thousands of. */
export const sentenceOf = (...parts: readonly string[]) => parts.join("");

export const code = (text: string) => `\`${text}\``;

export function nameOf(subject: Subject): string {
  if (subject.name === laneOption(subject.ty, "title")) return `the ${subject.name}`;
  if (isNamed(subject)) return code(subject.name);
  return subject.kind === "iterator" ? "the loop's iterator" : "the temporary";
}

/** The code of a span on one line, fit to stand between backticks. */
export function excerpt(span: Span): string {
  const text = withoutBackticks(onOneLine(spanText(userSpan(span)).slice(0, 200)));
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

export function typeName(ty: Ty): string {
  const printed = printTy(ty);
  // Only closures, futures and elided lifetimes are shortened.
  return /[{/]|'_/.test(printed) ? shortTypeName(ty) : printed;
}

export function calleeName({ callee, origin }: Terminator & { readonly kind: "call" }): string | null {
  if (callee.kind !== "constant" || callee.ty.kind !== "fnDef") return null;
  return origin === "call" && callee.span.end - callee.span.start <= 24 ? excerpt(callee.span) : callee.ty.def.name;
}

/** "a", "a, then b", "a, b, c", or the first few and how many more. */
export function sequence(names: readonly string[]): string {
  if (names.length === 2) return `${at(names, 0)}, then ${at(names, 1)}`;
  return names.length <= 4 ? names.join(", ") : `${names.slice(0, 3).join(", ")} and ${names.length - 3} more`;
}
