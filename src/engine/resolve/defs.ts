import type { PlacedAdvice } from "../expand/quote.ts";
import type { Problem } from "../syntax/problem.ts";
import type { Edition, Span } from "../syntax/span.ts";
import type { Body, Bound, HirType, Path, WherePredicate } from "./hir.ts";

/**
 * Definitions are compared by identity. In a library crate their HIR properties are getters that expand and resolve
 * on first use, and the crate outlives the analysis: nothing in it may point at the user's crate.
 */
interface DefBase {
  readonly name: string;
  /** The header, as rustc points at it: `pub fn f(x: u8) -> u8`, `struct S<T>`, `impl T for S`. */
  readonly span: Span;
  readonly nameSpan: Span;
  readonly crate: Crate;
  /** The nearest enclosing `mod`, from which privacy is judged. */
  readonly module: ModuleDef;
  /** The module inside which it can be named. */
  readonly visibility: ModuleDef | "public";
  readonly attributes: readonly DefAttribute[];
}

/** `#[repr(C, u8)]` is `{ name: "repr", words: ["C", "u8"] }`. Doc comments are left out. */
export interface DefAttribute {
  readonly name: string;
  readonly words: readonly string[];
  readonly span: Span;
}

export interface Crate {
  readonly name: string;
  readonly edition: Edition;
  readonly isUser: boolean;
  readonly root: ModuleDef;
  /** Finds an item by its path from the root: "ops::Deref", "ops::Deref::Target", "option::Option::Some". */
  lookup(path: string): Def | undefined;
  /** This crate's impls of a trait, which may be another crate's. See `head` below. */
  traitImpls(trait: TraitDef, head?: string): readonly ImplDef[];
  /** This crate's inherent impls that have an item of this name. */
  inherentImplsWith(name: string, head?: string): readonly ImplDef[];
  /** This crate's traits that declare an item of this name. */
  traitsWith(name: string): readonly TraitDef[];
  /** Every definition in source order, nested ones too, but for the methods that the user derives. Slow for a library. */
  allDefs(): readonly Def[];
  /** What parsing, expansion and resolution have found. For the user's crate it is complete from the start. */
  readonly problems: readonly Problem[];
  /** What the macros of libraries have to say about errors in their output. */
  readonly advice: readonly PlacedAdvice[];
  /** An import, item macro or derive could not be followed, so there may be names and impls that we do not see. */
  readonly isIncomplete: boolean;
  /** Cuts the links that hold its parts together. Nothing of it may be used afterwards. */
  dispose(): void;
}

/**
 * The `head` of a search for impls is the name of a struct, enum, union or primitive type, `BLANKET` for a type
 * parameter, or `UNNAMED`. The answer may then leave out the impls for other types, which saves reading most of a library.
 */
export const BLANKET = "?";
/** A reference, pointer, slice, array, tuple, function, trait object or never. */
export const UNNAMED = "&";

export interface ModuleDef extends DefBase {
  readonly kind: "module";
  readonly parent: ModuleDef | null;
}

export interface GenericParam {
  readonly kind: "lifetimeParam" | "typeParam" | "constParam";
  /** With the apostrophe for a lifetime: `'a`, and `'_` where elided. `impl Trait` as written for such an argument. */
  readonly name: string;
  readonly span: Span;
  /**
   * Its place among the generic arguments: the parent impl's or trait's come first (a trait's `Self` is 0), then its
   * item's own early lifetimes, types and consts, and `impl Trait` arguments. -1 for a late-bound lifetime: one of a
   * `for<>`, of `fn(&T)` or `Fn(&T)`, or of a function where rustc makes it late-bound.
   */
  readonly index: number;
  readonly origin: "written" | "elided" | "implTrait" | "self";
  readonly mayDangle: boolean;
  /** False for `?Sized`, inline or in the where clause, and for a trait's `Self`. */
  readonly isSized: boolean;
  readonly default: HirType | null;
  readonly constType: HirType | null;
}

export interface Generics {
  /** The item's own parameters that have an index, in that order. */
  readonly params: readonly GenericParam[];
  /** A function's late-bound lifetimes, the elided ones too, in source order. */
  readonly lateBound: readonly GenericParam[];
  /** Inline bounds, bounds of `impl Trait` arguments and the where clause. `?Sized` is not among them. */
  readonly predicates: readonly WherePredicate[];
}

export interface AdtDef extends DefBase {
  readonly kind: "adt";
  readonly form: "struct" | "enum" | "union";
  readonly generics: Generics;
  /** A struct or union has one, with the type's name. */
  readonly variants: readonly VariantDef[];
}

