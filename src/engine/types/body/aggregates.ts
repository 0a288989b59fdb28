/** Literals, tuples, arrays and struct expressions. */

import { equipment } from "../../equipment.ts";
import type { VariantDef } from "../../resolve/defs.ts";
import type { Expr, ExprOf, Literal } from "../../resolve/hir.ts";
import { mapped } from "../../syntax/collections.ts";
import type { Span } from "../../syntax/span.ts";
import { substitute } from "../fold.ts";
import { freshTy, shallow } from "../infer/context.ts";
import { fieldTysOf } from "../items.ts";
import { lowerConst } from "../lower/types.ts";
import { traitPredicate } from "../predicate.ts";
import {
  type Args,
  adtTy,
  arrayTy,
  boolTy,
  charTy,
  constTy,
  erasedRegion,
  errorTy,
  isFloating,
  isIntegral,
  isUnknown,
  primitiveTy,
  refTy,
  strTy,
  type Ty,
  tupleTy,
  usizeTy,
} from "../ty.ts";
import { checkUnmatchedArguments } from "./arguments.ts";
import { demandCoerce } from "./coerce.ts";
import {
  type BodyContext,
  canSee,
  demandEqual,
  known,
  newVar,
  normalized,
  reject,
  require,
  requireSized,
} from "./context.ts";
import { type Expectation, expectedInputs, expectedTy, expectPointee, expectTy, hintedTy } from "./expectation.ts";
import { checkCoerced, checkExactly, checkExpr } from "./expressions.ts";
import { mergeValue, newMerge } from "./merge.ts";
import { resolveStructPath } from "./paths.ts";
import { fieldIndexOf } from "./places.ts";
import { staticTarget } from "./same-reference.ts";

function numberTy(bx: BodyContext, sort: "int" | "float", expected: Expectation): Ty {
  const hint = hintedTy(expected);
  if (hint?.kind === "primitive" && (sort === "int" ? isIntegral(hint) : isFloating(hint))) return hint;
  if (sort === "int" && hint === charTy && expected?.kind === "cast") return primitiveTy("u8");
  if (sort === "int" && hint?.kind === "pointer" && expected?.kind === "cast") return usizeTy;
  const variable = freshTy(bx.infer, sort);
  bx.numericVars.push(variable);
  return variable;
}

const stringLiteralTy = refTy(erasedRegion, false, strTy);

export function literalTy(bx: BodyContext, literal: Literal, expected: Expectation): Ty {
  switch (literal.kind) {
    case "int":
    case "float":
      return literal.suffix ? primitiveTy(literal.suffix) : numberTy(bx, literal.kind, expected);
    case "bool":
      return boolTy;
    case "char":
      return charTy;
    case "str":
      return stringLiteralTy;
    case "byteStr":
      return refTy(erasedRegion, false, arrayTy(primitiveTy("u8"), constTy(literal.value.length)));
    case "cStr":
      return refTy(erasedRegion, false, adtTy(bx.program.lang.CStr, []));
  }
}

export function checkTuple(bx: BodyContext, elements: readonly Expr[], expected: Expectation): Ty {
  const wanted = expected?.kind === "type" ? known(bx, expected.ty) : null;
  return tupleTy(
    mapped(elements, (element, index) => {
      const hint = wanted?.kind === "tuple" ? wanted.elements[index] : undefined;
      const ty = hint ? checkCoerced(bx, element, hint) : checkExpr(bx, element, null);
      requireSized(bx, ty, element.span);
      return ty;
    }),
  );
}

function elementHint(expected: Expectation): Ty | null {
  const hint = hintedTy(expected);
  return hint?.kind === "array" || hint?.kind === "slice" ? hint.element : null;
}

export function checkArray(bx: BodyContext, { elements, span }: ExprOf<"tuple" | "array">, expected: Expectation): Ty {
  const hint = elementHint(expected);
  // An undecided hint is not taken, or the first element alone would decide it.
  const merge = newMerge(hint && (elements.length === 0 || !isUnknown(shallow(hint))) ? hint : newVar(bx));
  for (const element of elements) mergeValue(bx, merge, element, checkExpr(bx, element, expectTy(merge.expected)));
  requireSized(bx, merge.ty, span);
  return arrayTy(merge.ty, constTy(elements.length));
}

