/**
 * Types, as immutable trees built by the constructors here. Inference and THIR carry "erased" for every free region;
 * signatures, predicates and the user's annotations keep theirs for the borrow checker.
 */

import type { AdtDef, AssocTypeDef, FnDef, GenericParam, OpaqueDef, TraitDef, VariantDef } from "../resolve/defs.ts";
import type { PrimitiveName } from "../resolve/hir.ts";
import { spend } from "../syntax/effort.ts";
import type { Closure } from "./closure.ts";

/** What occurs somewhere in a type, so that a fold can skip the parts that it would not change. */
export const Has = {
  infer: 1,
  /** A type, const or early lifetime parameter. */
  param: 2,
  lateRegion: 4,
  /** Any region but the erased one. */
  namedRegion: 8,
  erasedRegion: 16,
  anyRegion: 8 | 16,
  projection: 32,
  opaque: 64,
  error: 128,
  closure: 256,
} as const;

export type Region = { readonly kind: "region"; readonly flags: number } & (
  | { readonly sort: "static" | "erased" | "error" }
  /** Bound by an enclosing binder that lists `param`, or else free: a lifetime of the item at hand. */
  | { readonly sort: "param"; readonly param: GenericParam }
  /** Made by a `RegionSink`: a region variable or a placeholder of the borrow checker. */
  | { readonly sort: "var"; readonly id: number }
  /** An impl's lifetime while the solver matches its header. */
  | { readonly sort: "infer"; value: Region | null }
);

export type Binder = readonly GenericParam[];

export interface FnSig {
  readonly binder: Binder;
  readonly inputs: readonly Ty[];
  readonly output: Ty;
  readonly isUnsafe: boolean;
  readonly abi: string;
}

export interface DynBounds {
  /** Scopes over `args` and `bindings`. */
  readonly binder: Binder;
  readonly principal: TraitDef | null;
  /** The principal's arguments after `Self`. */
  readonly args: Args;
  readonly bindings: readonly { readonly def: AssocTypeDef; readonly ty: Ty }[];
  readonly autoTraits: readonly TraitDef[];
}

export type InferSort = "general" | "int" | "float";

export type Ty = { readonly flags: number } & (
  | { readonly kind: "primitive"; readonly name: PrimitiveName }
  | { readonly kind: "never" }
  | { readonly kind: "adt"; readonly def: AdtDef; readonly args: Args }
  | { readonly kind: "ref"; readonly region: Region; readonly mutable: boolean; readonly target: Ty }
  | { readonly kind: "pointer"; readonly mutable: boolean; readonly target: Ty }
  | { readonly kind: "slice"; readonly element: Ty }
  | { readonly kind: "array"; readonly element: Ty; readonly length: Ty }
  | { readonly kind: "tuple"; readonly elements: readonly Ty[] }
  /** A function item or a tuple constructor. `args` has the early parameters only. */
  | { readonly kind: "fnDef"; readonly def: FnDef | VariantDef; readonly args: Args }
  | { readonly kind: "fnPointer"; readonly sig: FnSig }
  /**
   * A closure, or the future of an async block or function (`closure.form`), whose `sig` has no inputs and the
   * awaited value as output. `args` are those of the enclosing item. `upvars` is null until `renumberRegions` spells
   * it out; `upvarTys` works either way.
   */
  | {
      readonly kind: "closure";
      readonly closure: Closure;
      readonly args: Args;
      readonly sig: FnSig;
      readonly upvars: readonly Ty[] | null;
    }
  | { readonly kind: "dyn"; readonly bounds: DynBounds; readonly region: Region }
  /** A type or const parameter. */
  | { readonly kind: "param"; readonly param: GenericParam }
  /** `<args[0] as Trait<…>>::Def<…>`. After normalizing, only those remain that no impl decides. */
  | { readonly kind: "projection"; readonly def: AssocTypeDef; readonly args: Args }
  /** `args`: the owner's, with `'static` for lifetimes not captured, then the late-bound lifetimes it captures. */
  | { readonly kind: "opaque"; readonly def: OpaqueDef; readonly args: Args }
  /** The value of a const argument or an array length. `false` and `true` are 0 and 1, a char is its code. */
  | { readonly kind: "const"; readonly value: bigint }
  | { readonly kind: "infer"; readonly id: number; readonly sort: InferSort; value: Ty | null }
  /** Stands for something already reported, and fits everywhere. */
  | { readonly kind: "error" }
);

export type TyOf<Kind extends Ty["kind"]> = Ty & { readonly kind: Kind };
export type GenericArg = Ty | Region;
export type Args = readonly GenericArg[];

export function flagsOf(args: Args): number {
  let flags = 0;
  for (const arg of args) flags |= arg.flags;
  return flags;
}

const sigFlags = (sig: FnSig) => flagsOf(sig.inputs) | sig.output.flags;

export const staticRegion: Region = { kind: "region", sort: "static", flags: Has.namedRegion };
export const erasedRegion: Region = { kind: "region", sort: "erased", flags: Has.erasedRegion };
export const errorRegion: Region = { kind: "region", sort: "error", flags: Has.namedRegion | Has.error };

