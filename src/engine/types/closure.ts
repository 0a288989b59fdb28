import type { BodyOwner } from "../resolve/defs.ts";
import type { Variable } from "../resolve/hir.ts";
import type { Span } from "../syntax/span.ts";
import type { Ty } from "./ty.ts";

export type CallKind = "Fn" | "FnMut" | "FnOnce";

/** `ty` is the type of the place after this step. */
export type CaptureStep = { readonly ty: Ty } & (
  | { readonly kind: "deref" }
  | { readonly kind: "field"; readonly index: number; readonly name: string }
);

export interface CapturedPlace {
  readonly variable: Variable;
  readonly variableTy: Ty;
  readonly steps: readonly CaptureStep[];
}

export interface Capture {
  readonly place: CapturedPlace;
  /** "unique": a borrow of a `&mut` that is written through, which needs no `mut` binding. */
  readonly mode: "value" | "shared" | "unique" | "mutable";
  /** The type of the closure's field: the place's type, or a reference to it. Regions are erased. */
  readonly ty: Ty;
  /** Whether the place could be assigned where it was declared. */
  readonly isMutable: boolean;
  /** The use that decided the place, and the one that decided the mode. */
  readonly pathSpan: Span;
  readonly modeSpan: Span;
}

/** One closure or async block of the source. Capture analysis fills in what is not readonly. */
export interface Closure {
  /** An "asyncClosure" is checked as a closure that may await; its `sig.output` is the awaited value. */
  readonly form: "closure" | "asyncClosure" | "asyncBlock" | "asyncFn";
  readonly owner: BodyOwner;
  readonly parent: Closure | null;
  readonly span: Span;
  readonly headerSpan: Span;
  /** The value of its body, or its written return type. */
  readonly resultSpan: Span;
  readonly isMove: boolean;
  /** Set from the start where an expected bound decides it. Async blocks and functions are "FnOnce". */
  callKind: CallKind | null;
  /** The use that made an inferred kind more than `Fn`. */
  kindOrigin: { readonly span: Span; readonly place: CapturedPlace } | null;
  captures: readonly Capture[] | null;
  /** Places that the body matches on or mentions without capturing: they must be initialised at its creation. */
  fakeReads: readonly { readonly place: CapturedPlace; readonly span: Span }[];
}

export const isFuture = (closure: Closure) => closure.form === "asyncBlock" || closure.form === "asyncFn";

const strictness: Record<CallKind, number> = { Fn: 0, FnMut: 1, FnOnce: 2 };

/** Whether a closure of kind `actual` can be called as `wanted`. */
export const callKindAllows = (actual: CallKind, wanted: CallKind) => strictness[actual] <= strictness[wanted];

/** The future of an async closure can copy the closure's shared references, and then borrows nothing of the closure. */
export const lendsToItsFuture = ({ captures }: Closure) =>
  (captures ?? []).some(({ ty }) => ty.kind !== "ref" || ty.mutable);
