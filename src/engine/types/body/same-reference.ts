/**
 * rustc does not reborrow a shared reference whose type has the very lifetime that is expected. A closure then captures
 * the variable, and not what it points at. Inference erases lifetimes, so these are read from the declarations.
 */
import type { Expr, Pattern } from "../../resolve/hir.ts";
import { aliasBounds } from "../clauses.ts";
import { partsOf, substitute } from "../fold.ts";
import { shallow } from "../infer/context.ts";
import { fieldTysOf, signatureOf } from "../items.ts";
import { sameTy } from "../key.ts";
import { type GenericArg, Has, refTy, type Ty, type TyOf } from "../ty.ts";
import type { BodyContext } from "./context.ts";

const isNamedReference = (ty: Ty | undefined): ty is TyOf<"ref"> =>
  ty?.kind === "ref" && !ty.mutable && (ty.region.sort === "static" || ty.region.sort === "param");

export function noteDeclaration(bx: BodyContext, pattern: Pattern, declared: Ty): void {
  if (declared.flags & Has.namedRegion && pattern.kind === "binding" && !pattern.byRef)
    bx.declaredTys.set(pattern.variable, declared);
}

function pointeeOf({ program }: BodyContext, ty: Ty | undefined): Ty | undefined {
  if (ty?.kind === "ref") return ty.target;
  return ty?.kind === "adt" && ty.def === program.lang.Box && ty.args[0].kind !== "region" ? ty.args[0] : undefined;
}

function declaredTyOf(bx: BodyContext, place: Expr): Ty | undefined {
  if (place.kind === "variable") return bx.declaredTys.get(place.variable);
  if (place.kind === "deref") return pointeeOf(bx, declaredTyOf(bx, place.operand));
  if (place.kind !== "field") return undefined;
  let base = declaredTyOf(bx, place.base);
  for (let steps = bx.adjustments.get(place.base)?.length ?? 0; steps > 0; steps--) base = pointeeOf(bx, base);
  const index = bx.fieldIndices.get(place);
  if (index === undefined) return undefined;
  if (base?.kind === "tuple") return base.elements[index];
  return base?.kind === "adt" ? substitute(fieldTysOf(bx.program, base.def.variants[0])[index], base.args) : undefined;
}

export function hasExpectedLifetime(bx: BodyContext, value: Expr, expected: Ty): boolean {
  if (!bx.declaredTargets.has(expected) || expected.kind !== "ref") return false;
  const declared = declaredTyOf(bx, value);
  if (!isNamedReference(declared)) return false;
  const [own, wanted] = [declared.region, expected.region];
  return own.sort === "param" ? wanted.sort === "param" && own.param === wanted.param : wanted.sort === "static";
}

/** The type to coerce to, which inside a closure keeps the outer lifetime that it was declared with. */
export function declaredTarget(bx: BodyContext, erased: Ty, declared: Ty | undefined): Ty {
  const ty = shallow(erased);
  if (!bx.closure || ty.kind !== "ref" || !isNamedReference(declared)) return erased;
  const target = refTy(declared.region, false, ty.target);
  bx.declaredTargets.add(target);
  return target;
}

/** Any other lifetime of another item's signature or field is inferred where it is used. */
export const staticTarget = (bx: BodyContext, erased: Ty, declared: Ty): Ty =>
  declared.kind === "ref" && declared.region.sort === "static" ? declaredTarget(bx, erased, declared) : erased;

/** The values of the associated types in each `dyn` and `impl Trait` of a type. */
function promisesIn(bx: BodyContext, arg: GenericArg): Ty[] {
  if (arg.kind === "region") return [];
  if (arg.kind === "dyn") return arg.bounds.bindings.map(({ ty }) => ty);
  if (arg.kind !== "opaque") return partsOf(arg).flatMap((part) => promisesIn(bx, part));
  return aliasBounds(bx.program, arg.def).flatMap((bound) => (bound.kind === "projection" ? bound.ty : []));
}

/** How the function's own result type declares what a closure in it returns. */
export function promisedOutput(bx: BodyContext, output: Ty): Ty | undefined {
  const { program, owner } = bx;
  if (owner.kind !== "fn" || output.kind !== "ref") return undefined;
  return promisesIn(bx, signatureOf(program, owner).output).find((promised) => sameTy(promised, output));
}
