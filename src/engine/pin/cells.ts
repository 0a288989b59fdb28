/** Places in memory, as opposed to the many ways of naming them. Two cells are the same place if they are identical. */
import type { Local } from "../mir/mir.ts";
import type { VariantDef } from "../resolve/defs.ts";
import type { Ty } from "../types/ty.ts";

/** `variant` is null in a tuple or a closure. An element with a null `index` is one whose position is not known. */
export type Step =
  | {
      readonly kind: "field";
      readonly variant: VariantDef | null;
      readonly index: number;
      readonly name: string;
      readonly fieldCount: number;
    }
  | { readonly kind: "element"; readonly index: number | null };

/** "own": a local of the body under analysis. "callee": a local of something that it calls. */
export type Origin =
  { readonly kind: "own"; readonly local: Local } | { readonly kind: "callee" | "heap" | "elsewhere" };

/** A `#[repr(transparent)]` struct and its field share one cell, so casts between them need no work. */
export interface Cell {
  readonly origin: Origin;
  /** Counts the roots of one walk. */
  readonly rootId: number;
  readonly parent: Cell | null;
  readonly step: Step | null;
  readonly key: string;
  /** The outermost type that is stored here. */
  readonly ty: Ty;
  children: Map<string, Cell> | null;
}

export function newRoot(origin: Origin, rootId: number, ty: Ty): Cell {
  return { origin, rootId, parent: null, step: null, key: "", ty, children: null };
}

export const fieldKey = (variant: number, index: number) => `${variant}.${index}`;
export const elementKey = (index: number | null) => `[${index ?? "?"}]`;

export function childOf(parent: Cell, step: Step, ty: Ty): Cell {
  const key = step.kind === "field" ? fieldKey(step.variant?.index ?? 0, step.index) : elementKey(step.index);
  parent.children ??= new Map();
  let child = parent.children.get(key);
  if (!child) {
    child = { origin: parent.origin, rootId: parent.rootId, parent, step, key, ty, children: null };
    parent.children.set(key, child);
  }
  return child;
}

export const elementOf = (array: Cell, index: number | null, ty: Ty) => childOf(array, { kind: "element", index }, ty);

/** The cell that lies `distance` elements further on. */
export function offsetCell(cell: Cell, distance: bigint | null): Cell | null {
  if (distance === 0n) return cell;
  if (!cell.parent || cell.step?.kind !== "element") return null;
  const { index } = cell.step;
  return elementOf(cell.parent, index === null || distance === null ? null : index + Number(distance), cell.ty);
}

export function rootOf(cell: Cell): Cell {
  return cell.parent ? rootOf(cell.parent) : cell;
}

/** From the root's child down to the cell itself. */
export function pathTo(cell: Cell): Cell[] {
  return cell.parent ? [...pathTo(cell.parent), cell] : [];
}

export function contains(outer: Cell, inner: Cell | null): boolean {
  return inner !== null && (inner === outer || contains(outer, inner.parent));
}

const isSomeElement = ({ step }: Cell) => step?.kind === "element" && step.index === null;

/** False where the cell stands for any of several elements. */
export function isExact(cell: Cell): boolean {
  return !isSomeElement(cell) && (!cell.parent || isExact(cell.parent));
}

export function mayContain(outer: Cell, inner: Cell): boolean {
  if (outer.rootId !== inner.rootId) return false;
  const innerPath = pathTo(inner);
  return pathTo(outer).every((cell, depth) => {
    const other = innerPath[depth];
    return other && (cell.key === other.key || isSomeElement(cell) || isSomeElement(other));
  });
}
