/** The body that a derive writes can fail only where a field lacks the trait, which is quicker to ask than to find out. */

import { hasAttribute, type ImplDef, type TraitDef } from "../../resolve/defs.ts";
import { substitute } from "../fold.ts";
import { fieldTysOf, implTraitRef } from "../items.ts";
import { paramEnvOf } from "../param-env.ts";
import type { Program } from "../program.ts";
import { implementsTrait } from "../properties.ts";
import { implsIn } from "../solve/impls.ts";
import { type GenericArg, tyAt } from "../ty.ts";

/** Whether std's impls for each part of the type hold whatever its lifetimes are. */
function ignoresLifetimes(program: Program, arg: GenericArg): boolean {
  switch (arg.kind) {
    case "ref":
      return ignoresLifetimes(program, arg.target);
    case "array":
    case "slice":
      return ignoresLifetimes(program, arg.element);
    case "tuple":
      return arg.elements.every((element) => ignoresLifetimes(program, element));
    case "adt": {
      const { crate } = arg.def;
      return (crate === program.std || crate.isUser) && arg.args.every((inner) => ignoresLifetimes(program, inner));
    }
    case "dyn":
    case "fnPointer":
    case "projection":
    case "error":
      return false;
    default:
      return true;
  }
}

/** Whether the type derives the trait, without conditions. */
export function derivesOutright(program: Program, ty: GenericArg, trait: TraitDef): boolean {
  if (ty.kind !== "adt" || ty.args.length > 0 || !ty.def.crate.isUser) return false;
  const impls = implsIn(program, program.user, trait, ty.def);
  return impls.length === 1 && impls[0].isDerived && impls[0].generics.predicates.length === 0;
}

/** True if the method of a derived impl is sure to pass every check. The items must have passed theirs. */
export function isPlainlyDerived(program: Program, impl: ImplDef): boolean {
  const header = implTraitRef(program, impl);
  if (!header) return false;
  const { trait, args } = header;
  const self = tyAt(args, 0);
  if (self.kind !== "adt" || self.def.form === "union" || hasAttribute(self.def, "repr")) return false;
  // An impl that is written by hand may ask for lifetimes, which only the borrow checker sees.
  if (self.args.length > 0 && !program.user.traitImpls(trait).every((other) => other.isDerived)) return false;
  if (trait === program.lang.Copy) return true;
  for (const variant of self.def.variants) {
    for (const declared of fieldTysOf(program, variant)) {
      const field = substitute(declared, self.args);
      if (derivesOutright(program, field, trait)) continue;
      // A comparison has the type on both sides.
      const goal = args.length === 1 ? [field] : [field, field];
      if (!ignoresLifetimes(program, field) || !implementsTrait(program, paramEnvOf(program, impl), trait, goal))
        return false;
    }
  }
  return true;
}
