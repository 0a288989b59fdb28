/** Slices, trait objects and the structs that end in one. */
import { adtTy } from "../types/ty.ts";
import type { Machine } from "./machine.ts";
import type { Metadata } from "./memory.ts";
import { arrayShape, Shape, shapeOf } from "./shape.ts";
import { notModelled } from "./stop.ts";

export function cellCount(shape: Shape, metadata: Metadata): number {
  const { tail } = shape;
  if (!tail) return shape.cells;
  if (tail.element) return shape.cells + tail.element.cells * Number(metadata);
  return shape.cells + (metadata instanceof Shape ? metadata.cells : 0);
}

export function actualShape(metadata: Metadata): Shape {
  if (!(metadata instanceof Shape)) throw notModelled("a trait object made from raw parts");
  return metadata;
}

/** The type that an unsized value really has: `[T; N]` for `[T]`. A struct that is not generic over its tail stays. */
export function sizedShape(m: Machine, shape: Shape, metadata: Metadata): Shape {
  if (!shape.tail) return shape;
  if (shape.element) return arrayShape(m, shape.element, Number(metadata));
  if (shape.kind === "dyn") return actualShape(metadata);
  const { ty } = shape;
  if (ty.kind !== "adt") return shape;
  const args = ty.args.map((arg, index) => {
    const mayBeUnsized = arg.kind !== "region" && arg.kind !== "const" && !ty.def.generics.params[index]?.isSized;
    const part = mayBeUnsized ? shapeOf(m, arg) : null;
    return part?.tail === shape.tail ? sizedShape(m, part, metadata).ty : arg;
  });
  return shapeOf(m, adtTy(ty.def, args));
}
