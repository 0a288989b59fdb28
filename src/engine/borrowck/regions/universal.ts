/** The lifetimes that a body is given, and what it may assume of them. */
import { type Body, environmentLocal } from "../../mir/mir.ts";
import type { GenericParam } from "../../resolve/defs.ts";
import { filled, pooled } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import { eraseRegions, type Folder, foldArgs, foldTy, openSig, renumberRegions } from "../../types/fold.ts";
import { allParams, identityArgs } from "../../types/generics.ts";
import { signatureOf, typeOf } from "../../types/items.ts";
import type { Program } from "../../types/program.ts";
import {
  closureTy,
  type FnSig,
  Has,
  type Region,
  refTy,
  safeSig,
  type Ty,
  type TyOf,
  varRegion,
} from "../../types/ty.ts";
import type { RegionId, UniversalRegion } from "../facts.ts";

export const staticId: RegionId = 0;

export interface Universals {
  /** `'static`, then the item's lifetimes, which have the same ids in its closures, then those of a closure's type. */
  readonly regions: readonly UniversalRegion[];
  /** Those of the item, whose ids count from 1. */
  readonly lifetimes: readonly GenericParam[];
  /** Replaces `'static` and the item's lifetimes by their region variables. */
  readonly numbering: Folder;
  readonly bodyRegion: RegionId;
  /** The types of the arguments, a closure's environment among them, and of the result. Not normalized. */
  readonly inputs: readonly Ty[];
  readonly output: Ty;
  readonly closureTy: TyOf<"closure"> | null;
  /** For each region, those that it is assumed to outlive, beyond itself and `bodyRegion`. Transitive. */
  readonly outlived: (Set<RegionId> | null)[];
}

export const regionVariable = pooled(varRegion);

export function lifetimeId({ lifetimes }: Pick<Universals, "lifetimes">, param: GenericParam): RegionId | undefined {
  spend(lifetimes.length >> 4);
  return lifetimes.indexOf(param) + 1 || undefined;
}

/** Undefined for a region that says nothing: an erased one, or one that is bound. */
export function regionIdOf(universals: Pick<Universals, "lifetimes">, region: Region): RegionId | undefined {
  if (region.sort === "var") return region.id;
  if (region.sort === "infer") return region.value ? regionIdOf(universals, region.value) : undefined;
  return region.sort === "static"
    ? staticId
    : region.sort === "param"
      ? lifetimeId(universals, region.param)
      : undefined;
}

class Numbering implements Folder {
  readonly mask = Has.namedRegion;
  readonly lifetimes: readonly GenericParam[];

  constructor(lifetimes: readonly GenericParam[]) {
    this.lifetimes = lifetimes;
  }

  region(region: Region): Region {
    const id = regionIdOf(this, region);
    return id === undefined ? region : regionVariable(id);
  }
}

function closureIn(environment: Ty): TyOf<"closure"> | null {
  const ty = environment.kind === "ref" ? environment.target : environment;
  return ty.kind === "closure" ? ty : null;
}

/** The part of a closure's type whose regions are chosen by the body around it. */
export const withoutItemArgs = (ty: TyOf<"closure">) => closureTy(ty.closure, [], ty.sig, ty.upvars);

const staticUniversal: UniversalRegion = { id: staticId, kind: "static", name: "'static", span: null };

function addRegion(regions: UniversalRegion[], kind: UniversalRegion["kind"], param?: GenericParam): Region {
  const id = regions.length;
  regions.push({ id, kind, name: param && param.name !== "'_" ? param.name : null, span: param?.span ?? null });
  return regionVariable(id);
}

function addLifetimes(params: readonly GenericParam[], lifetimes: GenericParam[]): void {
  for (let index = 0; index < params.length; index++) {
    if (params[index].kind === "lifetimeParam") lifetimes.push(params[index]);
  }
}

