/** What the borrow checker has found out about one body. The methods compute their answer when first asked. */

import type { Body, BorrowKind, Cause, LocalId, Place, Point } from "../mir/mir.ts";
import type { Problem } from "../syntax/problem.ts";
import type { Span } from "../syntax/span.ts";
import type { Ty } from "../types/ty.ts";
import type { Mentions } from "./mentions.ts";
import type { Constraints } from "./regions/constraints.ts";

/** The `id` of a region of sort "var". The universal regions come first, and 0 is `'static`. */
export type RegionId = number;

export interface PointSet {
  has(point: Point): boolean;
  /** In ascending order. */
  toArray(): Point[];
  /** The same points as half-open ranges, of which there are far fewer: `[start, end, start, end, …]`. */
  readonly bounds: readonly Point[];
}

/** A lifetime that the body does not choose. */
export interface UniversalRegion {
  readonly id: RegionId;
  /**
   * - "parameter": of the signature, or of the enclosing impl or trait.
   * - "external": in a closure, one that belongs to the body around it.
   * - "environment": the borrow of a closure for one call.
   * - "body": lasts for the whole call, and no longer.
   */
  readonly kind: "static" | "parameter" | "external" | "environment" | "body";
  /** `'a`, or null where it is elided or has no name. */
  readonly name: string | null;
  /** Where it is declared or elided. */
  readonly span: Span | null;
}

/** What made a constraint necessary. The last three never get the blame if anything else can. */
export type ConstraintCategory =
  | "return"
  | "useAsConst"
  | "useAsStatic"
  | "annotation"
  | "genericArgument"
  | "cast"
  | "callArgument"
  | "copyBound"
  | "sizedBound"
  | "assignment"
  | "usage"
  | "opaqueType"
  | "closureUpvar"
  | "predicate"
  | "boring"
  | "boringNoLocation"
  | "internal";

/** `longer: shorter`. */
export interface Constraint {
  readonly longer: RegionId;
  readonly shorter: RegionId;
  readonly category: ConstraintCategory;
  readonly span: Span;
  /** Null for one that comes from a signature or an annotation. */
  readonly point: Point | null;
  /** The body of a closure asks it of the body around it, and `span` lies in the closure. */
  readonly isFromClosure: boolean;
  /** It comes from a coercion such as that to `Box<dyn Trait>`, whose `'static` is usually not written. */
  readonly makesOwnedObject: boolean;
}

/** An edge is the index of its constraint. Those of a region form a linked list, in the order in which they arose. */
export interface Edges {
  readonly constraints: Constraints;
  /** By region. */
  readonly first: readonly number[];
  /** By edge. */
  readonly next: readonly number[];
}

export const NO_EDGE = -1;

/** One `ref` rvalue. */
export interface Loan {
  /** Its index in `BodyFacts.loans`. */
  readonly id: number;
  readonly point: Point;
  readonly span: Span;
  readonly place: Place;
  readonly kind: BorrowKind;
  readonly cause: Cause;
  readonly region: RegionId;
  /** Where the reference is stored. */
  readonly destination: Place;
  /** Where a two-phase borrow becomes exclusive. Null for any other. */
  readonly activation: Point | null;
  /** False where nothing can conflict with it: it goes through a `&`, or borrows a promoted constant. */
  readonly restrictsPlace: boolean;
}

/** Why a loan is live at a point. `chain` leads from the loan's region to the one that is needed. */
export type LoanReason = { readonly chain: readonly Constraint[] } & (
  | {
      readonly kind: "use" | "drop";
      readonly local: LocalId;
      readonly point: Point;
      readonly span: Span;
      readonly isInLaterIteration: boolean;
    }
  /** It must last as long as a universal region, and `blamed` says so most plainly. */
  | { readonly kind: "outlives"; readonly region: UniversalRegion; readonly blamed: Constraint }
  | { readonly kind: "unexplained" }
);

export interface Move {
  readonly place: Place;
  readonly point: Point;
  readonly span: Span;
}

/** "partial": some of its fields are gone on every path. "maybe": it depends on the path taken. */
export type InitState = "initialized" | "partial" | "maybe" | "uninitialized";

export interface BorrowError {
  readonly problem: Problem;
  readonly point: Point | null;
  /** The place whose access is refused. */
  readonly place: Place | null;
  readonly loan: Loan | null;
  readonly moves: readonly Move[];
  /** For a lifetime error: the one that is too short, then the one that it would have to outlive. */
  readonly regions: readonly UniversalRegion[];
  /** For a lifetime error: the constraints that lead from the first of `regions` to the second. */
  readonly chain: readonly Constraint[];
}

export interface BodyFacts {
  readonly body: Body;
  /** The body that a closure or an async block stands in. */
  readonly parent: Body | null;
  /** Indexed by id. */
  readonly universalRegions: readonly UniversalRegion[];
  readonly constraints: Constraints;
  /** Ordered by point. */
  readonly loans: readonly Loan[];
  readonly moves: readonly Move[];
  readonly mentions: Mentions;
  readonly errors: readonly BorrowError[];
  /** The constraints by their longer region, and by their shorter one. */
  readonly outgoing: Edges;
  readonly incoming: Edges;

  /** With region variables. */
  tyOfLocal(local: LocalId): Ty;
  regionsOfLocal(local: LocalId): readonly RegionId[];
  /** The local in whose type a region of the body's own stands. */
  localOfRegion(region: RegionId): LocalId | undefined;
  /** The first point from `point` on that is not in the region. */
  firstOutsideRegion(region: RegionId, point: Point): Point;
  /** The universal regions that a region must outlive. */
  universalRegionsIn(region: RegionId): readonly UniversalRegion[];
  /**
   * The points on entry to which the loan is in force: reached from its issue without leaving its region, or passing
   * an assignment to the reference that it goes through. Also answers for a loan that restricts nothing.
   */
  livePoints(loan: Loan): PointSet;
  whyLive(loan: Loan, point: Point): LoanReason;
  /** For a reborrow, the loans that the dereferenced reference may come from. Empty where that is the caller's. */
  parentsOf(loan: Loan): readonly Loan[];
  /** Whether the value of a local on entry to a point may still be used, not counting drops. */
  isUsedLater(local: LocalId, point: Point): boolean;
  /** On entry to the point. For a "drop" terminator's place and point, this says whether the drop really runs. */
  initState(place: Place, point: Point): InitState;
  needsDrop(ty: Ty): boolean;
}
