/** Takes obligations apart, one step at a time. */
import { spend } from "../../syntax/effort.ts";
import { callKindAllows } from "../closure.ts";
import { foldPredicate, openPredicate, partsOf } from "../fold.ts";
import {
  type InferContext,
  type InferVar,
  resolvePredicate,
  resolveTy,
  shallow,
  shallowRegion,
} from "../infer/context.ts";
import { relateRegions, unify } from "../infer/relate.ts";
import { argsKey, idOf } from "../key.ts";
import { type Predicate, type PredicateOf, predicateFlags, predicateParts, traitPredicate } from "../predicate.ts";
import { isPlainlySized } from "../sized.ts";
import { erasedRegion, flagsOf, type GenericArg, Has, isUnknown, projectionTy, tyAt } from "../ty.ts";
import { wellFormedPredicates } from "../well-formed.ts";
import { cacheOf } from "./cache.ts";
import { callTraitOf } from "./callable.ts";
import {
  deepestProof,
  type Failure,
  nestedObligation,
  type Obligation,
  type Progress,
  unsatisfied,
} from "./obligation.ts";
import { normalizeInto, normalizing, project, traitRefOf } from "./project.ts";
import { select } from "./select.ts";

const done: Progress = [];

export function unboundVars(args: readonly GenericArg[], found: InferVar[] = []): InferVar[] {
  for (const arg of args) {
    if (!(arg.flags & Has.infer) || arg.kind === "region") continue;
    const ty = shallow(arg);
    if (ty.kind === "infer") found.push(ty);
    else unboundVars(partsOf(ty), found);
  }
  return found;
}

function stepClosureKind(cx: InferContext, goal: Obligation, { trait, args }: PredicateOf<"trait">): Progress {
  const callee = shallow(tyAt(args, 0));
  const wanted = callTraitOf(cx.program.lang, trait);
  if (callee.kind !== "closure" || !wanted) return done;
  if (!callee.closure.callKind) return "ambiguous";
  return callKindAllows(callee.closure.callKind, wanted.kind) ? done : unsatisfied(goal);
}

function repeatsAncestor(goal: Obligation): boolean {
  for (let ancestor = goal.parent; ancestor; ancestor = ancestor.parent) if (ancestor.key === goal.key) return true;
  return false;
}

function stepTrait(cx: InferContext, goal: Obligation, predicate: PredicateOf<"trait">): Progress {
  const { trait, args } = predicate;
  const flags = flagsOf(args);
  const isExact = !(flags & Has.infer);
  const isCoinductive = trait.isAuto || trait === cx.program.lang.Sized;
  if (isExact || goal.depth > 3) {
    goal.key = `${idOf(trait)} ${goal.predicate.binder.length} ${argsKey(args)}`;
    if (repeatsAncestor(goal)) {
      cx.cycleCount++;
      if (isExact || trait.isAuto) return isCoinductive ? done : { failed: goal, reason: "overflow" };
      if (goal.depth > 12) return "ambiguous";
    }
  }
  const hasNoRegionsToCheck = !cx.sink || !(flags & (Has.anyRegion | Has.param | Has.opaque));
  const proven = isExact && hasNoRegionsToCheck ? cacheOf(cx, args).proven : null;
  if (goal.key && proven?.has(goal.key)) return done;

  const cycleCount = cx.cycleCount;
  const selection = select(cx, predicate, goal);
  if (selection === null || selection === "ambiguous") return selection ?? unsatisfied(goal);
  if (!proven || !goal.key) return selection.nested;
  const outcome = solveAll(cx, selection.nested);
  if ("failed" in outcome) return outcome;
  const isSettled = outcome.pending.length === 0 && (cycleCount === cx.cycleCount || !goal.parent);
  if (isSettled && (selection.source !== "assumption" || flags & Has.param)) proven.add(goal.key);
  return outcome.pending;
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
      return wellFormedPredicates(cx.program, predicate.ty).map((required) => nestedObligation(goal, required));
    default:
      return stepOutlives(cx, goal, predicate);
  }
}

function stepOnce(cx: InferContext, goal: Obligation): Progress {
  spend(4);
  const written = goal.predicate;
  if (goal.depth > deepestProof) return { failed: goal, reason: "overflow" };
  if (written.kind === "trait" || written.kind === "projection") {
    // This comes before the binder is opened, since a closure may yet take its signature from the predicate.
    const selfTy = shallow(tyAt(written.args, 0));
    if (isUnknown(selfTy)) return "ambiguous";
    if (written.kind === "trait" && written.trait === cx.program.lang.Sized && isPlainlySized(cx.program, selfTy))
      return done;
  } else if (written.kind === "wellFormed") {
    return stepNormalized(cx, goal, { ...written, ty: resolveTy(written.ty) });
  } else if (!cx.sink) return done;

  const resolved = predicateFlags(written) & Has.infer ? resolvePredicate(written) : written;
  const predicate = openPredicate(resolved, (param) => cx.sink?.placeholder(param) ?? erasedRegion);
  if (goal.stage !== "raw" || !(predicateFlags(predicate) & (Has.projection | Has.opaque))) {
    return stepNormalized(cx, goal, predicate);
  }
  const nested: Obligation[] = [];
  const normal = foldPredicate(predicate, normalizing(cx, goal, nested));
  return [...nested, { ...goal, predicate: normal, stage: "normalized", stalledOn: null }];
}

/** Marks an ambiguous obligation with the variables that it waits for. */
export function step(cx: InferContext, goal: Obligation): Progress {
  const progress = stepOnce(cx, goal);
  if (progress !== "ambiguous") return progress;
  const { predicate } = goal;
  const selfTy = "args" in predicate ? shallow(tyAt(predicate.args, 0)) : null;
  goal.stalledOn = unboundVars(selfTy && isUnknown(selfTy) ? [selfTy] : predicateParts(predicate));
  return progress;
}

const isStalled = (goal: Obligation) => goal.stalledOn?.every((variable) => !variable.value) ?? false;

/** Goes on until something fails or nothing more can be said. */
export function solveAll(cx: InferContext, goals: readonly Obligation[]): { pending: readonly Obligation[] } | Failure {
  let open = goals;
  while (open.length > 0) {
    const pending: Obligation[] = [];
    const stack = open.toReversed();
    for (let goal = stack.pop(); goal; goal = stack.pop()) {
      const progress = isStalled(goal) ? "ambiguous" : step(cx, goal);
      if (progress === "ambiguous") pending.push(goal);
      else if ("failed" in progress) return progress;
      else for (let index = progress.length - 1; index >= 0; index--) stack.push(progress[index]);
    }
    if (pending.every(isStalled)) return { pending };
    open = pending;
  }
  return { pending: open };
}
