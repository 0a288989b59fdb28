import { mapped } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import type { Span } from "../syntax/span.ts";
import {
  type Predicate,
  predicateFlags,
  projectionPredicate,
  regionOutlives,
  traitPredicate,
  typeOutlives,
  wellFormed,
} from "./predicate.ts";
import {
  type Args,
  adtTy,
  arrayTy,
  type Binder,
  closureTy,
  dynTy,
  erasedRegion,
  type FnSig,
  fnDefTy,
  fnPointerTy,
  type GenericArg,
  Has,
  noBinder,
  opaqueTy,
  pointerTy,
  projectionTy,
  type Region,
  refTy,
  sliceTy,
  type Ty,
  type TyOf,
  tupleTy,
} from "./ty.ts";

/** Rebuilds types. What does not change keeps its identity. */
export interface Folder {
  /** Only parts with one of these `Has` flags are visited. */
  readonly mask: number;
  /** Returns a replacement, or undefined to go on into the type's parts. `bound`: the lifetimes of enclosing binders. */
  ty?(ty: Ty, bound: Binder): Ty | undefined;
  /** Called for free regions only. */
  region?(region: Region): Region;
}

export const entering = (bound: Binder, binder: Binder) =>
  binder.length === 0 ? bound : bound.length === 0 ? binder : bound.concat(binder);

function foldRegion(region: Region, folder: Folder, bound = noBinder): Region {
  if (!(region.flags & folder.mask) || !folder.region) return region;
  return bound.length > 0 && region.sort === "param" && bound.includes(region.param) ? region : folder.region(region);
}

export function foldTy(ty: Ty, folder: Folder, bound = noBinder): Ty {
  if (!(ty.flags & folder.mask)) return ty;
  return folder.ty?.(ty, bound) ?? foldParts(ty, folder, bound);
}

export function foldArgs<Arg extends GenericArg>(args: readonly Arg[], folder: Folder, bound?: Binder): readonly Arg[];
export function foldArgs(args: Args, folder: Folder, bound = noBinder): Args {
  let copy: GenericArg[] | null = null;
  const { mask } = folder;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (!(arg.flags & mask)) continue;
    const folded = arg.kind === "region" ? foldRegion(arg, folder, bound) : foldTy(arg, folder, bound);
    if (folded === arg) continue;
    copy ??= args.slice();
    copy[index] = folded;
  }
  return copy ?? args;
}

/** Folds what is in the signature, and puts it under `binder`. */
function foldInside(sig: FnSig, binder: Binder, folder: Folder, bound: Binder): FnSig {
  const inputs = foldArgs(sig.inputs, folder, bound);
  const output = foldTy(sig.output, folder, bound);
  if (inputs === sig.inputs && output === sig.output && binder === sig.binder) return sig;
  return { binder, inputs, output, isUnsafe: sig.isUnsafe, abi: sig.abi };
}

export function foldSig(sig: FnSig, folder: Folder, bound = noBinder): FnSig {
  return foldInside(sig, sig.binder, folder, entering(bound, sig.binder));
}

function foldDyn(ty: TyOf<"dyn">, folder: Folder, bound: Binder): Ty {
  const { binder, principal, autoTraits } = ty.bounds;
  const inner = entering(bound, binder);
  const args = foldArgs(ty.bounds.args, folder, inner);
  const bindings = mapped(ty.bounds.bindings, ({ def, ty }) => ({ def, ty: foldTy(ty, folder, inner) }));
  return dynTy({ binder, principal, args, bindings, autoTraits }, foldRegion(ty.region, folder, bound));
}

export function foldParts(ty: Ty, folder: Folder, bound: Binder): Ty {
  spend();
  switch (ty.kind) {
    case "adt": {
      const args = foldArgs(ty.args, folder, bound);
      return args === ty.args ? ty : adtTy(ty.def, args);
    }
    case "ref": {
      const region = foldRegion(ty.region, folder, bound);
      const target = foldTy(ty.target, folder, bound);
      return region === ty.region && target === ty.target ? ty : refTy(region, ty.mutable, target);
    }
    case "tuple": {
      const elements = foldArgs(ty.elements, folder, bound);
      return elements === ty.elements ? ty : tupleTy(elements);
    }
    case "fnDef":
      return fnDefTy(ty.def, foldArgs(ty.args, folder, bound));
    case "projection":
      return projectionTy(ty.def, foldArgs(ty.args, folder, bound));
    case "slice":
      return sliceTy(foldTy(ty.element, folder, bound));
    case "array":
      return arrayTy(foldTy(ty.element, folder, bound), foldTy(ty.length, folder, bound));
    case "pointer":
      return pointerTy(ty.mutable, foldTy(ty.target, folder, bound));
    case "closure": {
      const args = foldArgs(ty.args, folder, bound);
      const sig = foldSig(ty.sig, folder, bound);
      const upvars = ty.upvars && foldArgs(ty.upvars, folder, bound);
      return args === ty.args && sig === ty.sig && upvars === ty.upvars ? ty : closureTy(ty.closure, args, sig, upvars);
    }
    case "fnPointer":
      return fnPointerTy(foldSig(ty.sig, folder, bound));
    case "dyn":
      return foldDyn(ty, folder, bound);
    case "opaque":
      return opaqueTy(ty.def, foldArgs(ty.args, folder, bound));
    default:
      return ty;
  }
}

