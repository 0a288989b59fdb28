/** Takes obligations apart, one step at a time. */
import { mapped } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import { callKindAllows, lendsToItsFuture } from "../closure.ts";
import { chooseErased, foldPredicate, openPredicate } from "../fold.ts";
import {
  type InferContext,
  resolvePredicate,
  resolveTy,
  shallow,
  shallowRegion,
  unboundVars,
} from "../infer/context.ts";
import { relateRegions, unify } from "../infer/relate.ts";
import { type Predicate, type PredicateOf, predicateFlags, predicateParts, traitPredicate } from "../predicate.ts";
import { isPlainlySized } from "../sized.ts";
import { flagsOf, Has, projectionTy, type Ty, tyAt } from "../ty.ts";
import { wellFormedPredicates } from "../well-formed.ts";
import { answerTo } from "./cache.ts";
import { callTraitOf } from "./callable.ts";
import {
  deepestProof,
  type Failure,
  isFailure,
  nestedObligation,
  noObligations,
  type Obligation,
  type Progress,
  restated,
  unsatisfied,
} from "./obligation.ts";
import { normalizeInto, normalizing, project, traitRefOf } from "./project.ts";
import { select } from "./select.ts";

const done: Progress = noObligations;

function stepClosureKind(cx: InferContext, goal: Obligation, { trait, args }: PredicateOf<"trait">): Progress {
  const callee = shallow(tyAt(args, 0));
  const wanted = callTraitOf(cx.program.lang, trait);
  if (callee.kind !== "closure" || !wanted) return done;
  const { closure } = callee;
  if (!closure.callKind) return "ambiguous";
  if (!callKindAllows(closure.callKind, wanted.kind)) return unsatisfied(goal);
  if (closure.form !== "asyncClosure" || wanted.isAsync) return done;
  // The result of `Fn` or `FnMut` cannot borrow from the closure.
  if (!closure.captures) return "ambiguous";
  return lendsToItsFuture(closure) ? unsatisfied(goal) : done;
}

function repeatsAncestor(goal: Obligation): boolean {
  for (let ancestor = goal.parent; ancestor; ancestor = ancestor.parent)
    if (ancestor.answer === goal.answer) return true;
  return false;
}

function stepTrait(cx: InferContext, goal: Obligation, predicate: PredicateOf<"trait">): Progress {
  const { trait, args } = predicate;
  const flags = flagsOf(args);
  const isExact = !(flags & Has.infer);
  const hasRegionsToCheck = cx.sink !== null && (flags & (Has.anyRegion | Has.param | Has.opaque)) !== 0;
  const binderLength = goal.predicate.binder.length;
  const answer = isExact || goal.depth > 3 ? answerTo(cx, trait, args, binderLength, goal.depth) : null;
  // Types that differ in where their lifetimes are bound have one answer, but their proofs differ.
  const isPlain = binderLength === 0 && !(flags & Has.lateRegion);
  if (answer) {
    goal.answer = answer;
    if (repeatsAncestor(goal)) {
      cx.cycleCount++;
      const isCoinductive = trait.isAuto || trait === cx.program.lang.Sized;
      if (isExact || trait.isAuto) return isCoinductive ? done : { failed: goal, reason: "overflow" };
      if (goal.depth > 12) return "ambiguous";
    }
    if (isExact && (hasRegionsToCheck ? isPlain && answer.holdsForAnyRegions : answer.holds)) return done;
  }

  const { cycleCount, regionQuestions } = cx;
  const selection = select(cx, predicate, goal);
  if (selection === null || selection === "ambiguous") return selection ?? unsatisfied(goal);
  if (!answer || !isExact) return selection.nested;
  const pending = pendingAfter(cx, selection.nested);
  if (isFailure(pending) || pending.length > 0 || (cycleCount !== cx.cycleCount && goal.parent)) return pending;
  answer.holds = true;
  if (hasRegionsToCheck && isPlain && regionQuestions === cx.regionQuestions) answer.holdsForAnyRegions = true;
  return done;
}

function stepProjection(cx: InferContext, goal: Obligation, { def, args, ty }: PredicateOf<"projection">): Progress {
  const alias = projectionTy(def, args);
  const nested: Obligation[] = [];
  const value = project(cx, alias, goal, nested);
  if (value === "ambiguous") return value;
  if (value === "fails") {
    const ref = traitRefOf(alias);
    return unsatisfied(nestedObligation(goal, traitPredicate(ref.trait, ref.args)));
  }
  const normal = value === "rigid" ? alias : normalizeInto(cx, value, goal, nested);
  return unify(cx, normal, ty) ? nested : unsatisfied(goal);
}