/** Also the constructor that a tuple or unit struct puts among the values. */
export interface VariantDef extends DefBase {
  readonly kind: "variant";
  readonly adt: AdtDef;
  readonly index: number;
  readonly shape: "named" | "tuple" | "unit";
  readonly fields: readonly FieldDef[];
  readonly discriminant: AnonConstDef | null;
}

export interface FieldDef {
  /** "0", "1" in a tuple variant. */
  readonly name: string;
  readonly span: Span;
  readonly visibility: ModuleDef | "public";
  readonly type: HirType;
}

interface ContainerBase extends DefBase {
  readonly items: readonly AssocDef[];
  /** Those of `items` with this name. In a library, the others stay unread. */
  membersNamed(name: string): readonly AssocDef[];
}

export interface TraitDef extends ContainerBase {
  readonly kind: "trait";
  /** `Self` is the first parameter. */
  readonly generics: Generics;
  readonly supertraits: readonly Bound[];
  readonly isAuto: boolean;
  readonly isUnsafe: boolean;
}

export interface ImplDef extends ContainerBase {
  readonly kind: "impl";
  readonly generics: Generics;
  readonly trait: Path | null;
  readonly selfType: HirType;
  readonly isNegative: boolean;
  readonly isUnsafe: boolean;
  readonly isDerived: boolean;
}

export type Container = TraitDef | ImplDef;

export interface Signature {
  /** A `self` parameter is the first: `&self` has the type `&'_ Self`. */
  readonly inputs: readonly HirType[];
  /** `()` where none is written, spanning the place for one. For an `async fn`, an opaque `Future<Output = …>`. */
  readonly output: HirType;
  readonly hasWrittenOutput: boolean;
  readonly isVariadic: boolean;
}

interface BodyOwnerBase extends DefBase {
  /** The whole item, to its closing brace. */
  readonly fullSpan: Span;
  readonly hasBody: boolean;
  readonly body: Body | null;
}

export interface FnDef extends BodyOwnerBase {
  readonly kind: "fn";
  readonly container: Container | null;
  readonly generics: Generics;
  readonly signature: Signature;
  readonly hasSelf: boolean;
  readonly isUnsafe: boolean;
  readonly isConst: boolean;
  readonly isAsync: boolean;
  /** "Rust" unless declared `extern`. */
  readonly abi: string;
  /** The `main` that is made of loose statements. */
  readonly isImplicitMain: boolean;
}

export interface ConstDef extends BodyOwnerBase {
  readonly kind: "const";
  readonly container: Container | null;
  readonly type: HirType;
}

export interface StaticDef extends BodyOwnerBase {
  readonly kind: "static";
  readonly isMutable: boolean;
  /** Declared in an `extern` block without `safe`. */
  readonly isUnsafe: boolean;
  readonly type: HirType;
}

/** An array length, a const argument or a discriminant. It sees the generics of `parent`. */
export interface AnonConstDef extends BodyOwnerBase {
  readonly kind: "anonConst";
  readonly parent: Def | null;
  readonly role: "length" | "argument" | "discriminant";
}

export interface TypeAliasDef extends DefBase {
  readonly kind: "typeAlias";
  readonly generics: Generics;
  readonly type: HirType;
}

export interface AssocTypeDef extends DefBase {
  readonly kind: "assocType";
  readonly container: Container;
  readonly generics: Generics;
  readonly bounds: readonly Bound[];
  readonly isSized: boolean;
  readonly type: HirType | null;
}

/** An `impl Trait` in a return type, or the future of an `async fn`. */
export interface OpaqueDef extends DefBase {
  readonly kind: "opaque";
  readonly owner: FnDef;
  readonly bounds: readonly Bound[];
  readonly isSized: boolean;
  readonly isAsyncReturn: boolean;
  /** The lifetimes in scope that it captures, early and late: by `use<>`, or else by edition, traits and bounds. */
  readonly captures: readonly GenericParam[];
}

export type AssocDef = FnDef | ConstDef | AssocTypeDef;
export type BodyOwner = FnDef | ConstDef | StaticDef | AnonConstDef;

export type Def =
  ModuleDef | AdtDef | VariantDef | TraitDef | ImplDef | BodyOwner | TypeAliasDef | AssocTypeDef | OpaqueDef;

export function hasAttribute(def: Def, name: string): boolean {
  return def.attributes.some((attribute) => attribute.name === name);
}

export function isVisibleFrom(visibility: ModuleDef | "public", module: ModuleDef): boolean {
  if (visibility === "public") return true;
  for (let current: ModuleDef | null = module; current; current = current.parent) {
    if (current === visibility) return true;
  }
  return false;
}

export function isBodyOwner(def: Def): def is BodyOwner {
  return def.kind === "fn" || def.kind === "const" || def.kind === "static" || def.kind === "anonConst";
}
