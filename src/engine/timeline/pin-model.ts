/** The marks that tell of pinning. They are a part of the model in model.ts. */
import type { MarkBase, Moment, Stretch } from "./model.ts";

/** "maybePinned": on some paths only. "noEffect": pinned, but the type is `Unpin`. Elsewhere a value is movable. */
export type PinState = "uninitialised" | "initialising" | "pinned" | "maybePinned" | "noEffect";

/** The pin of one value. It lies over the lane of its owner, or has a lane of its own where no variable names it. */
export interface PinnedPlaceMark extends MarkBase {
  readonly kind: "pin";
  readonly role: "place";
  /** "elsewhere": behind a reference that comes from outside this body. */
  readonly storage: "stack" | "heap" | "future" | "elsewhere";
  readonly segments: readonly (Stretch & { readonly state: PinState })[];
  readonly pinnedAt: readonly Moment[];
  readonly droppedAt: readonly Moment[];
  /** It is still pinned at the end of the mark, out of this body's sight. */
  readonly goesOn: boolean;
  /** With a lane of its own, the lane of its first `Pin`, or of what it is a part of. */
  readonly tiedTo: string | null;
  /** The path of fields to what makes the type `!Unpin`, in words. Null if it is `Unpin`. */
  readonly whyNotUnpin: string | null;
}

/** "breach": the promise is broken here. "exposure": a plain `&mut` could break it. */
export interface PinWarningMark extends MarkBase {
  readonly kind: "pin";
  readonly role: "breach" | "exposure";
}

export interface AwaitMark extends MarkBase {
  readonly kind: "pin";
  readonly role: "await";
  /** The lanes of the variables that the future keeps while it is suspended. */
  readonly stored: readonly string[];
  /** The lanes of the loans that point from the future into itself meanwhile. */
  readonly selfReferences: readonly string[];
}

/** A reference that is no loan, such as one of C++. It lies over the lane of its variable. */
export interface UncheckedReferenceMark extends MarkBase {
  readonly kind: "pin";
  readonly role: "unchecked";
  /** "C++ reference" */
  readonly name: string;
  /** The lane of what owns its target. */
  readonly tiedTo: string | null;
  readonly danglesFrom: Moment | null;
}

export type PinMark = PinnedPlaceMark | UncheckedReferenceMark | PinWarningMark | AwaitMark;
