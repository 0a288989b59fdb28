import { partsOf } from "../types/fold.ts";
import type { Program } from "../types/program.ts";
import type { Ty } from "../types/ty.ts";

export const isPin = (program: Program, ty: Ty) => ty.kind === "adt" && ty.def === program.lang.Pin;

export function mentionsPin(program: Program, ty: Ty): boolean {
  const { kind } = ty;
  if (kind === "primitive") return false;
  if (kind === "ref") return mentionsPin(program, ty.target);
  if (isPin(program, ty)) return true;
  const parts = partsOf(ty);
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (part.kind !== "region" && mentionsPin(program, part)) return true;
  }
  return false;
}
