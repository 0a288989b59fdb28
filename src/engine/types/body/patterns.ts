import type { Expr, Pattern, PatternOf } from "../../resolve/hir.ts";
import { shallow } from "../infer/context.ts";
import { unify } from "../infer/relate.ts";
import { counted } from "../lower/arguments.ts";
import {
  arrayTy,
  charTy,
  constTy,
  erasedRegion,
  errorTy,
  isNumeric,
  isUnknown,
  primitiveTy,
  refTy,
  sliceTy,
  type Ty,
  tupleTy,
} from "../ty.ts";
import {
  type BodyContext,
  demandEqual,
  hasError,
  known,
  mustKnow,
  newVar,
  quoted,
  reject,
  requireSized,
} from "./context.ts";
import { checkExpr } from "./expressions.ts";
import type { BindingMode } from "./tables.ts";
import { checkPathPattern, checkStructPattern, checkTupleStructPattern } from "./variant-patterns.ts";

/** How a plain `x` binds: by value, until the pattern has looked through a reference. */
export type DefaultMode = BindingMode["mode"];

export function partsOfPattern(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case "binding":
      return pattern.subpattern ? [pattern.subpattern] : [];
    case "tuple":
    case "tupleStruct":
      return pattern.elements;
    case "struct":
      return pattern.fields.map((field) => field.pattern);
    case "ref":
      return [pattern.target];
    case "slice":
      return [...pattern.before, ...(pattern.rest ? [pattern.rest] : []), ...pattern.after];
    case "or":
      return pattern.alternatives;
    default:
      return [];
  }
}

/** The strongest `ref` that the pattern spells out. */
export function writtenRefBinding(pattern: Pattern): "shared" | "mutable" | null {
  if (pattern.kind === "binding" && !pattern.subpattern) return pattern.byRef;
  let strongest = pattern.kind === "binding" ? pattern.byRef : null;
  for (const part of partsOfPattern(pattern))
    if (strongest !== "mutable") strongest = writtenRefBinding(part) ?? strongest;
  return strongest;
}

function rejectUnderImplicitBorrow(bx: BodyContext, pattern: Pattern, mode: DefaultMode, what: string): void {
  if (mode === "value" || pattern.span.file.edition < 2024) return;
  reject(bx, pattern.span, null, `cannot ${what} within an implicitly-borrowing pattern in edition 2024`);
}

function checkBinding(bx: BodyContext, pattern: PatternOf<"binding">, ty: Ty, inherited: DefaultMode): void {
  const { variable, byRef, isMutable, span } = pattern;
  if (byRef || isMutable)
    rejectUnderImplicitBorrow(bx, pattern, inherited, byRef ? "explicitly borrow" : "mutably bind by value");
  const mode = byRef ?? (isMutable ? "value" : inherited);
  if (mode !== "value") bx.bindingModes.set(pattern, { mode, isImplicit: !byRef });
  const variableTy = mode === "value" ? ty : refTy(erasedRegion, mode === "mutable", ty);
  const earlier = bx.variableTys.get(variable);
  if (earlier) demandEqual(bx, span, earlier, variableTy);
  else {
    bx.variableTys.set(variable, variableTy);
    if (bx.closure) bx.declaringClosure.set(variable, bx.closure);
    requireSized(bx, variableTy, span);
  }
  if (pattern.subpattern) checkPattern(bx, pattern.subpattern, ty, inherited);
}

function checkLiteral(bx: BodyContext, value: Expr, ty: Ty): void {
  const literalTy = checkExpr(bx, value, null);
  const wanted = known(bx, ty);
  const isBytes = value.kind === "literal" && value.literal.kind === "byteStr";
  if (isBytes && wanted.kind === "ref" && known(bx, wanted.target).kind === "slice") {
    demandEqual(bx, value.span, ty, refTy(erasedRegion, false, sliceTy(primitiveTy("u8"))));
  } else demandEqual(bx, value.span, ty, literalTy);
}

function checkRange(bx: BodyContext, { low, high }: PatternOf<"range">, ty: Ty): void {
  for (const end of [low, high]) {
    const endTy = end && known(bx, checkExpr(bx, end, null));
    if (!end || !endTy || hasError(endTy)) continue;
    if (isNumeric(endTy) || endTy === charTy || isUnknown(endTy)) demandEqual(bx, end.span, ty, endTy);
    else reject(bx, end.span, "E0029", "only `char` and numeric types are allowed in range patterns");
  }
}

/** The index of the field that an element stands for, with `..` taking up the difference. */
export function elementIndex(
  pattern: PatternOf<"tuple" | "tupleStruct">,
  position: number,
  fieldCount: number,
): number {
  return pattern.rest !== null && position >= pattern.rest ? position + fieldCount - pattern.elements.length : position;
}

function checkTuplePattern(bx: BodyContext, pattern: PatternOf<"tuple">, ty: Ty, mode: DefaultMode): void {
  const given = pattern.rest === null ? shallow(ty) : mustKnow(bx, ty, pattern.span);
  const count =
    pattern.rest !== null && given.kind === "tuple"
      ? Math.max(given.elements.length, pattern.elements.length)
      : pattern.elements.length;
  const isReady = given.kind === "tuple" && given.elements.length === count;
  const elements = isReady ? given.elements : Array.from({ length: count }, () => newVar(bx));
  const fits = isReady || (given.kind !== "error" && demandEqual(bx, pattern.span, ty, tupleTy(elements)));
  for (const [position, element] of pattern.elements.entries()) {
    checkPattern(bx, element, fits ? elements[elementIndex(pattern, position, count)] : errorTy, mode);
  }
}