export function paramRegion(param: GenericParam): Region {
  const flags = Has.namedRegion | (param.index < 0 ? Has.lateRegion : Has.param);
  return { kind: "region", sort: "param", param, flags };
}

export function varRegion(id: number): Region {
  spend(10);
  return { kind: "region", sort: "var", id, flags: Has.namedRegion };
}

const primitives = new Map<PrimitiveName, Ty>();

export function primitiveTy(name: PrimitiveName): Ty {
  let ty = primitives.get(name);
  if (!ty) {
    ty = { kind: "primitive", flags: 0, name };
    primitives.set(name, ty);
  }
  return ty;
}

export const boolTy = primitiveTy("bool");
export const charTy = primitiveTy("char");
export const strTy = primitiveTy("str");
export const usizeTy = primitiveTy("usize");
export const neverTy: Ty = { kind: "never", flags: 0 };
export const errorTy: Ty = { kind: "error", flags: Has.error };
export const unitTy: Ty = { kind: "tuple", flags: 0, elements: [] };

export function adtTy(def: AdtDef, args: Args): Ty {
  return { kind: "adt", flags: flagsOf(args), def, args };
}

export function refTy(region: Region, mutable: boolean, target: Ty): Ty {
  return { kind: "ref", flags: region.flags | target.flags, region, mutable, target };
}

export function pointerTy(mutable: boolean, target: Ty): Ty {
  return { kind: "pointer", flags: target.flags, mutable, target };
}

export function sliceTy(element: Ty): Ty {
  return { kind: "slice", flags: element.flags, element };
}

export function arrayTy(element: Ty, length: Ty): Ty {
  return { kind: "array", flags: element.flags | length.flags, element, length };
}

export function tupleTy(elements: readonly Ty[]): Ty {
  return elements.length === 0 ? unitTy : { kind: "tuple", flags: flagsOf(elements), elements };
}

export function fnDefTy(def: FnDef | VariantDef, args: Args): Ty {
  return { kind: "fnDef", flags: flagsOf(args), def, args };
}

export function fnPointerTy(sig: FnSig): Ty {
  return { kind: "fnPointer", flags: sigFlags(sig), sig };
}

export function closureTy(closure: Closure, args: Args, sig: FnSig, upvars: readonly Ty[] | null): Ty {
  const flags = Has.closure | flagsOf(args) | sigFlags(sig) | (upvars ? flagsOf(upvars) : Has.erasedRegion);
  return { kind: "closure", flags, closure, args, sig, upvars };
}

export function dynTy(bounds: DynBounds, region: Region): Ty {
  let flags = region.flags | flagsOf(bounds.args);
  for (const binding of bounds.bindings) flags |= binding.ty.flags;
  return { kind: "dyn", flags, bounds, region };
}

export function paramTy(param: GenericParam): Ty {
  return { kind: "param", flags: Has.param, param };
}

export function projectionTy(def: AssocTypeDef, args: Args): TyOf<"projection"> {
  return { kind: "projection", flags: Has.projection | flagsOf(args), def, args };
}

export function opaqueTy(def: OpaqueDef, args: Args): Ty {
  return { kind: "opaque", flags: Has.opaque | flagsOf(args), def, args };
}

export function constTy(value: bigint | number): Ty {
  return { kind: "const", flags: 0, value: BigInt(value) };
}

export function paramArg(param: GenericParam): GenericArg {
  return param.kind === "lifetimeParam" ? paramRegion(param) : paramTy(param);
}

export function safeSig(inputs: readonly Ty[], output: Ty, binder: Binder = []): FnSig {
  return { binder, inputs, output, isUnsafe: false, abi: "Rust" };
}

/** The type at `index`, where the parameter there is known to be a type or a const. */
export function tyAt(args: Args, index: number): Ty {
  const arg = args[index];
  return arg && arg.kind !== "region" ? arg : errorTy;
}

export const isUnit = (ty: Ty) => ty.kind === "tuple" && ty.elements.length === 0;
export const isSignedInt = (ty: Ty) => ty.kind === "primitive" && ty.name[0] === "i";
export const isUnsignedInt = (ty: Ty) => ty.kind === "primitive" && ty.name[0] === "u";
export const isIntegral = (ty: Ty) =>
  isSignedInt(ty) || isUnsignedInt(ty) || (ty.kind === "infer" && ty.sort === "int");

export const isFloating = (ty: Ty) =>
  (ty.kind === "primitive" && ty.name[0] === "f") || (ty.kind === "infer" && ty.sort === "float");

export const isNumeric = (ty: Ty) => isIntegral(ty) || isFloating(ty);

/** An inference variable about which nothing is known, not even that it is a number. */
export const isUnknown = (ty: Ty) => ty.kind === "infer" && ty.sort === "general";

/** The width of an integer type, with `usize` as on a 64-bit target. */
export function intBits(name: PrimitiveName): number {
  return name.endsWith("size") ? 64 : Number(name.slice(1));
}
