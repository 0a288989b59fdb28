import { pooled } from "../syntax/collections.ts";
import type { Ty } from "../types/ty.ts";
import {
  type Body,
  environmentLocal,
  type Local,
  type LocalId,
  type Operand,
  type Place,
  type Projection,
} from "./mir.ts";

interface HasLocals {
  readonly locals: readonly Local[];
}

const noProjections: readonly Projection[] = [];

export const localPlace = pooled((local: LocalId): Place => ({ local, projections: noProjections }));

export function project({ local, projections }: Place, projection: Projection): Place {
  // A spread leaves room for more elements, and nearly all places are this short.
  if (projections.length === 0) return { local, projections: [projection] };
  if (projections.length === 1) return { local, projections: [projections[0], projection] };
  return { local, projections: [...projections, projection] };
}

/** The place made of the first `length` projections. */
export function prefixOf(place: Place, length: number): Place {
  if (length === 0) return localPlace(place.local);
  return length === place.projections.length
    ? place
    : { local: place.local, projections: place.projections.slice(0, length) };
}

/** The type of the place after `length` projections, which is the type that projection `length` applies to. */
export function prefixTy(body: HasLocals, place: Place, length: number): Ty {
  return length === 0 ? body.locals[place.local].ty : place.projections[length - 1].ty;
}

export const placeTy = (body: HasLocals, place: Place) => prefixTy(body, place, place.projections.length);
export const operandTy = (body: HasLocals, operand: Operand) =>
  operand.kind === "constant" ? operand.ty : placeTy(body, operand.place);
export const isWholeLocal = (place: Place) => place.projections.length === 0;

export function isIndirect({ projections }: Place): boolean {
  for (let index = 0; index < projections.length; index++) if (projections[index].kind === "deref") return true;
  return false;
}

export function projectionKey(projection: Projection): string {
  switch (projection.kind) {
    case "deref":
      return "*";
    case "field":
      return `.${projection.index}`;
    case "downcast":
      return `@${projection.variant.index}`;
    case "index":
      return `[_${projection.local}]`;
    case "constantIndex":
      return `[${projection.fromEnd ? "-" : ""}${projection.offset}]`;
    case "subslice":
      return `[${projection.from}:${projection.fromEnd ? "-" : ""}${projection.to}]`;
  }
}

export function placeKey(place: Place): string {
  let key = `${place.local}`;
  for (let index = 0; index < place.projections.length; index++) key += projectionKey(place.projections[index]);
  return key;
}

function sameProjection(a: Projection, b: Projection): boolean {
  if (a.kind === "field") return b.kind === "field" && a.index === b.index;
  return a.kind === b.kind && (a.kind === "deref" || projectionKey(a) === projectionKey(b));
}

export function isPrefixOf(prefix: Place, place: Place): boolean {
  if (prefix.local !== place.local || prefix.projections.length > place.projections.length) return false;
  for (let index = 0; index < prefix.projections.length; index++) {
    if (!sameProjection(prefix.projections[index], place.projections[index])) return false;
  }
  return true;
}

export const samePlace = (a: Place, b: Place) => a.projections.length === b.projections.length && isPrefixOf(a, b);

/** The capture that a place lies in, and how many projections lead to the captured value itself. */
export function capturedRoot(
  body: Pick<Body, "closure" | "captures">,
  place: Place,
): { readonly index: number; readonly length: number } | null {
  if (!body.closure || place.local !== environmentLocal) return null;
  const fieldAt = place.projections[0]?.kind === "deref" ? 1 : 0;
  const field = place.projections[fieldAt];
  if (field?.kind !== "field") return null;
  const isByReference = body.captures[field.index].mode !== "value";
  return { index: field.index, length: Math.min(place.projections.length, fieldAt + (isByReference ? 2 : 1)) };
}
