import { type Body, instructionAt, type Rvalue } from "../../mir/mir.ts";
import { isWholeLocal } from "../../mir/place.ts";
import { predicatesOf } from "../../types/clauses.ts";
import { freeRegionsOf, mapFreeRegions, substitutePredicate } from "../../types/fold.ts";
import { allParams } from "../../types/generics.ts";
import { relatePrincipals } from "../../types/infer/relate.ts";
import { sameTy } from "../../types/key.ts";
import { traitPredicate } from "../../types/predicate.ts";
import { structTail } from "../../types/sized.ts";
import { sharedAnswerTo } from "../../types/solve/cache.ts";
import { callableSig } from "../../types/solve/callable.ts";
import {
  fnPointerTy,
  Has,
  isPointerLike,
  paramRegion,
  pointerTy,
  refTy,
  type Ty,
  type TyOf,
  varRegion,
} from "../../types/ty.ts";
import { isExclusive } from "../actions.ts";
import type { RegionId } from "../facts.ts";
import { categorized } from "../regions/constraints.ts";
import { regionIdOf, staticId, withoutItemArgs } from "../regions/universal.ts";
import {
  inferred,
  newRegion,
  normalizeAt,
  proveAt,
  relateTys,
  renumber,
  requireOutlives,
  type Typing,
} from "./context.ts";
import { type InstructionSite, originAt, provePredicatesOf, renumberAt, tyOfOperand } from "./operands.ts";
import { requireArgOutlives } from "./outlives.ts";
import { constrainReborrow, fieldTy, tyOfPlace } from "./places.ts";
import { workOrRepeat } from "./recordings.ts";

type RvalueOf<Kind extends Rvalue["kind"]> = Rvalue & { readonly kind: Kind };

function checkBorrow(typing: Typing, site: InstructionSite): Ty {
  const loan = typing.mentions.loanAt(site.point);
  loan.region = typing.problem.origins.length;
  const region = newRegion(typing, originAt(site));
  return refTy(region, isExclusive(loan.kind), constrainReborrow(typing, loan, region, site));
}

/** A cast between pointers forgets lifetimes, but for those of an array's elements and of a trait object. */
function checkPointerCast(typing: Typing, source: Ty, target: Ty, site: InstructionSite): void {
  if (!isPointerLike(source) || target.kind !== "pointer") return;
  const [from, to] = [source.target, target.target];
  const previous = site.point > 0 ? instructionAt(typing.body, site.point - 1) : null;
  const wasReference = source.kind === "ref" || previous?.cause === "reborrow";
  if (wasReference && from.kind === "array" && sameTy(from.element, to)) {
    relateTys(typing, from.element, to, "covariant", site);
    return;
  }
  const [object, other] = [structTail(typing.program, from), structTail(typing.program, to)];
  if (object.kind !== "dyn" || other.kind !== "dyn") return;
  typing.site = site;
  if (other.bounds.principal) relatePrincipals(typing.cx, object.bounds, other.bounds, "covariant");
  requireOutlives(typing, object.region, other.region, site);
}

function unsize(typing: Typing, { operand, ty }: RvalueOf<"cast">, site: InstructionSite): Ty[] {
  const source = tyOfOperand(typing, operand, site);
  const target = renumberAt(typing, ty, site);
  proveAt(typing, traitPredicate(typing.program.lang.CoerceUnsized, [source, target]), site);
  return [target];
}

function checkUnsizing(typing: Typing, cast: RvalueOf<"cast">, { span, point }: InstructionSite): Ty {
  const { program, body, cx, firstRegions } = typing;
  const { operand, ty } = cast;
  const makesOwnedObject = !cast.isWritten && ty.kind === "adt" && ty.args.some((arg) => arg.kind === "dyn");
  const site: InstructionSite = { category: "cast", span, point, isFromClosure: false, makesOwnedObject };
  if (operand.kind !== "move" || !isWholeLocal(operand.place)) return unsize(typing, cast, site)[0];
  const { local } = operand.place;
  const answer = sharedAnswerTo(cx, program.lang.CoerceUnsized, [body.locals[local].ty, ty], 0, 0);
  const given = { start: firstRegions[local], end: firstRegions[local + 1] };
  return workOrRepeat(typing, answer, given, unsize, cast, site)[0];
}

