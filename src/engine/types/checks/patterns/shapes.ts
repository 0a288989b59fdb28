/** Patterns reduced to the sets of values that they match: no bindings, and constants spelled out. */

import type { ConstDef, VariantDef } from "../../../resolve/defs.ts";
import { spend } from "../../../syntax/effort.ts";
import type { Span } from "../../../syntax/span.ts";
import { typedBodyOf } from "../../body/index.ts";
import { evaluateConst } from "../../const-eval.ts";
import { substituteArgs } from "../../fold.ts";
import { resolveInstance } from "../../instance.ts";
import { printTy } from "../../print.ts";
import { needsDrop } from "../../properties.ts";
import type { Expr, ExprOf, Pattern, PatternOf } from "../../thir/thir.ts";
import { type Args, flagsOf, Has, intBits, isFloating, isIntegral, isSignedInt, type Ty } from "../../ty.ts";
import { type BodyCheck, reject } from "../context.ts";

export type Shape =
  | { readonly kind: "any" }
  /** A string or a float: no number of these covers their type. */
  | { readonly kind: "uncounted" }
  /** A constant whose value is not known here. */
  | { readonly kind: "unknown"; readonly span: Span }
  | ({ readonly kind: "range" } & Interval)
  /** A tuple or what a reference points at (`variant` is null), a struct or a variant. Missing fields match anything. */
  | { readonly kind: "fields"; readonly variant: VariantDef | null; readonly fields: ReadonlyMap<number, Shape> }
  | { readonly kind: "slice"; readonly before: readonly Shape[]; readonly after: readonly Shape[] | null }
  | { readonly kind: "or"; readonly alternatives: readonly Shape[] };

/** Both ends are included. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export const anyShape: Shape = { kind: "any" };
const uncounted: Shape = { kind: "uncounted" };
const UNBOUNDED = 1n << 200n;
const MAX_CONST_DEPTH = 32;

const behindRef = (target: Shape): Shape => ({ kind: "fields", variant: null, fields: new Map([[0, target]]) });
const exactly = (value: bigint): Shape => ({ kind: "range", low: value, high: value });

/** The values of a type that is matched by number, or null for any other type. */
export function valuesOf(ty: Ty): Interval[] | null {
  if (ty.kind !== "primitive") return null;
  if (ty.name === "bool") return [{ low: 0n, high: 1n }];
  if (ty.name === "char") {
    return [
      { low: 0n, high: 0xd7ffn },
      { low: 0xe000n, high: 0x10ffffn },
    ];
  }
  if (!isIntegral(ty)) return null;
  const bits = BigInt(intBits(ty.name));
  return [
    isSignedInt(ty)
      ? { low: -(1n << (bits - 1n)), high: (1n << (bits - 1n)) - 1n }
      : { low: 0n, high: (1n << bits) - 1n },
  ];
}

export function shapeOf(check: BodyCheck, pattern: Pattern): Shape {
  const inner = (part: Pattern) => shapeOf(check, part);
  switch (pattern.kind) {
    case "wildcard":
    case "error":
      return anyShape;
    case "binding":
      return pattern.subpattern ? inner(pattern.subpattern) : anyShape;
    case "deref":
      return behindRef(inner(pattern.target));
    case "fields": {
      const fields = new Map(pattern.fields.map((field) => [field.index, inner(field.pattern)]));
      return { kind: "fields", variant: pattern.variant, fields };
    }
    case "slice": {
      const before = pattern.before.map(inner);
      const after = pattern.after.map(inner);
      return pattern.rest
        ? { kind: "slice", before, after }
        : { kind: "slice", before: [...before, ...after], after: null };
    }
    case "or":
      return { kind: "or", alternatives: pattern.alternatives.map(inner) };
    case "range":
      return rangeShape(check, pattern);
    case "constant":
      return valueShape({ check, span: pattern.span, args: null, depth: 0 }, pattern.value);
  }
}

function rangeShape(check: BodyCheck, pattern: PatternOf<"range">): Shape {
  const { span, ty, isInclusive } = pattern;
  const end = (expr: Expr | null, open: bigint) => {
    if (!expr) return open;
    if (isFloating(ty)) return floatValue(expr);
    const shape = valueShape({ check, span, args: null, depth: 0 }, expr);
    return shape.kind === "range" ? shape.low : null;
  };
  const low = end(pattern.low, -UNBOUNDED);
  const high = end(pattern.high, UNBOUNDED);
  if (low !== null && high !== null) {
    const least = pattern.low ? low : (valuesOf(ty)?.[0]?.low ?? low);
    if (isInclusive ? low > high : least >= high) {
      const relation = isInclusive ? "less than or equal to" : "less than";
      reject(
        check,
        span,
        isInclusive ? "E0030" : "E0579",
        `lower bound for range pattern must be ${relation} upper bound`,
      );
      return anyShape;
    }
  }
  if (isFloating(ty)) return uncounted;
  if (typeof low !== "bigint" || typeof high !== "bigint") return { kind: "unknown", span };
  return { kind: "range", low, high: isInclusive ? high : high - 1n };
}

