import { spend } from "../syntax/effort.ts";
import type { Predicate } from "./predicate.ts";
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

/** Rebuilds types. `bound` lists the lifetimes that enclosing binders have bound at that place. */
export interface Folder {
  /** Only parts with one of these `Has` flags are visited. */
  readonly mask: number;
  /** Returns a replacement, or undefined to go on into the type's parts. */
  readonly ty?: (ty: Ty, bound: Binder) => Ty | undefined;
  /** Called for free regions only. */
  readonly region?: (region: Region) => Region;
}

const nothingBound: Binder = [];
const entering = (bound: Binder, binder: Binder) =>
  binder.length === 0 ? bound : bound.length === 0 ? binder : [...bound, ...binder];

export function foldRegion(region: Region, folder: Folder, bound = nothingBound): Region {
  if (!folder.region || !(region.flags & folder.mask)) return region;
  return region.sort === "param" && bound.includes(region.param) ? region : folder.region(region);
}

export function foldTy(ty: Ty, folder: Folder, bound = nothingBound): Ty {
  if (!(ty.flags & folder.mask)) return ty;
  return folder.ty?.(ty, bound) ?? foldParts(ty, folder, bound);
}

export function foldArgs(args: Args, folder: Folder, bound = nothingBound): Args {
  return args.map((arg) => (arg.kind === "region" ? foldRegion(arg, folder, bound) : foldTy(arg, folder, bound)));
}

const foldTys = (tys: readonly Ty[], folder: Folder, bound: Binder) => tys.map((ty) => foldTy(ty, folder, bound));

export function foldSig(sig: FnSig, folder: Folder, bound = nothingBound): FnSig {
  const inner = entering(bound, sig.binder);
  const { binder, isUnsafe, abi } = sig;
  return {
    binder,
    inputs: foldTys(sig.inputs, folder, inner),
    output: foldTy(sig.output, folder, inner),
    isUnsafe,
    abi,
  };
}

export function foldParts(ty: Ty, folder: Folder, bound: Binder): Ty {
  spend();
  switch (ty.kind) {
    case "adt":
      return adtTy(ty.def, foldArgs(ty.args, folder, bound));
    case "ref":
      return refTy(foldRegion(ty.region, folder, bound), ty.mutable, foldTy(ty.target, folder, bound));
    case "pointer":
      return pointerTy(ty.mutable, foldTy(ty.target, folder, bound));
    case "slice":
      return sliceTy(foldTy(ty.element, folder, bound));
    case "array":
      return arrayTy(foldTy(ty.element, folder, bound), foldTy(ty.length, folder, bound));
    case "tuple":
      return tupleTy(foldTys(ty.elements, folder, bound));
    case "fnDef":
      return fnDefTy(ty.def, foldArgs(ty.args, folder, bound));
    case "fnPointer":
      return fnPointerTy(foldSig(ty.sig, folder, bound));
    case "closure": {
      const args = foldArgs(ty.args, folder, bound);
      return closureTy(
        ty.closure,
        args,
        foldSig(ty.sig, folder, bound),
        ty.upvars && foldTys(ty.upvars, folder, bound),
      );
    }
    case "dyn": {
      const inner = entering(bound, ty.bounds.binder);
      const args = foldArgs(ty.bounds.args, folder, inner);
      const bindings = ty.bounds.bindings.map(({ def, ty }) => ({ def, ty: foldTy(ty, folder, inner) }));
      return dynTy({ ...ty.bounds, args, bindings }, foldRegion(ty.region, folder, bound));
    }
    case "projection":
      return projectionTy(ty.def, foldArgs(ty.args, folder, bound));
    case "opaque":
      return opaqueTy(ty.def, foldArgs(ty.args, folder, bound));
    case "primitive":
    case "never":
    case "param":
    case "const":
    case "infer":
    case "error":
      return ty;
  }
}

