/** Patterns that name a struct, a variant or a constant. */
import { equipment } from "../../equipment.ts";
import type { Pattern, PatternOf } from "../../resolve/hir.ts";
import { spanText } from "../../syntax/span.ts";
import { counted } from "../lower/arguments.ts";
import { adtTy, errorTy, type Ty } from "../ty.ts";
import { fieldTysAt, listed } from "./aggregates.ts";
import { type BodyContext, canSee, demandEqual, hasError, reject } from "./context.ts";
import { plainUse } from "./instantiate.ts";
import { resolveStructPath, resolveValue, type VariantValue, valueTy } from "./paths.ts";
import { checkPattern, type DefaultMode, elementIndex, partsOfPattern, peelRefs } from "./patterns.ts";

/** Its variables must exist all the same. */
function abandon(bx: BodyContext, pattern: Pattern): void {
  bx.isTainted = true;
  for (const part of partsOfPattern(pattern)) checkPattern(bx, part, errorTy);
}

function matchVariant(bx: BodyContext, pattern: Pattern, value: VariantValue, ty: Ty): Ty[] {
  bx.values.set(pattern, value);
  const fits = demandEqual(bx, pattern.span, ty, adtTy(value.def.adt, value.args)) && !hasError(ty);
  return fits ? fieldTysAt(bx, value.def, value.args, pattern.span) : value.def.fields.map(() => errorTy);
}

export function checkPathPattern(bx: BodyContext, pattern: PatternOf<"path">, outer: Ty): void {
  const value = resolveValue(bx, pattern.path, plainUse(pattern.span));
  // A constant may be a reference itself.
  const ty = value?.kind === "const" ? outer : peelRefs(bx, pattern, outer, "value").ty;
  bx.tys.set(pattern, ty);
  if (!value) abandon(bx, pattern);
  else if (value.kind === "const") {
    bx.values.set(pattern, value);
    demandEqual(bx, pattern.span, ty, valueTy(bx, value, pattern.span));
  } else if (value.kind === "variant" && value.def.shape === "unit") matchVariant(bx, pattern, value, ty);
  else if (value.kind === "constParam")
    reject(bx, pattern.span, "E0158", "constant parameters cannot be used in patterns");
  else
    reject(
      bx,
      pattern.span,
      "E0533",
      `expected unit struct, unit variant or constant, found \`${spanText(pattern.span)}\``,
    );
}

export function checkTupleStructPattern(
  bx: BodyContext,
  pattern: PatternOf<"tupleStruct">,
  ty: Ty,
  mode: DefaultMode,
): void {
  const { path, elements, rest } = pattern;
  const value = resolveValue(bx, path, plainUse(path.span));
  if (value?.kind !== "variant" || value.def.shape !== "tuple") {
    const code = value?.kind === "variant" && value.def.shape === "named" ? "E0769" : "E0164";
    if (value) reject(bx, path.span, code, `expected tuple struct or tuple variant, found \`${spanText(path.span)}\``);
    abandon(bx, pattern);
    return;
  }
  const fieldTys = matchVariant(bx, pattern, value, ty);
  if (rest === null ? elements.length !== fieldTys.length : elements.length > fieldTys.length) {
    const message = `this pattern has ${counted(elements.length, "field")}, but \`${value.def.name}\` has ${counted(fieldTys.length, "field")}`;
    reject(bx, elements[0]?.span ?? pattern.span, "E0023", message);
    abandon(bx, pattern);
    return;
  }
  for (const [position, element] of elements.entries()) {
    checkPattern(bx, element, fieldTys[elementIndex(pattern, position, fieldTys.length)], mode);
  }
}

export function checkStructPattern(bx: BodyContext, pattern: PatternOf<"struct">, ty: Ty, mode: DefaultMode): void {
  const value = resolveStructPath(bx, pattern.path);
  if (!value) {
    abandon(bx, pattern);
    return;
  }
  const { def: variant } = value;
  const isVisible = (index: number) =>
    variant.adt.form === "enum" || canSee(bx, variant.fields[index].visibility, pattern.span);
  const fieldTys = matchVariant(bx, pattern, value, ty);
  const seen = new Set<number>();
  for (const { name, pattern: part } of pattern.fields) {
    const index = variant.fields.findIndex((field) => field.name === name.text);
    if (index < 0 && variant.shape === "tuple" && !/^\d/.test(name.text)) {
      if (!seen.has(index))
        reject(bx, pattern.span, "E0769", `tuple variant \`${variant.name}\` written as struct variant`);
    } else if (index < 0) {
      const message = `\`${variant.name}\` does not have a field named \`${name.text}\``;
      if (!seen.has(index))
        reject(bx, name.span, "E0026", message + equipment().hintForField(bx, name, [variant], pattern.fields));
    } else if (seen.has(index))
      reject(bx, name.span, "E0025", `field \`${name.text}\` bound multiple times in the pattern`);
    else if (!isVisible(index))
      reject(bx, name.span, "E0451", `field \`${name.text}\` of struct \`${variant.name}\` is private`);
    seen.add(index);
    checkPattern(bx, part, fieldTys[index] ?? errorTy, mode);
  }
  if (variant.adt.form === "union") {
    if (pattern.fields.length !== 1 || pattern.hasRest)
      reject(bx, pattern.span, "E0784", "union patterns should have exactly one field");
    return;
  }
  const missing = [...variant.fields.keys()].filter((index) => !seen.has(index));
  // One unknown name and one missing field are taken for a single misspelling.
  if (pattern.hasRest || missing.length === 0 || (seen.has(-1) && (missing.length === 1 || variant.shape === "tuple")))
    return;
  if (!missing.some(isVisible)) reject(bx, pattern.span, null, "pattern requires `..` due to inaccessible fields");
  else
    reject(
      bx,
      pattern.span,
      "E0027",
      `pattern does not mention ${listed(missing.map((index) => variant.fields[index].name))}`,
    );
}