/** Folds what is in the predicate, and puts it under `binder`. */
export function rebindPredicate<P extends Predicate>(
  predicate: P,
  binder: Binder,
  folder: Folder,
  span?: Span | null,
): P;
export function rebindPredicate(
  predicate: Predicate,
  binder: Binder,
  folder: Folder,
  span = predicate.span,
): Predicate {
  switch (predicate.kind) {
    case "trait":
      return traitPredicate(predicate.trait, foldArgs(predicate.args, folder, binder), binder, span);
    case "projection": {
      const args = foldArgs(predicate.args, folder, binder);
      return projectionPredicate(predicate.def, args, foldTy(predicate.ty, folder, binder), binder, span);
    }
    case "typeOutlives": {
      const region = foldRegion(predicate.region, folder, binder);
      return typeOutlives(foldTy(predicate.ty, folder, binder), region, binder, span);
    }
    case "regionOutlives": {
      const longer = foldRegion(predicate.longer, folder, binder);
      return regionOutlives(longer, foldRegion(predicate.shorter, folder, binder), span, binder);
    }
    case "wellFormed":
      return wellFormed(foldTy(predicate.ty, folder, binder), binder, span);
  }
}

export function foldPredicate<P extends Predicate>(predicate: P, folder: Folder): P {
  return predicateFlags(predicate) & folder.mask ? rebindPredicate(predicate, predicate.binder, folder) : predicate;
}

const noParts: Args = [];

/** The types and regions directly inside a type, those under a binder too. */
export function partsOf(ty: Ty): Args {
  spend();
  switch (ty.kind) {
    case "adt":
    case "fnDef":
    case "projection":
    case "opaque":
      return ty.args;
    case "ref":
      return [ty.region, ty.target];
    case "pointer":
      return [ty.target];
    case "slice":
      return [ty.element];
    case "array":
      return [ty.element, ty.length];
    case "tuple":
      return ty.elements;
    case "fnPointer":
      return [...ty.sig.inputs, ty.sig.output];
    case "closure":
      return [...ty.args, ...ty.sig.inputs, ty.sig.output, ...(ty.upvars ?? [])];
    case "dyn":
      return [...ty.bounds.args, ...mapped(ty.bounds.bindings, (binding) => binding.ty), ty.region];
    default:
      return noParts;
  }
}

/** Whether `test` holds of the argument or of anything inside it, looking only where `mask` occurs. */
export function somePart(arg: GenericArg, mask: number, test: (part: GenericArg) => boolean): boolean {
  if (!(arg.flags & mask)) return false;
  if (test(arg)) return true;
  if (arg.kind === "region") return false;
  const parts = partsOf(arg);
  for (let index = 0; index < parts.length; index++) if (somePart(parts[index], mask, test)) return true;
  return false;
}

export function substituteRegion(region: Region, args: Args): Region {
  const arg = region.flags & Has.param && region.sort === "param" ? args[region.param.index] : undefined;
  return arg?.kind === "region" ? arg : region;
}

/** Replaces each early parameter by the argument at its index. No binder binds such a parameter. */
export function substitute(ty: Ty, args: Args): Ty {
  if (!(ty.flags & Has.param)) return ty;
  spend();
  switch (ty.kind) {
    case "param": {
      const arg = args[ty.param.index];
      return arg && arg.kind !== "region" ? arg : ty;
    }
    case "adt":
      return adtTy(ty.def, substituteArgs(ty.args, args));
    case "ref":
      return refTy(substituteRegion(ty.region, args), ty.mutable, substitute(ty.target, args));
    default:
      return foldParts(ty, substitution(args), noBinder);
  }
}

export function substituteArgs<Arg extends GenericArg>(list: readonly Arg[], args: Args): readonly Arg[];
export function substituteArgs(list: Args, args: Args): Args {
  let copy: GenericArg[] | null = null;
  for (let index = 0; index < list.length; index++) {
    const arg = list[index];
    if (!(arg.flags & Has.param)) continue;
    copy ??= list.slice();
    copy[index] = arg.kind === "region" ? substituteRegion(arg, args) : substitute(arg, args);
  }
  return copy ?? list;
}

class Substitution implements Folder {
  readonly mask = Has.param;
  private readonly args: Args;

