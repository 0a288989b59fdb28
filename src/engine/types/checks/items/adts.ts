/** Structs, enums and unions. */
import type { AdtDef, VariantDef } from "../../../resolve/defs.ts";
import { label } from "../../../syntax/problem.ts";
import { discriminantsOf } from "../../const-eval.ts";
import { identityArgs } from "../../generics.ts";
import { discriminantTyOf, fieldTysOf } from "../../items.ts";
import { traitPredicate } from "../../predicate.ts";
import type { Program } from "../../program.ts";
import { isCopy, needsDrop } from "../../properties.ts";
import { flagsOf, Has, type Ty } from "../../ty.ts";
import { variancesOf } from "../../variance.ts";
import { report } from "../context.ts";
import { alignmentOf, intReprOf, isPacked, reprWords } from "../layout.ts";
import { valuesOf } from "../patterns/shapes.ts";
import { isEvidentlySized } from "./evident.ts";
import { checkGenerics, undeterminedParams } from "./generics.ts";
import { checkInside, type ItemCheck, requirePredicate } from "./require.ts";
import { checkWrittenTy, mentions } from "./written-types.ts";

export function checkAdt(program: Program, adt: AdtDef): void {
  const check = checkInside(program, adt);
  checkGenerics(check, adt);
  for (const variant of adt.variants) checkFields(check, variant);
  checkParamsAreUsed(program, adt);
  checkRepr(program, adt);
  if (adt.form === "enum") checkDiscriminants(program, adt);
  if (adt.form === "union") checkUnion(check, adt);
}

function checkFields(check: ItemCheck, variant: VariantDef): void {
  const { program } = check;
  const { adt, fields } = variant;
  const tys = fieldTysOf(program, variant);
  for (let index = 0; index < fields.length; index++) {
    const { type } = fields[index];
    const ty = tys[index];
    checkWrittenTy(check, adt, type, ty);
    if (isEvidentlySized(program, ty)) continue;
    const isTail = adt.form === "struct" && index === fields.length - 1;
    const mayBeUnsized = isTail && !(isPacked(adt) && needsDrop(program, check.env, ty));
    if (!mayBeUnsized) requirePredicate(check, traitPredicate(program.lang.Sized, [ty]), type.span);
  }
}

function checkParamsAreUsed(program: Program, adt: AdtDef): void {
  if (adt.generics.params.length === 0) return;
  const fields = adt.variants.flatMap((variant) => fieldTysOf(program, variant));
  if (flagsOf(fields) & Has.error) return;
  const variances = variancesOf(program, adt);
  const used = identityArgs(adt).filter((_, index) => variances[index] !== "bivariant");
  for (const param of undeterminedParams(program, adt, used)) {
    const kind = param.kind === "lifetimeParam" ? "lifetime" : "type";
    const user = fields.findIndex((field) => mentions(field, param));
    if (kind === "type" && user >= 0) {
      const { type } = adt.variants.flatMap((variant) => variant.fields)[user];
      report(program, type.span, null, `parameter \`${param.name}\` is only used recursively`);
    } else report(program, param.span, "E0392", `${kind} parameter \`${param.name}\` is never used`);
  }
}

function checkRepr(program: Program, adt: AdtDef): void {
  const span = adt.attributes.find(({ name }) => name === "repr")?.span;
  if (!span) return;
  const words = reprWords(adt);
  if (adt.form === "enum" ? isPacked(adt) : intReprOf(adt)) {
    report(
      program,
      span,
      "E0517",
      `this \`repr\` cannot be applied to ${adt.form === "enum" ? "an" : "a"} ${adt.form}`,
    );
  } else if (adt.variants.length === 0)
    report(program, span, "E0084", "unsupported representation for zero-variant enum");
  if (isPacked(adt) && words.includes("align")) report(program, adt.span, "E0587", "type is both packed and aligned");
  else if (
    isPacked(adt) &&
    adt.form !== "enum" &&
    fieldTysOf(program, adt.variants[0]).some((ty) => holdsAligned(program, ty))
  )
    report(program, adt.span, "E0588", "a packed type cannot hold one with `#[repr(align)]`");
  if (!words.includes("transparent")) return;
  if (adt.variants.length !== 1) report(program, adt.span, "E0731", "transparent enum needs exactly one variant");
  else if (fieldTysOf(program, adt.variants[0]).filter((ty) => takesSpace(program, ty)).length > 1) {
    report(program, adt.span, "E0690", `transparent ${adt.form} needs at most one field that takes space`);
  }
}

