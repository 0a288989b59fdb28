import type { Operand, Point } from "../../mir/mir.ts";
import type { Def } from "../../resolve/defs.ts";
import { pooled } from "../../syntax/collections.ts";
import type { Span } from "../../syntax/span.ts";
import { predicatesOf } from "../../types/clauses.ts";
import { substitute, substitutePredicate } from "../../types/fold.ts";
import { genericParentOf } from "../../types/generics.ts";
import { typeOf } from "../../types/items.ts";
import { traitPredicate } from "../../types/predicate.ts";
import { isPlainSizeBound } from "../../types/sized.ts";
import type { UserArgs } from "../../types/thir/thir.ts";
import { type Args, flagsOf, Has, isPointerLike, type Ty } from "../../types/ty.ts";
import { categorized, type RegionOrigin, type Site, siteAt } from "../regions/constraints.ts";
import { checkWrittenArgs } from "./annotations.ts";
import {
  mayInvolveRegions,
  normalizeAt,
  proveAt,
  proveWellFormed,
  relateTys,
  renumber,
  renumberArgs,
  type Typing,
} from "./context.ts";
import { tyOfPlace } from "./places.ts";

/** The site of an instruction, with the category of what is not worth naming. */
export type InstructionSite = Site & { readonly point: Point };

export const instructionSite = (span: Span, point: Point) => siteAt("boring", span, point) as InstructionSite;

const originAtPoint = pooled((point): RegionOrigin => ({ kind: "instruction", points: [point, point + 1] }));
export const originAt = ({ point }: InstructionSite) => originAtPoint(point);

export const renumberAt = (typing: Typing, ty: Ty, site: InstructionSite) =>
  ty.flags & Has.anyRegion ? renumber(typing, ty, originAt(site)) : ty;

export function provePredicatesOf(typing: Typing, def: Def, args: Args, site: Site): void {
  const predicates = predicatesOf(typing.program, def);
  for (let index = 0; index < predicates.length; index++) {
    if (isPlainSizeBound(typing.program, predicates[index], args)) continue;
    proveAt(typing, substitutePredicate(predicates[index], args), categorized(site, "predicate"));
  }
}

/** Where a path has written arguments, an unmet bound is put down to the path and not to the call around it. */
function checkPath(typing: Typing, def: Def, args: Args, userArgs: UserArgs | null, span: Span, at: Site): void {
  const site = userArgs ? siteAt(at.category, span, at.point) : at;
  const written = userArgs && checkWrittenArgs(typing, args, userArgs, site);
  if (written) provePredicatesOf(typing, def, written, site);
  provePredicatesOf(typing, def, args, site);
  // The item assumes its impl's self type to be well-formed, even where its own type does not mention that.
  const parent = mayInvolveRegions(flagsOf(args)) ? genericParentOf(def) : null;
  if (parent?.kind === "impl") proveWellFormed(typing, substitute(typeOf(typing.program, parent), args), at);
}

function checkConstant(
  typing: Typing,
  { constant, span }: Operand & { kind: "constant" },
  ty: Ty,
  site: InstructionSite,
): void {
  const { program } = typing;
  if (constant.kind === "static") {
    if (isPointerLike(ty))
      relateTys(typing, ty.target, normalizeAt(typing, typeOf(program, constant.def), site), "invariant", site);
  } else if (constant.kind === "item") {
    const { def, userArgs } = constant;
    const args = renumberArgs(typing, constant.args, originAt(site));
    relateTys(typing, normalizeAt(typing, substitute(typeOf(program, def), args), site), ty, "invariant", site);
    checkPath(typing, def, args, userArgs, span, site);
  } else if (constant.kind === "fnItem" && ty.kind === "fnDef") {
    const { def, args } = ty;
    checkPath(typing, def, args, constant.userArgs, span, site);
  }
}

export function tyOfOperand(typing: Typing, operand: Operand, site: InstructionSite): Ty {
  if (operand.kind === "constant") {
    const ty = renumberAt(typing, operand.ty, site);
    checkConstant(typing, operand, ty, site);
    return ty;
  }
  const ty = tyOfPlace(typing, operand.place, site);
  if (operand.kind === "copy" && ty.kind !== "ref" && ty.flags & Has.anyRegion) {
    proveAt(typing, traitPredicate(typing.program.lang.Copy, [ty]), categorized(site, "copyBound"));
  }
  return ty;
}