  constructor(args: Args) {
    this.args = args;
  }

  ty(ty: Ty): Ty {
    return substitute(ty, this.args);
  }

  region(region: Region): Region {
    return substituteRegion(region, this.args);
  }
}

export const substitution = (args: Args): Required<Folder> => new Substitution(args);

export function substituteSig(sig: FnSig, args: Args): FnSig {
  if (args.length === 0) return sig;
  const { binder, isUnsafe, abi } = sig;
  return { binder, inputs: substituteArgs(sig.inputs, args), output: substitute(sig.output, args), isUnsafe, abi };
}

export function substitutePredicate<P extends Predicate>(predicate: P, args: Args): P;
export function substitutePredicate(predicate: Predicate, args: Args): Predicate {
  if (predicate.kind !== "trait") return foldPredicate(predicate, substitution(args));
  return traitPredicate(predicate.trait, substituteArgs(predicate.args, args), predicate.binder, predicate.span);
}

export function substitutePredicates(predicates: readonly Predicate[], args: Args): Predicate[] {
  const result = predicates.slice();
  for (let index = 0; index < result.length; index++) result[index] = substitutePredicate(result[index], args);
  return result;
}

class BinderReplacement implements Folder {
  readonly mask = Has.lateRegion;
  private readonly binder: Binder;
  private readonly regions: readonly Region[];

  constructor(binder: Binder, regions: readonly Region[]) {
    this.binder = binder;
    this.regions = regions;
  }

  region(region: Region): Region {
    const index = region.sort === "param" ? this.binder.indexOf(region.param) : -1;
    return index < 0 ? region : this.regions[index];
  }
}

/** Replaces the lifetimes of a binder, in what stood under it, by the regions given in the same order. */
export const binderReplacement = (binder: Binder, regions: readonly Region[]): Folder =>
  new BinderReplacement(binder, regions);

type RegionChoice = (param: Binder[number]) => Region;

export const chooseErased = () => erasedRegion;

export function openSig(sig: FnSig, choose: RegionChoice): FnSig {
  if (sig.binder.length === 0) return sig;
  return foldInside(sig, noBinder, binderReplacement(sig.binder, mapped(sig.binder, choose)), noBinder);
}

export function openPredicate<P extends Predicate>(predicate: P, choose: RegionChoice): P {
  const { binder } = predicate;
  if (binder.length === 0) return predicate;
  return rebindPredicate(predicate, noBinder, binderReplacement(binder, mapped(binder, choose)));
}

export const erasure: Folder = { mask: Has.namedRegion, ty: undefined, region: chooseErased };
export const eraseRegions = (ty: Ty) => foldTy(ty, erasure);

export function mapFreeRegions(ty: Ty, region: (region: Region) => Region): Ty {
  return ty.flags & Has.anyRegion ? foldParts(ty, { mask: Has.anyRegion, ty: undefined, region }, noBinder) : ty;
}

function addFreeRegions(arg: GenericArg, regions: Region[]): void {
  if (!(arg.flags & Has.anyRegion)) return;
  if (arg.kind === "region") regions.push(arg);
  else if (arg.kind === "ref") {
    regions.push(arg.region);
    addFreeRegions(arg.target, regions);
  } else if (arg.kind === "closure" || arg.kind === "dyn" || arg.kind === "fnPointer") addUnbound(arg, regions);
  else {
    const parts = partsOf(arg);
    for (let index = 0; index < parts.length; index++) addFreeRegions(parts[index], regions);
  }
}

function addUnbound(ty: Ty, regions: Region[]): void {
  mapFreeRegions(ty, (region) => {
    regions.push(region);
    return region;
  });
}

export function freeRegionsOf(ty: Ty): Region[] {
  const regions: Region[] = [];
  addFreeRegions(ty, regions);
  return regions;
}

/** The types of a closure's captures, or null before capture analysis. */
export function upvarTys(ty: TyOf<"closure">): readonly Ty[] | null {
  return ty.upvars ?? ty.closure.captures?.map((capture) => substitute(capture.ty, ty.args)) ?? null;
}

function spellingOutCaptures(this: Folder, ty: Ty, bound: Binder): Ty | undefined {
  if (ty.kind !== "closure" || ty.upvars) return undefined;
  const upvars = mapped(upvarTys(ty) ?? [], eraseRegions);
  return foldParts(closureTy(ty.closure, ty.args, ty.sig, upvars), this, bound);
}

/** Replaces each erased region by a new one, and spells out the captures of closures so that they get theirs. */
function renumbering(fresh: () => Region): Folder {
  return { mask: Has.erasedRegion, ty: spellingOutCaptures, region: fresh };
}

export const renumberRegions = (ty: Ty, fresh: () => Region) => foldTy(ty, renumbering(fresh));
