/** The lifetimes that a body is given, and what it may assume of them. */
import { type Body, environmentLocal } from "../../mir/mir.ts";
import type { GenericParam } from "../../resolve/defs.ts";
import { spend } from "../../syntax/effort.ts";
import { eraseRegions, type Folder, foldSig, foldTy, openSig, renumberRegions } from "../../types/fold.ts";
import { allParams, identityArgs } from "../../types/generics.ts";
import { signatureOf, typeOf } from "../../types/items.ts";
import type { Program } from "../../types/program.ts";
import { closureTy, Has, type Region, refTy, safeSig, type Ty, type TyOf, varRegion } from "../../types/ty.ts";
import { filled } from "../collections.ts";
import type { RegionId, UniversalRegion } from "../facts.ts";

export const staticId: RegionId = 0;

export interface Universals {
  /** `'static`, then the item's lifetimes, which have the same ids in its closures, then those of a closure's type. */
  readonly regions: readonly UniversalRegion[];
  readonly params: ReadonlyMap<GenericParam, RegionId>;
  readonly bodyRegion: RegionId;
  /** The types of the arguments, a closure's environment among them, and of the result. Not normalized. */
  readonly inputs: readonly Ty[];
  readonly output: Ty;
  readonly closureTy: TyOf<"closure"> | null;
  /** For each region, those that it is assumed to outlive, beyond itself and `bodyRegion`. Transitive. */
  readonly outlived: (Set<RegionId> | null)[];
}

/** Undefined for a region that says nothing: an erased one, or one that is bound. */
export function regionIdOf({ params }: Pick<Universals, "params">, region: Region): RegionId | undefined {
  if (region.sort === "var") return region.id;
  if (region.sort === "infer") return region.value ? regionIdOf({ params }, region.value) : undefined;
  return region.sort === "static" ? staticId : region.sort === "param" ? params.get(region.param) : undefined;
}

/** Replaces `'static` and the item's lifetimes by their region variables. */
export function numbering(universals: Pick<Universals, "params">): Folder {
  return {
    mask: Has.namedRegion,
    region(region) {
      const id = regionIdOf(universals, region);
      return id === undefined ? region : varRegion(id);
    },
  };
}

function closureTyOf(body: Body): TyOf<"closure"> | null {
  const environment = body.closure && body.locals[environmentLocal].ty;
  const ty = environment?.kind === "ref" ? environment.target : environment;
  return ty?.kind === "closure" ? ty : null;
}

/** The part of a closure's type whose regions are chosen by the body around it. */
export const withoutItemArgs = (ty: TyOf<"closure">) => closureTy(ty.closure, [], ty.sig, ty.upvars);

export function universalsOf(program: Program, body: Body): Universals {
  const { owner, closure } = body;
  const regions: UniversalRegion[] = [];
  const add = (kind: UniversalRegion["kind"], param?: GenericParam) => {
    const name = kind === "static" ? "'static" : param && param.name !== "'_" ? param.name : null;
    regions.push({ id: regions.length, kind, name, span: param?.span ?? null });
    return regions.length - 1;
  };
  add("static");
  const declared = [...allParams(owner), ...(owner.kind === "fn" ? owner.generics.lateBound : [])];
  const lifetimes = declared.filter((param) => param.kind === "lifetimeParam");
  const params = new Map(lifetimes.map((param) => [param, add(closure ? "external" : "parameter", param)]));
  const numbered = numbering({ params });

  const erased = closureTyOf(body);
  const external = erased && renumberRegions(eraseRegions(withoutItemArgs(erased)), () => varRegion(add("external")));
  let ownTy: Ty | null = null;
  let sig = safeSig([], body.locals[0].ty);
  if (external?.kind === "closure") {
    ownTy = foldTy(closureTy(external.closure, identityArgs(owner), external.sig, external.upvars), numbered);
    const { inputs, output } = openSig(external.sig, (param) => varRegion(add("parameter", param)));
    const passed = body.locals[environmentLocal].ty;
    const environment = passed.kind === "ref" ? refTy(varRegion(add("environment")), passed.mutable, ownTy) : ownTy;
    sig = safeSig([environment, ...inputs], output);
  } else if (owner.kind === "fn") sig = foldSig({ ...signatureOf(program, owner), binder: [] }, numbered);
  else if (owner.kind !== "anonConst") sig = safeSig([], foldTy(typeOf(program, owner), numbered));

  const bodyRegion = add("body");
  const outlived = filled(regions.length, null);
  const { inputs, output } = sig;
  return { regions, params, bodyRegion, inputs, output, closureTy: ownTy?.kind === "closure" ? ownTy : null, outlived };
}

