/** Decides what items ask of lifetimes. Outside of bodies there are no points, only named lifetimes and what is known of them. */
import { boundsOfAlias, elaborate } from "../../elaborate.ts";
import { freeRegionsOf } from "../../fold.ts";
import type { RegionSink } from "../../infer/context.ts";
import { sameTy } from "../../key.ts";
import type { Predicate } from "../../predicate.ts";
import type { Program } from "../../program.ts";
import { type GenericArg, Has, type Region, staticRegion, type Ty, varRegion } from "../../ty.ts";
import { mentionsBound, outlivesComponents, wellFormedPredicates } from "../../well-formed.ts";

export interface Demand {
  readonly longer: GenericArg;
  readonly shorter: Region;
}

export interface Demands extends RegionSink {
  readonly list: Demand[];
  /** By the id of a region that the sink has made. */
  readonly isPlaceholder: boolean[];
}

export interface Unmet extends Demand {
  /** The demand that this is a part or a consequence of. */
  readonly demand: Demand;
  /** No choice of some lifetime in between suits both ends. */
  readonly isIndirect: boolean;
}

export function newDemands(): Demands {
  const list: Demand[] = [];
  const isPlaceholder: boolean[] = [];
  const add = (longer: GenericArg, shorter: Region) => void list.push({ longer, shorter });
  return {
    list,
    isPlaceholder,
    fresh: () => varRegion(isPlaceholder.push(false) - 1),
    placeholder: () => varRegion(isPlaceholder.push(true) - 1),
    outlives: add,
    typeOutlives: add,
  };
}

const identityOf = (region: Region) =>
  region.sort === "param" ? region.param : region.sort === "var" ? region.id : region.sort;

export const sameRegion = (a: Region, b: Region) => identityOf(a) === identityOf(b);

/** Whoever has a value of one of these types has shown that it is well-formed: `&'a T` brings `T: 'a`. */
export function impliedBounds(program: Program, tys: readonly Ty[]): Predicate[] {
  const required = tys.flatMap((ty) =>
    ty.flags & (Has.namedRegion | Has.param) ? wellFormedPredicates(program, ty) : [],
  );
  return elaborate(
    program,
    required.filter(({ kind }) => kind === "typeOutlives" || kind === "regionOutlives"),
  );
}

function regionIsKnownToOutlive(known: readonly Predicate[], longer: Region, shorter: Region): boolean {
  const reached = [longer];
  for (const region of reached) {
    if (sameRegion(region, shorter) || region.sort === "static" || region.sort === "erased") return true;
    for (const fact of known) {
      if (fact.kind !== "regionOutlives" || !sameRegion(fact.longer, region)) continue;
      if (!reached.some((seen) => sameRegion(seen, fact.shorter))) reached.push(fact.shorter);
    }
  }
  return ((longer.flags | shorter.flags) & Has.error) !== 0;
}

/** `isOpen` tells the regions that may still be chosen to fit. */
export function isKnownToOutlive(
  program: Program,
  known: readonly Predicate[],
  longer: GenericArg,
  shorter: Region,
  isOpen: (region: Region) => boolean = () => false,
): boolean {
  const holds = (arg: GenericArg) => isKnownToOutlive(program, known, arg, shorter, isOpen);
  return outlivesComponents(longer).every((part) => {
    if (part.kind === "region") return isOpen(part) || regionIsKnownToOutlive(known, part, shorter);
    if (part.kind === "infer") return true;
    const isAlias = part.kind === "projection" || part.kind === "opaque";
    const regions = freeRegionsOf(part);
    const isStated = [...known, ...(isAlias ? boundsOfAlias(program, part) : [])].some((fact) => {
      if (fact.kind !== "typeOutlives" || !sameTy(fact.ty, part)) return false;
      const fits = (stated: Region, index: number) =>
        !regions[index] ||
        mentionsBound(stated, fact.binder) ||
        isOpen(regions[index]) ||
        sameRegion(stated, regions[index]);
      return freeRegionsOf(fact.ty).every(fits) && (mentionsBound(fact.region, fact.binder) || holds(fact.region));
    });
    return isStated || (isAlias && part.args.every(holds));
  });
}

/** Gives each open region the least value that it can have, and returns what then does not follow from `known`. */
export function unmetDemands(program: Program, known: readonly Predicate[], demands: Demands): Unmet[] {
  const isOpen = (region: Region) => region.sort === "var" && !demands.isPlaceholder[region.id];
  const parts = demands.list.flatMap((demand) =>
    outlivesComponents(demand.longer).map((longer) => ({ longer, shorter: demand.shorter, demand })),
  );
  const fixedBelow = (start: Region): Region[] => {
    const reached = [start];
    for (const region of reached) {
      if (region.sort !== "var" || !isOpen(region)) continue;
      for (const { longer, shorter } of parts) {
        if (longer.kind !== "region" || !sameRegion(longer, region)) continue;
        // A region that was chosen before a placeholder came up can outlive it only by being `'static`.
        const next = shorter.sort === "var" && !isOpen(shorter) && shorter.id > region.id ? staticRegion : shorter;
        if (!reached.some((seen) => sameRegion(seen, next))) reached.push(next);
      }
    }
    return reached.filter((region) => !isOpen(region));
  };
  return parts.flatMap(({ longer, shorter, demand }) =>
    fixedBelow(shorter)
      .filter((fixed) => !isKnownToOutlive(program, known, longer, fixed, isOpen))
      .map((fixed) => ({ longer, shorter: fixed, demand, isIndirect: isOpen(shorter) })),
  );
}
