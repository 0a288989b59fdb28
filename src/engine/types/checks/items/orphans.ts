/** Which crate may write an impl. */
import { hasAttribute, type ImplDef } from "../../../resolve/defs.ts";
import { shallow } from "../../infer/context.ts";
import { typeOf } from "../../items.ts";
import { paramEnvOf } from "../../param-env.ts";
import type { TraitRef } from "../../predicate.ts";
import type { Program } from "../../program.ts";
import { normalizeErased } from "../../properties.ts";
import { type GenericArg, type Ty, tyAt } from "../../ty.ts";
import { report } from "../context.ts";

/** References, `Box` and `Pin` belong to whoever owns the type inside them. */
export function uncovered(written: Ty): Ty {
  const ty = shallow(written);
  if (ty.kind === "ref") return uncovered(ty.target);
  return ty.kind === "adt" && hasAttribute(ty.def, "fundamental") ? uncovered(tyAt(ty.args, 0)) : ty;
}

export function isLocal(arg: GenericArg): boolean {
  const ty = arg.kind === "region" ? null : uncovered(arg);
  return ty?.kind === "adt" ? ty.def.crate.isUser : ty?.kind === "dyn" && ty.bounds.principal?.crate.isUser === true;
}

export function checkOrphanRule(program: Program, impl: ImplDef, { trait, args }: TraitRef): boolean {
  if (trait.crate.isUser || isLocal(args[0])) return true;
  for (const arg of args) {
    if (arg.kind === "region") continue;
    const ty = uncovered(normalizeErased(program, paramEnvOf(program, impl), arg));
    if (isLocal(ty)) return true;
    if (ty.kind !== "param" || ty.param.kind !== "typeParam") continue;
    const message = `type parameter \`${ty.param.name}\` must be used as the type parameter for some local type`;
    report(program, ty.param.span, "E0210", message);
    return false;
  }
  report(
    program,
    impl.span,
    "E0117",
    "only traits defined in the current crate can be implemented for types defined outside of it",
  );
  return false;
}

export function checkInherentOwner(program: Program, impl: ImplDef): void {
  const ty = typeOf(program, impl);
  const owner = ty.kind === "adt" ? ty.def : ty.kind === "dyn" ? ty.bounds.principal : null;
  if (owner?.crate.isUser) return;
  const reject = (code: string, what: string) =>
    report(program, impl.span, code, `cannot define inherent \`impl\` for ${what}`);
  if (owner) reject("E0116", "a type outside of the crate where the type is defined");
  else if (ty.kind === "dyn") reject("E0785", "a dyn auto trait");
  else if (ty.kind === "param" || ty.kind === "projection")
    reject("E0118", "a type that is no struct, enum, union or trait object");
  else reject("E0390", "primitive types");
}
