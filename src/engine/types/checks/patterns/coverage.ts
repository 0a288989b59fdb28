/** A `match` must cover every value, and so must the one pattern of a `let`, a parameter or a `for`. */
import type { VariantDef } from "../../../resolve/defs.ts";
import { label } from "../../../syntax/problem.ts";
import type { Span } from "../../../syntax/span.ts";
import { printTy } from "../../print.ts";
import type { Arm, Expr, ExprOf, Pattern, PatternOf } from "../../thir/thir.ts";
import { Has, isUnion } from "../../ty.ts";
import { type BodyCheck, reject, reportUnsupported } from "../context.ts";
import { listWitnesses } from "./print-witness.ts";
import { type Shape, shapeOf } from "./shapes.ts";
import { type Column, findWitnesses, isOpenEnum, type Witness } from "./witnesses.ts";

const fieldsMatchAll = ({ fields }: PatternOf<"fields">) => fields.every((field) => matchesAll(field.pattern));

/** Whether the pattern only takes a value apart, and tests nothing. */
function matchesAll(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "wildcard":
      return true;
    case "binding":
      return !pattern.subpattern;
    case "deref":
      return matchesAll(pattern.target);
    case "fields":
      return pattern.variant?.adt.form !== "enum" && fieldsMatchAll(pattern);
    default:
      return false;
  }
}

/** Most matches test one variant in each arm and nothing else, and need no search to be found complete. */
function isEvidentlyCovered(check: BodyCheck, arms: readonly Arm[]): boolean {
  const covered = new Set<VariantDef>();
  let isCovered = false;
  for (const arm of arms) {
    let { pattern } = arm;
    while (pattern.kind === "deref") pattern = pattern.target;
    if (matchesAll(pattern)) isCovered ||= !arm.guard;
    else if (pattern.kind !== "fields" || !pattern.variant || !fieldsMatchAll(pattern)) return false;
    else if (!arm.guard) {
      const { adt } = pattern.variant;
      isCovered ||= covered.add(pattern.variant).size === adt.variants.length && !isOpenEnum(check, adt);
    }
  }
  return isCovered;
}

export function checkMatch(check: BodyCheck, { scrutinee, arms, source }: ExprOf<"match">): void {
  if (source === "forItem") {
    for (const { pattern } of arms) {
      const item = pattern.kind === "fields" && pattern.fields.at(0);
      if (item) checkIrrefutable(check, item.pattern, null, "`for` loop binding");
    }
  }
  if (source !== "match" || isEvidentlyCovered(check, arms)) return;
  const shapes = arms.flatMap((arm) => {
    const shape = shapeOf(check, arm.pattern);
    return arm.guard ? [] : [shape];
  });
  const { ty, span } = scrutinee;
  const witnesses = missingFrom(check, shapes, { ty, holdsValidValue: holdsValidValue(scrutinee) }, span);
  if (witnesses.length === 0) return;
  if (arms.length === 0 && !(ty.kind === "adt" && ty.def.form === "enum")) {
    reject(check, span, "E0004", `non-exhaustive patterns: type \`${printTy(ty)}\` is non-empty`);
    return;
  }
  const message = `non-exhaustive patterns: ${listWitnesses(witnesses)} not covered`;
  reject(check, span, "E0004", message, notCovered(span, witnesses));
}

export function checkIrrefutable(check: BodyCheck, pattern: Pattern, value: Expr | null, place: string): void {
  if (matchesAll(pattern)) return;
  const column = { ty: pattern.ty, holdsValidValue: value === null || holdsValidValue(value) };
  const witnesses = missingFrom(check, [shapeOf(check, pattern)], column, pattern.span);
  if (witnesses.length === 0) return;
  reject(check, pattern.span, "E0005", `refutable pattern in ${place}`, notCovered(pattern.span, witnesses));
}

function notCovered(span: Span, witnesses: readonly Witness[]) {
  return label(span, `pattern${witnesses.length > 1 ? "s" : ""} ${listWitnesses(witnesses)} not covered`);
}

function missingFrom(check: BodyCheck, shapes: readonly Shape[], column: Column, span: Span): readonly Witness[] {
  if (column.ty.flags & Has.error || shapes.some((shape) => shape.kind === "any")) return [];
  const atMost = findWitnesses(check, shapes, column, false);
  if (atMost?.length === 0) return [];
  const atLeast = atMost && findWitnesses(check, shapes, column, true);
  if (atLeast?.length) return atLeast;
  const reason = atMost ? "a constant whose value is not computed" : "too many combinations";
  reportUnsupported(
    check.program,
    span,
    `cannot tell whether these patterns cover every value: they involve ${reason}`,
  );
  check.canCheckBorrows = false;
  return [];
}

function holdsValidValue(expr: Expr): boolean {
  switch (expr.kind) {
    case "deref":
      return false;
    case "field":
      return !isUnion(expr.base.ty) && holdsValidValue(expr.base);
    case "index":
      return holdsValidValue(expr.base);
    default:
      return true;
  }
}
