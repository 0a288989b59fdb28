/** Fixes as plain data. See docs/fixes.md. */
import type { SourceRange } from "../../syntax/lines.ts";
import type { TextEdit } from "../../syntax/problem.ts";

/** More kinds may be added. */
export type FixKind =
  | "mutable"
  | "move"
  | "reborrow"
  | "borrow"
  | "binding"
  | "lifetime"
  | "import"
  | "reorder"
  | "drop"
  | "clone"
  | "take"
  | "own"
  | "initialize"
  | "lift"
  | "closureBound";

/** In `title` and `cost`, backticks enclose code. */
export interface Fix {
  readonly kind: FixKind;
  readonly title: string;
  /** What the program or its callers give up for it. */
  readonly cost: string;
  /** In source order, apart from each other, and all in the positions of the source that was checked. */
  readonly edits: readonly TextEdit[];
  /** The number of errors that the program has afterwards. All of them were there before. */
  readonly errorsLeft: number;
}

/** `code`, `message` and `span` are those of the error's `Diagnostic`. */
export interface FixesOfError {
  readonly code: string | null;
  readonly message: string;
  readonly span: SourceRange;
  /** Best first. Never empty. */
  readonly fixes: readonly Fix[];
}
