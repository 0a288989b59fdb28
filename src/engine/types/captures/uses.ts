/** Finds what a closure's body does with the variables around it. */
import type { VariantDef } from "../../resolve/defs.ts";
import type { Variable } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import type { Capture, CapturedPlace, CaptureStep } from "../closure.ts";
import type { Expr, ExprOf, Pattern } from "../thir/thir.ts";
import { forEachBinding, forEachChild } from "../thir/walk.ts";
import type { Ty } from "../ty.ts";

/** "element": a step that no capture can take, into an array, a slice or one of several variants. */
export type UseStep = CaptureStep | { readonly kind: "element"; readonly ty: Ty; readonly isIndexed?: boolean };

export interface UsedPlace {
  readonly variable: Variable;
  readonly variableTy: Ty;
  readonly steps: readonly UseStep[];
}

export interface Use {
  readonly place: UsedPlace;
  readonly mode: Capture["mode"];
  readonly span: Span;
}

export interface Uses {
  readonly uses: Use[];
  /** Places that are matched against a pattern, which by itself reads nothing. */
  readonly matched: { readonly place: UsedPlace; readonly span: Span; readonly isInInnerClosure: boolean }[];
  /** The first mention of each outer variable. */
  readonly mentions: Map<Variable, { readonly ty: Ty; readonly span: Span }>;
}

interface Walk extends Uses {
  readonly locals: Set<Variable>;
  readonly isCopy: (ty: Ty) => boolean;
  readonly consume: (expr: Expr) => void;
}

export const placeTy = (place: UsedPlace) => place.steps.at(-1)?.ty ?? place.variableTy;

export const withSteps = <Step>({ variable, variableTy }: UsedPlace, steps: readonly Step[]) => ({
  variable,
  variableTy,
  steps,
});

export function collectUses(closure: ExprOf<"closure">, isCopy: (ty: Ty) => boolean): Uses {
  const visit = (expr: Expr) => consume(walk, expr);
  const walk: Walk = { uses: [], matched: [], mentions: new Map(), locals: new Set(), isCopy, consume: visit };
  for (const param of closure.params) declare(walk, param.pattern);
  consume(walk, closure.body);
  return walk;
}

function declare(walk: Walk, pattern: Pattern): void {
  forEachBinding(pattern, (binding) => {
    walk.locals.add(binding.variable);
  });
}

const project = (place: UsedPlace | null, step: UseStep): UsedPlace | null =>
  place && withSteps(place, place.steps.concat(step));

function record(walk: Walk, place: UsedPlace | null, mode: Use["mode"], span: Span): void {
  if (!place) return;
  const isIndexed = place.steps.some((step) => step.kind === "element" && step.isIndexed);
  const isOnlyRead = mode === "value" && (isIndexed || walk.isCopy(placeTy(place)));
  walk.uses.push({ place, mode: isOnlyRead ? "shared" : mode, span });
}

function consume(walk: Walk, expr: Expr): void {
  record(walk, evaluate(walk, expr), "value", expr.span);
}

function outerPlace(walk: Walk, place: CapturedPlace, span: Span): UsedPlace | null {
  if (walk.locals.has(place.variable)) return null;
  if (!walk.mentions.has(place.variable)) walk.mentions.set(place.variable, { ty: place.variableTy, span });
  return place;
}

/** Records the uses inside an expression, and returns it as a place if it lies in an outer variable. */
function evaluate(walk: Walk, expr: Expr): UsedPlace | null {
  switch (expr.kind) {
    case "variable":
      return outerPlace(walk, { variable: expr.variable, variableTy: expr.ty, steps: [] }, expr.span);
    case "field":
      return project(evaluate(walk, expr.base), { kind: "field", index: expr.index, name: expr.name, ty: expr.ty });
    case "deref":
      return project(evaluate(walk, expr.operand), { kind: "deref", ty: expr.ty });
    case "index": {
      const base = evaluate(walk, expr.base);
      // At this stage rustc still takes any indexing for a call of `Index`, which borrows the base and never moves it.
      record(walk, base, "shared", expr.base.span);
      consume(walk, expr.index);
      return project(base, { kind: "element", ty: expr.ty, isIndexed: true });
    }
    default:
      evaluateValue(walk, expr);
      return null;
  }
}

