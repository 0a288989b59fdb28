/** What usually mends the bounds that beginners most often miss, and the types that they most often mix up. */

import type { Span } from "../syntax/span.ts";
import { resolveTy } from "./infer/context.ts";
import { sameTy } from "./key.ts";
import type { TraitRef } from "./predicate.ts";
import { printTraitRef, printTy } from "./print.ts";
import { isFloating, isIntegral, isLibraryTy, strTy, type Ty, tyAt } from "./ty.ts";

/** Each with the traits that it needs. */
const DERIVES: ReadonlyMap<string, string> = new Map([
  ["Debug", "Debug"],
  ["Clone", "Clone"],
  ["Copy", "Clone, Copy"],
  ["Default", "Default"],
  ["Hash", "Hash"],
  ["PartialEq", "PartialEq"],
  ["Eq", "PartialEq, Eq"],
  ["PartialOrd", "PartialEq, PartialOrd"],
  ["Ord", "PartialEq, Eq, PartialOrd, Ord"],
]);

/** By the trait and the type of std that lacks it. */
const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ["Send Rc", "`Arc` counts its owners in a way that is safe across threads"],
  ["Sync Rc", "`Arc` counts its owners in a way that is safe across threads"],
  ["Sync RefCell", "a `Mutex` or an `RwLock` does the same job across threads"],
  ["Sync Cell", "an atomic or a `Mutex` does the same job across threads"],
  ["Iterator Vec", "call `.iter()` or `.into_iter()` on it first"],
  ["Iterator HashMap", "call `.iter()`, `.keys()` or `.values()` on it first"],
  ["Iterator String", "go through its `.chars()`, its `.bytes()` or its `.lines()`"],
]);

function forOwnType({ trait, args }: TraitRef, ty: Ty & { kind: "adt" }): string | null {
  const derives = DERIVES.get(trait.name);
  const isWithItself = args.length === 1 || sameTy(resolveTy(tyAt(args, 1)), ty);
  const canDerive = ty.def.form === "struct" || (ty.def.form === "enum" && trait.name !== "Default");
  if (!derives || !isWithItself || !canDerive) return null;
  return `\`#[derive(${derives})]\` gives it to \`${ty.def.name}\`, if its fields have it`;
}

/** `span` is where the bound is asked for. */
export function remedyForBound(ref: TraitRef, span: Span): string | null {
  const { trait } = ref;
  const ty = resolveTy(tyAt(ref.args, 0));
  if (trait.crate.name !== "std" && ty.kind !== "param") return null;
  if (ty.kind === "param") {
    const canBeBounded = ty.param.origin !== "implTrait" && trait.name !== "Sized" && ty.param.span.file.isUser;
    return canBeBounded ? `nothing promises it: add the bound \`${printTy(ty)}: ${printTraitRef(ref)}\`` : null;
  }
  if (trait.name === "Display" && span.expansion?.kind === "macro") return "`{:?}` prints a value that has `Debug`";
  if (isFloating(ty) && trait.name === "Ord") return "a float may be NaN, which has no order: compare with `total_cmp`";
  if (isFloating(ty) && trait.name === "Eq") return "a float may be NaN, which does not even equal itself";
  if (ty.kind !== "adt") return null;
  return ty.def.crate.isUser ? forOwnType(ref, ty) : (REPLACEMENTS.get(`${trait.name} ${ty.def.name}`) ?? null);
}

/** A number that has no type yet fits any of its sort. */
const fits = (expected: Ty, found: Ty) =>
  found.kind === "infer" && found.sort !== "general"
    ? (found.sort === "int" ? isIntegral : isFloating)(expected)
    : sameTy(expected, found);

function forReference(expected: Ty & { kind: "ref" }, found: Ty): string | null {
  const sign = expected.mutable ? "&mut" : "&";
  if (fits(expected.target, found) || (expected.target === strTy && isLibraryTy(found, "String")))
    return `lend it: write \`${sign}\` before it`;
  const isOnlyShared =
    expected.mutable && found.kind === "ref" && !found.mutable && fits(expected.target, found.target);
  return isOnlyShared ? "this lends it only for reading: a change needs `&mut`" : null;
}

export type ValueRole = "argument" | "value";

export function remedyForMismatch(wanted: Ty, given: Ty, role: ValueRole): string | null {
  const [expected, found] = [resolveTy(wanted), resolveTy(given)];
  if (expected.kind === "closure" && found.kind === "closure")
    return "each closure or async block has a type of its own: box them";
  if (found.kind === "ref" && found.target === strTy && isLibraryTy(expected, "String"))
    return "this only borrows its text: `.to_string()` makes an owned copy";
  if (found.kind === "ref" && fits(expected, found.target))
    return "this is a reference: `*` reads a `Copy` value through it, and `.clone()` makes an owned one";
  // Elsewhere a loan is seldom the answer: `count = 1` lacks a `*`, and a result must not borrow a local.
  return expected.kind === "ref" && role === "argument" ? forReference(expected, found) : null;
}
