/** Compares what rustc says of a write with what the timeline says of the loan. */
import type { LoanExtent } from "../../src/engine/index.ts";
import { isLiveAt } from "../../src/engine/timeline/model.ts";
import { isBorrowError, type Position, type RustcError, type Sample } from "../support/rustc.ts";
import type { Site } from "./sites.ts";

export interface Probe extends Site {
  readonly program: Sample;
}

/**
 * "hidden": rustc names one loan only, and chose another, which is rightly drawn as live.
 * "circular": the write goes through a reference that holds the loan, and so is itself what keeps that loan alive.
 */
export type Outcome = "inside" | "outside" | "hidden" | "circular" | "unwritable" | { readonly mismatch: string };

/** Both ends of the gap between the two statements must give the same answer. */
export function answersAt({ program, line }: Probe, loan: LoanExtent): boolean[] {
  const lines = program.source.split("\n");
  return [isLiveAt(loan, line, lines[line - 1].length + 1), isLiveAt(loan, line + 1, lines[line].search(/\S/) + 1)];
}

const startsAt = ({ borrow }: LoanExtent, { line, column }: Position) =>
  borrow.startLine === line && borrow.startColumn === column;

export function judge(probe: Probe, errors: readonly RustcError[]): Outcome {
  if (!errors.every(isBorrowError)) return "unwritable";
  const start = probe.program.source.split("\n")[probe.line - 1].length;
  const isProbe = ({ line, column }: Position) => line === probe.line && column > start;
  const conflicts = errors.filter((error) => isProbe(error) && /^E0(499|50[126])$/.test(error.code ?? ""));
  const borrows = conflicts.flatMap(({ labels }) =>
    labels.filter((label) => !isProbe(label) && /borrowed here|occurs here/.test(label.text)),
  );
  if (borrows.length === 0) {
    return answersAt(probe, probe.loan).includes(true)
      ? { mismatch: "drawn as live, but rustc allows the write" }
      : "outside";
  }
  // One expression can make several loans, as a closure does.
  const named = probe.drawn.filter((loan) => borrows.some((borrow) => startsAt(loan, borrow)));
  const live = named.filter((loan) => !answersAt(probe, loan).includes(false));
  if (live.length > 0) return live.includes(probe.loan) ? "inside" : "hidden";
  const isLaterUse = (label: Position & { text: string }) => isProbe(label) && /later used/.test(label.text);
  if (conflicts.every(({ labels }) => labels.some(isLaterUse))) return "circular";
  return {
    mismatch: `rustc finds the loan from ${borrows[0].line}:${borrows[0].column} live, but it is not drawn ${named.length > 0 ? "so" : "at all"}`,
  };
}