export const isUniversal = ({ regions }: Universals, region: RegionId) => region < regions.length;

export function isKnownToOutlive({ outlived, bodyRegion }: Universals, longer: RegionId, shorter: RegionId): boolean {
  spend();
  if (longer === shorter || longer === staticId || shorter === bodyRegion) return true;
  const assumed = outlived[longer];
  return assumed !== null && (assumed.has(shorter) || assumed.has(staticId));
}

export function assumeOutlives(universals: Universals, longer: RegionId, shorter: RegionId): void {
  if (!isUniversal(universals, longer) || !isUniversal(universals, shorter)) return;
  if (isKnownToOutlive(universals, longer, shorter)) return;
  const { outlived } = universals;
  const gained = [shorter, ...(outlived[shorter] ?? [])];
  for (let region = staticId + 1; region < outlived.length; region++) {
    if (!isKnownToOutlive(universals, region, longer)) continue;
    const assumed = outlived[region] ?? new Set();
    for (const other of gained) assumed.add(other);
    outlived[region] = assumed;
  }
}

/** Whether only this body can name the region, so that nothing about it can be asked of an enclosing one. */
export function isLocal({ regions }: Universals, region: RegionId): boolean {
  return regions[region].kind !== "static" && regions[region].kind !== "external";
}

/** Those of the candidates that no other one is strictly `before`. Of equal ones, the first. */
function extremes(candidates: readonly RegionId[], before: (a: RegionId, b: RegionId) => boolean): RegionId[] {
  return candidates.filter((b) => !candidates.some((a) => a !== b && before(a, b) && (a < b || !before(b, a))));
}

const nonLocalRegions = (universals: Universals) =>
  [...universals.regions.keys()].filter((id) => !isLocal(universals, id));

/** The shortest regions of the enclosing body that outlive this one. There is always `'static`. */
export function nonLocalUpperBounds(universals: Universals, region: RegionId): RegionId[] {
  if (!isLocal(universals, region)) return [region];
  const bounds = nonLocalRegions(universals).filter((id) => isKnownToOutlive(universals, id, region));
  return extremes(bounds, (a, b) => isKnownToOutlive(universals, b, a));
}

/** The longest regions of the enclosing body that this one outlives. */
export function nonLocalLowerBounds(universals: Universals, region: RegionId): RegionId[] {
  if (!isLocal(universals, region)) return [region];
  const bounds = nonLocalRegions(universals).filter((id) => isKnownToOutlive(universals, region, id));
  return extremes(bounds, (a, b) => isKnownToOutlive(universals, a, b));
}

/** The shortest region known to outlive both, or `'static` where that is not a single one. */
export function leastUpperBound(universals: Universals, a: RegionId, b: RegionId): RegionId {
  if (isKnownToOutlive(universals, a, b)) return a;
  if (isKnownToOutlive(universals, b, a)) return b;
  const bounds = [...universals.regions.keys()].filter((id) =>
    [a, b].every((part) => isKnownToOutlive(universals, id, part)),
  );
  const least = extremes(bounds, (x, y) => isKnownToOutlive(universals, y, x));
  return least.length === 1 ? least[0] : staticId;
}
