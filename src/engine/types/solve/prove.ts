/** The solver for callers that want an answer at once. */
import { foldPredicate, foldTy } from "../fold.ts";
import { type InferContext, resolvePredicate, resolveTy, rollBack } from "../infer/context.ts";
import { type Predicate, wellFormed } from "../predicate.ts";
import { Has, type Ty, unitTy } from "../ty.ts";
import { isFailure, type Obligation, rootObligation } from "./obligation.ts";
import { normalizing } from "./project.ts";
import { pendingAfter } from "./step.ts";

export function prove(cx: InferContext, predicate: Predicate): "holds" | "fails" | "ambiguous" {
  const pending = pendingAfter(cx, [rootObligation(predicate, null)]);
  return isFailure(pending) ? "fails" : pending.length > 0 ? "ambiguous" : "holds";
}

/** Asks without inferring anything. */
export function mayHold(cx: InferContext, predicate: Predicate): boolean {
  const { sink } = cx;
  const mark = cx.trail.length;
  cx.sink = null;
  const answer = prove(cx, predicate);
  cx.sink = sink;
  rollBack(cx, mark);
  return answer !== "fails";
}

/** The parent of goals that come up where there is no place to blame. */
export const anonymousGoal = rootObligation(wellFormed(unitTy), null);

/** An alias that cannot be decided leaves an inference variable. */
export function normalize(cx: InferContext, ty: Ty): Ty {
  const resolved = resolveTy(ty);
  if (!(resolved.flags & (Has.projection | Has.opaque))) return resolved;
  const nested: Obligation[] = [];
  const normal = foldTy(resolved, normalizing(cx, anonymousGoal, nested));
  pendingAfter(cx, nested);
  return resolveTy(normal);
}

export function normalizePredicate(cx: InferContext, predicate: Predicate): Predicate {
  const nested: Obligation[] = [];
  const normal = foldPredicate(predicate, normalizing(cx, anonymousGoal, nested));
  pendingAfter(cx, nested);
  return resolvePredicate(normal);
}
