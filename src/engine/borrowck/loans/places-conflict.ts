/** Whether an access to one place touches what a borrow of another has lent out. */

import type { Body, Place, Projection } from "../../mir/mir.ts";
import { prefixTy } from "../../mir/place.ts";
import type { Program } from "../../types/program.ts";
import { isUnion } from "../../types/ty.ts";
import type { Loan } from "../facts.ts";
import { hasDestructor } from "../moves/move-paths.ts";

/**
 * How far an access reaches.
 * - "surface": only a length, or whatever a fake borrow keeps fixed; none of the fields.
 * - "shallow": the place and its fields, but nothing behind a pointer.
 * - "drop": also what it owns through a `Box`, and all that a destructor can reach.
 */
export type Depth = "surface" | "shallow" | "drop" | "deep";

type Element = Projection & { readonly kind: "constantIndex" };
type Subslice = Projection & { readonly kind: "subslice" };

function elementsMayOverlap(a: Element, b: Element): boolean {
  if (a.fromEnd === b.fromEnd) return a.offset === b.offset;
  return a.offset + b.offset >= Math.max(a.minLength, b.minLength);
}

function mayLieWithin({ offset, fromEnd }: Element, part: Subslice): boolean {
  if (!part.fromEnd) return part.from <= offset && offset < part.to;
  return fromEnd ? offset > part.to : offset >= part.from;
}

function stepsMayOverlap(a: Projection, b: Projection, indicesMayBeEqual: boolean): boolean {
  if (a.kind === "index" || b.kind === "index") return indicesMayBeEqual;
  if (a.kind === "field" && b.kind === "field") return a.index === b.index;
  if (a.kind === "downcast" && b.kind === "downcast") return a.variant === b.variant;
  if (a.kind === "constantIndex" && b.kind === "constantIndex") return elementsMayOverlap(a, b);
  if (a.kind === "constantIndex" && b.kind === "subslice") return mayLieWithin(a, b);
  if (a.kind === "subslice" && b.kind === "constantIndex") return mayLieWithin(b, a);
  if (a.kind === "subslice" && b.kind === "subslice" && !a.fromEnd) return a.from < b.to && b.from < a.to;
  return true;
}

/** Compares as many steps as both places have. "union": they part at two fields of a union. */
export function overlapOf(body: Body, a: Place, b: Place, indicesMayBeEqual = true): "disjoint" | "nested" | "union" {
  if (a.local !== b.local) return "disjoint";
  for (let index = 0; index < a.projections.length && index < b.projections.length; index++) {
    if (stepsMayOverlap(a.projections[index], b.projections[index], indicesMayBeEqual)) continue;
    return isUnion(prefixTy(body, a, index)) ? "union" : "disjoint";
  }
  return "nested";
}

export function conflictsWithLoan(program: Program, body: Body, loan: Loan, accessed: Place, depth: Depth): boolean {
  const overlap = overlapOf(body, loan.place, accessed);
  if (overlap !== "nested") return overlap === "union";
  const { projections } = loan.place;
  for (let index = accessed.projections.length; index < projections.length; index++) {
    const { kind } = projections[index];
    const base = prefixTy(body, loan.place, index);
    if (depth === "surface") return false;
    if (kind === "deref" && (depth === "shallow" || (depth === "drop" && base.kind === "ref"))) return false;
    if (kind === "field" && depth === "drop" && hasDestructor(program, base)) return true;
  }
  return loan.kind !== "fake" || projections.length >= accessed.projections.length;
}
