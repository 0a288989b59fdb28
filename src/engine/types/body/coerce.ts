/** The implicit conversions at a coercion site. This is where a `&mut` is reborrowed instead of moved. */
import type { Expr } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { attempt, resolvePredicate, shallow } from "../infer/context.ts";
import { unify } from "../infer/relate.ts";
import { traitPredicate } from "../predicate.ts";
import { callableSig } from "../solve/callable.ts";
import { obligationsOn } from "../solve/fulfil.ts";
import { implsForHead } from "../solve/impls.ts";
import { type Obligation, rootObligation } from "../solve/obligation.ts";
import { select } from "../solve/select.ts";
import type { Coercion } from "../thir/thir.ts";
import {
  erasedRegion,
  fnPointerTy,
  type GenericArg,
  isPointerLike,
  isUnknown,
  pointerTy,
  refTy,
  type Ty,
  type TyOf,
  tyAt,
} from "../ty.ts";
import { derefAdjustments, firstStep, nextStep } from "./autoderef.ts";
import { type BodyContext, known, normalized, rejectMismatch, settle } from "./context.ts";
import { hasExpectedLifetime } from "./same-reference.ts";
import type { Adjustment } from "./tables.ts";

type Steps = readonly Adjustment[] | null;

const noSteps: Steps = [];

function endsInSliceOrObject(arg: GenericArg): boolean {
  const part = arg.kind === "region" ? arg : shallow(arg);
  if (part.kind === "ref" || part.kind === "pointer") return endsInSliceOrObject(part.target);
  if (part.kind === "adt") return part.args.some(endsInSliceOrObject);
  return part.kind === "slice" || part.kind === "dyn";
}

function isKnownToBeSized(bx: BodyContext, ty: Ty): boolean {
  if (ty.kind !== "infer") return false;
  const { Sized } = bx.program.lang;
  return obligationsOn(ty).some(({ predicate }) => predicate.kind === "trait" && predicate.trait === Sized);
}

/** Only the unsizing itself decides whether this coercion applies. `T: Trait` is required afterwards. */
function selectUnsizing(bx: BodyContext, root: Obligation): Obligation[] | null {
  const { CoerceUnsized, Unsize } = bx.program.lang;
  const queue = [root];
  const remaining: Obligation[] = [];
  for (const goal of queue) {
    const predicate = resolvePredicate(goal.predicate);
    if (predicate.kind !== "trait" || (predicate.trait !== CoerceUnsized && predicate.trait !== Unsize)) {
      remaining.push(goal);
      continue;
    }
    const selection = select(bx.infer, predicate, goal);
    if (selection === null) return null;
    if (selection !== "ambiguous") queue.push(...selection.nested);
    else if (tyAt(predicate.args, 1).kind === "dyn" && isKnownToBeSized(bx, tyAt(predicate.args, 0)))
      remaining.push(goal);
    else return null;
  }
  return remaining;
}

function mayUnsize(source: Ty, target: Ty): boolean {
  if (source.kind === "ref" && target.kind === "ref" && shallow(target.target).kind === "slice") {
    return shallow(source.target).kind === "array";
  }
  return source.kind === "adt" || isPointerLike(source) ? endsInSliceOrObject(target) : false;
}

function coerceUnsized(bx: BodyContext, source: Ty, target: Ty, span: Span): Steps {
  const { lang } = bx.program;
  const steps: Adjustment[] = [];
  let predicate = traitPredicate(lang.CoerceUnsized, [source, target]);
  if ((source.kind === "ref" || source.kind === "pointer") && (target.kind === "ref" || target.kind === "pointer")) {
    if ((target.mutable && !source.mutable) || (source.kind === "pointer" && target.kind === "ref")) return null;
    predicate = traitPredicate(lang.Unsize, [source.target, target.target]);
    const { mutable } = target;
    if (source.kind === "ref") {
      steps.push(
        { kind: "deref", ty: source.target, isOverloaded: false, cause: "reborrow" },
        target.kind === "ref"
          ? {
              kind: "borrow",
              ty: refTy(erasedRegion, mutable, source.target),
              mutable,
              isTwoPhase: false,
              cause: "reborrow",
            }
          : { kind: "rawBorrow", ty: pointerTy(mutable, source.target), mutable, cause: "reborrow" },
      );
    } else if (source.mutable && !mutable)
      steps.push({ kind: "coerce", coercion: "mutToConst", ty: pointerTy(false, source.target) });
  } else if (source.kind !== "adt" || target.kind !== "adt" || source.def !== target.def) return null;
  else if (implsForHead(bx.program, lang.CoerceUnsized, source).length === 0) return null;
  const remaining = attempt(bx.infer, () => selectUnsizing(bx, rootObligation(predicate, { span })));
  if (!remaining) return null;
  bx.work.ready.push(...remaining);
  return [...steps, { kind: "coerce", coercion: "unsize", ty: target }];
}

