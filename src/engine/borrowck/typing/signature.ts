/** What a body's signature lets it assume, and what it asks of its arguments and its result. */
import { instructionAt, returnLocal } from "../../mir/mir.ts";
import type { OpaqueDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { aliasBounds } from "../../types/clauses.ts";
import { type Folder, foldPredicate, foldTy, freeRegionsOf, openSig } from "../../types/fold.ts";
import { relate } from "../../types/infer/relate.ts";
import { implTraitRef, typeOf } from "../../types/items.ts";
import type { Predicate } from "../../types/predicate.ts";
import { erasedRegion, Has, type Ty } from "../../types/ty.ts";
import { outlivesComponents, wellFormedPredicates } from "../../types/well-formed.ts";
import { type Site, siteAt } from "../regions/constraints.ts";
import { assumeOutlives, numbering, regionIdOf, staticId } from "../regions/universal.ts";
import {
  inferred,
  instantiateWritten,
  normalizeAt,
  proveAll,
  proveWellFormed,
  relateTys,
  renumber,
  type Typing,
} from "./context.ts";

function assume(typing: Typing, predicate: Predicate): void {
  if (predicate.kind !== "regionOutlives" && predicate.kind !== "typeOutlives") return;
  const { universals, typeBounds } = typing.problem;
  const [longer, shorter] =
    predicate.kind === "regionOutlives" ? [predicate.longer, predicate.shorter] : [predicate.ty, predicate.region];
  const bound = shorter.sort === "param" && predicate.binder.includes(shorter.param) ? shorter.param : null;
  // What outlives every lifetime outlives `'static`.
  const region = bound ? staticId : regionIdOf(universals, shorter);
  if (region === undefined) return;
  for (const part of outlivesComponents(longer)) {
    if (part.kind === "region") assumeOutlives(universals, regionIdOf(universals, part) ?? staticId, region);
    else {
      const position = freeRegionsOf(part).findIndex((inner) => inner.sort === "param" && inner.param === bound);
      typeBounds.push({ subject: foldTy(part, numbering(universals)), region: position < 0 ? region : null, position });
    }
  }
}

/** The caller has shown the type to be well-formed: an argument `&'a T` proves `T: 'a`. */
function assumeWellFormed(typing: Typing, ty: Ty, site: Site): void {
  if (!(ty.flags & (Has.anyRegion | Has.param))) return;
  for (const predicate of wellFormedPredicates(typing.program, ty)) {
    const isAboutAlias = predicate.kind === "typeOutlives" && predicate.ty.flags & Has.projection;
    assume(typing, isAboutAlias ? { ...predicate, ty: normalizeAt(typing, predicate.ty, site) } : predicate);
  }
}

function implHeaderTys({ program, body, problem }: Typing): Ty[] {
  const impl = !body.closure && "container" in body.owner ? body.owner.container : null;
  if (impl?.kind !== "impl") return [];
  const args = implTraitRef(program, impl)?.args ?? [typeOf(program, impl)];
  return args.flatMap((arg) => (arg.kind === "region" ? [] : foldTy(arg, numbering(problem.universals))));
}

/** Where the source last gives the result a value. That of an `async fn` is not written, so it gets no blame. */
function resultSite({ body }: Typing): Site {
  const category = body.owner.kind === "fn" && body.owner.isAsync ? "boring" : "return";
  let last: Site | null = null;
  for (let point = 0; point < body.pointCount; point++) {
    const instruction = instructionAt(body, point);
    const { kind, span } = instruction;
    const place = kind === "assign" ? instruction.place : kind === "call" ? instruction.destination : null;
    if (place?.local === returnLocal && span.start >= (last?.span.start ?? 0)) last = siteAt(category, span, point);
  }
  return last ?? siteAt("boring", body.locals[returnLocal].span);
}

/** Puts the hidden types in the place of the function's own `impl Trait`s, and has them meet the bounds. */
function revealOutput(typing: Typing, output: Ty, hiddenTys: ReadonlyMap<OpaqueDef, Ty>): Ty {
  const { program, problem } = typing;
  const site = resultSite(typing);
  const hidden = new Map([...hiddenTys].map(([def, ty]) => [def, renumber(typing, ty, inferred)]));
  const revealing: Folder = { mask: Has.opaque, ty: (ty) => (ty.kind === "opaque" ? hidden.get(ty.def) : undefined) };
  for (const [def, ty] of hidden) {
    problem.hiddenTypes.push({ def, ty, span: site.span });
    // The result of an `async fn` is no part of its signature's types, so its bounds are not implied.
    if (def.isAsyncReturn && ty.kind === "closure") proveWellFormed(typing, ty.sig.output, site);
    const bounds = aliasBounds(program, def).map((bound) => foldPredicate(bound, numbering(problem.universals)));
    proveAll(
      typing,
      bounds.map((bound) => foldPredicate(bound, revealing)),
      site,
    );
  }
  return foldTy(output, revealing);
}

function equateLocal(typing: Typing, local: number, ty: Ty, span: Span): void {
  const site = siteAt("boringNoLocation", span);
  relateTys(typing, normalizeAt(typing, ty, site), typing.localTys[local], "invariant", site);
}

function checkClosureAnnotations(typing: Typing): void {
  const { userSig, locals } = typing.body;
  if (!userSig) return;
  const { inputs, output } = openSig(userSig, () => erasedRegion);
  const firstWritten = 2;
  const written = [...inputs.map((ty, index) => [firstWritten + index, ty] as const), [returnLocal, output] as const];
  for (const [local, ty] of written) equateLocal(typing, local, instantiateWritten(typing, ty), locals[local].span);
}

export function checkSignature(typing: Typing, hiddenTys: ReadonlyMap<OpaqueDef, Ty>): void {
  const { body, cx } = typing;
  const { inputs, output } = typing.problem.universals;
  for (const predicate of cx.env.predicates) assume(typing, predicate);
  const site = siteAt("internal", body.span);
  for (const ty of [...inputs, output, ...implHeaderTys(typing)]) {
    assumeWellFormed(typing, ty, site);
    if (ty.flags & Has.projection) assumeWellFormed(typing, normalizeAt(typing, ty, site), site);
  }
  // A recursive call returns the `impl Trait` itself, where type checking may have seen through it.
  // Not assigned as a literal: see `replaceOwnOpaques`.
  const onOpaque: typeof cx.onOpaque = (opaque, other) => {
    const hidden = hiddenTys.get(opaque.def);
    return hidden !== undefined && relate(cx, renumber(typing, hidden, inferred), other, "invariant");
  };
  cx.onOpaque = onOpaque;
  for (const [index, ty] of inputs.entries()) equateLocal(typing, index + 1, ty, body.locals[index + 1].span);
  const { span } = body.locals[returnLocal];
  if (body.closure || hiddenTys.size === 0) equateLocal(typing, returnLocal, output, span);
  else typing.localTys[returnLocal] = normalizeAt(typing, revealOutput(typing, output, hiddenTys), site);
  checkClosureAnnotations(typing);
}