/** Adds the regions of a closure's type and signature. Its environment is the first of the inputs. */
function closureSignature(body: Body, erased: TyOf<"closure">, regions: UniversalRegion[], numbering: Folder) {
  const external = renumberRegions(eraseRegions(withoutItemArgs(erased)), () => addRegion(regions, "external"));
  const { closure, sig, upvars } = external.kind === "closure" ? external : erased;
  const ownTy = foldTy(closureTy(closure, identityArgs(body.owner), sig, upvars), numbering);
  const { inputs, output } = openSig(sig, (param) => addRegion(regions, "parameter", param));
  const passed = body.locals[environmentLocal].ty;
  const environment = passed.kind === "ref" ? refTy(addRegion(regions, "environment"), passed.mutable, ownTy) : ownTy;
  return safeSig([environment].concat(inputs), output);
}

function itemSignature(program: Program, { owner, locals }: Body, numbering: Folder): FnSig {
  if (owner.kind !== "fn") {
    return safeSig([], owner.kind === "anonConst" ? locals[0].ty : foldTy(typeOf(program, owner), numbering));
  }
  const { inputs, output } = signatureOf(program, owner);
  return safeSig(foldArgs(inputs, numbering), foldTy(output, numbering));
}

export function universalsOf(program: Program, body: Body): Universals {
  const { owner, closure } = body;
  const lifetimes: GenericParam[] = [];
  addLifetimes(allParams(owner), lifetimes);
  if (owner.kind === "fn") addLifetimes(owner.generics.lateBound, lifetimes);
  const regions = [staticUniversal];
  for (let index = 0; index < lifetimes.length; index++) {
    addRegion(regions, closure ? "external" : "parameter", lifetimes[index]);
  }
  const numbering = new Numbering(lifetimes);
  const erased = closure && closureIn(body.locals[environmentLocal].ty);
  const { inputs, output } = erased
    ? closureSignature(body, erased, regions, numbering)
    : itemSignature(program, body, numbering);
  const bodyRegion = regions.length;
  addRegion(regions, "body");
  const outlived = filled(regions.length, null);
  return {
    regions,
    lifetimes,
    numbering,
    bodyRegion,
    inputs,
    output,
    closureTy: erased && closureIn(inputs[0]),
    outlived,
  };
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

export function regionsWhere({ regions }: Universals, test: (region: RegionId) => boolean): RegionId[] {
  const ids: RegionId[] = [];
  for (let id = 0; id < regions.length; id++) if (test(id)) ids.push(id);
  return ids;
}

/** The shortest regions of the enclosing body that outlive this one. There is always `'static`. */
export function nonLocalUpperBounds(universals: Universals, region: RegionId): RegionId[] {
  if (!isLocal(universals, region)) return [region];
  const bounds = regionsWhere(universals, (id) => !isLocal(universals, id) && isKnownToOutlive(universals, id, region));
  return extremes(bounds, (a, b) => isKnownToOutlive(universals, b, a));
}

/** The longest regions of the enclosing body that this one outlives. */
export function nonLocalLowerBounds(universals: Universals, region: RegionId): RegionId[] {
  if (!isLocal(universals, region)) return [region];
  const bounds = regionsWhere(universals, (id) => !isLocal(universals, id) && isKnownToOutlive(universals, region, id));
  return extremes(bounds, (a, b) => isKnownToOutlive(universals, a, b));
}

/** The shortest region known to outlive both, or `'static` where that is not a single one. */
export function leastUpperBound(universals: Universals, a: RegionId, b: RegionId): RegionId {
  if (isKnownToOutlive(universals, a, b)) return a;
  if (isKnownToOutlive(universals, b, a)) return b;
  const bounds = regionsWhere(
    universals,
    (id) => isKnownToOutlive(universals, id, a) && isKnownToOutlive(universals, id, b),
  );
  const least = extremes(bounds, (x, y) => isKnownToOutlive(universals, y, x));
  return least.length === 1 ? least[0] : staticId;
}
