/** What a body's signature lets it assume, and what it asks of its arguments and its result. */
import { returnLocal } from "../../mir/mir.ts";
import type { OpaqueDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { aliasBounds } from "../../types/clauses.ts";
import { chooseErased, type Folder, foldPredicate, foldTy, freeRegionsOf, openSig } from "../../types/fold.ts";
import { genericParentOf } from "../../types/generics.ts";
import type { InferContext } from "../../types/infer/context.ts";
import { relate } from "../../types/infer/relate.ts";
import { implTraitRef, typeOf } from "../../types/items.ts";
import type { Predicate } from "../../types/predicate.ts";
import { type Binder, type GenericArg, Has, type Region, type Ty } from "../../types/ty.ts";
import { outlivesComponents, wellFormedPredicates } from "../../types/well-formed.ts";
import { categorized, type Site, siteAt } from "../regions/constraints.ts";
import { assumeOutlives, regionIdOf, staticId } from "../regions/universal.ts";
import {
  inferred,
  instantiateWritten,
  normalizeAt,
  proveAt,
  proveWellFormed,
  relateTys,
  renumber,
  type Typing,
  tyOfLocal,
} from "./context.ts";

function assumeOutlivesFor(typing: Typing, longer: GenericArg, shorter: Region, binder: Binder): void {
  const { universals, typeBounds } = typing.problem;
  const bound = shorter.sort === "param" && binder.includes(shorter.param) ? shorter.param : null;
  // What outlives every lifetime outlives `'static`.
  const region = bound ? staticId : regionIdOf(universals, shorter);
  if (region === undefined || longer.flags === 0) return;
  for (const part of outlivesComponents(longer)) {
    if (part.kind === "region") assumeOutlives(universals, regionIdOf(universals, part) ?? staticId, region);
    else {
      const position = bound ? freeRegionsOf(part).findIndex((one) => one.sort === "param" && one.param === bound) : -1;
      typeBounds.push({ subject: foldTy(part, universals.numbering), region: position < 0 ? region : null, position });
    }
  }
}

/** With a site, a type that must outlive a region is normalized first. */
function assumeAll(typing: Typing, predicates: readonly Predicate[], site: Site | null): void {
  for (let index = 0; index < predicates.length; index++) {
    const predicate = predicates[index];
    const { binder } = predicate;
    if (predicate.kind === "regionOutlives") assumeOutlivesFor(typing, predicate.longer, predicate.shorter, binder);
    else if (predicate.kind === "typeOutlives") {
      assumeOutlivesFor(
        typing,
        site ? normalizeAt(typing, predicate.ty, site) : predicate.ty,
        predicate.region,
        binder,
      );
    }
  }
}

/** The caller has shown the type to be well-formed: an argument `&'a T` proves `T: 'a`. */
function assumeWellFormed(typing: Typing, ty: Ty, site: Site): void {
  if (!(ty.flags & (Has.anyRegion | Has.param)) || (ty.kind === "ref" && ty.target.flags === 0)) return;
  assumeAll(typing, wellFormedPredicates(typing.program, ty), site);
  if (ty.flags & Has.projection)
    assumeAll(typing, wellFormedPredicates(typing.program, normalizeAt(typing, ty, site)), site);
}

function assumeImplHeader(typing: Typing, site: Site): void {
  const { program, body, problem } = typing;
  const impl = body.closure || body.owner.kind === "anonConst" ? null : genericParentOf(body.owner);
  if (impl?.kind !== "impl") return;
  for (const arg of implTraitRef(program, impl)?.args ?? [typeOf(program, impl)]) {
    if (arg.kind !== "region") assumeWellFormed(typing, foldTy(arg, problem.universals.numbering), site);
  }
}

/** Where the source gives the result a value, the last one first. */
function resultSites({ body, mentions }: Typing): Site[] {
  const sites = mentions
    .of(returnLocal)
    .map((id) => mentions.at(id))
    .filter(({ action }) => action.kind === "assign")
    .map(({ span, point }) => siteAt("return", span, point))
    .reverse()
    .sort((a, b) => b.span.end - a.span.end);
  return sites.length > 0 ? sites : [siteAt("boring", body.locals[returnLocal].span)];
}

/** Puts the hidden types in the place of the function's own `impl Trait`s, and has them meet the bounds. */
function revealOutput(typing: Typing, output: Ty, hiddenTys: ReadonlyMap<OpaqueDef, Ty>): Ty {
  const { program, problem } = typing;
  const sites = resultSites(typing);
  const hidden = new Map<OpaqueDef, Ty>();
  for (const [def, ty] of hiddenTys) hidden.set(def, renumber(typing, ty, inferred));
  const revealing: Folder = { mask: Has.opaque, ty: (ty) => (ty.kind === "opaque" ? hidden.get(ty.def) : undefined) };
  for (const [def, ty] of hidden) {
    // The future of an `async fn` is not written, so it gets no blame.
    const site = def.isAsyncReturn ? categorized(sites[0], "boring") : sites[0];
    problem.hiddenTypes.push({ def, ty, span: site.span });
    // The result of an `async fn` is no part of its signature's types, so its bounds are not implied.
    if (def.isAsyncReturn && ty.kind === "closure") proveWellFormed(typing, ty.sig.output, site);
    else proveWellFormed(typing, ty, site);
    for (const bound of aliasBounds(program, def)) {
      const revealed = foldPredicate(foldPredicate(bound, problem.universals.numbering), revealing);
      // Each result must meet the bound, and the blame falls on the one that brings the short lifetime.
      if (revealed.kind !== "typeOutlives" || sites.length === 1) proveAt(typing, revealed, site);
      else for (const each of sites) proveAt(typing, revealed, categorized(each, "boring"));
    }
  }
  return foldTy(output, revealing);
}

function equateLocal(typing: Typing, local: number, ty: Ty, span: Span): void {
  if (ty.flags === 0) return;
  const site = siteAt("boringNoLocation", span);
  relateTys(typing, normalizeAt(typing, ty, site), tyOfLocal(typing, local), "invariant", site);
}

function checkClosureAnnotations(typing: Typing): void {
  const { userSig, locals } = typing.body;
  if (!userSig) return;
  const { inputs, output } = openSig(userSig, chooseErased);
  const firstWritten = 2;
  for (let index = 0; index <= inputs.length; index++) {
    const local = index < inputs.length ? firstWritten + index : returnLocal;
    equateLocal(
      typing,
      local,
      instantiateWritten(typing, local === returnLocal ? output : inputs[index]),
      locals[local].span,
    );
  }
}

/** A recursive call returns the `impl Trait` itself, where type checking may have seen through it. */
function seeingThrough(typing: Typing, hiddenTys: ReadonlyMap<OpaqueDef, Ty>): InferContext["onOpaque"] {
  return (opaque, other) => {
    const hidden = hiddenTys.get(opaque.def);
    return hidden !== undefined && relate(typing.cx, renumber(typing, hidden, inferred), other, "invariant");
  };
}

export function checkSignature(typing: Typing, hiddenTys: ReadonlyMap<OpaqueDef, Ty>): void {
  const { body, cx } = typing;
  const { inputs, output } = typing.problem.universals;
  const { site } = typing;
  assumeAll(typing, cx.env.predicates, null);
  for (let index = 0; index < inputs.length; index++) assumeWellFormed(typing, inputs[index], site);
  assumeWellFormed(typing, output, site);
  assumeImplHeader(typing, site);
  if (hiddenTys.size > 0) cx.onOpaque = seeingThrough(typing, hiddenTys);
  for (let local = 1; local <= inputs.length; local++)
    equateLocal(typing, local, inputs[local - 1], body.locals[local].span);
  const { span } = body.locals[returnLocal];
  if (body.closure || hiddenTys.size === 0) equateLocal(typing, returnLocal, output, span);
  else typing.localTys[returnLocal] = normalizeAt(typing, revealOutput(typing, output, hiddenTys), site);
  checkClosureAnnotations(typing);
}
