import { type Body, instructionAt, type Rvalue } from "../../mir/mir.ts";
import { operandsOf } from "../../mir/uses.ts";
import { freeRegionsOf, mapFreeRegions } from "../../types/fold.ts";
import { identityArgs } from "../../types/generics.ts";
import { relatePrincipals } from "../../types/infer/relate.ts";
import { sameTy } from "../../types/key.ts";
import { traitPredicate } from "../../types/predicate.ts";
import { callableSig } from "../../types/solve/callable.ts";
import { fnPointerTy, Has, isPointerLike, pointerTy, refTy, type Ty, type TyOf, varRegion } from "../../types/ty.ts";
import type { RegionId } from "../facts.ts";
import { firstFrom } from "../mentions.ts";
import { addConstraint } from "../regions/constraints.ts";
import { regionIdOf, staticId, withoutItemArgs } from "../regions/universal.ts";
import {
  inferred,
  newRegion,
  normalizeAt,
  proveAll,
  relateTys,
  renumber,
  requireOutlives,
  type Typing,
} from "./context.ts";
import { type InstructionSite, originAt, provePredicatesOf, tyOfOperand } from "./operands.ts";
import { requireArgOutlives } from "./outlives.ts";
import { constrainReborrow, fieldTy, tyOfPlace } from "./places.ts";

type RvalueOf<Kind extends Rvalue["kind"]> = Rvalue & { readonly kind: Kind };

function checkBorrow(typing: Typing, { place, borrow }: RvalueOf<"ref">, site: InstructionSite): Ty {
  const { loans } = typing.mentions;
  const loan = loans[firstFrom(loans, site.point)];
  loan.region = typing.problem.origins.length;
  const region = newRegion(typing, originAt(site));
  const [target, last] = constrainReborrow(typing, place, region, site);
  loan.through = (last && regionIdOf(typing.problem.universals, last)) ?? null;
  return refTy(region, borrow === "mutable" || borrow === "unique", target);
}

/** A cast between pointers forgets lifetimes, but for those of an array's elements and of a trait object. */
function checkPointerCast(typing: Typing, source: Ty, target: Ty, site: InstructionSite): void {
  if (!isPointerLike(source) || target.kind !== "pointer") return;
  const [from, to] = [source.target, target.target];
  const previous = site.point > 0 ? instructionAt(typing.body, site.point - 1) : null;
  const wasReference = source.kind === "ref" || previous?.cause === "reborrow";
  if (wasReference && from.kind === "array" && sameTy(from.element, to)) {
    relateTys(typing, from.element, to, "covariant", site);
  } else if (from.kind === "dyn" && to.kind === "dyn" && to.bounds.principal) {
    typing.site = site;
    relatePrincipals(typing.cx, from.bounds, to.bounds, "covariant");
    requireOutlives(typing, from.region, to.region, site);
  }
}

function checkCast(typing: Typing, { cast, operand, ty, isWritten }: RvalueOf<"cast">, at: InstructionSite): Ty {
  const source = tyOfOperand(typing, operand, at);
  const target = renumber(typing, ty, originAt(at));
  const site: InstructionSite = { ...at, category: "cast" };
  if (cast === "unsize") {
    const makesOwnedObject = !isWritten && ty.kind === "adt" && ty.args.some((arg) => arg.kind === "dyn");
    proveAll(typing, [traitPredicate(typing.program.lang.CoerceUnsized, [source, target])], {
      ...site,
      makesOwnedObject,
    });
  } else if (cast === "as") checkPointerCast(typing, source, target, site);
  else if (cast === "mutToConst") {
    if (source.kind === "pointer") relateTys(typing, pointerTy(false, source.target), target, "covariant", site);
  } else {
    const sig = callableSig(typing.program, source);
    if (sig && target.kind === "fnPointer") {
      const pointer = normalizeAt(typing, fnPointerTy({ ...sig, isUnsafe: target.sig.isUnsafe }), site);
      relateTys(typing, pointer, target, "covariant", site);
    }
  }
  return target;
}

