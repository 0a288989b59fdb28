/** What the pin analysis has found out about one body. */

import type { Loan } from "../borrowck/facts.ts";
import type { LocalId, Place, Point } from "../mir/mir.ts";
import type { Problem } from "../syntax/problem.ts";
import type { Span } from "../syntax/span.ts";
import type { Ty } from "../types/ty.ts";
import type { WhyNot } from "./why-not.ts";

/** "future": among the locals of an async body. "elsewhere": behind a reference that came from outside the body. */
export type Storage = "stack" | "heap" | "future" | "elsewhere";

/** A place that is in none of these phases is movable. "maybePinned": it depends on the path taken. */
export type Phase = "uninitialised" | "initialising" | "pinned" | "maybePinned";

/**
 * - "dropped": in place, as promised.
 * - "released": an `Unpin` value has moved on, as it may.
 * - "outOfSight": it stays pinned, but nothing in this body leads to it any more.
 * - "moved" and "notDropped" break the promise.
 */
export type Ending = "dropped" | "released" | "outOfSight" | "moved" | "notDropped";

export interface Filling {
  /** Of the call that runs the initialiser. */
  readonly point: Point;
  /** The part of that call's text that makes the value. */
  readonly span: Span;
}

export interface PinnedPlace {
  /** As Rust where there is a way to write it: `task`, `*boxed`, `self.inner`. */
  readonly name: string;
  readonly ty: Ty;
  readonly storage: Storage;
  /** The local or capture of the body that it lies in, and whether it is all of that. */
  readonly place: Place | null;
  readonly isWhole: boolean;
  /** The first variable that holds a `Pin` of it. */
  readonly handle: LocalId | null;
  /** For a place outside the body's own storage, the first variable that leads to it: a `Box`, a `Vec`, a `Pin`. */
  readonly holder: LocalId | null;
  /** The pinned place that it is a structural field of. */
  readonly parent: PinnedPlace | null;
  /** Null where the type is `Unpin`, so that the pin has no effect. */
  readonly whyNotUnpin: WhyNot | null;
  /** It is pinned already when the body starts. */
  readonly isPinnedOnEntry: boolean;
  readonly pinnedAt: readonly Point[];
  /** For a structural field, where the body first borrows it. */
  readonly projectedAt: Point | null;
  readonly endings: readonly { readonly point: Point; readonly ending: Ending }[];
  /** Where a plain `&mut` to it is made. */
  readonly exposedAt: readonly Point[];
  /** Fields that are reached by a plain `&mut` and never pinned. */
  readonly plainFields: readonly { readonly name: string; readonly point: Point }[];
  /** What calls write into it while it is uninitialised, in order. `field` is null for the whole value. */
  readonly fillings: readonly (Filling & { readonly field: string | null })[];
  /** On entry to the point. Null: movable, or not there. Undefined: the point is never reached. */
  phaseAt(point: Point): Phase | null | undefined;
}

/** Indices into a list of points. Both ends are reached; some points between them may not be. */
export interface Stretch {
  readonly first: number;
  readonly last: number;
}

export interface Await {
  /** That of its "yield". */
  readonly point: Point;
  /** The future that is awaited, which is pinned inside this one. */
  readonly awaited: Ty | null;
  /** The locals and captures that the future keeps while it is suspended here. */
  readonly stored: readonly Place[];
  /** The loans of those that are live meanwhile: pointers from the future into itself. */
  readonly selfReferences: readonly Loan[];
}

/** A variable whose type a library's model marks as a reference that borrows nothing. */
export interface UncheckedReference {
  readonly local: LocalId;
  /** "C++ reference" */
  readonly name: string;
  /** The variable that owns its first target. */
  readonly owner: LocalId | null;
  /** The points on entry to which its target is known to be gone. */
  readonly danglesAt: Set<Point>;
}

export interface PinFacts {
  /** False in a program whose only pins are those of its awaits. No body then depends on what its callees do. */
  readonly isWalked: boolean;
  readonly unchecked: readonly UncheckedReference[];
  /** A structural field comes after its parent. */
  readonly places: readonly PinnedPlace[];
  /** Splits a list of points, for each place, into stretches over which its phase stays the same. */
  stretchesOf(points: readonly Point[]): Map<PinnedPlace, Stretch[]>;
  readonly awaits: readonly Await[];
  readonly warnings: readonly Problem[];
}
