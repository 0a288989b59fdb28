/** A reference must be aligned, and a field of a packed struct may not be. */
import type { Span } from "../../syntax/span.ts";
import type { Expr, ExprOf, Pattern } from "../thir/thir.ts";
import { subpatternsOf } from "../thir/walk.ts";
import type { Ty } from "../ty.ts";
import { type BodyCheck, report } from "./context.ts";
import { alignmentOf, packingOf } from "./layout.ts";

const packingOfTy = (ty: Ty) => (ty.kind === "adt" ? packingOf(ty.def) : null) ?? Infinity;

/** The alignment that the structs around a place leave it with. */
export function packingAround(place: Expr): number {
  const { kind } = place;
  if (kind !== "field" && kind !== "index") return Infinity;
  return Math.min(packingOfTy(place.base.ty), packingAround(place.base));
}

function checkAligned({ program }: BodyCheck, ty: Ty, packing: number, span: Span): void {
  if (packing === Infinity || alignmentOf(program, ty) <= packing) return;
  report(program, span, "E0793", "reference to field of packed struct is unaligned");
}

export function checkPackedBorrow(check: BodyCheck, { operand, span }: ExprOf<"borrow">): void {
  checkAligned(check, operand.ty, packingAround(operand), span);
}

export function checkPackedBindings(check: BodyCheck, pattern: Pattern, packing: number): void {
  if (pattern.kind === "binding" && pattern.mode !== "value") checkAligned(check, pattern.ty, packing, pattern.span);
  let inner = pattern.kind === "deref" ? Infinity : packing;
  if (pattern.kind === "fields") inner = Math.min(packing, packingOfTy(pattern.ty));
  for (const part of subpatternsOf(pattern)) checkPackedBindings(check, part, inner);
}
