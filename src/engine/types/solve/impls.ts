/** Finds the impls that could apply to a type, by the outermost part of their self type. */

import { type AdtDef, BLANKET, type Crate, type ImplDef, type TraitDef, UNNAMED } from "../../resolve/defs.ts";
import { attached } from "../../syntax/attached.ts";
import { shallow } from "../infer/context.ts";
import { typeOf } from "../items.ts";
import type { Program } from "../program.ts";
import { type Args, type GenericArg, isFloating, isIntegral, type Ty } from "../ty.ts";

type Head = AdtDef | TraitDef | string;

/** Null for a type that could be anything. */
export function headOf(ty: Ty): Head | null {
  switch (ty.kind) {
    case "adt":
      return ty.def;
    case "primitive":
      return ty.name;
    case "dyn":
      return ty.bounds.principal ?? "dyn";
    case "ref":
    case "pointer":
      return ty.mutable ? `${ty.kind} mut` : ty.kind;
    case "param":
    case "projection":
    case "infer":
    case "error":
      return null;
    default:
      return ty.kind;
  }
}

/** The head as a crate's search for impls takes it. */
export function headName(head: Head): string {
  if (typeof head !== "string") return head.kind === "adt" ? head.name : UNNAMED;
  return PRIMITIVE.test(head) ? head : UNNAMED;
}

const PRIMITIVE = /^(?:[iuf]\d+|[iu]size|bool|char|str)$/;
const INTEGERS = ["8", "16", "32", "64", "128", "size"].flatMap((size) => [`i${size}`, `u${size}`]);
const FAMILIES = new Map<Head | null, readonly string[]>([
  ["int", INTEGERS],
  ["float", ["f32", "f64"]],
]);

const indexes = attached<Crate, Map<TraitDef, Map<Head | null, readonly ImplDef[]>>>();

/** A null head asks for the blanket impls. A library is read one head at a time, the user's crate at once. */
export function implsIn(program: Program, crate: Crate, trait: TraitDef, head: Head | null): readonly ImplDef[] {
  const byTrait = indexes.get(crate) ?? new Map<TraitDef, Map<Head | null, readonly ImplDef[]>>();
  let index = byTrait.get(trait);
  if (!index) {
    const groups = new Map<Head | null, ImplDef[]>();
    for (const impl of crate.isUser ? crate.traitImpls(trait) : []) {
      const own = headOf(typeOf(program, impl));
      if (!groups.get(own)?.push(impl)) groups.set(own, [impl]);
    }
    index = groups;
    indexes.set(crate, byTrait.set(trait, index));
  }
  const known = index.get(head);
  if (known) return known;
  const family = FAMILIES.get(head);
  if (!family && (crate.isUser || (typeof head === "object" && head?.crate.isUser))) return [];
  const impls = family
    ? family.flatMap((name) => implsIn(program, crate, trait, name))
    : crate
        .traitImpls(trait, head === null ? BLANKET : headName(head))
        .filter((impl) => headOf(typeOf(program, impl)) === head);
  index.set(head, impls);
  return impls;
}

/** The impls written for this very kind of type, without the blanket ones. */
export function implsForHead(program: Program, trait: TraitDef, selfTy: Ty): readonly ImplDef[] {
  const head = selfTy.kind === "infer" ? selfTy.sort : headOf(selfTy);
  return head === null || head === "general" ? [] : gather(program, trait, head);
}

export function blanketImpls(program: Program, trait: TraitDef): readonly ImplDef[] {
  return gather(program, trait, null);
}

function gather(program: Program, trait: TraitDef, head: Head | null): readonly ImplDef[] {
  let found: readonly ImplDef[] = [];
  for (const crate of program.crates) {
    if (trait.crate.isUser && !crate.isUser) continue;
    const impls = implsIn(program, crate, trait, head);
    if (impls.length > 0) found = found.length === 0 ? impls : [...found, ...impls];
  }
  return found;
}

/** A quick look that rules out most impls without making any inference variable. */
export function mayMatch(declared: Args, actual: Args): boolean {
  for (let index = 0; index < declared.length; index++) if (!argMayMatch(declared[index], actual[index])) return false;
  return true;
}

function argMayMatch(declared: GenericArg, arg: GenericArg | undefined): boolean {
  if (declared.kind === "region" || !arg || arg.kind === "region" || headOf(declared) === null) return true;
  const actual = shallow(arg);
  if (actual.kind === "infer") {
    return actual.sort === "general" || (actual.sort === "int" ? isIntegral(declared) : isFloating(declared));
  }
  if (actual.kind === "error") return true;
  if (declared.kind !== actual.kind || headOf(declared) !== headOf(actual)) return false;
  if (declared.kind === "adt" && actual.kind === "adt") return mayMatch(declared.args, actual.args);
  if (declared.kind === "ref" && actual.kind === "ref") return argMayMatch(declared.target, actual.target);
  return declared.kind !== "tuple" || (actual.kind === "tuple" && declared.elements.length === actual.elements.length);
}
