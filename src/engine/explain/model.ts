/** What the explanations are made of: plain data. In every text, `backticks` enclose code. */
import type { SourceRange } from "../syntax/lines.ts";
import type { LabelRole } from "../syntax/problem.ts";

/** Why a borrow, move or lifetime error arises. */
export interface Story {
  /** From cause to effect, which is not always down the page. */
  readonly steps: readonly StoryStep[];
  /** The rule that the steps break. */
  readonly rule: string;
  /** For a lifetime error, the lifetimes of which each must outlive the next. Empty for any other. */
  readonly outlives: readonly string[];
}

export interface StoryStep {
  readonly span: SourceRange;
  readonly role: LabelRole;
  /** A few words, to stand beside the line. */
  readonly message: string;
  readonly sentence: string;
}

/** Both count from 1, and columns are UTF-16 units. */
export interface SourcePosition {
  readonly line: number;
  readonly column: number;
}

export type HintKind =
  | "reborrow"
  | "autoref"
  | "autoderef"
  | "derefCoercion"
  | "twoPhase"
  | "binding"
  | "capture"
  | "elidedLifetime"
  | "extendedTemporary"
  | "drop";

/** Something that the compiler does although the source does not say so. */
export interface Hint {
  readonly kind: HintKind;
  readonly span: SourceRange;
  /** Text to show within the code. Where two stand at one position, the earlier hint's goes first. */
  readonly inlays: readonly (SourcePosition & { readonly text: string })[];
  readonly sentence: string;
}

/** Whether the borrow checker would allow one more statement, with this access, at the position. */
export interface Permission {
  /** As in `&place`, `place = value` and `drop(place)`. */
  readonly access: "read" | "write" | "move";
  readonly isAllowed: boolean;
  /** A clause. Always there for a no; for a yes, what else is worth knowing. */
  readonly reason: string | null;
  /** The code that the reason speaks of. */
  readonly span: SourceRange | null;
}

export interface PlacePermissions {
  /** `x`, or `*x`. */
  readonly place: string;
  readonly permissions: readonly Permission[];
}

export interface VariableInfo {
  readonly name: string;
  readonly type: string;
  /** The mention that was asked about. */
  readonly span: SourceRange;
  /** The start of the statement, or the end of the block, just before which the permissions hold. */
  readonly before: SourcePosition;
  /** The variable, then what it points to if it is a reference. Empty for one that a closure has captured. */
  readonly places: readonly PlacePermissions[];
  /** Inside a closure that has captured it, a sentence on how. */
  readonly capture: string | null;
}

/**
 * - "usable": all that its type and declaration allow.
 * - "readOnly": it is lent out to readers.
 * - "suspended": it is lent out mutably, and will be usable again.
 * - "ended": it was moved or dropped, or what it borrows has been used in a way that it cannot survive.
 */
export type ChainState = "usable" | "readOnly" | "suspended" | "ended";

/** An owner or a reference, with those that borrow from it. One that borrows from two stands under both. */
export interface ChainNode {
  /** Null for a temporary. */
  readonly name: string | null;
  readonly type: string;
  readonly span: SourceRange;
  /** How it borrows from the node above. Null at the root. */
  readonly borrow: {
    readonly text: string;
    readonly mutable: boolean;
    readonly isImplicit: boolean;
    readonly span: SourceRange;
  } | null;
  readonly state: ChainState;
  /** A clause on why it is in that state. */
  readonly reason: string;
  readonly children: readonly ChainNode[];
}

export interface Chains {
  /** The start of the statement, or the end of the block, just before which the states hold. */
  readonly before: SourcePosition;
  readonly roots: readonly ChainNode[];
}
