import type { Def, GenericParam, Generics } from "../resolve/defs.ts";
import { attached } from "../syntax/attached.ts";
import { mapped } from "../syntax/collections.ts";
import { type Args, paramArg } from "./ty.ts";

/** The item whose generic parameters come before this one's own. */
export function genericParentOf(def: Def): Def | null {
  switch (def.kind) {
    case "fn":
    case "const":
    case "assocType":
      return def.container;
    case "variant":
      return def.adt;
    case "opaque":
      return def.owner;
    case "anonConst":
      return def.parent;
    default:
      return null;
  }
}

const noGenerics: Generics = { params: [], lateBound: [], predicates: [] };

export const genericsOf = (def: Def) => (def as { readonly generics?: Generics }).generics ?? noGenerics;

export function ownParams(def: Def): readonly GenericParam[] {
  return genericsOf(def).params;
}

const paramsByDef = attached<Def, readonly GenericParam[]>();

export function allParams(def: Def): readonly GenericParam[] {
  let params = paramsByDef.get(def);
  if (!params) {
    const parent = genericParentOf(def);
    params = parent ? allParams(parent).concat(ownParams(def)) : ownParams(def);
    paramsByDef.set(def, params);
  }
  return params;
}

/** The arguments with which an item sees itself. */
export const identityArgs = (def: Def): Args => mapped(allParams(def), paramArg);