function evaluateValue(walk: Walk, expr: Expr): void {
  switch (expr.kind) {
    case "borrow":
    case "rawBorrow":
      record(walk, evaluate(walk, expr.operand), expr.mutable ? "mutable" : "shared", expr.operand.span);
      break;
    case "assign":
    case "assignOp":
      record(walk, evaluate(walk, expr.left), "mutable", expr.left.span);
      consume(walk, expr.right);
      break;
    case "adt":
      for (const field of expr.fields) consume(walk, field.value);
      consumeBase(walk, expr);
      break;
    case "block":
      for (const statement of expr.statements) {
        if (statement.kind === "expr") consume(walk, statement.expr);
        else if (!statement.value) declare(walk, statement.pattern);
        else {
          const place = scrutinize(walk, statement.value);
          if (statement.otherwise) consume(walk, statement.otherwise);
          match(walk, place, statement.pattern, statement.value.span);
        }
      }
      if (expr.tail) consume(walk, expr.tail);
      break;
    case "let":
      match(walk, scrutinize(walk, expr.value), expr.pattern, expr.value.span);
      break;
    case "match": {
      const place = scrutinize(walk, expr.scrutinee);
      for (const arm of expr.arms) {
        match(walk, place, arm.pattern, expr.scrutinee.span);
        if (arm.guard) consume(walk, arm.guard);
        consume(walk, arm.body);
      }
      break;
    }
    case "closure":
      for (const read of expr.closure.fakeReads) {
        const place = outerPlace(walk, read.place, read.span);
        if (place) walk.matched.push({ place, span: read.span, isInInnerClosure: true });
      }
      for (const capture of expr.closure.captures ?? []) {
        record(walk, outerPlace(walk, capture.place, capture.pathSpan), capture.mode, expr.span);
      }
      break;
    case "constBlock":
      break;
    default:
      forEachChild(expr, walk.consume);
  }
}

/** `S { a, ..base }` takes from `base` only the fields that are not written. */
function consumeBase(walk: Walk, { base, fields, variant }: ExprOf<"adt">): void {
  if (!base) return;
  const place = evaluate(walk, base.value);
  base.fieldTys.forEach((ty, index) => {
    if (fields.some((field) => field.index === index)) return;
    record(walk, project(place, fieldStep(variant, index, ty)), "value", base.value.span);
  });
}

function fieldStep(variant: VariantDef | null, index: number, ty: Ty): UseStep {
  return { kind: "field", index, name: variant?.fields[index]?.name ?? String(index), ty };
}

function scrutinize(walk: Walk, scrutinee: Expr): UsedPlace | null {
  const place = evaluate(walk, scrutinee);
  if (place) walk.matched.push({ place, span: scrutinee.span, isInInnerClosure: false });
  return place;
}

function match(walk: Walk, place: UsedPlace | null, pattern: Pattern, span: Span): void {
  declare(walk, pattern);
  readPattern(walk, place, pattern, span);
}

/** A pattern uses what it binds, and reads what it must look at to tell whether it matches. */
function readPattern(walk: Walk, place: UsedPlace | null, pattern: Pattern, span: Span): void {
  if (!place) return;
  const readPart = (part: Pattern, step: UseStep) => readPattern(walk, project(place, step), part, span);
  switch (pattern.kind) {
    case "binding":
      record(walk, place, pattern.mode, span);
      if (pattern.subpattern) readPattern(walk, place, pattern.subpattern, span);
      break;
    case "deref":
      readPart(pattern.target, { kind: "deref", ty: pattern.target.ty });
      break;
    case "fields": {
      const adt = pattern.variant?.adt;
      const hasTag = adt !== undefined && adt.variants.length > 1;
      if (hasTag) record(walk, place, "shared", span);
      for (const { index, pattern: part } of pattern.fields) {
        readPart(part, hasTag ? { kind: "element", ty: part.ty } : fieldStep(pattern.variant, index, part.ty));
      }
      break;
    }
    case "slice": {
      const { before, rest, after } = pattern;
      const fitsAnyLength = rest !== null && before.length + after.length === 0;
      if (pattern.ty.kind === "slice" && !fitsAnyLength) record(walk, place, "shared", span);
      for (const part of [...before, ...(rest ? [rest] : []), ...after])
        readPart(part, { kind: "element", ty: part.ty });
      break;
    }
    case "constant":
    case "range":
      record(walk, place, "shared", span);
      break;
    case "or":
      for (const alternative of pattern.alternatives) readPattern(walk, place, alternative, span);
      break;
    case "wildcard":
    case "error":
      break;
  }
}
