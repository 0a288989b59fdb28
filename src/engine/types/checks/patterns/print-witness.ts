import type { VariantDef } from "../../../resolve/defs.ts";
import { printTy } from "../../print.ts";
import type { Ty } from "../../ty.ts";
import { type Interval, valuesOf } from "./shapes.ts";
import type { Witness } from "./witnesses.ts";

const SHOWN_WITNESSES = 3;
const preludeEnums = new Set(["Option", "Result"]);

/** "`A`, `B` and `C`" */
export function listWitnesses(witnesses: readonly Witness[]): string {
  const shown = witnesses.slice(0, SHOWN_WITNESSES).map((witness) => `\`${printWitness(witness)}\``);
  if (witnesses.length > SHOWN_WITNESSES) shown.push(`${witnesses.length - SHOWN_WITNESSES} more`);
  const last = shown.pop() ?? "";
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : last;
}

function printWitness({ ty, constructor: head, fields }: Witness): string {
  const parts = (count: number) =>
    Array.from({ length: count }, (_, index) => {
      const field = fields[index];
      return field ? printWitness(field) : "_";
    });
  switch (head.kind) {
    case "other":
      return "_";
    case "range":
      return printInterval(ty, head);
    case "slice": {
      const elements = parts(head.before + (head.after ?? 0));
      if (head.after !== null) elements.splice(head.before, 0, "..");
      return `[${elements.join(", ")}]`;
    }
    case "fields":
      if (head.variant) return printVariant(head.variant, parts(head.variant.fields.length));
      if (ty.kind !== "tuple") return `${ty.kind === "ref" && ty.mutable ? "&mut " : "&"}${parts(1).join("")}`;
      return `(${parts(ty.elements.length).join(", ")}${ty.elements.length === 1 ? "," : ""})`;
  }
}

function printVariant({ adt, name, shape, fields }: VariantDef, parts: readonly string[]): string {
  const isBare = adt.form !== "enum" || (!adt.crate.isUser && preludeEnums.has(adt.name));
  const path = isBare ? name : `${adt.name}::${name}`;
  if (shape === "unit") return path;
  if (shape === "tuple") return `${path}(${parts.join(", ")})`;
  const named = fields.flatMap((field, index) => (parts[index] === "_" ? [] : [`${field.name}: ${parts[index]}`]));
  return `${path} { ${(named.length < fields.length ? [...named, ".."] : named).join(", ")} }`;
}

function printInterval(ty: Ty, { low, high }: Interval): string {
  const name = printTy(ty);
  if (name === "bool") return low === high ? String(low === 1n) : "_";
  const { low: min = low, high: max = high } = name === "char" ? {} : (valuesOf(ty)?.[0] ?? {});
  const value = (number: bigint) => {
    if (name === "char") return printChar(Number(number));
    if (number >= max) return `${name}::MAX`;
    return number <= min && min < 0n ? `${name}::MIN` : `${number}_${name}`;
  };
  if (low < min) return high > max ? "_" : high < min ? `..${value(min)}` : `..=${value(high)}`;
  if (high > max) return low === min ? "_" : `${value(low)}..`;
  return low === high ? value(low) : `${value(low)}..=${value(high)}`;
}

function printChar(code: number): string {
  if (code === 0) return "'\\0'";
  const character = String.fromCodePoint(code);
  return /[ -&(-[\]-~]/.test(character) ? `'${character}'` : `'\\u{${code.toString(16)}}'`;
}
