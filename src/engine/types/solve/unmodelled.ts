/** Tells a trait that is not implemented from one whose impl the std model leaves out. */

import type { TraitDef } from "../../resolve/defs.ts";
import { resolveTy } from "../infer/context.ts";
import { typeOf } from "../items.ts";
import type { TraitRef } from "../predicate.ts";
import type { Program } from "../program.ts";
import { type Ty, tyAt } from "../ty.ts";
import { blanketImpls, implsForHead } from "./impls.ts";

/** The name under which `RealStd` knows a type. Null for the user's own. */
export function realStdName(ty: Ty): string | null {
  switch (ty.kind) {
    case "adt":
      return ty.def.crate.isUser ? null : ty.def.name;
    case "primitive":
      return ty.name;
    case "infer":
      return { general: null, int: "i32", float: "f64" }[ty.sort];
    case "ref":
      return "reference";
    case "fnPointer":
      return "fn";
    case "dyn":
      return ty.bounds.principal && !ty.bounds.principal.crate.isUser ? ty.bounds.principal.name : null;
    case "slice":
    case "array":
    case "tuple":
    case "pointer":
    case "never":
      return ty.kind;
    default:
      return null;
  }
}

function implsForName(program: Program, trait: TraitDef, name: string): number {
  const isForName = (ty: Ty) => ty.kind === "adt" && ty.def.name === name;
  return program.std.traitImpls(trait, name).filter((impl) => isForName(typeOf(program, impl))).length;
}

export function mayBeUnmodelled(program: Program, { trait, args }: TraitRef): boolean {
  if (program.user.isIncomplete && trait !== program.lang.Sized) return true;
  if (trait.crate !== program.std || trait.isAuto) return false;
  const { realStd, lang } = program;
  if (trait === lang.Sized || trait === lang.Copy || trait === lang.Clone || /^Fn(Mut|Once)?$/.test(trait.name))
    return false;
  const selfTy = resolveTy(tyAt(args, 0));
  const name = realStdName(selfTy);
  const inStd = (impls: readonly { crate: unknown }[]) => impls.filter((impl) => impl.crate === program.std).length;
  // References and tuples are counted as one in the index, so their count says little. Any impl shows they are modelled.
  const isPooled = selfTy.kind === "ref" || selfTy.kind === "tuple" || selfTy.kind === "pointer";
  // Namesakes, such as the many `Iter`s, are counted as one too.
  const modelled =
    name !== null && selfTy.kind === "adt"
      ? implsForName(program, trait, name)
      : inStd(implsForHead(program, trait, selfTy));
  const real = name === null ? 0 : realStd.implCount(trait.name, name);
  if (isPooled ? real > 0 && modelled === 0 && !(selfTy.kind === "ref") : real > modelled) {
    return (
      args.length === 1 || args.slice(1).every((arg) => arg.kind === "region" || realStdName(resolveTy(arg)) !== null)
    );
  }
  return realStd.implCount(trait.name, "*") > 0 && inStd(blanketImpls(program, trait)) === 0;
}

/** The names under which the real std lists the members of a type. An array has those of a slice too. */
export function realStdOwners(ty: Ty): readonly string[] {
  const name = realStdName(ty);
  return ty.kind === "array" ? ["array", "slice"] : name === null ? [] : [name];
}
