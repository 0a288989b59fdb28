/** Finds the impls that could apply to a type, by the outermost part of their self type. */
import type { Crate, ImplDef, TraitDef } from "../../resolve/defs.ts";
import { shallow } from "../infer/context.ts";
import { typeOf } from "../items.ts";
import type { Program } from "../program.ts";
import { type Args, type GenericArg, isFloating, isIntegral, type Ty } from "../ty.ts";

type Head = object | string;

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

interface ImplIndex {
  readonly blanket: ImplDef[];
  readonly byHead: Map<Head, ImplDef[]>;
}

const indexes = new WeakMap<Crate, WeakMap<TraitDef, ImplIndex>>();

function indexOf(program: Program, crate: Crate, trait: TraitDef): ImplIndex {
  let byTrait = indexes.get(crate);
  if (!byTrait) {
    byTrait = new WeakMap();
    indexes.set(crate, byTrait);
  }
  const known = byTrait.get(trait);
  if (known) return known;
  const index: ImplIndex = { blanket: [], byHead: new Map() };
  for (const impl of crate.traitImpls(trait)) {
    const selfTy = typeOf(program, impl);
    const head = headOf(selfTy);
    if (head === null) index.blanket.push(impl);
    else if (!index.byHead.get(head)?.push(impl)) index.byHead.set(head, [impl]);
    if (head === null || selfTy.kind !== "primitive" || !(isIntegral(selfTy) || isFloating(selfTy))) continue;
    const family = isIntegral(selfTy) ? "int" : "float";
    if (!index.byHead.get(family)?.push(impl)) index.byHead.set(family, [impl]);
  }
  byTrait.set(trait, index);
  return index;
}

/** The impls written for this very kind of type, without the blanket ones. */
export function implsForHead(program: Program, trait: TraitDef, selfTy: Ty): readonly ImplDef[] {
  const head = selfTy.kind === "infer" ? selfTy.sort : headOf(selfTy);
  if (head === null) return [];
  return gather(program, trait, (index) => index.byHead.get(head));
}

export function blanketImpls(program: Program, trait: TraitDef): readonly ImplDef[] {
  return gather(program, trait, (index) => index.blanket);
}

function gather(program: Program, trait: TraitDef, pick: (index: ImplIndex) => ImplDef[] | undefined): ImplDef[] {
  let found: ImplDef[] = [];
  for (const crate of program.crates) {
    if (trait.crate.isUser && !crate.isUser) continue;
    const impls = pick(indexOf(program, crate, trait));
    if (impls && impls.length > 0) found = found.length === 0 ? impls : [...found, ...impls];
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
