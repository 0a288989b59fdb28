/** The future of a call to an async closure, whose first argument holds the closure or a reference to it. */
import type { Program } from "./program.ts";
import { Has, type Ty, type TyOf, tyAt } from "./ty.ts";

/** Null for any other type. */
export function calledAsyncClosure(program: Program, ty: Ty): TyOf<"closure"> | null {
  if (ty.kind !== "adt" || !(ty.flags & Has.closure) || ty.def !== program.lang.AsyncCall) return null;
  const holder = tyAt(ty.args, 0);
  const callee = holder.kind === "ref" ? holder.target : holder;
  return callee.kind === "closure" ? callee : null;
}
