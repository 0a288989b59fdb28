/** What must still be valid when a value is dropped: all that a destructor within it may look at. */

import { mapped } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import { isFuture } from "../../types/closure.ts";
import { freeRegionsOf, partsOf, substitute, upvarTys } from "../../types/fold.ts";
import { newInferContext } from "../../types/infer/context.ts";
import { fieldTysOf, typeOf } from "../../types/items.ts";
import { tyKey } from "../../types/key.ts";
import type { ParamEnv } from "../../types/param-env.ts";
import type { Program } from "../../types/program.ts";
import { dropImplOf, needsDrop } from "../../types/properties.ts";
import { deepestProof } from "../../types/solve/obligation.ts";
import { normalize } from "../../types/solve/prove.ts";
import { type GenericArg, Has, paramOf, type Ty, type TyOf, tyAt } from "../../types/ty.ts";

/** A type that doubles at each step would never reach the limit on depth. */
const longestKey = 100_000;

/** The arguments that the type's own `Drop` impl does not declare `#[may_dangle]`. */
function argsSeenByDestructor(program: Program, ty: TyOf<"adt">): GenericArg[] {
  const impl = dropImplOf(program, ty.def);
  const declared = impl && typeOf(program, impl);
  if (declared?.kind !== "adt") return [];
  return ty.args.filter((_, index) => {
    const arg = declared.args[index];
    return !paramOf(arg)?.mayDangle;
  });
}

/** Only a generic type of the user's can contain ever larger instances of itself. */
export function mayGrowForever(arg: GenericArg): boolean {
  if (arg.kind === "region") return false;
  return (
    (arg.kind === "adt" && arg.def.crate.isUser && arg.args.some(({ kind }) => kind !== "region")) ||
    partsOf(arg).some(mayGrowForever)
  );
}

/** Null if the type has no end, as in `enum Tree<T> { Leaf, Node(Box<Tree<(T, T)>>) }`. */
export function partsNeededByDrop(program: Program, env: ParamEnv, root: Ty): GenericArg[] | null {
  let hasOverflowed = false;
  const needed: GenericArg[] = [];
  const seen = new Set<string>();
  const cx = newInferContext(program, env);
  const visitAdt = (ty: TyOf<"adt">, depth: number) => {
    const key = tyKey(ty) + mapped(freeRegionsOf(ty), (region) => (region.sort === "var" ? region.id : ""));
    hasOverflowed ||= depth > deepestProof || key.length > longestKey;
    if (ty.def === program.lang.ManuallyDrop || seen.has(key) || hasOverflowed) return;
    seen.add(key);
    spend(key.length >> 3);
    if (ty.def === program.lang.PhantomData) return visit(tyAt(ty.args, 0), depth + 1);
    needed.push(...argsSeenByDestructor(program, ty));
    for (const variant of ty.def.variants) {
      for (const field of fieldTysOf(program, variant)) visit(normalize(cx, substitute(field, ty.args)), depth + 1);
    }
  };
  const visit = (ty: Ty, depth: number): void => {
    if (hasOverflowed || !(ty.flags & Has.anyRegion || mayGrowForever(ty))) return;
    if (ty.kind === "adt") visitAdt(ty, depth);
    else if (ty.kind === "tuple") for (const element of ty.elements) visit(element, depth);
    else if (ty.kind === "slice") visit(ty.element, depth);
    else if (ty.kind === "array") {
      if (!(ty.length.kind === "const" && ty.length.value === 0n)) visit(ty.element, depth);
    } else if (ty.kind === "closure") {
      const upvars = upvarTys(ty) ?? [];
      // What a future holds across an await may borrow from any of its captures.
      const saved = isFuture(ty.closure) ? program.savedValues(ty.closure) : [];
      if (saved?.every((value) => !needsDrop(program, env, value.ty))) for (const upvar of upvars) visit(upvar, depth);
      else needed.push(...upvars);
    } else if (ty.kind === "dyn" || ty.kind === "projection" || ty.kind === "opaque") needed.push(ty);
  };
  visit(root, 0);
  return hasOverflowed ? null : needed;
}
