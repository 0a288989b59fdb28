/** The little that the checks need to know about layout, on a 64-bit target. */

import { type AdtDef, hasAttribute } from "../../resolve/defs.ts";
import { spend } from "../../syntax/effort.ts";
import { substitute } from "../fold.ts";
import { fieldTysOf } from "../items.ts";
import { tyKey } from "../key.ts";
import type { Program } from "../program.ts";
import { intBits, type Ty } from "../ty.ts";

const POINTER_ALIGNMENT = 8;

/** The words of all `#[repr]` attributes, with an argument as the word after its name. */
export function reprWords(adt: AdtDef): string[] {
  return adt.attributes.flatMap(({ name, words }) =>
    name === "repr" ? words.flatMap((word) => word.match(/\w+/g) ?? []) : [],
  );
}

function reprArgument(adt: AdtDef, name: string): number | null {
  if (!hasAttribute(adt, "repr")) return null;
  const words = reprWords(adt);
  const index = words.indexOf(name);
  return index < 0 ? null : Number(words[index + 1]) || 1;
}

/** The `N` of `#[repr(packed(N))]`. */
export const packingOf = (adt: AdtDef) => reprArgument(adt, "packed");
export const isPacked = (adt: AdtDef) => packingOf(adt) !== null;
export const intReprOf = (adt: AdtDef) => reprWords(adt).find((word) => /^[iu](\d+|size)$/.test(word)) ?? null;

/** Infinity where it depends on a parameter. */
export const alignmentOf = (program: Program, ty: Ty) => alignmentWithin(program, ty, [], new Map());

/** `known` is by the key of a type, since a few lines can nest billions of fields. */
function alignmentWithin(program: Program, ty: Ty, enclosing: readonly AdtDef[], known: Map<string, number>): number {
  spend(10);
  const widest = (tys: readonly Ty[], within = enclosing) =>
    Math.max(1, ...tys.map((part) => alignmentWithin(program, part, within, known)));
  switch (ty.kind) {
    case "primitive":
      if (ty.name === "bool" || ty.name === "str") return 1;
      return ty.name === "char" ? 4 : intBits(ty.name) / 8;
    case "ref":
    case "pointer":
    case "fnPointer":
      return POINTER_ALIGNMENT;
    case "array":
    case "slice":
      return widest([ty.element]);
    case "tuple":
      return widest(ty.elements);
    case "adt": {
      const { def, args } = ty;
      if (enclosing.filter((outer) => outer === def).length > 4) return 1;
      const fields = def.variants.flatMap((variant) => fieldTysOf(program, variant));
      const natural =
        known.get(tyKey(ty)) ??
        widest(
          fields.map((field) => substitute(field, args)),
          [...enclosing, def],
        );
      known.set(tyKey(ty), natural);
      return Math.max(Math.min(natural, packingOf(def) ?? natural), tagAlignment(def), reprArgument(def, "align") ?? 1);
    }
    case "never":
    case "fnDef":
    case "error":
      return 1;
    default:
      return Infinity;
  }
}

function tagAlignment(adt: AdtDef): number {
  if (adt.form !== "enum") return 1;
  const int = intReprOf(adt);
  if (int) return int.endsWith("size") ? POINTER_ALIGNMENT : Number(int.slice(1)) / 8;
  return reprWords(adt).includes("C") ? 4 : 1;
}
