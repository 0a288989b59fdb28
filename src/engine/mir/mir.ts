/**
 * A body as a control-flow graph over places, shaped like rustc's MIR before drop elaboration: a `drop` drops whatever
 * is still initialised of its place. Types have their regions erased, but for those in annotations.
 */

import type { BodyOwner, ConstDef, GenericParam, StaticDef, VariantDef } from "../resolve/defs.ts";
import type { BinaryOperator, Literal, Variable } from "../resolve/hir.ts";
import type { Holder } from "../syntax/attached.ts";
import { mapped } from "../syntax/collections.ts";
import type { Span } from "../syntax/span.ts";
import type { Capture, Closure } from "../types/closure.ts";
import type { CallOrigin, Coercion, StepCause, UserArgs } from "../types/thir/thir.ts";
import type { Args, FnSig, Ty } from "../types/ty.ts";

export type LocalId = number;
export type BlockId = number;
/** The moment just before one statement or terminator: its block's `firstPoint` plus its index. */
export type Point = number;

export const returnLocal: LocalId = 0;
/** In a closure or an async block: the closure itself, or a reference to it. */
export const environmentLocal: LocalId = 1;

export interface Local {
  readonly id: LocalId;
  /**
   * - "argument": has a `variable` where its pattern is a plain name.
   * - "guardReference": what a match guard sees of the arm's `variable`, which is a shared reference to it.
   * - "promoted": a constant that is borrowed for `'static`. It has no storage statements and outlives the call.
   * - "staticReference": points at `staticDef`.
   */
  readonly kind: "return" | "argument" | "variable" | "temporary" | "guardReference" | "promoted" | "staticReference";
  readonly ty: Ty;
  /** The binding, or the expression whose value a temporary holds. */
  readonly span: Span;
  readonly variable: Variable | null;
  readonly isMutable: boolean;
  readonly staticDef: StaticDef | null;
  /** A temporary that the source borrows or matches on as a place, as opposed to an operand on its way. */
  readonly isPlaceTemporary: boolean;
  /** For a variable that a pattern takes out of a larger value, where that value is written. */
  readonly matchedSpan: Span | null;
}

/** `ty` is the type of the place after this step. */
export type Projection = { readonly ty: Ty } & (
  | { readonly kind: "deref" }
  /** Of a struct, union, tuple or closure, or of an enum just after a downcast. */
  | { readonly kind: "field"; readonly index: number; readonly name: string }
  | { readonly kind: "downcast"; readonly variant: VariantDef }
  | { readonly kind: "index"; readonly local: LocalId }
  /** With `fromEnd`, the last element has offset 1. */
  | { readonly kind: "constantIndex"; readonly offset: number; readonly minLength: number; readonly fromEnd: boolean }
  /** `from..to` of an array, or `from..len - to` of a slice (`fromEnd`). */
  | { readonly kind: "subslice"; readonly from: number; readonly to: number; readonly fromEnd: boolean }
);

export interface Place {
  readonly local: LocalId;
  readonly projections: readonly Projection[];
}

export type Constant =
  | { readonly kind: "literal"; readonly literal: Literal }
  | { readonly kind: "unit" }
  /** The operand's type says which function. */
  | { readonly kind: "fnItem"; readonly userArgs: UserArgs | null }
  | { readonly kind: "item"; readonly def: ConstDef; readonly args: Args; readonly userArgs: UserArgs | null }
  | { readonly kind: "param"; readonly param: GenericParam }
  /** A reference to the static, or a raw pointer where it is `mut` or foreign. */
  | { readonly kind: "static"; readonly def: StaticDef };

export type Operand =
  | { readonly kind: "copy" | "move"; readonly place: Place }
  | { readonly kind: "constant"; readonly constant: Constant; readonly ty: Ty; readonly span: Span };

/**
 * "unique": a closure's borrow of a `&mut` that it writes through. "fake": keeps a guard or an index expression from
 * changing what has been tested, and does nothing when run.
 */
export type BorrowKind = "shared" | "mutable" | "unique" | "fake";

export type Aggregate =
  | { readonly kind: "tuple" | "array" }
  /** A union has one operand, for `unionField`. */
  | {
      readonly kind: "adt";
      readonly variant: VariantDef;
      readonly unionField: number | null;
      readonly userTy: Ty | null;
    }
  /** One operand for each capture. `body` is also among the `nested` of the body at hand. */
  | { readonly kind: "closure"; readonly body: Body };

