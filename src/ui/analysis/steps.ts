/** Numbers the steps of the errors, once, so that the picture and the list agree. */
import type { Diagnostic, LabelRole, SourceRange, StoryStep } from "../../engine/index.ts";

export interface Step {
  readonly number: number;
  readonly span: SourceRange;
  /** Short enough to stand on the picture. */
  readonly message: string;
  readonly sentence: string;
  /** The access or the drop that is refused. */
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
    const told = diagnostic.story?.steps ?? labelSteps(diagnostic);
    const atError = told.filter(({ span }) => startsAlike(span, diagnostic.span));
    const isConflict = ({ role }: StoryStep) => role === "conflict";
    const isRefused = (step: StoryStep) => isConflict(step) || step.role === "drop";
    const primary = atError.find(isConflict) ?? (diagnostic.story && told.find(isRefused)) ?? atError[0];
    const steps = told.map((step) => {
      const { span, message, sentence } = step;
      return { number: ++count, span, message, sentence, isPrimary: step === primary };
    });
    return { diagnostic, steps };
  });
}

/** An error without a story has its labels, in the order of the text. */
function labelSteps({ labels, span, message }: Diagnostic): StoryStep[] {
  const shown = labels.filter((label) => label.message !== "");
  if (!shown.some((label) => startsAlike(label.span, span))) shown.push({ span, message, role: "conflict" });
  shown.sort(
    (a, b) =>
      a.span.startLine - b.span.startLine ||
      ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role) ||
      a.span.startColumn - b.span.startColumn,
  );
  return shown.map((label) => ({ ...label, sentence: label.message }));
}

function startsAlike(a: SourceRange, b: SourceRange): boolean {
  return a.startLine === b.startLine && a.startColumn === b.startColumn;
}
