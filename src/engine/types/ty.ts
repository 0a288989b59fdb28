/**
 * Types, as immutable trees built by the constructors here. Inference and THIR carry "erased" for every free region;
 * signatures, predicates and the user's annotations keep theirs for the borrow checker.
 *
 * At run time there are only three layouts, with null in the fields that a kind lacks, which keeps reading them quick.
 * So tell types and regions apart by `kind` and never with `in`, and do not copy them with a spread.
 */

import type { AdtDef, AssocTypeDef, FnDef, GenericParam, OpaqueDef, TraitDef, VariantDef } from "../resolve/defs.ts";
import type { PrimitiveName } from "../resolve/hir.ts";
import { attached } from "../syntax/attached.ts";
import { type Mutable, pooled } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import type { Closure } from "./closure.ts";
import type { Obligation } from "./solve/obligation.ts";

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

export const noBinder: Binder = [];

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

/** Kept by `key.ts`, on types without inference variables. */
interface Remembered {
  hash: number;
  size: number;
  key: string | null;
}

export type Ty = { readonly flags: number } & Remembered &
  (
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
    /** `waiting`: the obligations of a body that have stalled on it. */
    | {
        readonly kind: "infer";
        readonly id: number;
        readonly sort: InferSort;
        value: Ty | null;
        waiting: Obligation[] | null;
      }
    /** Stands for something already reported, and fits everywhere. */
    | { readonly kind: "error" }
  );

export type TyOf<Kind extends Ty["kind"]> = Ty & { readonly kind: Kind };
export type GenericArg = Ty | Region;
export type Args = readonly GenericArg[];

export type MatchingRegion = Region & { readonly sort: "infer" };

export function flagsOf(args: Args): number {
  let flags = 0;
  for (let index = 0; index < args.length; index++) flags |= args[index].flags;
  return flags;
}

const sigFlags = (sig: FnSig) => flagsOf(sig.inputs) | sig.output.flags;

function leaf<Node extends GenericArg>(kind: Node["kind"], flags: number, sort: string | null = null): Mutable<Node> {
  const fields = {
    kind,
    flags,
    hash: 0,
    size: 1,
    key: null,
    sort,
    id: 0,
    value: null,
    param: null,
    name: null,
    waiting: null,
  };
  return fields as unknown as Node;
}

/** Most types with parts are references, or have a definition and arguments. */
function common<Kind extends Applied["kind"] | "ref">(kind: Kind, flags: number): Mutable<TyOf<Kind>> {
  const fields = {
    kind,
    flags,
    hash: 0,
    size: 1,
    key: null,
    def: null,
    args: null,
    region: null,
    mutable: false,
    target: null,
  };
  return fields as unknown as TyOf<Kind>;
}

function composite<Kind extends Ty["kind"]>(kind: Kind, flags: number): Mutable<TyOf<Kind>> {
  const fields = {
    kind,
    flags,
    hash: 0,
    size: 1,
    key: null,
    args: null,
    region: null,
    mutable: false,
    target: null,
    element: null,
    length: null,
    elements: null,
    sig: null,
    closure: null,
    upvars: null,
    bounds: null,
  };
  return fields as unknown as TyOf<Kind>;
}

const region = <Sort extends Region["sort"]>(sort: Sort, flags: number) =>
  leaf<Region & { readonly sort: Sort }>("region", flags, sort);

/** An erased region that can be told from the others by its identity. */
export const distinctErasedRegion = (): Region => region("erased", Has.erasedRegion);

export const staticRegion: Region = region("static", Has.namedRegion);
export const erasedRegion = distinctErasedRegion();
export const errorRegion: Region = region("error", Has.namedRegion | Has.error);

export function paramRegion(param: GenericParam): Region {
  const made = region("param", Has.namedRegion | (param.index < 0 ? Has.lateRegion : Has.param));
  made.param = param;
  return made;
}

export function varRegion(id: number): Region {
  spend(10);
  const made = region("var", Has.namedRegion);
  made.id = id;
  return made;
}

/** A region that becomes whichever it is first related to. */
export const matchingRegion = (): MatchingRegion => region("infer", Has.infer | Has.namedRegion);

export function inferTy(id: number, sort: InferSort): TyOf<"infer"> {
  const ty = leaf<TyOf<"infer">>("infer", Has.infer, sort);
  ty.id = id;
  return ty;
}

const primitives = new Map<PrimitiveName, Ty>();

export function primitiveTy(name: PrimitiveName): Ty {
  const known = primitives.get(name);
  if (known) return known;
  const ty = leaf<TyOf<"primitive">>("primitive", 0);
  ty.name = name;
  primitives.set(name, ty);
  return ty;
}

function tupleOf(elements: readonly Ty[]): Ty {
  const ty = composite("tuple", flagsOf(elements));
  ty.elements = elements;
  return ty;
}

export const boolTy = primitiveTy("bool");
export const charTy = primitiveTy("char");
export const strTy = primitiveTy("str");
export const usizeTy = primitiveTy("usize");
export const neverTy: Ty = leaf<TyOf<"never">>("never", 0);
export const errorTy: Ty = leaf<TyOf<"error">>("error", Has.error);
export const unitTy = tupleOf([]);