export type Rvalue =
  | { readonly kind: "use"; readonly operand: Operand }
  | { readonly kind: "ref"; readonly borrow: BorrowKind; readonly isTwoPhase: boolean; readonly place: Place }
  | { readonly kind: "rawPointer"; readonly mutable: boolean; readonly place: Place }
  /** `length` is that of a slice or an array. `discriminant` is the index of an enum's variant. */
  | { readonly kind: "length" | "discriminant"; readonly place: Place }
  /** "as": between numbers, pointers and field-less enums. */
  | {
      readonly kind: "cast";
      readonly cast: Exclude<Coercion, "neverToAny"> | "as";
      readonly operand: Operand;
      readonly ty: Ty;
      readonly isWritten: boolean;
    }
  /** Integer arithmetic wraps. An `assert` before it has ruled out overflow and division by zero. */
  | { readonly kind: "binary"; readonly operator: BinaryOperator; readonly left: Operand; readonly right: Operand }
  | { readonly kind: "unary"; readonly operator: "-" | "!"; readonly operand: Operand }
  | { readonly kind: "repeat"; readonly operand: Operand; readonly ty: Ty }
  | {
      readonly kind: "aggregate";
      readonly aggregate: Aggregate;
      readonly operands: readonly Operand[];
      readonly ty: Ty;
    };

/** Why a statement or a terminator exists. */
export type Cause =
  | StepCause
  /** A closure takes a variable. */
  | "capture"
  /** A pattern binds a variable: by value or a written `ref`, or by reference because it matched through one. */
  | "binding"
  | "implicitBinding"
  /** What a match guard needs: its view of the bindings, and fake borrows. */
  | "guard"
  | "scopeEnd"
  /** A `return`, `break`, `continue` or `?` leaves the scope. */
  | "earlyExit"
  /** The old value is dropped before an assignment. */
  | "overwrite"
  /** A panic unwinds, or a suspended future is dropped. */
  | "cleanup"
  /** Tests, checks and jumps that the source only implies. */
  | "desugaring";

export interface Source {
  /** For the end of a scope, its last character, however it is left. */
  readonly span: Span;
  readonly cause: Cause;
  /** With "earlyExit", the expression that leaves. */
  readonly exitSpan?: Span;
  /**
   * Just before it, rustc begins or ends the storage of a temporary that has no such statement here. The regions of the
   * instruction are not yet live at that point, so no loan reaches it through them.
   */
  readonly followsGap: boolean;
}

export type Statement = Source &
  (
    | { readonly kind: "assign"; readonly place: Place; readonly rvalue: Rvalue }
    | { readonly kind: "storageLive" | "storageDead"; readonly local: LocalId }
    /** The place must be initialised, but is not accessed. These three do nothing when run. */
    | {
        readonly kind: "fakeRead";
        readonly place: Place;
        readonly reason: "let" | "matched" | "guard" | "guardBinding" | "index";
      }
    /** `let _ = place`: it must not dangle, but may have been moved from. */
    | { readonly kind: "mention"; readonly place: Place }
    /** The place's type must be a subtype of, equal to, or a supertype of the annotation. */
    | {
        readonly kind: "ascribe";
        readonly place: Place;
        readonly variance: "covariant" | "invariant" | "contravariant";
        readonly annotation: Annotation;
      }
  );

/** A type as the user wrote it. One annotation may be used several times, and its inferred parts are then shared. */
export interface Annotation {
  readonly userTy: Ty;
  readonly inferredTy: Ty;
  readonly span: Span;
}

/** A variable has the type that `path` leads to within the annotation of its `let`. */
export interface LocalAnnotation {
  readonly local: LocalId;
  readonly annotation: Annotation;
  readonly path: readonly (Projection | { readonly kind: "reference" })[];
}

/** What must hold for an `assert` to go on. */
export type Check =
  | { readonly kind: "inBounds"; readonly index: Operand; readonly length: Operand }
  /** The operation on integers neither overflows nor divides by zero. */
  | { readonly kind: "arithmetic"; readonly operator: BinaryOperator; readonly left: Operand; readonly right: Operand }
  | { readonly kind: "negation"; readonly operand: Operand };

