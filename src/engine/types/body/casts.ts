import type { TraitDef } from "../../resolve/defs.ts";
import type { ExprOf } from "../../resolve/hir.ts";
import { boundsOfObject } from "../elaborate.ts";
import { substitute } from "../fold.ts";
import { resolveTy, shallow } from "../infer/context.ts";
import { unify } from "../infer/relate.ts";
import { fieldTysOf } from "../items.ts";
import { sameTy } from "../key.ts";
import { dropImplOf, isSized } from "../properties.ts";
import {
  boolTy,
  charTy,
  dynTy,
  errorTy,
  Has,
  isFloating,
  isIntegral,
  isNumeric,
  isUnknown,
  pointerTy,
  primitiveTy,
  strTy,
  type Ty,
  type TyOf,
} from "../ty.ts";
import { asFnPointer, tryCoerce } from "./coerce.ts";
import { type BodyContext, hasError, known, lowerWritten, mustKnow, quoted, reject } from "./context.ts";
import { checkExpr } from "./expressions.ts";
import { declaredTarget } from "./same-reference.ts";

/** What a pointer to the type carries beside the address: nothing, a length, or whatever this type decides. */
function metadataOf(bx: BodyContext, pointee: Ty): "thin" | "length" | "unknown" | Ty {
  const ty = resolveTy(pointee);
  if (isUnknown(ty)) return "unknown";
  if (ty.kind === "slice" || ty === strTy) return "length";
  if (ty.kind === "dyn") return ty;
  if (isSized(bx.program, bx.infer.env, ty)) return "thin";
  const last = ty.kind === "adt" && ty.def.form === "struct" && fieldTysOf(bx.program, ty.def.variants[0]).at(-1);
  if (last) return metadataOf(bx, substitute(last, ty.args));
  return ty.kind === "param" || ty.kind === "projection" || ty.kind === "opaque" ? ty : "thin";
}

/** The table of methods stays as it is, so the trait must too. */
function objectCastError(bx: BodyContext, source: TyOf<"dyn">, { bounds: to }: TyOf<"dyn">): string | null {
  const { bounds: from, region } = source;
  if (from.principal !== to.principal) return "E0606";
  if (!from.principal) return null;
  if (!unify(bx.infer, source, dynTy({ ...to, autoTraits: from.autoTraits }, region))) return "E0606";
  const implied = boundsOfObject(bx.program, source);
  const isImplied = (trait: TraitDef) => implied.some((bound) => bound.kind === "trait" && bound.trait === trait);
  return to.autoTraits.every((trait) => from.autoTraits.includes(trait) || isImplied(trait)) ? null : "E0804";
}

function pointerCastError(bx: BodyContext, from: TyOf<"pointer">, to: TyOf<"pointer">): string | null {
  const source = metadataOf(bx, from.target);
  const target = metadataOf(bx, to.target);
  if (target === "thin") return null;
  if (target === "unknown" || source === "unknown") return "E0641";
  if (source === "thin") return "E0607";
  if (typeof source === "string" || typeof target === "string") return source === target ? null : "E0606";
  if (source.kind === "dyn" && target.kind === "dyn") return objectCastError(bx, source, target);
  return sameTy(source, target) ? null : "E0606";
}

const isPlainEnum = (ty: Ty) =>
  ty.kind === "adt" &&
  ty.def.form === "enum" &&
  ty.def.variants.length > 0 &&
  ty.def.variants.every(({ fields }) => fields.length === 0);

/** The code of the error, or null if the cast is allowed. */
function castError(bx: BodyContext, from: Ty, to: Ty): string | null {
  const isWhole = isIntegral(from) || from === boolTy || from === charTy || isPlainEnum(from);
  const isAddress = from.kind === "pointer" || from.kind === "fnPointer";
  const isCastable = (ty: Ty) => (ty.kind === "primitive" && ty !== strTy) || ty.kind === "pointer";
  if (!isCastable(to)) return "E0605";
  if (from.kind === "ref") return "E0606";
  if (!isWhole && !isAddress && !isFloating(from)) return "E0605";
  if (to === boolTy) return isNumeric(from) || from === charTy || isPlainEnum(from) ? "E0054" : "E0606";
  if (to === charTy) return from === primitiveTy("u8") ? null : "E0604";
  if (isFloating(to)) return isNumeric(from) ? null : "E0606";
  if (to.kind !== "pointer") return from.kind === "pointer" && metadataOf(bx, from.target) !== "thin" ? "E0606" : null;
  if (from.kind === "pointer") return pointerCastError(bx, from, to);
  const target = metadataOf(bx, to.target);
  if (target === "unknown") return "E0641";
  return target === "thin" && (isIntegral(from) || from.kind === "fnPointer") ? null : "E0606";
}

/** `&array as *const T` goes by way of a pointer to the array, and `f as usize` by way of a function pointer. */
function castSource(bx: BodyContext, { operand }: ExprOf<"cast">, from: Ty, to: Ty): Ty {
  let via: Ty | null = from.kind === "fnDef" ? asFnPointer(bx, from, operand.span) : null;
  if (from.kind === "ref" && to.kind === "pointer" && (from.mutable || !to.mutable)) {
    const array = shallow(from.target);
    if (array.kind === "array" && unify(bx.infer, array.element, to.target)) via = pointerTy(from.mutable, array);
  }
  return via && tryCoerce(bx, operand, from, via) ? via : from;
}

function finishCast(bx: BodyContext, expr: ExprOf<"cast">, operandTy: Ty, castTy: Ty): void {
  if (hasError(operandTy) || hasError(castTy)) return;
  const given = mustKnow(bx, operandTy, expr.operand.span);
  const to = mustKnow(bx, castTy, expr.type.span);
  if (hasError(given) || hasError(to)) return;
  if (tryCoerce(bx, expr.operand, given, to)) {
    // Between raw pointers it stays a cast, which may change their lifetimes.
    if (given.kind !== "pointer" || to.kind !== "pointer") bx.coercionCasts.add(expr);
    return;
  }
  const from = castSource(bx, expr, given, to);
  const code = castError(bx, from, to);
  if (code) reject(bx, expr.span, code, `casting ${quoted(from)} as ${quoted(to)} is invalid`);
  else if (from.kind === "adt" && dropImplOf(bx.program, from.def)) {
    reject(bx, expr.span, null, `cannot cast enum ${quoted(from)} into an integer, because it implements \`Drop\``);
  }
}

export function checkCast(bx: BodyContext, expr: ExprOf<"cast">): Ty {
  const { written, ty } = lowerWritten(bx, expr.type);
  bx.userTys.set(expr, written);
  const operandTy = known(bx, checkExpr(bx, expr.operand, { kind: "cast", ty }));
  if (operandTy.flags & Has.error) return errorTy;
  if (ty.kind === "dyn" || ty.kind === "slice")
    return reject(bx, expr.span, "E0620", `cast to unsized type ${quoted(ty)}`);
  const target = declaredTarget(bx, ty, written);
  // A cast does not guide inference: in `x as u64`, an undecided `x` still becomes `i32`.
  bx.lateChecks.push(() => finishCast(bx, expr, operandTy, target));
  return ty;
}
