/** The built-in attributes that rustc refuses, and does not only warn about, in the wrong place. */
import type { Attribute, Item } from "../syntax/ast.ts";
import { errorAt, type Problem } from "../syntax/problem.ts";

export type AttributeTarget = Item["kind"] | "struct" | "enum" | "union" | "variant" | "field" | "member";

const PLACES: ReadonlyMap<string, { readonly targets: readonly AttributeTarget[]; readonly phrase: string }> = new Map([
  ["inline", { targets: ["fn", "field", "member"], phrase: "a function" }],
  ["track_caller", { targets: ["fn", "field"], phrase: "a function" }],
  ["target_feature", { targets: ["fn", "field"], phrase: "a function" }],
  ["non_exhaustive", { targets: ["struct", "enum", "variant", "field"], phrase: "a struct, an enum or a variant" }],
  ["repr", { targets: ["struct", "enum", "union"], phrase: "a struct, an enum or a union" }],
  ["used", { targets: ["static"], phrase: "a static" }],
  ["export_name", { targets: ["fn", "static", "field"], phrase: "a function or a static" }],
]);

export function attributeTargetOf(item: Item, isMember: boolean): AttributeTarget {
  return item.kind === "adt" ? item.form : isMember && item.kind === "const" ? "member" : item.kind;
}

export function misplacement({ name, span }: Attribute, target: AttributeTarget): Problem | null {
  const place = PLACES.get(name);
  if (!place || place.targets.includes(target)) return null;
  return errorAt(span, name === "repr" ? "E0517" : null, `\`#[${name}]\` can stand only on ${place.phrase}`);
}