export function checkRepeat(bx: BodyContext, { element, length }: ExprOf<"repeat">, expected: Expectation): Ty {
  const count = lowerConst(bx.scope, length, usizeTy);
  const hint = elementHint(expected);
  const ty = checkCoerced(bx, element, hint ?? newVar(bx));
  const isConstant = element.kind === "constBlock" || bx.values.get(element)?.kind === "const";
  const requireCopy = () => {
    const known = shallow(count);
    if (isConstant || (known.kind === "const" && known.value <= 1n)) return;
    require(bx, traitPredicate(bx.program.lang.Copy, [ty]), { span: element.span });
  };
  if (count.kind === "infer") bx.lateChecks.push(requireCopy);
  else requireCopy();
  return arrayTy(ty, count);
}

export function fieldTysAt(bx: BodyContext, variant: VariantDef, args: Args, span: Span): Ty[] {
  return mapped(fieldTysOf(bx.program, variant), (field) => normalized(bx, substitute(field, args), span));
}

export const listed = (names: readonly string[]) => names.map((name) => `\`${name}\``).join(", ");

function checkRemainingFields(bx: BodyContext, expr: ExprOf<"struct">, variant: VariantDef, ty: Ty): void {
  const { adt } = variant;
  const missing = variant.fields.filter((field) => !expr.fields.some(({ name }) => name.text === field.name));
  const hidden = missing.find((field) => !canSee(bx, field.visibility, expr.span));
  if (expr.base) {
    checkExactly(bx, expr.base, ty);
    if (adt.form !== "struct") reject(bx, expr.base.span, "E0436", "functional record update syntax requires a struct");
    else if (hidden)
      reject(bx, expr.base.span, "E0451", `field \`${hidden.name}\` of struct \`${adt.name}\` is private`);
  } else if (adt.form === "union") {
    if (expr.fields.length !== 1)
      reject(bx, expr.path.span, "E0784", "union expressions should have exactly one field");
  } else if (hidden) {
    reject(
      bx,
      expr.path.span,
      null,
      `cannot construct \`${adt.name}\` with struct literal syntax due to private fields`,
    );
  } else if (missing.length > 0) {
    const names = listed(missing.map((field) => field.name));
    reject(
      bx,
      expr.path.span,
      "E0063",
      `missing field${missing.length > 1 ? "s" : ""} ${names} in initializer of \`${variant.name}\``,
    );
  }
}

export function checkStruct(bx: BodyContext, expr: ExprOf<"struct">, expected: Expectation): Ty {
  const value = resolveStructPath(bx, expr.path, expr);
  if (!value)
    return checkUnmatchedArguments(bx, [...expr.fields.map((field) => field.value), ...(expr.base ? [expr.base] : [])]);
  bx.values.set(expr, value);
  const { def: variant, args } = value;
  const ty = adtTy(variant.adt, args);
  const fieldTys = fieldTysAt(bx, variant, args, expr.span);
  const hints = expectedInputs(bx, expected, ty, fieldTys);
  const seen = new Array<boolean>(fieldTys.length);
  let seenCount = 0;
  let hasUnknownField = false;
  for (const { name, value: field } of expr.fields) {
    const index = fieldIndexOf(variant, name.text);
    if (index < 0) {
      const code = variant.adt.form === "enum" ? "E0559" : "E0560";
      const hint = equipment().hintForField(bx, name, [variant], expr.fields);
      reject(bx, name.span, code, `\`${variant.name}\` has no field named \`${name.text}\`${hint}`);
    } else if (seen[index]) reject(bx, name.span, "E0062", `field \`${name.text}\` specified more than once`);
    else if (variant.adt.form !== "enum" && !canSee(bx, variant.fields[index].visibility, name.span)) {
      reject(bx, name.span, "E0451", `field \`${name.text}\` of struct \`${variant.name}\` is private`);
    }
    if (index < 0) hasUnknownField = true;
    else if (!seen[index]) {
      seen[index] = true;
      seenCount++;
    }
    const hint = expectPointee(bx, hints[index] ?? errorTy);
    const found = checkExpr(bx, field, hint);
    const wanted = expectedTy(hint) ?? fieldTys[index];
    const declared = index < 0 ? errorTy : fieldTysOf(bx.program, variant)[index];
    demandCoerce(bx, field, found, staticTarget(bx, wanted, declared));
    if (index >= 0) demandEqual(bx, field.span, fieldTys[index], wanted);
  }
  if (hasUnknownField) {
    if (expr.base) checkExpr(bx, expr.base, null);
  } else if (expr.base || seenCount < seen.length || variant.adt.form === "union")
    checkRemainingFields(bx, expr, variant, ty);
  requireSized(bx, ty, expr.span);
  return ty;
}