function stepOutlives(
  cx: InferContext,
  goal: Obligation,
  predicate: PredicateOf<"typeOutlives" | "regionOutlives">,
): Progress {
  cx.regionQuestions++;
  if (predicate.kind === "regionOutlives") {
    relateRegions(cx, predicate.longer, predicate.shorter, "covariant");
    return done;
  }
  const region = shallowRegion(predicate.region);
  if (predicate.ty.flags & Has.infer) return goal.parent ? "ambiguous" : done;
  if (region.sort !== "erased" && region.sort !== "error") cx.sink?.typeOutlives(predicate.ty, region);
  return done;
}

function stepNormalized(cx: InferContext, goal: Obligation, predicate: Predicate): Progress {
  if (predicateFlags(predicate) & Has.error && predicate.kind !== "projection") return done;
  switch (predicate.kind) {
    case "trait":
      return goal.stage === "closureKind" ? stepClosureKind(cx, goal, predicate) : stepTrait(cx, goal, predicate);
    case "projection":
      return stepProjection(cx, goal, predicate);
    case "wellFormed":
      return stepWellFormed(cx, goal, predicate.ty);
    default:
      return stepOutlives(cx, goal, predicate);
  }
}

function stepWellFormed(cx: InferContext, goal: Obligation, written: Ty): Progress {
  const ty = resolveTy(written);
  return ty.flags & Has.error
    ? done
    : mapped(wellFormedPredicates(cx.program, ty), (required) => nestedObligation(goal, required));
}

function opened(cx: InferContext, predicate: Predicate): Predicate {
  const { sink } = cx;
  if (!sink) return openPredicate(predicate, chooseErased);
  cx.regionQuestions++;
  return openPredicate(predicate, (param) => sink.placeholder(param));
}

/** Marks an ambiguous obligation with the variables that it waits for. */
export function step(cx: InferContext, goal: Obligation): Progress {
  spend(4);
  if (goal.depth > deepestProof) {
    cx.cycleCount++;
    return { failed: goal, reason: "overflow" };
  }
  let { predicate } = goal;
  if (predicate.kind === "trait" || predicate.kind === "projection") {
    // This comes before the binder is opened, since a closure may yet take its signature from the predicate.
    const selfTy = shallow(tyAt(predicate.args, 0));
    if (selfTy.kind === "infer" && selfTy.sort === "general") {
      goal.stalledOn = [selfTy];
      return "ambiguous";
    }
    const isAboutSize = predicate.kind === "trait" && predicate.trait === cx.program.lang.Sized;
    if (isAboutSize && isPlainlySized(cx.program, selfTy)) return done;
  } else if (predicate.kind === "wellFormed") return stepWellFormed(cx, goal, predicate.ty);
  else if (!cx.sink) return done;

  predicate = resolvePredicate(predicate);
  if (predicate.binder.length > 0) predicate = opened(cx, predicate);
  if (goal.stage === "raw" && predicateFlags(predicate) & (Has.projection | Has.opaque)) {
    const nested: Obligation[] = [];
    const normal = foldPredicate(predicate, normalizing(cx, goal, nested));
    nested.push(restated(goal, normal, "normalized"));
    return nested;
  }
  const progress = stepNormalized(cx, goal, predicate);
  if (progress === "ambiguous") goal.stalledOn = unboundVars(predicateParts(goal.predicate));
  return progress;
}

function isStalled({ stalledOn }: Obligation): boolean {
  if (!stalledOn) return false;
  for (let index = 0; index < stalledOn.length; index++) if (stalledOn[index].value) return false;
  return true;
}

function takeUp(cx: InferContext, goals: readonly Obligation[], pending: Obligation[]): Failure | null {
  for (let index = 0; index < goals.length; index++) {
    const goal = goals[index];
    const progress = isStalled(goal) ? "ambiguous" : step(cx, goal);
    if (progress === "ambiguous") pending.push(goal);
    else if (progress !== done) {
      const failure = isFailure(progress) ? progress : takeUp(cx, progress, pending);
      if (failure) return failure;
    }
  }
  return null;
}

/** Goes on until something fails or nothing more can be said. */
export function pendingAfter(cx: InferContext, goals: readonly Obligation[]): readonly Obligation[] | Failure {
  let open = goals;
  while (open.length > 0) {
    const pending: Obligation[] = [];
    const failure = takeUp(cx, open, pending);
    if (failure) return failure;
    if (pending.length === 0 || pending.every(isStalled)) return pending;
    open = pending;
  }
  return open;
}

export function solveAll(cx: InferContext, goals: readonly Obligation[]): { pending: readonly Obligation[] } | Failure {
  const pending = pendingAfter(cx, goals);
  return isFailure(pending) ? pending : { pending };
}
