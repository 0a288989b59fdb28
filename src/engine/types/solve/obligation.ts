import type { Span } from "../../syntax/span.ts";
import type { InferVar } from "../infer/context.ts";
import type { Predicate } from "../predicate.ts";
import type { Answer } from "./cache.ts";

/** Why something must be proved, as far as an error needs it. */
export interface Cause {
  readonly span: Span;
  /** Finds a more telling place than `span`, such as the argument whose type is at fault. */
  readonly blame?: () => Span | null;
  /** "trait": it is the `Self: Trait` of a path like `Default::default`. "desugared": of one that nobody wrote. */
  readonly path?: "trait" | "desugared";
}

export interface Obligation {
  readonly predicate: Predicate;
  readonly cause: Cause | null;
  /** The goal that this one serves. */
  readonly parent: Obligation | null;
  readonly depth: number;
  /** The order in which the goals at the root came up. */
  readonly serial: number;
  /** "closureKind": all that is left of an `Fn` bound is whether the closure's body allows it. */
  readonly stage: "raw" | "normalized" | "closureKind";
  /** Set while ambiguous: one of these must be inferred before it is worth another try. */
  stalledOn: readonly InferVar[] | null;
  /** Its place among the stalled obligations of a body, or -1. */
  stalledAt: number;
  /** Stands for the goal without its regions, once it is taken up. It serves to notice cycles. */
  answer: Answer | null;
}

export interface Failure {
  readonly failed: Obligation;
  readonly reason: "unsatisfied" | "overflow";
}

/** What is left to prove after one step. */
export type Progress = readonly Obligation[] | "ambiguous" | Failure;

let nextSerial = 0;

function obligation(
  predicate: Predicate,
  cause: Cause | null,
  parent: Obligation | null,
  serial: number,
  stage: Obligation["stage"],
): Obligation {
  const depth = parent ? parent.depth + 1 : 0;
  return { predicate, cause, parent, depth, serial, stage, stalledOn: null, stalledAt: -1, answer: null };
}

export const rootObligation = (predicate: Predicate, cause: Cause | null) =>
  obligation(predicate, cause, null, nextSerial++, "raw");

export function nestedObligation(
  parent: Obligation,
  predicate: Predicate,
  stage: Obligation["stage"] = "raw",
): Obligation {
  return obligation(predicate, parent.cause, parent, parent.serial, stage);
}

/** Takes the place of a goal. */
export function restated(goal: Obligation, predicate: Predicate, stage = goal.stage, parent = goal.parent): Obligation {
  return obligation(predicate, goal.cause, parent, goal.serial, stage);
}

export const noObligations: readonly Obligation[] = [];

export const isFailure = (progress: readonly Obligation[] | Failure): progress is Failure => !Array.isArray(progress);

export function rootOf(goal: Obligation): Obligation {
  let current = goal;
  while (current.parent) current = current.parent;
  return current;
}

export const unsatisfied = (failed: Obligation): Failure => ({ failed, reason: "unsatisfied" });

/** rustc's default `recursion_limit`. */
export const deepestProof = 128;