/** None for a type that has been looked into already: a few nested structs can have billions of fields in all. */
function unseenFields(program: Program, adt: AdtDef, seen: Set<AdtDef>): readonly Ty[] {
  if (seen.has(adt)) return [];
  seen.add(adt);
  return fieldTysOf(program, adt.variants[0]);
}

function holdsAligned(program: Program, ty: Ty, seen = new Set<AdtDef>()): boolean {
  if (ty.kind !== "adt" || ty.def.form === "enum") return false;
  if (reprWords(ty.def).includes("align")) return true;
  return unseenFields(program, ty.def, seen).some((field) => holdsAligned(program, field, seen));
}

/** Padding counts too. False where in doubt, as for the parameter of another struct. */
function takesSpace(program: Program, ty: Ty, seen = new Set<AdtDef>()): boolean {
  if (ty.kind === "array" && ty.element.kind === "primitive") {
    return alignmentOf(program, ty) > 1 || (ty.length.kind === "const" && ty.length.value > 0n);
  }
  if (ty.kind !== "adt")
    return ["primitive", "ref", "pointer", "fnPointer"].includes(ty.kind) || (seen.size === 0 && ty.kind === "param");
  return (
    ty.def.form === "struct" && unseenFields(program, ty.def, seen).some((field) => takesSpace(program, field, seen))
  );
}

function checkDiscriminants(program: Program, adt: AdtDef): void {
  const { variants } = adt;
  if (!variants.some((variant) => variant.discriminant)) return;
  const needsRepr = variants.some(
    ({ fields, shape, discriminant }) => fields.length > 0 || (shape !== "unit" && discriminant),
  );
  if (needsRepr && !intReprOf(adt)) {
    report(
      program,
      adt.span,
      "E0732",
      "an enum with both fields and explicit discriminants needs an integer `#[repr]`",
    );
  }
  const largest = valuesOf(discriminantTyOf(adt))?.[0].high;
  const owners = new Map<bigint, VariantDef>();
  for (const [index, value] of discriminantsOf(program, adt).entries()) {
    if (value === null) continue;
    const variant = variants[index];
    if (!variant.discriminant && value - 1n === largest)
      report(program, variant.span, "E0370", "enum discriminant overflowed");
    const earlier = owners.get(value);
    owners.set(value, variant);
    if (!earlier) continue;
    const labels = [earlier, variant].map(({ span }) => label(span, `\`${value}\` assigned here`));
    report(program, adt.span, "E0081", `discriminant value \`${value}\` assigned more than once`, ...labels);
  }
}

function checkUnion({ program, env }: ItemCheck, adt: AdtDef): void {
  const needsNoDrop = (ty: Ty): boolean => {
    if (ty.kind === "tuple") return ty.elements.every(needsNoDrop);
    if (ty.kind === "array") return needsNoDrop(ty.element);
    return ty.kind === "ref" || (ty.kind === "adt" && ty.def === program.lang.ManuallyDrop) || isCopy(program, env, ty);
  };
  const [variant] = adt.variants;
  if (variant.fields.length === 0) report(program, adt.span, null, "unions cannot have zero fields");
  const offender = variant.fields[fieldTysOf(program, variant).findIndex((ty) => !needsNoDrop(ty))];
  if (!offender) return;
  report(
    program,
    offender.span,
    "E0740",
    "field must implement `Copy` or be wrapped in `ManuallyDrop` to be used in a union",
  );
}
