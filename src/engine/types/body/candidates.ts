/** The items of one name that a lookup could mean. */
import type { ConstDef, Crate, FnDef, ImplDef, TraitDef } from "../../resolve/defs.ts";
import { attached } from "../../syntax/attached.ts";
import { boundsOfObject } from "../elaborate.ts";
import { typeOf } from "../items.ts";
import { sameArgs } from "../key.ts";
import type { PredicateOf } from "../predicate.ts";
import type { Program } from "../program.ts";
import { groupedByHead, type Head, headName, headOf, isUsersHead } from "../solve/impls.ts";
import { type TyOf, tyAt } from "../ty.ts";
import type { DerefStep } from "./autoderef.ts";
import type { BodyContext } from "./context.ts";

export type Item = FnDef | ConstDef;

/** A "bound" is a where clause on a parameter or a trait of an object. It ranks with the inherent impls. */
export type Candidate = { readonly item: Item } & (
  | { readonly kind: "inherent"; readonly impl: ImplDef }
  | { readonly kind: "bound"; readonly bound: PredicateOf<"trait"> }
  | { readonly kind: "trait"; readonly trait: TraitDef }
);

function itemNamed(container: ImplDef | TraitDef, name: string): Item | undefined {
  const items = container.membersNamed(name);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item.kind !== "assocType") return item;
  }
  return undefined;
}

function addFromImpls(
  program: Program,
  impls: readonly ImplDef[],
  heads: readonly Head[],
  name: string,
  found: Candidate[],
): void {
  for (let index = 0; index < impls.length; index++) {
    const impl = impls[index];
    const head = headOf(typeOf(program, impl));
    const item = head !== null && heads.includes(head) && itemNamed(impl, name);
    if (item) found.push({ kind: "inherent", item, impl });
  }
}

const MOST_SCANNED = 8;
const groupsOfImpls = attached<readonly ImplDef[], ReadonlyMap<Head | null, readonly ImplDef[]>>();

/** In a long file, each of hundreds of types may have a `new`. */
function narrowed(program: Program, impls: readonly ImplDef[], heads: readonly Head[]): readonly ImplDef[] {
  if (impls.length <= MOST_SCANNED) return impls;
  const groups = groupsOfImpls.get(impls) ?? groupedByHead(program, impls);
  groupsOfImpls.set(impls, groups);
  return heads.flatMap((head) => groups.get(head) ?? []);
}

const libraryMembers = attached<Crate, Map<Head, Map<string, readonly Candidate[]>>>();

function membersIn(program: Program, library: Crate, head: Head, name: string): readonly Candidate[] {
  const known = libraryMembers.get(library)?.get(head)?.get(name);
  if (known) return known;
  const found: Candidate[] = [];
  addFromImpls(program, library.inherentImplsWith(name, headName(head)), [head], name, found);
  const byHead = libraryMembers.get(library) ?? new Map();
  libraryMembers.set(library, byHead.set(head, (byHead.get(head) ?? new Map()).set(name, found)));
  return found;
}

function addFromBounds(bx: BodyContext, ty: TyOf<"param" | "dyn">, name: string, found: Candidate[]): void {
  for (const bound of ty.kind === "dyn" ? boundsOfObject(bx.program, ty) : bx.infer.env.predicates) {
    if (bound.kind !== "trait") continue;
    const self = tyAt(bound.args, 0);
    const isAbout = ty.kind === "param" ? self.kind === "param" && self.param === ty.param : self === ty;
    const item = isAbout && itemNamed(bound.trait, name);
    if (!item) continue;
    if (found.some((other) => other.kind === "bound" && other.item === item && sameArgs(other.bound.args, bound.args)))
      continue;
    found.push({ kind: "bound", item, bound });
  }
}

export function inherentCandidates(bx: BodyContext, steps: readonly DerefStep[], name: string): Candidate[] {
  const { program } = bx;
  const found: Candidate[] = [];
  const heads: Head[] = [];
  for (let index = 0; index < steps.length; index++) {
    const head = headOf(steps[index].ty);
    if (head !== null && !heads.includes(head)) heads.push(head);
  }
  if (steps[steps.length - 1].ty.kind === "array") heads.push("slice");
  for (let position = 0; position < program.crates.length; position++) {
    const crate = program.crates[position];
    if (crate.isUser)
      addFromImpls(program, narrowed(program, crate.inherentImplsWith(name), heads), heads, name, found);
    for (let index = 0; index < heads.length && !crate.isUser; index++) {
      const head = heads[index];
      if (head !== "ref" && head !== "ref mut" && !isUsersHead(head))
        found.push(...membersIn(program, crate, head, name));
    }
  }
  for (let index = 0; index < steps.length; index++) {
    const { ty } = steps[index];
    if (ty.kind === "param" || ty.kind === "dyn") addFromBounds(bx, ty, name, found);
  }
  return found;
}

export function traitCandidates(traits: readonly TraitDef[], name: string): Candidate[] {
  const found: Candidate[] = [];
  for (let index = 0; index < traits.length; index++) {
    const trait = traits[index];
    const item = traits.indexOf(trait) === index && itemNamed(trait, name);
    if (item) found.push({ kind: "trait", item, trait });
  }
  return found;
}
