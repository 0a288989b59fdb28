/** Fields, indexing, dereferences and borrows. Whether `Deref` or `DerefMut` is meant is decided with the typed tree. */
import { equipment } from "../../equipment.ts";
import type { VariantDef } from "../../resolve/defs.ts";
import type { Expr, ExprOf } from "../../resolve/hir.ts";
import { substitute } from "../fold.ts";
import { fieldTysOf } from "../items.ts";
import { assocTypeOf } from "../lang.ts";
import { type TraitRef, traitPredicate } from "../predicate.ts";
import { mayHold } from "../solve/prove.ts";
import { mayBeUnmodelled } from "../solve/unmodelled.ts";
import { erasedRegion, errorTy, isLibraryTy, pointerTy, projectionTy, refTy, type Ty, tyAt, usizeTy } from "../ty.ts";
import { builtinTarget, type DerefStep, derefAdjustments, firstStep, nextStep, overloadedTarget } from "./autoderef.ts";
import { demandCoerce } from "./coerce.ts";
import {
  type BodyContext,
  canSee,
  giveUp,
  hasError,
  known,
  mustKnow,
  newVar,
  normalized,
  quoted,
  reject,
  require,
} from "./context.ts";
import { type Expectation, expectedTy, expectPointee, expectTy } from "./expectation.ts";
import { checkExpr } from "./expressions.ts";
import { newLookup, pickItem } from "./probe.ts";

export function isPlaceExpr(expr: Expr): boolean {
  if (expr.kind !== "path")
    return (
      expr.kind === "variable" ||
      expr.kind === "field" ||
      expr.kind === "index" ||
      expr.kind === "deref" ||
      expr.kind === "error"
    );
  const kind = expr.path.kind === "resolved" ? expr.path.resolution.kind : null;
  return kind === "variable" || kind === "static" || kind === "error";
}

function rejectField(bx: BodyContext, { name }: ExprOf<"field">, steps: readonly DerefStep[], isPrivate: boolean): Ty {
  const [{ ty }] = steps;
  if (steps.some((step) => hasError(step.ty))) return errorTy;
  if (isPrivate) return reject(bx, name.span, "E0616", `field \`${name.text}\` of ${quoted(ty)} is private`);
  const traits = { traitsWith: (text: string) => bx.program.crates.flatMap((crate) => crate.traitsWith(text)) };
  if (pickItem(bx, newLookup("method", name.text, name.span, steps, traits))) {
    return reject(
      bx,
      name.span,
      "E0615",
      `attempted to take value of method \`${name.text}\` on type ${quoted(ty)}: call it with \`()\``,
    );
  }
  if (ty.kind === "primitive" || ty.kind === "infer") {
    return reject(bx, name.span, "E0610", `${quoted(ty)} is a primitive type and therefore doesn't have fields`);
  }
  const variants = steps.flatMap(({ ty }) => (ty.kind === "adt" && ty.def.form !== "enum" ? ty.def.variants : []));
  const hint = equipment().hintForField(bx, name, variants);
  return reject(bx, name.span, "E0609", `no field \`${name.text}\` on type ${quoted(ty)}${hint}`);
}

export function fieldIndexOf({ fields }: VariantDef, name: string): number {
  for (let index = 0; index < fields.length; index++) if (fields[index].name === name) return index;
  return -1;
}

export function checkField(bx: BodyContext, expr: ExprOf<"field">, baseTy: Ty): Ty {
  const { base, name } = expr;
  const steps: DerefStep[] = [];
  let isPrivate = false;
  for (let step: DerefStep | null = firstStep(bx, baseTy); step; step = nextStep(bx, step, expr.span)) {
    const ty = mustKnow(bx, step.ty, base.span);
    steps.push(step);
    let index = -1;
    let fieldTy: Ty | undefined;
    if (ty.kind === "tuple" && /^(0|[1-9]\d*)$/.test(name.text)) {
      index = Number(name.text);
      fieldTy = ty.elements[index];
    } else if (ty.kind === "adt" && ty.def.form !== "enum") {
      const variant = ty.def.variants[0];
      index = fieldIndexOf(variant, name.text);
      if (index >= 0 && canSee(bx, variant.fields[index].visibility, name.span)) {
        fieldTy = normalized(bx, substitute(fieldTysOf(bx.program, variant)[index], ty.args), expr.span);
      } else if (index >= 0) isPrivate = true;
    }
    if (!fieldTy) continue;
    if (step.count > 0) bx.adjustments.set(base, derefAdjustments(bx, step, "autoderef", base.span));
    bx.fieldIndices.set(expr, index);
    return fieldTy;
  }
  return rejectField(bx, expr, steps, isPrivate);
}

