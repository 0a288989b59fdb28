/** The solver for callers that want an answer at once. */
import { type Folder, foldPredicate, foldTy } from "../fold.ts";
import { type InferContext, probe, resolvePredicate, resolveTy } from "../infer/context.ts";
import { type Predicate, wellFormed } from "../predicate.ts";
import { Has, type Ty, unitTy } from "../ty.ts";
import { type Obligation, rootObligation } from "./obligation.ts";
import { normalizing } from "./project.ts";
import { solveAll } from "./step.ts";

export type Answer = "holds" | "fails" | "ambiguous";

export function prove(cx: InferContext, predicate: Predicate): Answer {
  const outcome = solveAll(cx, [rootObligation(predicate, null)]);
  return "failed" in outcome ? "fails" : outcome.pending.length > 0 ? "ambiguous" : "holds";
}

/** Asks without inferring anything. */
export const mayHold = (cx: InferContext, predicate: Predicate) => probe(cx, () => prove(cx, predicate) !== "fails");

function normalized<T>(cx: InferContext, fold: (folder: Folder) => T): T {
  const nested: Obligation[] = [];
  const result = fold(normalizing(cx, rootObligation(wellFormed(unitTy), null), nested));
  solveAll(cx, nested);
  return result;
}

/** An alias that cannot be decided leaves an inference variable. */
export function normalize(cx: InferContext, ty: Ty): Ty {
  const resolved = resolveTy(ty);
  if (!(resolved.flags & (Has.projection | Has.opaque))) return resolved;
  return resolveTy(normalized(cx, (folder) => foldTy(resolved, folder)));
}

export function normalizePredicate(cx: InferContext, predicate: Predicate): Predicate {
  return resolvePredicate(normalized(cx, (folder) => foldPredicate(predicate, folder)));
}
