/** Small pieces of the sentences on the picture. */
import { at, type Terminator } from "../mir/mir.ts";
import { type Span, spanText, userSpan } from "../syntax/span.ts";
import { isNamed, laneOption, type Subject } from "./subjects.ts";

export const code = (text: string) => `\`${text}\``;
export const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export function nameOf(subject: Subject): string {
  if (subject.name === laneOption(subject.ty, "title")) return `the ${subject.name}`;
  if (isNamed(subject)) return code(subject.name);
  return subject.kind === "iterator" ? "the loop's iterator" : "the temporary";
}

/** The code of a span on one line, fit to stand between backticks. */
export function excerpt(span: Span): string {
  const text = spanText(userSpan(span)).slice(0, 200).replace(/\s+/g, " ").replaceAll("`", "'");
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

export { shortTypeName as typeName } from "../pin/wording.ts";

export function calleeName({ callee, origin }: Terminator & { readonly kind: "call" }): string | null {
  if (callee.kind !== "constant" || callee.ty.kind !== "fnDef") return null;
  return origin === "call" && callee.span.end - callee.span.start <= 24 ? excerpt(callee.span) : callee.ty.def.name;
}

/** "a", "a and b", "a, b and c". */
export function listed(names: readonly string[]): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** "a", "a, then b", "a, b, c", or the first few and how many more. */
export function sequence(names: readonly string[]): string {
  if (names.length === 2) return `${at(names, 0)}, then ${at(names, 1)}`;
  return names.length <= 4 ? names.join(", ") : `${names.slice(0, 3).join(", ")} and ${names.length - 3} more`;
}