function checkRefPattern(bx: BodyContext, pattern: PatternOf<"ref">, ty: Ty, mode: DefaultMode): void {
  const given = known(bx, ty);
  const isReady = given.kind === "ref" && given.mutable === pattern.mutable;
  const target = isReady ? given.target : newVar(bx);
  const fits =
    isReady ||
    (given.kind !== "error" && demandEqual(bx, pattern.span, ty, refTy(erasedRegion, pattern.mutable, target)));
  if (fits) rejectUnderImplicitBorrow(bx, pattern, mode, "explicitly dereference");
  if (pattern.target.kind === "binding" && pattern.target.byRef === null && shallow(target).kind === "dyn") {
    reject(bx, pattern.span, "E0033", `type ${quoted(ty)} cannot be dereferenced`);
  }
  checkPattern(bx, pattern.target, fits ? target : errorTy, "value");
}

/** The type of what `..` takes from an array. */
function restOfArray(bx: BodyContext, pattern: PatternOf<"slice">, array: Ty & { kind: "array" }): Ty {
  const count = pattern.before.length + pattern.after.length;
  const length = shallow(array.length);
  if (length.kind !== "const") {
    if (
      length.kind === "error" ||
      (!pattern.rest && length.kind === "infer" && unify(bx.infer, length, constTy(count)))
    )
      return errorTy;
    return reject(bx, pattern.span, "E0730", "cannot pattern-match on an array without a fixed length");
  }
  if (pattern.rest ? length.value >= count : length.value === BigInt(count))
    return arrayTy(array.element, constTy(length.value - BigInt(count)));
  const message = `pattern requires ${pattern.rest ? "at least " : ""}${counted(count, "element")}, but the array has ${length.value}`;
  return reject(bx, pattern.span, pattern.rest ? "E0528" : "E0527", message);
}

function checkSlicePattern(bx: BodyContext, pattern: PatternOf<"slice">, ty: Ty, mode: DefaultMode): void {
  const elements = [...pattern.before, ...pattern.after];
  if (isUnknown(known(bx, ty)) && !pattern.rest) unify(bx.infer, ty, arrayTy(newVar(bx), constTy(elements.length)));
  const given = mustKnow(bx, ty, pattern.span);
  const isSequence = given.kind === "array" || given.kind === "slice";
  if (!isSequence && !hasError(given))
    reject(bx, pattern.span, "E0529", `expected an array or slice, found ${quoted(given)}`);
  const restTy = given.kind === "array" ? restOfArray(bx, pattern, given) : isSequence ? given : errorTy;
  for (const element of elements) checkPattern(bx, element, isSequence ? given.element : errorTy, mode);
  if (pattern.rest) checkPattern(bx, pattern.rest, restTy, mode);
}

function looksThroughRefs(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "binding":
    case "wildcard":
    case "ref":
    case "or":
    case "error":
      return false;
    case "literal":
      return !(pattern.value.kind === "literal" && /^(str|byteStr|cStr)$/.test(pattern.value.literal.kind));
    default:
      return true;
  }
}

/** Steps through the references around a value, and returns what is left with the mode that this gives. */
export function peelRefs(
  bx: BodyContext,
  pattern: Pattern,
  outer: Ty,
  inherited: DefaultMode,
): { ty: Ty; mode: DefaultMode } {
  let ty = known(bx, outer);
  let mode = inherited;
  const peeled: Ty[] = [];
  for (; ty.kind === "ref"; ty = shallow(ty.target)) {
    peeled.push(ty);
    mode = ty.mutable && mode !== "shared" ? "mutable" : "shared";
  }
  if (peeled.length > 0) bx.peeledRefs.set(pattern, peeled);
  return { ty, mode };
}

export function checkPattern(bx: BodyContext, pattern: Pattern, outer: Ty, inherited: DefaultMode = "value"): void {
  if (pattern.kind === "path") {
    checkPathPattern(bx, pattern, outer);
    return;
  }
  const { ty, mode } = looksThroughRefs(pattern)
    ? peelRefs(bx, pattern, outer, inherited)
    : { ty: outer, mode: inherited };
  bx.tys.set(pattern, ty);
  switch (pattern.kind) {
    case "binding":
      checkBinding(bx, pattern, ty, mode);
      return;
    case "literal":
      checkLiteral(bx, pattern.value, ty);
      return;
    case "range":
      checkRange(bx, pattern, ty);
      return;
    case "tuple":
      checkTuplePattern(bx, pattern, ty, mode);
      return;
    case "tupleStruct":
      checkTupleStructPattern(bx, pattern, ty, mode);
      return;
    case "struct":
      checkStructPattern(bx, pattern, ty, mode);
      return;
    case "ref":
      checkRefPattern(bx, pattern, ty, mode);
      return;
    case "slice":
      checkSlicePattern(bx, pattern, ty, mode);
      return;
    case "or":
      for (const alternative of pattern.alternatives) checkPattern(bx, alternative, ty, mode);
      return;
    case "error":
      bx.isTainted = true;
      return;
    case "wildcard":
      return;
  }
}
