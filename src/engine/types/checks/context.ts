import type { BodyOwner } from "../../resolve/defs.ts";
import { errorAt, type Label, unsupportedAt } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import type { ParamEnv } from "../param-env.ts";
import type { Program } from "../program.ts";

/** What the checks of one typed body share. */
export interface BodyCheck {
  readonly program: Program;
  readonly owner: BodyOwner;
  readonly env: ParamEnv;
  /** Cleared by the errors after which rustc does not check borrows. */
  canCheckBorrows: boolean;
  /** Inside an `unsafe` block or function. */
  allowsUnsafe: boolean;
}

export function report(program: Program, span: Span, code: string | null, message: string, ...labels: Label[]): void {
  program.problems.push(errorAt(span, code, message, labels));
}

export function reportUnsupported(program: Program, span: Span, message: string): void {
  program.problems.push(unsupportedAt(span, message));
}

/** Reports an error that keeps the body from the borrow checker. */
export function reject(check: BodyCheck, span: Span, code: string | null, message: string, ...labels: Label[]): void {
  report(check.program, span, code, message, ...labels);
  check.canCheckBorrows = false;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