function floatValue(expr: Expr): number | null {
  if (expr.kind === "literal") return expr.literal.kind === "float" ? expr.literal.value : null;
  const operand = expr.kind === "unary" ? floatValue(expr.operand) : null;
  return operand === null ? null : -operand;
}

/** Where the spelling out of a constant has got to. `args` are those of the constant whose body is being read. */
interface Reading {
  readonly check: BodyCheck;
  readonly span: Span;
  readonly args: Args | null;
  readonly depth: number;
}

function valueShape(reading: Reading, expr: Expr): Shape {
  spend(30);
  const inner = (part: Expr) => valueShape(reading, part);
  const unknown: Shape = { kind: "unknown", span: reading.span };
  if (isFloating(expr.ty)) {
    const isNotANumber = expr.kind === "const" && !expr.def.crate.isUser && expr.def.name === "NAN";
    if (isNotANumber) reject(reading.check, reading.span, null, "cannot use NaN in patterns: it equals nothing");
    return uncounted;
  }
  switch (expr.kind) {
    case "literal":
      return literalShape(expr);
    case "unary": {
      const operand = inner(expr.operand);
      return expr.operator === "-" && operand.kind === "range" ? exactly(-operand.low) : unknown;
    }
    case "const":
      return constShape(reading, expr);
    case "constParam":
      reject(reading.check, reading.span, "E0158", "constant parameters cannot be used in patterns");
      return anyShape;
    case "tuple":
      return { kind: "fields", variant: null, fields: new Map(expr.elements.map(inner).entries()) };
    case "array":
      return { kind: "slice", before: expr.elements.map(inner), after: null };
    case "adt": {
      if (expr.base) return unknown;
      const fields = new Map(expr.fields.map((field) => [field.index, inner(field.value)]));
      return isStructural(reading, expr.ty) ? { kind: "fields", variant: expr.variant, fields } : anyShape;
    }
    case "borrow":
      return expr.operand.kind === "deref" && expr.operand.operand.ty.kind === "ref"
        ? inner(expr.operand.operand)
        : behindRef(inner(expr.operand));
    case "coerce":
      return expr.coercion === "unsize" ? inner(expr.operand) : uncounted;
    case "block":
      return expr.tail && expr.statements.length === 0 ? inner(expr.tail) : unknown;
    default:
      return unknown;
  }
}

function literalShape({ literal }: ExprOf<"literal">): Shape {
  switch (literal.kind) {
    case "int":
    case "char":
    case "bool":
      return exactly(BigInt(literal.value));
    case "byteStr":
      return behindRef({ kind: "slice", before: literal.value.map((byte) => exactly(BigInt(byte))), after: null });
    default:
      return uncounted;
  }
}

/** A constant is compared field by field, so its type must have derived `PartialEq`. */
function isStructural({ check, span }: Reading, ty: Ty): boolean {
  if (ty.kind !== "adt") return true;
  // The std model does not say which of its impls the real one derives. Types that own memory compare by hand.
  const isDerived = !ty.def.crate.isUser
    ? ty.def.form === "enum" || !needsDrop(check.program, check.env, ty)
    : check.program.user.traitImpls(check.program.lang.PartialEq).some((impl) => {
        const { selfType } = impl;
        const isOfType =
          selfType.kind === "path" && selfType.path.kind === "resolved" && selfType.path.resolution === ty.def;
        return impl.isDerived && isOfType;
      });
  if (!isDerived) reject(check, span, null, `constant of non-structural type \`${printTy(ty)}\` in a pattern`);
  return isDerived;
}

function constShape(reading: Reading, expr: ExprOf<"const">): Shape {
  const { check, span, depth } = reading;
  const args = reading.args ? substituteArgs(expr.args, reading.args) : expr.args;
  if (flagsOf(args) & Has.param) {
    reject(check, span, "E0158", "constant pattern cannot depend on generic parameters");
    return anyShape;
  }
  const unknown: Shape = { kind: "unknown", span };
  const instance = resolveInstance(check.program, check.env, expr.def, args);
  if (instance?.kind !== "item" || instance.def.kind !== "const" || depth > MAX_CONST_DEPTH) return unknown;
  const def: ConstDef = instance.def;
  const value = valuesOf(expr.ty) ? evaluateConst(check.program, def) : null;
  if (value !== null) return exactly(value);
  const body = def === check.owner ? null : typedBodyOf(check.program, def);
  if (!body) return unknown;
  const shape = valueShape({ check, span, args: instance.args, depth: depth + 1 }, body.value);
  return shape.kind === "unknown" && !isStructural(reading, expr.ty) ? anyShape : shape;
}
