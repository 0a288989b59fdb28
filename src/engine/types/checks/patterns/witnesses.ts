/**
 * Finds the values that no pattern of a list matches, by Maranget's method: split the first column by constructor,
 * and go on with the rows that each constructor leaves.
 */
import { type AdtDef, hasAttribute, isVisibleFrom, type VariantDef } from "../../../resolve/defs.ts";
import { substitute } from "../../fold.ts";
import { fieldTysOf } from "../../items.ts";
import { isUninhabited, normalizeErased } from "../../properties.ts";
import { isSignedInt, isUnion, type Ty, type TyOf, unitTy } from "../../ty.ts";
import type { BodyCheck } from "../context.ts";
import { anyShape, type Interval, type Shape, valuesOf } from "./shapes.ts";

export type Constructor =
  | { readonly kind: "fields"; readonly variant: VariantDef | null }
  | ({ readonly kind: "range" } & Interval)
  /** With `after`, every length from `before + after` up. */
  | { readonly kind: "slice"; readonly before: number; readonly after: number | null }
  /** The values that cannot be listed. */
  | { readonly kind: "other" };

export interface Witness {
  readonly ty: Ty;
  readonly constructor: Constructor;
  /** Those that are left out are `_`. */
  readonly fields: readonly Witness[];
}

export interface Column {
  readonly ty: Ty;
  /** Behind a pointer or in a union there may be garbage, so even a variant without values needs an arm. */
  readonly holdsValidValue: boolean;
}

type Row = readonly Shape[];

interface Search {
  readonly check: BodyCheck;
  /** Whether a constant of unknown value counts as matching everything, or nothing. */
  readonly unknownMatches: boolean;
  steps: number;
}

const MAX_WITNESSES = 64;
const MAX_STEPS = 200_000;
const other: Constructor = { kind: "other" };

/** Null where the patterns are too intricate to tell. */
export function findWitnesses(
  check: BodyCheck,
  shapes: readonly Shape[],
  column: Column,
  unknownMatches: boolean,
): Witness[] | null {
  const { ty } = column;
  if (ty.kind === "never" || (ty.kind === "adt" && ty.def.variants.length === 0 && !isOpenEnum(check, ty.def)))
    return [];
  const search = { check, unknownMatches, steps: 0 };
  const rows = shapes.map((shape) => [shape]);
  const witnesses = uncovered(search, rows, [column], true).flat();
  return search.steps > MAX_STEPS ? null : witnesses;
}

export const isOpenEnum = ({ owner }: BodyCheck, def: AdtDef) =>
  def.form === "enum" && def.crate !== owner.crate && hasAttribute(def, "non_exhaustive");

function uncovered(search: Search, matrix: readonly Row[], columns: readonly Column[], isTop: boolean): Witness[][] {
  const [column, ...rest] = columns;
  if (++search.steps > MAX_STEPS || matrix.some((row) => row.every((shape) => shape.kind === "any"))) return [];
  if (!column) return [[]];
  const { ty } = column;
  const rows = matrix.flatMap((row) => expandHead(search, row));
  const heads = rows.map((row) => row[0] ?? anyShape).filter((head) => head.kind !== "any");
  const present: Constructor[] = [];
  const missing: Constructor[] = [];
  for (const candidate of constructorsOf(search.check, ty, heads)) {
    if (heads.some((head) => covers(head, candidate))) present.push(candidate);
    else if (!column.holdsValidValue || !hasNoValues(search.check, ty, candidate)) missing.push(candidate);
  }

  if (missing.length > 0) {
    const defaults = rows.filter((row) => row[0]?.kind === "any").map((row) => row.slice(1));
    const shown = missing.includes(other) || (!isTop && present.length === 0) ? [other] : missing;
    return uncovered(search, defaults, rest, false)
      .flatMap((tail) => shown.map((absent) => [{ ty, constructor: absent, fields: [] }, ...tail]))
      .slice(0, MAX_WITNESSES);
  }

  const witnesses: Witness[][] = [];
  for (const chosen of present) {
    const fields = fieldColumns(search.check, column, chosen);
    const specialized = rows.flatMap(([head = anyShape, ...tail]) =>
      head.kind === "any" || covers(head, chosen) ? [[...fieldShapes(head, fields.length), ...tail]] : [],
    );
    for (const found of uncovered(search, specialized, [...fields, ...rest], false)) {
      witnesses.push([
        { ty, constructor: chosen, fields: found.slice(0, fields.length) },
        ...found.slice(fields.length),
      ]);
    }
    if (witnesses.length >= MAX_WITNESSES) break;
  }
  return witnesses;
}

function expandHead(search: Search, row: Row): Row[] {
  const [head, ...tail] = row;
  switch (head?.kind) {
    case "or":
      return head.alternatives.flatMap((alternative) => expandHead(search, [alternative, ...tail]));
    case "unknown":
      return search.unknownMatches ? [[anyShape, ...tail]] : [];
    case "uncounted":
      return [];
    default:
      return [row];
  }
}

