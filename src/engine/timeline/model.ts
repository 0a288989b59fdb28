/**
 * What every view draws: plain data that survives a structured clone.
 *
 * Time runs down the source. A timeline is a set of lanes, and every mark stands in one lane. Where the lanes go
 * across the page is left to the view. In sentences and notes, `backticks` enclose code.
 */
import type { SourceRange } from "../syntax/lines.ts";
import type { PinMark } from "./pin-model.ts";

export type * from "./pin-model.ts";

/** A height in the picture: a line, and how far down its row (0 to 1). Events on one line keep their order. */
export interface Moment {
  readonly line: number;
  readonly offset: number;
}

export interface Stretch {
  readonly from: Moment;
  readonly to: Moment;
}

/** Any status but "checked" means that the timeline is empty because the function could not be analysed. */
export type TimelineStatus = "checked" | "syntaxError" | "typeError" | "unsupported";

export interface Timeline {
  /** Unique in the file and independent of positions: `main`, `Stack::push`, `main::{closure#0}`. */
  readonly key: string;
  readonly name: string;
  readonly kind: "function" | "closure" | "asyncBlock";
  /** The key of the body that a closure or an async block stands in. */
  readonly parent: string | null;
  readonly range: SourceRange;
  readonly status: TimelineStatus;
  /** A lane comes after the lane that it hangs off. */
  readonly lanes: readonly Lane[];
  readonly marks: readonly Mark[];
  readonly notes: readonly Note[];
}

export interface Lane {
  /** The id of the owner, loan or region mark that runs down this lane. */
  readonly id: string;
  /** Null for a loan that is over within its statement and needs no heading. */
  readonly title: string | null;
  /** The type of an owner, or what a reference borrows. */
  readonly detail: string;
  /** The lane to the left that this one was borrowed or moved from. */
  readonly parent: string | null;
}

export interface MarkBase extends Stretch {
  /** Unique in the file, and made of names, not positions, so that it lasts between keystrokes. */
  readonly id: string;
  readonly lane: string;
  /** What the mark is, and why it lasts that long. */
  readonly sentence: string;
  /** The code that the mark stands for; the first range is where it starts. */
  readonly ranges: readonly SourceRange[];
}

/** A stretch in which a value or a reference is lent out. */
export interface Lending extends Stretch {
  readonly mutable: boolean;
  /** Only a field or an element is lent, and the rest stays usable. */
  readonly partial: boolean;
}

/** "empty": not yet initialised, or moved out. "maybeMoved": it depends on the path taken. */
export type OwnerState = "owned" | "partlyMoved" | "maybeMoved" | "empty";

export interface OwnerMark extends MarkBase {
  readonly kind: "owner";
  readonly segments: readonly (Stretch & { readonly state: OwnerState })[];
  /** Where it is given a whole value. */
  readonly assignments: readonly Moment[];
  readonly lendings: readonly Lending[];
}

/**
 * How a band came to be. The first three are borrows in this function: written with `&` or `ref`, inserted by the
 * compiler, or taken by a closure. The others are references that carry a loan made elsewhere: the caller's, or that
 * of the parent lane.
 */
export type LoanOrigin = "written" | "implicit" | "capture" | "parameter" | "moved" | "copied" | "derived";

/**
 * - "reserved": a two-phase borrow before its call, which still allows reads.
 * - "movedOn": still live, but the reference was moved to another lane.
 * - "released": the reference is still in use, but the one that it was reborrowed from points elsewhere now.
 * - "dangling": still needed, though what it borrows was dropped or overwritten. Only in rejected code.
 */
export type LoanState = "live" | "reserved" | "movedOn" | "released" | "dangling";

/** "branch": the code below is another path. "loop": it goes on at the top of the loop. "outlives": past the return. */
export type LoanEnding = "lastUse" | "branch" | "loop" | "outlives" | "moved";

/** An unbroken part of a band. Between two runs lies code in which the loan is not live. */
export interface LoanRun extends Stretch {
  readonly segments: readonly (Stretch & { readonly state: LoanState })[];
  readonly ending: LoanEnding;
}

export interface LoanMark extends MarkBase {
  /** A reborrow goes through another reference. */
  readonly kind: "loan" | "reborrow";
  readonly mutable: boolean;
  readonly origin: LoanOrigin;
  /** Where the reference is made. In a loop, a run can lie above it. */
  readonly issued: Moment;
  readonly runs: readonly LoanRun[];
  /** Where it is suspended, because it is lent onward. */
  readonly lendings: readonly Lending[];
  /** The loops that it stays live around: `from` the end of the body `to` the head. */
  readonly backEdges: readonly Stretch[];
  /** Null where the band restricts no place of this function, as with a parameter or a reborrow through `&`. */
  readonly loan: LoanExtent | null;
}

/** A loan as the borrow checker sees it, exact at every boundary between two statements. */
export interface LoanExtent {
  /** The borrowed place as Rust, with every dereference written: `s.a`, `*r`, `(*self).items`. */
  readonly place: string;
  /** The borrow, as the label of an error would point at it. */
  readonly borrow: SourceRange;
  /** A statement inserted at a position within one of these ranges, ends included, would find the loan live. */
  readonly live: readonly SourceRange[];
}

/** A lifetime of the signature. It covers the whole body and goes on in the caller. */
export interface RegionMark extends MarkBase {
  readonly kind: "region";
}

export interface MoveMark extends MarkBase {
  readonly kind: "move";
  /** The lane that receives the value; null where it leaves the picture, as into a call. */
  readonly target: string | null;
  readonly partial: boolean;
}

export interface DropMark extends MarkBase {
  readonly kind: "drop";
  /** "panic": only where the scope has no other end. */
  readonly cause: "scopeEnd" | "earlyExit" | "overwrite" | "panic";
  /** "nothing": the storage ends, and there is no destructor to run. "maybe": only if it was not moved. */
  readonly runs: "destructor" | "maybe" | "nothing";
}

export interface ConflictMark extends MarkBase {
  readonly kind: "conflict";
  readonly code: string | null;
  /** The lane of the loan or lifetime that forbids the access. */
  readonly against: string | null;
}

export type Mark = OwnerMark | LoanMark | RegionMark | MoveMark | DropMark | ConflictMark | PinMark;

/** A few words beside a mark. A view that is short of room leaves out the later ones. */
export interface Note {
  readonly mark: string;
  readonly at: Moment;
  readonly text: string;
  readonly tone: "plain" | "mutable" | "shared" | "pin";
  /** It tells of something that the text does not show, so it is worth its room even beside an error. */
  readonly isRevealing: boolean;
}

/** Whether a statement inserted at this position, between two others, would find the loan live. */
export function isLiveAt(loan: LoanExtent, line: number, column: number): boolean {
  return loan.live.some(
    (range) =>
      (range.startLine < line || (range.startLine === line && range.startColumn <= column)) &&
      (line < range.endLine || (line === range.endLine && column <= range.endColumn)),
  );
}
