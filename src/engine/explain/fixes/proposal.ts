/** What the proposers are given, and what they answer. Nothing that they propose is trusted before its recheck. */
import type { BodyFacts, BorrowError, LoanReason } from "../../borrowck/facts.ts";
import type { Problem } from "../../syntax/problem.ts";
import type { Program } from "../../types/program.ts";
import type { Edit } from "./edits.ts";
import type { FixKind } from "./model.ts";
import type { Outline } from "./outline.ts";

export interface Case {
  readonly program: Program;
  readonly outline: Outline;
  readonly problem: Problem;
  /** Null unless the borrow checker has found the error. */
  readonly cause: (BorrowError & { readonly facts: BodyFacts }) | null;
}

/** Mends an error that a proposal has caused, as when a parameter becomes `&mut` and a call must follow. */
export type Sequel = (caused: Case) => readonly Edit[] | null;

export interface Proposal {
  readonly kind: FixKind;
  readonly title: string;
  readonly cost: string;
  readonly edits: readonly Edit[];
  readonly sequels?: readonly Sequel[];
  /** Only the user knows whether this or another of its kind is meant, so none of them hides the rest. */
  readonly isOneOfSeveral?: boolean;
}

export function whyLoanLives({ cause }: Case): LoanReason | null {
  return cause?.loan && cause.point !== null ? cause.facts.whyLive(cause.loan, cause.point) : null;
}

export const hasCode = ({ problem }: Case, ...codes: readonly string[]) => codes.includes(problem.code ?? "");