/** Splits the type so that each head matches a constructor wholly or not at all. */
function constructorsOf(check: BodyCheck, ty: Ty, heads: readonly Shape[]): Constructor[] {
  switch (ty.kind) {
    case "never":
      return [other];
    case "tuple":
    case "ref":
      return [{ kind: "fields", variant: null }];
    case "adt": {
      const variants = ty.def.variants.map((variant): Constructor => ({ kind: "fields", variant }));
      return isOpenEnum(check, ty.def) || variants.length === 0 ? [...variants, other] : variants;
    }
    case "array":
    case "slice":
      return splitLengths(ty, heads);
    default:
      return splitRanges(ty, heads) ?? [other];
  }
}

function splitRanges(ty: Ty, heads: readonly Shape[]): Constructor[] | null {
  const cuts = heads.flatMap((head) => (head.kind === "range" ? [head.low, head.high + 1n] : []));
  const sorted = [...new Set(cuts)].sort((a, b) => (a < b ? -1 : 1));
  // The pointer-sized integers may be wider on another target, so only an open range reaches their ends.
  const slack = ty.kind === "primitive" && ty.name.endsWith("size") ? 1n : 0n;
  const pieces = valuesOf(ty)?.flatMap((values) => {
    const first = isSignedInt(ty) ? values.low - slack : values.low;
    const last = values.high + slack;
    const starts = [first, ...sorted.filter((cut) => first < cut && cut <= last)];
    return starts.map(
      (low, index): Constructor => ({ kind: "range", low, high: (starts[index + 1] ?? last + 1n) - 1n }),
    );
  });
  return pieces ?? null;
}

function splitLengths(ty: TyOf<"array" | "slice">, heads: readonly Shape[]): Constructor[] {
  let before = 0;
  let after = 0;
  let longestFixed = -1;
  for (const head of heads) {
    if (head.kind !== "slice") continue;
    if (head.after) {
      before = Math.max(before, head.before.length);
      after = Math.max(after, head.after.length);
    } else longestFixed = Math.max(longestFixed, head.before.length);
  }
  before = Math.max(before, longestFixed + 1 - after);
  const open: Constructor = { kind: "slice", before, after };
  const fixed = (length: number): Constructor => ({ kind: "slice", before: length, after: null });
  if (ty.kind === "array" && ty.length.kind === "const") {
    return [before + after >= ty.length.value ? fixed(Number(ty.length.value)) : open];
  }
  return [...Array.from({ length: before + after }, (_, length) => fixed(length)), open];
}

function covers(head: Shape, candidate: Constructor): boolean {
  switch (candidate.kind) {
    case "fields":
      return head.kind === "fields" && head.variant === candidate.variant;
    case "range":
      return head.kind === "range" && head.low <= candidate.low && candidate.high <= head.high;
    case "slice":
      if (head.kind !== "slice") return false;
      return head.after
        ? head.before.length + head.after.length <= candidate.before + (candidate.after ?? 0)
        : candidate.after === null && head.before.length === candidate.before;
    case "other":
      return false;
  }
}

function fieldShapes(head: Shape, count: number): Shape[] {
  return Array.from({ length: count }, (_, index) => {
    if (head.kind === "fields") return head.fields.get(index) ?? anyShape;
    if (head.kind !== "slice") return anyShape;
    return head.before[index] ?? head.after?.[index - count + head.after.length] ?? anyShape;
  });
}

function fieldColumns(check: BodyCheck, { ty, holdsValidValue }: Column, chosen: Constructor): Column[] {
  const isIndirect = ty.kind === "ref" || isUnion(ty);
  return fieldTys(check, ty, chosen).map((field) => ({ ty: field, holdsValidValue: holdsValidValue && !isIndirect }));
}

function fieldTys({ program, env, owner }: BodyCheck, ty: Ty, chosen: Constructor): readonly Ty[] {
  if (chosen.kind === "slice" && (ty.kind === "array" || ty.kind === "slice")) {
    return Array.from({ length: chosen.before + (chosen.after ?? 0) }, () => ty.element);
  }
  if (ty.kind === "tuple") return ty.elements;
  if (ty.kind === "ref") return [ty.target];
  if (ty.kind !== "adt" || chosen.kind !== "fields" || !chosen.variant) return [];
  const { variant } = chosen;
  return fieldTysOf(program, variant).map((declared, index) => {
    const field = normalizeErased(program, env, substitute(declared, ty.args));
    // That a private field has no values is private too.
    const isHidden = !isVisibleFrom(variant.fields[index]?.visibility ?? "public", owner.module);
    return isHidden && ty.def.form !== "enum" && isUninhabited(program, field, owner.module) ? unitTy : field;
  });
}

function hasNoValues(check: BodyCheck, ty: Ty, candidate: Constructor): boolean {
  const isEmpty = (part: Ty) => isUninhabited(check.program, part, check.owner.module);
  const hasParts = ty.kind === "slice" || (ty.kind === "adt" && ty.def.form === "enum" && candidate.kind === "fields");
  return hasParts ? fieldTys(check, ty, candidate).some(isEmpty) : isEmpty(ty);
}