/** A null `unwind` only occurs in cleanup code, where a second panic aborts. */
export type Terminator = Source &
  (
    | { readonly kind: "goto"; readonly target: BlockId }
    /** On a `bool` (0 or 1) or on the index of a variant. */
    | {
        readonly kind: "switch";
        readonly operand: Operand;
        readonly cases: readonly { readonly value: number; readonly target: BlockId }[];
        readonly otherwise: BlockId;
      }
    | {
        readonly kind: "call";
        readonly callee: Operand;
        readonly args: readonly Operand[];
        /** Of the first argument. */
        readonly receiverSpan: Span | null;
        readonly destination: Place;
        /** Null where the callee cannot return. */
        readonly target: BlockId | null;
        readonly unwind: BlockId | null;
        /** "pattern": compares with a string or another constant. */
        readonly origin: CallOrigin | "pattern";
        readonly fnSpan: Span;
      }
    | { readonly kind: "drop"; readonly place: Place; readonly target: BlockId; readonly unwind: BlockId | null }
    | { readonly kind: "assert"; readonly check: Check; readonly target: BlockId; readonly unwind: BlockId | null }
    /** Suspends a future. If it is dropped while suspended, it goes on at `drop`, up to a "futureDropped". */
    | { readonly kind: "yield"; readonly target: BlockId; readonly drop: BlockId }
    /** Always goes to `target`. The checker also follows `imaginary`: to a later match arm, or out of a loop. */
    | { readonly kind: "falseEdge"; readonly target: BlockId; readonly imaginary: BlockId }
    | { readonly kind: "return" | "resumeUnwind" | "futureDropped" | "unreachable" }
  );

export interface Block {
  readonly terminator: Terminator;
  /** Runs only while unwinding, or while a suspended future is dropped. */
  readonly isCleanup: boolean;
  readonly firstPoint: Point;
  /** That of its terminator. The points before it have its statements. */
  readonly lastPoint: Point;
  /** Ascends in the order of the source, as the ids of blocks do not. */
  readonly sourceRank: number;
  /** Its successors are the body's `edgeTargets` from `firstEdge` up to `endEdge`. */
  readonly firstEdge: number;
  readonly endEdge: number;
  readonly predecessors: readonly BlockId[];
}

/** Control passes the `edge` of `span` just before statement `index` of `block`, which may be its terminator. */
export interface Waypoint {
  /** "statement" includes a block's tail. "blockEnd" comes before the drops of the block's variables. */
  readonly kind: "blockStart" | "statement" | "blockEnd" | "arm";
  readonly block: BlockId;
  readonly index: number;
  readonly span: Span;
  readonly edge: "start" | "end";
}

export interface Body extends Holder {
  readonly owner: BodyOwner;
  /** Null for the item's own body. */
  readonly closure: Closure | null;
  /** Field `i` of the environment holds `captures[i]`. */
  readonly captures: readonly Capture[];
  /** The annotations of a closure's signature. */
  readonly userSig: FnSig | null;
  /** The return place, then the arguments (the environment first, if there is one), then the rest. */
  readonly locals: readonly Local[];
  readonly argumentCount: number;
  /** Where each written parameter and its type stand. The environment is not among them. */
  readonly parameters: readonly { readonly span: Span; readonly typeSpan: Span }[];
  /** Only reachable blocks, in reverse postorder. Block 0 is the entry. */
  readonly blocks: readonly Block[];
  readonly edgeTargets: readonly BlockId[];
  readonly pointCount: number;
  readonly blockOfPoint: readonly BlockId[];
  /** By point. */
  readonly instructions: readonly (Statement | Terminator)[];
  /** Those of every `let`, even one that is never reached. */
  readonly annotations: readonly Annotation[];
  readonly localAnnotations: readonly LocalAnnotation[];
  readonly waypoints: readonly Waypoint[];
  /** The closures and async blocks directly inside, in source order. */
  readonly nested: readonly Body[];
  readonly span: Span;
}

/** Reads an element that is known to exist, such as a local or a block by its id. */
export function at<Item>(items: ArrayLike<Item>, index: number): Item {
  return items[index] as Item;
}

export const instructionAt = (body: Body, point: Point): Statement | Terminator => body.instructions[point];

/** For a point before the last of its block. */
export const statementAt = (body: Body, point: Point) => body.instructions[point] as Statement;

export const isInCleanup = (body: Body, point: Point) => body.blocks[body.blockOfPoint[point]].isCleanup;

export const successorsOf = (body: Body, { firstEdge, endEdge }: Block) => body.edgeTargets.slice(firstEdge, endEdge);

export function successorPoints({ blocks, blockOfPoint, edgeTargets }: Body, point: Point): Point[] {
  const { lastPoint, firstEdge, endEdge } = blocks[blockOfPoint[point]];
  if (point < lastPoint) return [point + 1];
  const points = new Array<Point>(endEdge - firstEdge);
  for (let edge = firstEdge; edge < endEdge; edge++) points[edge - firstEdge] = blocks[edgeTargets[edge]].firstPoint;
  return points;
}

export function predecessorPoints(body: Body, point: Point): Point[] {
  const block = body.blocks[body.blockOfPoint[point]];
  return point > block.firstPoint ? [point - 1] : mapped(block.predecessors, (id) => body.blocks[id].lastPoint);
}

/** False for a body that a library's macro has written around the user's expressions. */
export const isUsersText = ({ closure, span }: Body) => span.file.isUser && (closure?.headerSpan ?? span).file.isUser;
