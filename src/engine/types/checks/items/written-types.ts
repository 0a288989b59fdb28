/** A type that an item names must make sense: its arguments meet their bounds, and its objects can exist. */
import type { Def } from "../../../resolve/defs.ts";
import type { HirType, Segment } from "../../../resolve/hir.ts";
import type { Span } from "../../../syntax/span.ts";
import { ownPredicatesOf } from "../../clauses.ts";
import { partsOf, somePart, substitutePredicates } from "../../fold.ts";
import { itemScope } from "../../lower/scope.ts";
import { lowerType } from "../../lower/types.ts";
import { type Predicate, predicateParts } from "../../predicate.ts";
import { printPredicate } from "../../print.ts";
import { type Args, type Binder, type GenericArg, Has, paramOf, type Ty } from "../../ty.ts";
import { mentionsBound, wellFormedPredicates } from "../../well-formed.ts";
import { report } from "../context.ts";
import { dynViolation } from "../dyn-compatibility.ts";
import { isEvidentlyWellFormed } from "./evident.ts";
import { type ItemCheck, problemProving, requirePredicate } from "./require.ts";

const typesIn = ({ args, constraints }: Segment): HirType[] => [
  ...args,
  ...constraints.flatMap((constraint) => (constraint.kind === "equals" ? constraint.type : [])),
];

function writtenParts(type: HirType): readonly HirType[] {
  switch (type.kind) {
    case "path":
      return type.path.kind === "resolved" ? typesIn(type.path.segment) : [];
    case "ref":
    case "pointer":
      return [type.target];
    case "slice":
    case "array":
      return [type.element];
    case "tuple":
      return type.elements;
    case "fnPointer":
      return [...type.inputs, type.output];
    case "dyn":
      return type.bounds.flatMap((bound) => typesIn(bound.path.segment));
    default:
      return [];
  }
}

/** The smallest written part that still has the fault. */
function blame(check: ItemCheck, owner: Def, type: HirType, hasFault: (ty: Ty) => boolean): Span {
  const scope = { ...itemScope(check.program, owner), problems: [] };
  const part = writtenParts(type).find((part) => hasFault(lowerType(scope, part)));
  return part ? blame(check, owner, part, hasFault) : type.span;
}

export function nestedTys(arg: GenericArg): Ty[] {
  const found: Ty[] = [];
  const visit = (part: GenericArg) => {
    if (part.kind === "region") return;
    found.push(part);
    partsOf(part).forEach(visit);
  };
  visit(arg);
  return found;
}

/** Whether knowing the type tells the parameter. `<T as Trait>::Item` does not tell `T`. */
export function determines(arg: GenericArg, param: Binder[number]): boolean {
  if (arg.kind === "region") return arg.sort === "param" && arg.param === param;
  if (arg.kind === "param") return arg.param === param;
  return arg.kind !== "projection" && partsOf(arg).some((part) => determines(part, param));
}

export const mentions = (arg: GenericArg, param: Binder[number]) =>
  somePart(arg, Has.param | Has.lateRegion, (part) => paramOf(part) === param);

function checkBoundOutput(check: ItemCheck, binder: Binder, inputs: Args, output: Ty, span: Span, code: string): void {
  const loose = binder.find((param) => mentions(output, param) && !inputs.some((input) => determines(input, param)));
  if (!loose) return;
  report(check.program, span, code, `the result references lifetime \`${loose.name}\`, which no input type determines`);
}

/** `locate` narrows the span down to the part for which a test holds. */
function checkTy(
  check: ItemCheck,
  ty: Ty,
  span: Span,
  bound: Binder,
  locate: (test: (ty: Ty) => boolean) => Span,
): void {
  if (ty.flags & Has.error) return;
  const { program } = check;
  const nested = nestedTys(ty);
  for (const part of nested) {
    if (part.kind === "fnPointer")
      checkBoundOutput(check, part.sig.binder, part.sig.inputs, part.sig.output, span, "E0581");
    const principal = part.kind === "dyn" ? part.bounds.principal : null;
    const reason = principal && dynViolation(program, principal);
    if (!reason) continue;
    const at = locate((inner) => nestedTys(inner).some((ty) => ty.kind === "dyn" && ty.bounds.principal === principal));
    report(program, at, "E0038", `the trait \`${principal.name}\` is not dyn compatible, because ${reason}`);
  }
  for (const predicate of wellFormedPredicates(program, ty)) {
    if (predicateParts(predicate).some((arg) => mentionsBound(arg, bound))) continue;
    const isOfReference = predicate.kind === "typeOutlives" && predicate.span === null;
    const problem = problemProving(check, predicate, span, isOfReference ? "reference" : "bound");
    if (!problem) continue;
    const text = printPredicate(predicate);
    const asks = (inner: Ty) => wellFormedPredicates(program, inner).some((other) => printPredicate(other) === text);
    program.problems.push(problem.code === "E0277" ? { ...problem, span: locate(asks) } : problem);
  }
}

/** `isAssumed`: it is among the item's `assumedTys`. */
export function checkWrittenTy(check: ItemCheck, owner: Def, written: HirType, ty: Ty, isAssumed = false): void {
  if (isEvidentlyWellFormed(check.program, ty, isAssumed)) return;
  checkTy(check, ty, written.span, [], (test) => blame(check, owner, written, test));
}

/** In `T: Trait<U>`, the arguments must be well-formed and meet what `Trait` asks of them. */
export function checkClauses(check: ItemCheck, clauses: readonly Predicate[], fallback: Span): void {
  const { program } = check;
  for (const clause of clauses) {
    const { binder } = clause;
    const span = clause.span ?? fallback;
    for (const arg of predicateParts(clause)) {
      if (arg.kind !== "region" && !isEvidentlyWellFormed(program, arg, false))
        checkTy(check, arg, span, binder, () => span);
    }
    if (clause.kind === "projection")
      checkBoundOutput(check, binder, clause.args.flatMap(withProjected), clause.ty, span, "E0582");
    if (clause.kind !== "trait" || clause.trait === program.lang.Sized) continue;
    for (const required of substitutePredicates(ownPredicatesOf(program, clause.trait), clause.args)) {
      const isFree = !predicateParts(required).some((arg) => mentionsBound(arg, binder));
      if (isFree) requirePredicate(check, required, span);
    }
  }
}

/** In `for<'a> T::Assoc<'a>: Trait<Out = &'a u8>` the subject counts as an input. */
function withProjected(arg: GenericArg, index: number): Args {
  return index === 0 && arg.kind === "projection" ? arg.args.flatMap((part) => withProjected(part, 0)) : [arg];
}
