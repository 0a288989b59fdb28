import type { SourceRange } from "./lines.ts";
import type { Span } from "./span.ts";

/** What a label stands for, so that pictures and stories need not read its text. */
export type LabelRole = "loan" | "conflict" | "laterUse" | "move" | "drop" | "declaration" | "note";

export interface Label {
  readonly span: Span;
  readonly message: string;
  readonly role: LabelRole;
}

export interface TextEdit {
  readonly span: SourceRange;
  readonly text: string;
}

/** Undoes what copying did to the text. The edits are in order, do not overlap, and all refer to the text before them. */
export interface Repair {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** A finding of any stage. The engine's index turns it into a public `Diagnostic` with lines and columns. */
export interface Problem {
  /** "unsupported": the engine cannot tell, and the message names what it does not model. */
  readonly severity: "error" | "warning" | "unsupported";
  readonly code: string | null;
  readonly message: string;
  readonly span: Span;
  readonly labels: readonly Label[];
  readonly repair?: Repair;
}

export function errorAt(span: Span, code: string | null, message: string, labels: readonly Label[] = []): Problem {
  return { severity: "error", code, message, span, labels };
}

export function unsupportedAt(span: Span, message: string): Problem {
  return { severity: "unsupported", code: null, message, span, labels: [] };
}

export function label(span: Span, message: string, role: LabelRole = "note"): Label {
  return { span, message, role };
}