export function foldPredicate<P extends Predicate>(predicate: P, folder: Folder): P;
export function foldPredicate(predicate: Predicate, folder: Folder): Predicate {
  const { binder, span } = predicate;
  switch (predicate.kind) {
    case "trait":
      return { kind: "trait", binder, span, trait: predicate.trait, args: foldArgs(predicate.args, folder, binder) };
    case "projection": {
      const args = foldArgs(predicate.args, folder, binder);
      return { kind: "projection", binder, span, def: predicate.def, args, ty: foldTy(predicate.ty, folder, binder) };
    }
    case "typeOutlives": {
      const region = foldRegion(predicate.region, folder, binder);
      return { ...predicate, ty: foldTy(predicate.ty, folder, binder), region };
    }
    case "regionOutlives": {
      const longer = foldRegion(predicate.longer, folder, binder);
      return { ...predicate, longer, shorter: foldRegion(predicate.shorter, folder, binder) };
    }
    case "wellFormed":
      return { ...predicate, ty: foldTy(predicate.ty, folder, binder) };
  }
}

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
      return [...ty.bounds.args, ...ty.bounds.bindings.map((binding) => binding.ty), ty.region];
    default:
      return [];
  }
}

/** Whether `test` holds of the argument or of anything inside it, looking only where `mask` occurs. */
export function somePart(arg: GenericArg, mask: number, test: (part: GenericArg) => boolean): boolean {
  if (!(arg.flags & mask)) return false;
  return test(arg) || (arg.kind !== "region" && partsOf(arg).some((part) => somePart(part, mask, test)));
}

/** Replaces each early parameter by the argument at its index. */
export function substitution(args: Args): Folder {
  return {
    mask: Has.param,
    ty(ty) {
      if (ty.kind !== "param") return undefined;
      const arg = args[ty.param.index];
      return arg && arg.kind !== "region" ? arg : ty;
    },
    region(region) {
      const arg = region.sort === "param" ? args[region.param.index] : undefined;
      return arg?.kind === "region" ? arg : region;
    },
  };
}

export const substitute = (ty: Ty, args: Args) => (ty.flags & Has.param ? foldTy(ty, substitution(args)) : ty);
export const substituteArgs = (list: Args, args: Args) => foldArgs(list, substitution(args));
export const substituteSig = (sig: FnSig, args: Args) => foldSig(sig, substitution(args));

export function substitutePredicates(predicates: readonly Predicate[], args: Args): Predicate[] {
  const folder = substitution(args);
  return predicates.map((predicate) => foldPredicate(predicate, folder));
}

/** Replaces the lifetimes of a binder, in what stood under it, by the regions given in the same order. */
export function binderReplacement(binder: Binder, regions: readonly Region[]): Folder {
  return {
    mask: Has.lateRegion,
    region: (region) => (region.sort === "param" ? (regions[binder.indexOf(region.param)] ?? region) : region),
  };
}

type RegionChoice = (param: Binder[number]) => Region;

export function openSig(sig: FnSig, choose: RegionChoice): FnSig {
  if (sig.binder.length === 0) return sig;
  return foldSig({ ...sig, binder: nothingBound }, binderReplacement(sig.binder, sig.binder.map(choose)));
}

export function openPredicate<P extends Predicate>(predicate: P, choose: RegionChoice): P {
  const { binder } = predicate;
  if (binder.length === 0) return predicate;
  return foldPredicate({ ...predicate, binder: nothingBound }, binderReplacement(binder, binder.map(choose)));
}

export const erasure: Folder = { mask: Has.namedRegion, region: () => erasedRegion };
export const eraseRegions = (ty: Ty) => foldTy(ty, erasure);

export function mapFreeRegions(ty: Ty, region: (region: Region) => Region): Ty {
  return foldTy(ty, { mask: Has.anyRegion, region });
}

export function freeRegionsOf(ty: Ty): Region[] {
  const regions: Region[] = [];
  mapFreeRegions(ty, (region) => {
    regions.push(region);
    return region;
  });
  return regions;
}

/** The types of a closure's captures, or null before capture analysis. */
export function upvarTys(ty: TyOf<"closure">): readonly Ty[] | null {
  return ty.upvars ?? ty.closure.captures?.map((capture) => substitute(capture.ty, ty.args)) ?? null;
}

/** Replaces each erased region by a new one, and spells out the captures of closures so that they get theirs. */
export function renumbering(fresh: () => Region): Folder {
  const folder: Folder = {
    mask: Has.erasedRegion,
    region: fresh,
    ty(ty, bound) {
      if (ty.kind !== "closure" || ty.upvars) return undefined;
      const upvars = (upvarTys(ty) ?? []).map(eraseRegions);
      return foldParts(closureTy(ty.closure, ty.args, ty.sig, upvars), folder, bound);
    },
  };
  return folder;
}

export const renumberRegions = (ty: Ty, fresh: () => Region) => foldTy(ty, renumbering(fresh));
