/** The lifetimes that the user wrote inside a body, which type checking has left aside. */
import type { Annotation } from "../../mir/mir.ts";
import type { Span } from "../../syntax/span.ts";
import { substitute } from "../../types/fold.ts";
import { typeOf } from "../../types/items.ts";
import type { UserArgs } from "../../types/thir/thir.ts";
import { type Args, flagsOf, type GenericArg, Has, refTy, type Ty, unitTy } from "../../types/ty.ts";
import { categorized, type Site, siteAt } from "../regions/constraints.ts";
import {
  inferred,
  instantiateWritten,
  normalizeAt,
  proveWellFormed,
  relateTys,
  renumber,
  type Typing,
  tyOfLocal,
} from "./context.ts";
import { tyAfter } from "./places.ts";

export function writtenTy(typing: Typing, userTy: Ty, span: Span): Ty {
  const site = siteAt("boring", span);
  const ty = instantiateWritten(typing, userTy);
  proveWellFormed(typing, ty, site);
  // rustc takes this extra step too, which decides what the shortest chain of constraints is, and so the blame.
  const normal = normalizeAt(typing, ty, site);
  const copy = renumber(typing, normal, inferred);
  relateTys(typing, normal, copy, "invariant", siteAt("boringNoLocation", span));
  return copy;
}

export function annotatedTy(typing: Typing, annotation: Annotation): Ty {
  typing.annotations ??= new Map();
  const ty = typing.annotations.get(annotation) ?? writtenTy(typing, annotation.userTy, annotation.span);
  typing.annotations.set(annotation, ty);
  return ty;
}

export function checkLocalAnnotations(typing: Typing): void {
  for (let index = 0; index < typing.body.annotations.length; index++)
    annotatedTy(typing, typing.body.annotations[index]);
  for (let index = 0; index < typing.body.localAnnotations.length; index++) {
    const { local, annotation, path } = typing.body.localAnnotations[index];
    const site = siteAt("annotation", annotation.span);
    const steps = path.filter((step) => step.kind !== "reference");
    const declared = tyAfter(typing, annotatedTy(typing, annotation), steps, site);
    const ty = tyOfLocal(typing, local);
    relateTys(typing, declared, steps.length < path.length && ty.kind === "ref" ? ty.target : ty, "invariant", site);
  }
}

/** Lets a lifetime be treated as the types among generic arguments are. */
const asTy = (arg: GenericArg): Ty => (arg.kind === "region" ? refTy(arg, false, unitTy) : arg);

/**
 * The arguments in a path such as `<Foo<'static>>::new::<&'a u8>` must be those that the item is used with.
 * Returns them as written, or null if they name no lifetime.
 */
export function checkWrittenArgs(typing: Typing, args: Args, written: UserArgs, at: Site): Args | null {
  const site = categorized(at, "genericArgument");
  if (written.self && written.self.ty.flags & Has.anyRegion) {
    const selfTy = normalizeAt(typing, substitute(typeOf(typing.program, written.self.impl), args), site);
    relateTys(typing, writtenTy(typing, written.self.ty, site.span), selfTy, "invariant", site);
  }
  if (!(flagsOf(written.args) & (Has.namedRegion | Has.projection))) return null;
  return written.args.map((arg, index) => {
    const ty = writtenTy(typing, asTy(arg), site.span);
    relateTys(typing, ty, asTy(args[index]), "invariant", site);
    return arg.kind === "region" && ty.kind === "ref" ? ty.region : ty;
  });
}