const isSequence = (ty: Ty) => ty.kind === "array" || ty.kind === "slice" || isLibraryTy(ty, "Vec");

export function checkIndex(bx: BodyContext, expr: ExprOf<"index">): Ty {
  const { base, index } = expr;
  const { Index } = bx.program.lang;
  const baseTy = checkExpr(bx, base, null);
  const indexTy = checkExpr(bx, index, null);
  if (hasError(baseTy) || hasError(indexTy)) return errorTy;
  const unmet: TraitRef[] = [];
  for (let step: DerefStep | null = firstStep(bx, baseTy); step; step = nextStep(bx, step, base.span)) {
    const ty = mustKnow(bx, step.ty, base.span);
    if (ty.kind === "error") return ty;
    if (index.kind === "unary" && index.operator === "-" && index.operand.kind === "literal" && isSequence(ty))
      return reject(bx, index.span, null, "an index cannot be negative: the last element is at `len() - 1`");
    const position = known(bx, indexTy);
    const isNumber = position === usizeTy || (position.kind === "infer" && position.sort === "int");
    const isBuiltin = (ty.kind === "array" || ty.kind === "slice") && isNumber;
    const predicate = traitPredicate(Index, [ty, newVar(bx)]);
    if (!isBuiltin && (ty.kind === "ref" || !mayHold(bx.infer, predicate))) {
      unmet.push(predicate);
      continue;
    }
    if (step.count > 0) bx.adjustments.set(base, derefAdjustments(bx, step, "autoderef", base.span));
    if (isBuiltin) {
      demandCoerce(bx, index, indexTy, usizeTy);
      return ty.element;
    }
    bx.overloadedPlaces.add(expr);
    require(bx, predicate, { span: index.span });
    demandCoerce(bx, index, indexTy, tyAt(predicate.args, 1));
    return normalized(bx, projectionTy(assocTypeOf(Index, "Output"), predicate.args), index.span);
  }
  if (unmet.some((ref) => mayBeUnmodelled(bx.program, ref))) {
    return giveUp(bx, expr.span, `indexing ${quoted(baseTy)} is not modelled`);
  }
  return reject(bx, expr.bracketsSpan, "E0608", `cannot index into a value of type ${quoted(baseTy)}`);
}

export function checkDeref(bx: BodyContext, expr: ExprOf<"deref">): Ty {
  const ty = mustKnow(bx, checkExpr(bx, expr.operand, null), expr.operand.span);
  if (ty.kind === "error") return ty;
  const builtin = ty.kind === "pointer" ? ty.target : builtinTarget(bx, ty);
  if (builtin) return builtin;
  const target = overloadedTarget(bx, ty, expr.span, true);
  bx.overloadedPlaces.add(expr);
  if (target || hasError(ty)) return target ?? errorTy;
  if (ty.kind === "adt" && mayBeUnmodelled(bx.program, traitPredicate(bx.program.lang.Deref, [ty]))) {
    return giveUp(bx, expr.span, `dereferencing ${quoted(ty)} is not modelled`);
  }
  return reject(bx, expr.span, "E0614", `type ${quoted(ty)} cannot be dereferenced`);
}

export function checkBorrow(bx: BodyContext, { operand, mutable, isRaw }: ExprOf<"borrow">, expected: Expectation): Ty {
  const wanted = expectedTy(expected);
  let hint: Expectation = null;
  if (wanted?.kind === "ref" || wanted?.kind === "pointer") {
    hint = isPlaceExpr(operand) ? expectTy(wanted.target) : expectPointee(bx, wanted.target);
  }
  const ty = checkExpr(bx, operand, hint);
  if (ty.kind === "error") return ty;
  if (!isRaw) return refTy(erasedRegion, mutable, ty);
  if (!isPlaceExpr(operand)) reject(bx, operand.span, "E0745", "cannot take address of a temporary");
  return pointerTy(mutable, ty);
}