function coerceToRef(
  bx: BodyContext,
  source: TyOf<"ref">,
  target: TyOf<"ref">,
  span: Span,
  allowsTwoPhase: boolean,
): Steps {
  const { mutable } = target;
  if (mutable && !source.mutable) return null;
  for (let step = nextStep(bx, firstStep(bx, source), span); step; step = nextStep(bx, step, span)) {
    if (!unify(bx.infer, step.ty, target.target)) continue;
    const cause = step.count === 1 ? "reborrow" : "derefCoercion";
    const isTwoPhase = mutable && allowsTwoPhase;
    const steps = derefAdjustments(bx, step, cause, span);
    steps.push({ kind: "borrow", ty: target, mutable, isTwoPhase, cause });
    return steps;
  }
  return null;
}

function coerceToPointer(bx: BodyContext, source: TyOf<"ref" | "pointer">, target: TyOf<"pointer">): Steps {
  if ((target.mutable && !source.mutable) || !unify(bx.infer, source.target, target.target)) return null;
  if (source.kind === "pointer") {
    return source.mutable === target.mutable ? [] : [{ kind: "coerce", coercion: "mutToConst", ty: target }];
  }
  return [
    { kind: "deref", ty: source.target, isOverloaded: false, cause: "reborrow" },
    { kind: "rawBorrow", ty: target, mutable: target.mutable, cause: "reborrow" },
  ];
}

/** The pointer that a function item, or a closure without captures, can become. */
export function asFnPointer(bx: BodyContext, ty: Ty, span: Span): TyOf<"fnPointer"> | null {
  if (ty.kind === "closure" && (ty.closure.form !== "closure" || bx.capturingClosures.has(ty.closure))) return null;
  const sig = callableSig(bx.program, ty);
  const pointer = sig && normalized(bx, fnPointerTy(sig), span);
  return pointer?.kind === "fnPointer" ? pointer : null;
}

function coerceToFnPointer(bx: BodyContext, source: Ty, target: TyOf<"fnPointer">, span: Span): Steps {
  const pointer = asFnPointer(bx, source, span);
  if (!pointer) return null;
  const losesSafety = target.sig.isUnsafe && !pointer.sig.isUnsafe;
  const final = losesSafety ? fnPointerTy({ ...pointer.sig, isUnsafe: true }) : pointer;
  if (!unify(bx.infer, final, target)) return null;
  const coercion: Coercion = source.kind === "closure" ? "closureToFn" : "reifyFn";
  const steps: Adjustment[] = source.kind === "fnPointer" ? [] : [{ kind: "coerce", coercion, ty: pointer }];
  return losesSafety ? [...steps, { kind: "coerce", coercion: "unsafeFn", ty: final }] : steps;
}

/** The steps from one type to another, or null with nothing inferred. */
export function coercionSteps(bx: BodyContext, from: Ty, to: Ty, span: Span, allowsTwoPhase = false): Steps {
  settle(bx);
  const source = shallow(from);
  const target = shallow(to);
  if (source.kind === "never" && target.kind !== "never") {
    if (isUnknown(target)) bx.divergingVars.push(target);
    return [{ kind: "coerce", coercion: "neverToAny", ty: target }];
  }
  if (source.kind !== "infer" && target.kind !== "infer") {
    const unsized = mayUnsize(source, target) && coerceUnsized(bx, source, target, span);
    if (unsized) return unsized;
    if (target.kind === "ref" && source.kind === "ref") return coerceToRef(bx, source, target, span, allowsTwoPhase);
    if (target.kind === "pointer" && (source.kind === "ref" || source.kind === "pointer"))
      return coerceToPointer(bx, source, target);
    if (target.kind === "fnPointer" && source.kind !== "error") return coerceToFnPointer(bx, source, target, span);
  }
  return unify(bx.infer, source, target) ? noSteps : null;
}

export function tryCoerce(bx: BodyContext, expr: Expr, from: Ty, to: Ty, allowsTwoPhase = false): boolean {
  const steps = coercionSteps(bx, from, to, expr.span, allowsTwoPhase);
  if (!steps || steps.length === 0) return steps !== null;
  const isCopied = steps.length === 2 && hasExpectedLifetime(bx, expr, to);
  if (!isCopied) bx.adjustments.set(expr, steps);
  return true;
}

/** The last expression of nested blocks, which is what a mismatch of the whole is about. */
export function valueSpan(expr: Expr): Span {
  return expr.kind === "block" && expr.tail ? valueSpan(expr.tail) : expr.span;
}

export function demandCoerce(bx: BodyContext, expr: Expr, from: Ty, to: Ty): void {
  if (!tryCoerce(bx, expr, from, to)) rejectMismatch(bx, expr.span, known(bx, to), from, { role: "value" });
}
