/** Numbers the labels of the errors, once, so that the picture and the list agree. */
import type { Diagnostic, LabelRole, SourceRange } from "../../engine/index.ts";

export interface Step {
  readonly number: number;
  readonly span: SourceRange;
  readonly message: string;
  /** The place that the error itself points at. */
  readonly isPrimary: boolean;
}

export interface Story {
  readonly diagnostic: Diagnostic;
  readonly steps: readonly Step[];
}

/** The order in which things happen within one line. */
const ROLE_ORDER: readonly LabelRole[] = ["declaration", "note", "loan", "move", "conflict", "drop", "laterUse"];

export function storiesOf(diagnostics: readonly Diagnostic[]): Story[] {
  let count = 0;
  return diagnostics.map((diagnostic) => {
    const labels = diagnostic.labels.filter((label) => label.message !== "");
    const atError = labels.filter((label) => startsAlike(label.span, diagnostic.span));
    let primary = atError.find((label) => label.role === "conflict") ?? atError[0];
    if (!primary) {
      primary = { span: diagnostic.span, message: diagnostic.message, role: "conflict" };
      labels.push(primary);
    }
    labels.sort(
      (a, b) =>
        a.span.startLine - b.span.startLine ||
        ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role) ||
        a.span.startColumn - b.span.startColumn,
    );
    const steps = labels.map((label) => ({
      number: ++count,
      span: label.span,
      message: label.message,
      isPrimary: label === primary,
    }));
    return { diagnostic, steps };
  });
}

function startsAlike(a: SourceRange, b: SourceRange): boolean {
  return a.startLine === b.startLine && a.startColumn === b.startColumn;
}
