/** Most types are plainly sized, and that is asked of every generic argument. This answers without the solver. */
import type { AdtDef } from "../resolve/defs.ts";
import { substitute } from "./fold.ts";
import { shallow } from "./infer/context.ts";
import { fieldTysOf } from "./items.ts";
import type { Predicate } from "./predicate.ts";
import { type Program, query } from "./program.ts";
import { type Args, errorTy, strTy, type Ty, unitTy } from "./ty.ts";

/** In the generics of the type. One that contains itself has the error type. */
const declaredTail = query(
  (program, adt: AdtDef): Ty => {
    const last = adt.form === "struct" ? fieldTysOf(program, adt.variants[0]).at(-1) : undefined;
    const tail = last ? structTail(program, last) : unitTy;
    return tail.kind === "ref" || tail.kind === "pointer" || tail.kind === "array" ? unitTy : tail;
  },
  () => errorTy,
);

/** What decides whether a type is sized: the last field of a struct, followed down to a type that is no struct. */
export function structTail(program: Program, ty: Ty): Ty {
  let tail = shallow(ty);
  while (tail.kind === "adt") tail = shallow(substitute(declaredTail(program, tail.def), tail.args));
  return tail;
}

const deepestPlainTuple = 8;

export function isPlainlySized(program: Program, ty: Ty, depth = 0): boolean {
  const tail = structTail(program, ty);
  switch (tail.kind) {
    case "tuple": {
      const { elements } = tail;
      if (elements.length === 0) return true;
      return depth < deepestPlainTuple && isPlainlySized(program, elements[elements.length - 1], depth + 1);
    }
    case "primitive":
      return tail !== strTy;
    case "ref":
      return true;
    case "infer":
      return tail.sort !== "general";
    case "param":
    case "slice":
    case "dyn":
    case "projection":
    case "opaque":
      return false;
    default:
      return true;
  }
}

/** Whether a declared predicate only asks that one of these arguments be sized, which it plainly is. */
export function isPlainSizeBound(program: Program, declared: Predicate, args: Args): boolean {
  if (declared.kind !== "trait" || declared.trait !== program.lang.Sized) return false;
  const subject = declared.args[0];
  const arg = subject.kind === "param" ? args[subject.param.index] : undefined;
  return arg !== undefined && arg.kind !== "region" && isPlainlySized(program, arg);
}