/** The closure's body has been checked with a universal region for each region of its type. */
function applyRequirements(typing: Typing, body: Body, ty: TyOf<"closure">, at: InstructionSite): void {
  const { problem } = typing;
  const { universals } = problem;
  for (const [index, own] of identityArgs(body.owner).entries()) {
    const arg = ty.args[index];
    if (own.kind !== "region" || arg?.kind !== "region") continue;
    requireOutlives(typing, own, arg, { ...at, category: "boringNoLocation" });
    requireOutlives(typing, arg, own, { ...at, category: "boringNoLocation" });
  }
  const chosen = freeRegionsOf(withoutItemArgs(ty)).map((region) => regionIdOf(universals, region) ?? staticId);
  const outerIds: RegionId[] = [staticId, ...universals.params.values(), ...chosen];
  for (const { longer, shorter, category, span } of typing.requirements.get(body) ?? []) {
    const site = { ...at, category, span, isFromClosure: true };
    if (typeof longer === "number") addConstraint(problem, outerIds[longer], outerIds[shorter], site);
    else {
      const subject = mapFreeRegions(longer, (region) =>
        region.sort === "var" ? varRegion(outerIds[region.id]) : region,
      );
      requireArgOutlives(typing, subject, outerIds[shorter], site);
    }
  }
}

function checkAggregate(
  typing: Typing,
  { aggregate, operands, ty: erased }: RvalueOf<"aggregate">,
  site: InstructionSite,
): Ty {
  const ty = renumber(typing, erased, originAt(site));
  const adt = aggregate.kind === "adt" ? aggregate : null;
  if (aggregate.kind === "closure" && ty.kind === "closure") applyRequirements(typing, aggregate.body, ty, site);
  if (adt && ty.kind === "adt") provePredicatesOf(typing, ty.def, ty.args, site);
  for (const [index, operand] of operands.entries()) {
    const actual = tyOfOperand(typing, operand, site);
    const field =
      ty.kind === "array" ? ty.element : fieldTy(typing, ty, adt?.variant ?? null, adt?.unionField ?? index, site);
    if (field) relateTys(typing, actual, field, "covariant", site);
  }
  return ty;
}

function checkRepeat(typing: Typing, { operand, ty: erased }: RvalueOf<"repeat">, site: InstructionSite): Ty {
  const ty = renumber(typing, erased, originAt(site));
  const element = tyOfOperand(typing, operand, site);
  if (ty.kind !== "array") return ty;
  relateTys(typing, element, ty.element, "covariant", site);
  if (operand.kind === "move" && !(ty.length.kind === "const" && ty.length.value <= 1n)) {
    proveAll(typing, [traitPredicate(typing.program.lang.Copy, [element])], { ...site, category: "copyBound" });
  }
  return ty;
}

/** Returns the type of the value, or null for a number or a `bool`. */
export function checkRvalue(typing: Typing, rvalue: Rvalue, site: InstructionSite): Ty | null {
  switch (rvalue.kind) {
    case "use":
      return tyOfOperand(typing, rvalue.operand, site);
    case "ref":
      return checkBorrow(typing, rvalue, site);
    case "rawPointer":
      return pointerTy(rvalue.mutable, tyOfPlace(typing, rvalue.place, site));
    case "cast":
      return checkCast(typing, rvalue, site);
    case "aggregate":
      return checkAggregate(typing, rvalue, site);
    case "repeat":
      return checkRepeat(typing, rvalue, site);
    default: {
      // Two pointers are compared as values of one type.
      const [left, right] = operandsOf(rvalue).map((operand) => tyOfOperand(typing, operand, site));
      if (left && right && left.flags & Has.anyRegion) {
        const common = renumber(typing, left, inferred);
        for (const side of [left, right]) relateTys(typing, side, common, "covariant", site);
      }
      return null;
    }
  }
}
