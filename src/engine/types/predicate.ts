import type { AssocTypeDef, TraitDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import { type Args, type Binder, flagsOf, type GenericArg, noBinder, type Region, type Ty } from "./ty.ts";

export interface TraitRef {
  readonly trait: TraitDef;
  /** `Self` first. */
  readonly args: Args;
}

/** Something that must hold of types. `span` is where it was declared, if it was. */
export type Predicate = { readonly binder: Binder; readonly span: Span | null } & (
  | ({ readonly kind: "trait" } & TraitRef)
  | { readonly kind: "projection"; readonly def: AssocTypeDef; readonly args: Args; readonly ty: Ty }
  | { readonly kind: "typeOutlives"; readonly ty: Ty; readonly region: Region }
  | { readonly kind: "regionOutlives"; readonly longer: Region; readonly shorter: Region }
  | { readonly kind: "wellFormed"; readonly ty: Ty }
);

export type PredicateOf<Kind extends Predicate["kind"]> = Predicate & { readonly kind: Kind };

export function traitPredicate(
  trait: TraitDef,
  args: Args,
  binder = noBinder,
  span: Span | null = null,
): PredicateOf<"trait"> {
  return { kind: "trait", binder, span, trait, args };
}

export function projectionPredicate(
  def: AssocTypeDef,
  args: Args,
  ty: Ty,
  binder = noBinder,
  span: Span | null = null,
): PredicateOf<"projection"> {
  return { kind: "projection", binder, span, def, args, ty };
}

/** The predicates without `args` share one layout. */
function aboutParts(
  kind: Predicate["kind"],
  binder: Binder,
  span: Span | null,
  first: GenericArg,
  second: Region | null,
) {
  return { kind, binder, span, ty: first, region: second, longer: first, shorter: second } as Predicate;
}

export function typeOutlives(ty: Ty, region: Region, binder = noBinder, span: Span | null = null): Predicate {
  return aboutParts("typeOutlives", binder, span, ty, region);
}

export function regionOutlives(
  longer: Region,
  shorter: Region,
  span: Span | null = null,
  binder = noBinder,
): Predicate {
  return aboutParts("regionOutlives", binder, span, longer, shorter);
}

export function wellFormed(ty: Ty, binder = noBinder, span: Span | null = null): Predicate {
  return aboutParts("wellFormed", binder, span, ty, null);
}

export function predicateParts(predicate: Predicate): Args {
  switch (predicate.kind) {
    case "trait":
      return predicate.args;
    case "projection":
      return [...predicate.args, predicate.ty];
    case "typeOutlives":
      return [predicate.ty, predicate.region];
    case "regionOutlives":
      return [predicate.longer, predicate.shorter];
    case "wellFormed":
      return [predicate.ty];
  }
}

export function predicateFlags(predicate: Predicate): number {
  switch (predicate.kind) {
    case "trait":
      return flagsOf(predicate.args);
    case "projection":
      return flagsOf(predicate.args) | predicate.ty.flags;
    case "typeOutlives":
      return predicate.ty.flags | predicate.region.flags;
    case "regionOutlives":
      return predicate.longer.flags | predicate.shorter.flags;
    case "wellFormed":
      return predicate.ty.flags;
  }
}