function checkCast(typing: Typing, { cast, operand, ty }: RvalueOf<"cast">, at: InstructionSite): Ty {
  const source = tyOfOperand(typing, operand, at);
  const target = renumberAt(typing, ty, at);
  const site = categorized(at, "cast");
  if (cast === "as") checkPointerCast(typing, source, target, site);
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
  const params = allParams(body.owner);
  for (let index = 0; index < params.length; index++) {
    const arg = ty.args[index];
    if (arg?.kind !== "region") continue;
    const own = paramRegion(params[index]);
    requireOutlives(typing, own, arg, categorized(at, "boringNoLocation"));
    requireOutlives(typing, arg, own, categorized(at, "boringNoLocation"));
  }
  // A closure has the where clauses of its function, which makes constraints of what was only known.
  for (const clause of params.length > 0 ? predicatesOf(typing.program, body.owner) : []) {
    if (clause.kind === "regionOutlives")
      proveAt(typing, substitutePredicate(clause, ty.args), categorized(at, "boringNoLocation"));
  }
  const requirements = typing.requirements?.get(body) ?? [];
  if (requirements.length === 0) return;
  const outerIds: RegionId[] = [];
  for (let id = staticId; id <= universals.lifetimes.length; id++) outerIds.push(id);
  for (const region of freeRegionsOf(withoutItemArgs(ty))) outerIds.push(regionIdOf(universals, region) ?? staticId);
  for (const { longer, shorter, category, span } of requirements) {
    const site = { category, span, point: at.point, isFromClosure: true, makesOwnedObject: false };
    if (typeof longer === "number") problem.constraints.add(outerIds[longer], outerIds[shorter], site);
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
  const ty = renumberAt(typing, erased, site);
  const adt = aggregate.kind === "adt" ? aggregate : null;
  if (aggregate.kind === "closure" && ty.kind === "closure") applyRequirements(typing, aggregate.body, ty, site);
  if (adt && ty.kind === "adt") provePredicatesOf(typing, ty.def, ty.args, site);
  for (let index = 0; index < operands.length; index++) {
    const actual = tyOfOperand(typing, operands[index], site);
    const field =
      ty.kind === "array" ? ty.element : fieldTy(typing, ty, adt?.variant ?? null, adt?.unionField ?? index, site);
    if (field) relateTys(typing, actual, field, "covariant", site);
  }
  return ty;
}

function checkRepeat(typing: Typing, { operand, ty: erased }: RvalueOf<"repeat">, site: InstructionSite): Ty {
  const ty = renumberAt(typing, erased, site);
  const element = tyOfOperand(typing, operand, site);
  if (ty.kind !== "array") return ty;
  relateTys(typing, element, ty.element, "covariant", site);
  if (operand.kind === "move" && !(ty.length.kind === "const" && ty.length.value <= 1n)) {
    proveAt(typing, traitPredicate(typing.program.lang.Copy, [element]), categorized(site, "copyBound"));
  }
  return ty;
}

/** Returns the type of the value, or null for a number or a `bool`. */
export function checkRvalue(typing: Typing, rvalue: Rvalue, site: InstructionSite): Ty | null {
  switch (rvalue.kind) {
    case "use":
      return tyOfOperand(typing, rvalue.operand, site);
    case "ref":
      return checkBorrow(typing, site);
    case "rawPointer":
      return pointerTy(rvalue.mutable, tyOfPlace(typing, rvalue.place, site));
    case "cast":
      return rvalue.cast === "unsize" ? checkUnsizing(typing, rvalue, site) : checkCast(typing, rvalue, site);
    case "aggregate":
      return checkAggregate(typing, rvalue, site);
    case "repeat":
      return checkRepeat(typing, rvalue, site);
    case "binary": {
      // Two pointers are compared as values of one type.
      const left = tyOfOperand(typing, rvalue.left, site);
      const right = tyOfOperand(typing, rvalue.right, site);
      if (!(left.flags & Has.anyRegion)) return null;
      const common = renumber(typing, left, inferred);
      relateTys(typing, left, common, "covariant", site);
      relateTys(typing, right, common, "covariant", site);
      return null;
    }
    case "unary":
      tyOfOperand(typing, rvalue.operand, site);
      return null;
    default:
      return null;
  }
}
