/** Inside the function that returns it, an `impl Trait` is a type to be inferred. */

import type { OpaqueDef } from "../../resolve/defs.ts";
import { aliasBounds } from "../clauses.ts";
import { erasure, type Folder, foldPredicate, foldTy } from "../fold.ts";
import { identityArgs } from "../generics.ts";
import { shallow } from "../infer/context.ts";
import { relate } from "../infer/relate.ts";
import { argsKey } from "../key.ts";
import { Has, type Ty, type TyOf } from "../ty.ts";
import { type BodyContext, newVar, require } from "./context.ts";

export function replaceOwnOpaques(bx: BodyContext, output: Ty, hiddenTys: Map<OpaqueDef, Ty>): Ty {
  if (!(output.flags & Has.opaque)) return output;
  const folder: Folder = {
    mask: Has.opaque,
    ty(ty) {
      if (ty.kind !== "opaque" || ty.def.owner !== bx.owner) return undefined;
      const known = hiddenTys.get(ty.def);
      if (known) return known;
      const hidden = newVar(bx);
      hiddenTys.set(ty.def, hidden);
      for (const bound of aliasBounds(bx.program, ty.def)) {
        require(bx, foldPredicate(foldPredicate(bound, folder), erasure), { span: ty.def.span });
      }
      return hidden;
    },
  };
  // A recursive call returns the opaque type, and here we know what that is.
  const onOpaque = (opaque: TyOf<"opaque">, other: Ty) => {
    const hidden = hiddenTys.get(opaque.def);
    return (
      hidden !== undefined &&
      argsKey(opaque.args) === argsKey(identityArgs(bx.owner)) &&
      relate(bx.infer, hidden, other, "invariant")
    );
  };
  const isHiddenTyOf = (variable: Ty, opaque: Ty) => {
    const hidden = opaque.kind === "opaque" && hiddenTys.get(opaque.def);
    return Boolean(hidden && shallow(hidden) === variable);
  };
  // V8 puts a function literal that is assigned to a property among the old objects, and all that it sees would stay.
  Object.assign(bx.infer, { onOpaque, isHiddenTyOf });
  return foldTy(output, folder);
}
