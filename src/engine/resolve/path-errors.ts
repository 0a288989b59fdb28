/** The wording of errors about names. */
import { equipment } from "../equipment.ts";
import { errorAt, label, type Problem, unsupportedAt } from "../syntax/problem.ts";
import { nameSpan, type Token } from "../syntax/token.ts";
import { type GenericParam, hasAttribute, isVisibleFrom } from "./defs.ts";
import type { Resolution, Variable } from "./hir.ts";
import type { Place } from "./lookup.ts";
import type { Binding, Miss, Namespace, NameTable, Target } from "./names.ts";
import type { hintForName } from "./suggestions.ts";
import { isRealMember } from "./unmodelled.ts";

/** Anything that the start of a path can name. */
export type Found = Target | GenericParam | Variable | (Resolution & { kind: "selfType" });

export function nounOf(found: Found): string {
  switch (found.kind) {
    case "adt":
      return found.form;
    case "variant":
      return `${found.shape === "named" ? "struct" : found.shape} ${found.adt.form === "enum" ? "variant" : "struct"}`;
    case "fn":
      return found.container ? "associated function" : "function";
    case "const":
      return found.container ? "associated constant" : "constant";
    case "module":
      return found.parent ? "module" : "crate";
    case "macro":
      return found.form === "derive" ? "derive macro" : "macro";
    case "typeAlias":
      return "type alias";
    case "assocType":
      return "associated type";
    case "primitive":
      return "builtin type";
    case "variable":
      return "local variable";
    case "selfType":
      return "self type";
    case "typeParam":
      return "type parameter";
    case "constParam":
      return "const parameter";
    default:
      return found.kind;
  }
}

/** What forbids the use of a name that has been found: privacy, ambiguity, or that it is internal to the model. */
export function accessProblem(
  from: NameTable,
  container: Target | null,
  binding: Binding,
  name: Token,
): Problem | null {
  const { target } = binding;
  const span = nameSpan(name);
  if (target.kind === "error") return null;
  if (binding.isAmbiguous) return errorAt(span, "E0659", `\`${name.text}\` is ambiguous: two glob imports bring it in`);
  const isFromModel = span.file.isUser && "attributes" in target && !target.crate.isUser;
  if (isFromModel && hasAttribute(target, "unstable"))
    return unsupportedAt(span, `\`${name.text}\` is not a stable part of its library`);
  if (isVisibleFrom(binding.visibility, from.module)) return null;
  const isConstructor = target.kind === "variant" && target.adt.form === "struct";
  if (container && !isConstructor && isRealMember(from, container, name.text))
    return unsupportedAt(span, `\`${name.text}\` is not modelled`);
  const noun = isConstructor && target.shape === "tuple" ? "tuple struct constructor" : nounOf(target);
  const isImport = "span" in target && binding.span !== target.span;
  const labels = binding.span?.file.isUser ? [label(binding.span, "declared here", "declaration")] : [];
  return errorAt(span, "E0603", `${noun}${isImport ? " import" : ""} \`${name.text}\` is private`, labels);
}

/** The likeliest way to mend an unknown name, as the end of a sentence. */
export const hintFor: typeof hintForName = (place, ...rest) =>
  place.table.crate.isUser ? equipment().hintForName(place, ...rest) : "";

export function describeContainer(container: Target | null): string {
  if (!container || container.kind === "error") return "this scope";
  if (container.kind === "module" && !container.parent && container.crate.isUser) return "the crate root";
  return `${nounOf(container)} \`${container.name}\``;
}

/** For a segment that should name a module or a type. */
export function describeMiss(place: Place, { segments, index, container }: Miss, namespace: Namespace): string {
  const { kind, text } = segments[index];
  if (kind === "super") return "too many leading `super` keywords";
  if (kind === "Self")
    return "cannot find `Self` in this scope: it is only available in impls, traits and type definitions";
  const noun = container ? "" : /^\p{Lu}/u.test(text) ? "type " : "module or crate ";
  return `cannot find ${noun}\`${text}\` in ${describeContainer(container)}${hintFor(place, container, text, namespace)}`;
}
