import type { Story } from "./explain/model.ts";
import { rangeOf, type SourceRange } from "./syntax/lines.ts";
import type { LabelRole, Problem, Repair } from "./syntax/problem.ts";
import { userSpan } from "./syntax/span.ts";

export interface DiagnosticLabel {
  readonly span: SourceRange;
  readonly message: string;
  readonly role: LabelRole;
}

export interface Diagnostic {
  /** A warning is about code that rustc accepts. "unsupported" names something that the engine does not model. */
  readonly severity: "error" | "warning" | "unsupported";
  /** rustc's code, such as "E0502". Null where it has none. */
  readonly code: string | null;
  readonly message: string;
  /** rustc's primary span. */
  readonly span: SourceRange;
  readonly labels: readonly DiagnosticLabel[];
  /** From `analyze`, for borrow, move and lifetime errors. */
  readonly story?: Story;
  /** For damage from copying, such as curly quotes or line numbers. `applyEdits` carries it out. */
  readonly repair?: Repair;
}

export function diagnosticOf({ severity, code, message, span, labels, repair }: Problem): Diagnostic {
  const shown: DiagnosticLabel[] = [];
  for (const label of labels) {
    if (userSpan(label.span).file.isUser)
      shown.push({ span: rangeOf(label.span), message: label.message, role: label.role });
  }
  const diagnostic: Diagnostic = { severity, code, message, span: rangeOf(span), labels: shown };
  return repair ? Object.assign(diagnostic, { repair }) : diagnostic;
}

export const inSourceOrder = (a: Diagnostic, b: Diagnostic) =>
  a.span.startLine - b.span.startLine || a.span.startColumn - b.span.startColumn;
