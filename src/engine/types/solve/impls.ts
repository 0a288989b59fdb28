/** Finds the impls that could apply to a type, by the outermost part of their self type. */

import { type AdtDef, BLANKET, type Crate, type ImplDef, type TraitDef, UNNAMED } from "../../resolve/defs.ts";
import { attached } from "../../syntax/attached.ts";
import { ownPredicatesOf } from "../clauses.ts";
import { shallow } from "../infer/context.ts";
import { typeOf } from "../items.ts";
import { sameTy } from "../key.ts";
import { type Program, query } from "../program.ts";
import { type Args, type GenericArg, isFloating, isIntegral, type Ty, tyAt } from "../ty.ts";

export type Head = AdtDef | TraitDef | string;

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
      return ty.mutable ? "ref mut" : "ref";
    case "pointer":
      return ty.mutable ? "pointer mut" : "pointer";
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

export const isUsersHead = (head: Head | null) => typeof head === "object" && head?.crate.isUser === true;

const noImpls: readonly ImplDef[] = [];

interface TraitIndex {
  /** All of them in the user's crate. A library is read one head at a time. */
  readonly written: ImplDef[];
  byHead: Map<Head | null, readonly ImplDef[]> | null;
}

const indexes = attached<Crate, Map<TraitDef, TraitIndex>>();

function indexOf(crate: Crate): Map<TraitDef, TraitIndex> {
  const known = indexes.get(crate);
  if (known) return known;
  const byTrait = new Map<TraitDef, TraitIndex>();
  for (const def of crate.isUser ? crate.allDefs() : noImpls) {
    if (def.kind !== "impl") continue;
    const trait = def.trait?.resolution;
    if (trait?.kind === "trait" && !byTrait.get(trait)?.written.push(def))
      byTrait.set(trait, { written: [def], byHead: null });
  }
  indexes.set(crate, byTrait);
  return byTrait;
}

function isForOwnType({ selfType }: ImplDef): boolean {
  const named = selfType.kind === "path" && selfType.path.kind === "resolved" ? selfType.path.resolution : null;
  return named?.kind === "adt" && named.crate.isUser;
}

/** Whether the user's crate has no impl like `impl From<Mine> for u8`, which a goal about libraries alone could meet. */
export function implementsOnlyForOwnTypes(user: Crate): boolean {
  for (const [trait, { written }] of indexOf(user))
    if (!trait.crate.isUser && !written.every(isForOwnType)) return false;
  return true;
}

export function groupedByHead(program: Program, impls: readonly ImplDef[]): Map<Head | null, ImplDef[]> {
  const groups = new Map<Head | null, ImplDef[]>();
  for (const impl of impls) {
    const head = headOf(typeOf(program, impl));
    if (!groups.get(head)?.push(impl)) groups.set(head, [impl]);
  }
  return groups;
}

function findImpls(program: Program, crate: Crate, trait: TraitDef, head: Head | null): readonly ImplDef[] {
  const family = FAMILIES.get(head);
  if (family) return family.flatMap((name) => implsIn(program, crate, trait, name));
  if (crate.isUser) return noImpls;
  const named = crate.traitImpls(trait, head === null ? BLANKET : headName(head));
  return named.filter((impl) => headOf(typeOf(program, impl)) === head);
}

/** A null head asks for the blanket impls. */
export function implsIn(program: Program, crate: Crate, trait: TraitDef, head: Head | null): readonly ImplDef[] {
  const byTrait = indexOf(crate);
  let index = byTrait.get(trait);
  if (!index) {
    if (crate.isUser || trait.crate.isUser) return noImpls;
    index = { written: [], byHead: null };
    byTrait.set(trait, index);
  }
  index.byHead ??= groupedByHead(program, index.written);
  const known = index.byHead.get(head);
  if (known || isUsersHead(head)) return known ?? noImpls;
  const impls = findImpls(program, crate, trait, head);
  index.byHead.set(head, impls);
  return impls;
}

export function implsWithHead(program: Program, trait: TraitDef, head: Head | null): readonly ImplDef[] {
  const { crates } = program;
  if (isUsersHead(head)) return implsIn(program, program.user, trait, head);
  let found = noImpls;
  for (let index = 0; index < crates.length; index++) {
    const impls = implsIn(program, crates[index], trait, head);
    if (impls.length > 0) found = found.length === 0 ? impls : found.concat(impls);
  }
  return found;
}

/** The impls written for this very kind of type, without the blanket ones. */
export function implsForHead(program: Program, trait: TraitDef, selfTy: Ty): readonly ImplDef[] {
  const head = selfTy.kind === "infer" ? selfTy.sort : headOf(selfTy);
  return head === null || head === "general" ? noImpls : implsWithHead(program, trait, head);
}

export const blanketImpls = (program: Program, trait: TraitDef) => implsWithHead(program, trait, null);

/** std has one such impl for each trait that can be derived. It is written as a blanket impl, but is none. */
export const isForFnPointers = query((program, impl: ImplDef): boolean => {
  const selfTy = typeOf(program, impl);
  return ownPredicatesOf(program, impl).some(
    (bound) => bound.kind === "trait" && bound.trait === program.lang.FnPtr && sameTy(tyAt(bound.args, 0), selfTy),
  );
});

/** A quick look that rules out most impls without making any inference variable. */
export function mayMatch(declared: Args, actual: Args): boolean {
  for (let index = 0; index < declared.length; index++) if (!argMayMatch(declared[index], actual[index])) return false;
  return true;
}

export function argMayMatch(declared: GenericArg, arg: GenericArg | undefined): boolean {
  const { kind } = declared;
  if (kind === "param" || kind === "region" || kind === "projection" || kind === "infer" || kind === "error")
    return true;
  if (!arg || arg.kind === "region") return true;
  const actual = shallow(arg);
  switch (actual.kind) {
    case "adt":
      return kind === "adt" && declared.def === actual.def && mayMatch(declared.args, actual.args);
    case "ref":
      return kind === "ref" && declared.mutable === actual.mutable && argMayMatch(declared.target, actual.target);
    case "primitive":
      return declared === actual;
    case "infer":
      return actual.sort === "general" || (actual.sort === "int" ? isIntegral(declared) : isFloating(declared));
    case "tuple":
      return kind === "tuple" && declared.elements.length === actual.elements.length;
    case "error":
      return true;
    default:
      return kind === actual.kind && headOf(declared) === headOf(actual);
  }
}
