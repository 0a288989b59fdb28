/** The body that a derive writes can fail only where a field lacks the trait, which is quicker to ask than to find out. */
import { type BodyOwner, hasAttribute } from "../../resolve/defs.ts";
import { substitute } from "../fold.ts";
import { fieldTysOf, implTraitRef } from "../items.ts";
import { paramEnvOf } from "../param-env.ts";
import type { Program } from "../program.ts";
import { implementsTrait } from "../properties.ts";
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

/** True if the owner is a derived method that is sure to pass every check. The items must have passed theirs. */
export function isPlainlyDerived(program: Program, owner: BodyOwner): boolean {
  const impl = owner.kind === "fn" && owner.container?.kind === "impl" ? owner.container : null;
  const header = impl?.isDerived ? implTraitRef(program, impl) : null;
  if (!impl || !header) return false;
  const { trait, args } = header;
  const self = tyAt(args, 0);
  if (self.kind !== "adt" || self.def.form === "union" || hasAttribute(self.def, "repr")) return false;
  // An impl that is written by hand may ask for lifetimes, which only the borrow checker sees.
  if (self.args.length > 0 && !program.user.traitImpls(trait).every((other) => other.isDerived)) return false;
  const env = paramEnvOf(program, impl);
  return self.def.variants.every((variant) =>
    fieldTysOf(program, variant).every((declared) => {
      const field = substitute(declared, self.args);
      // A comparison has the type on both sides.
      return (
        ignoresLifetimes(program, field) &&
        implementsTrait(
          program,
          env,
          trait,
          args.map(() => field),
        )
      );
    }),
  );
}
