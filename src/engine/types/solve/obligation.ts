import type { Span } from "../../syntax/span.ts";
import type { InferVar } from "../infer/context.ts";
import type { Predicate } from "../predicate.ts";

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
  /** The goal without its regions, set when it is taken up. It serves to notice cycles. */
  key: string | null;
}

export interface Failure {
  readonly failed: Obligation;
  readonly reason: "unsatisfied" | "overflow";
}

/** What is left to prove after one step. */
export type Progress = readonly Obligation[] | "ambiguous" | Failure;

let nextSerial = 0;

export function rootObligation(predicate: Predicate, cause: Cause | null): Obligation {
  return { predicate, cause, parent: null, depth: 0, serial: nextSerial++, stage: "raw", stalledOn: null, key: null };
}

export function nestedObligation(
  parent: Obligation,
  predicate: Predicate,
  stage: Obligation["stage"] = "raw",
): Obligation {
  return {
    predicate,
    cause: parent.cause,
    parent,
    depth: parent.depth + 1,
    serial: parent.serial,
    stage,
    stalledOn: null,
    key: null,
  };
}

export function rootOf(obligation: Obligation): Obligation {
  let current = obligation;
  while (current.parent) current = current.parent;
  return current;
}

export const unsatisfied = (failed: Obligation): Failure => ({ failed, reason: "unsatisfied" });

/** rustc's default `recursion_limit`. */
export const deepestProof = 128;