export const tupleTy = (elements: readonly Ty[]) => (elements.length === 0 ? unitTy : tupleOf(elements));

type Applied = TyOf<"adt" | "fnDef" | "projection" | "opaque">;

function applied<Kind extends Applied["kind"]>(kind: Kind, flags: number, def: Applied["def"], args: Args) {
  const ty: { def: Applied["def"]; args: Args } = common<Applied["kind"]>(kind, flags | flagsOf(args));
  ty.def = def;
  ty.args = args;
  return ty as TyOf<Kind>;
}

const withoutArgs = attached<AdtDef, Ty>();

/** A type without parameters is made once, so that most comparisons of it end at its identity. */
export function adtTy(def: AdtDef, args: Args): Ty {
  const known = args.length === 0 && withoutArgs.get(def);
  if (known) return known;
  const ty = applied("adt", 0, def, args);
  if (args.length === 0) withoutArgs.set(def, ty);
  return ty;
}

export const fnDefTy = (def: FnDef | VariantDef, args: Args): Ty => applied("fnDef", 0, def, args);
export const projectionTy = (def: AssocTypeDef, args: Args) => applied("projection", Has.projection, def, args);
export const opaqueTy = (def: OpaqueDef, args: Args): Ty => applied("opaque", Has.opaque, def, args);

export function refTy(region: Region, mutable: boolean, target: Ty): Ty {
  const ty = common("ref", region.flags | target.flags);
  ty.region = region;
  ty.mutable = mutable;
  ty.target = target;
  return ty;
}

export function pointerTy(mutable: boolean, target: Ty): Ty {
  const ty = composite("pointer", target.flags);
  ty.mutable = mutable;
  ty.target = target;
  return ty;
}

export function sliceTy(element: Ty): Ty {
  const ty = composite("slice", element.flags);
  ty.element = element;
  return ty;
}

export function arrayTy(element: Ty, length: Ty): Ty {
  const ty = composite("array", element.flags | length.flags);
  ty.element = element;
  ty.length = length;
  return ty;
}

export function fnPointerTy(sig: FnSig): Ty {
  const ty = composite("fnPointer", sigFlags(sig));
  ty.sig = sig;
  return ty;
}

export function closureTy(closure: Closure, args: Args, sig: FnSig, upvars: readonly Ty[] | null): Ty {
  const flags = Has.closure | flagsOf(args) | sigFlags(sig) | (upvars ? flagsOf(upvars) : Has.erasedRegion);
  const ty = composite("closure", flags);
  ty.closure = closure;
  ty.args = args;
  ty.sig = sig;
  ty.upvars = upvars;
  return ty;
}

export function dynTy(bounds: DynBounds, region: Region): Ty {
  let flags = region.flags | flagsOf(bounds.args);
  for (const binding of bounds.bindings) flags |= binding.ty.flags;
  const ty = composite("dyn", flags);
  ty.bounds = bounds;
  ty.region = region;
  return ty;
}

export function paramTy(param: GenericParam): Ty {
  const ty = leaf<TyOf<"param">>("param", Has.param);
  ty.param = param;
  return ty;
}

function newConst(value: bigint | number): Ty {
  const ty = leaf<TyOf<"const">>("const", 0);
  ty.value = BigInt(value);
  return ty;
}

const smallConst = pooled(newConst);

export const constTy = (value: bigint | number) =>
  value >= 0 && value < 64 ? smallConst(Number(value)) : newConst(value);

export function paramArg(param: GenericParam): GenericArg {
  return param.kind === "lifetimeParam" ? paramRegion(param) : paramTy(param);
}

export function safeSig(inputs: readonly Ty[], output: Ty, binder = noBinder): FnSig {
  return { binder, inputs, output, isUnsafe: false, abi: "Rust" };
}

/** The type at `index`, where the parameter there is known to be a type or a const. */
export function tyAt(args: Args, index: number): Ty {
  const arg = args[index];
  return arg && arg.kind !== "region" ? arg : errorTy;
}

export const paramOf = (arg: GenericArg) =>
  arg.kind === "param" || (arg.kind === "region" && arg.sort === "param") ? arg.param : null;

export const isUnion = (ty: Ty) => ty.kind === "adt" && ty.def.form === "union";

/** What a cast can turn into an address, which is not known at compile time. */
export const isAddress = ({ kind }: Ty) => kind === "pointer" || kind === "fnPointer" || kind === "fnDef";

export const isLibraryTy = (ty: Ty, ...names: string[]) =>
  ty.kind === "adt" && !ty.def.crate.isUser && names.includes(ty.def.name);

/** A type that has its traits from bounds. */
export const isAbstract = ({ kind }: Ty) =>
  kind === "param" || kind === "projection" || kind === "opaque" || kind === "dyn";

export const isPointerLike = (ty: Ty) => ty.kind === "ref" || ty.kind === "pointer";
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
