import type { BodyOwner } from "../../resolve/defs.ts";
import type { BreakTarget, Variable } from "../../resolve/hir.ts";
import type { Mutable } from "../../syntax/collections.ts";
import { appended } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import { outermostSpan, type Span } from "../../syntax/span.ts";
import type { Closure } from "../../types/closure.ts";
import type { ParamEnv } from "../../types/param-env.ts";
import type { Program } from "../../types/program.ts";
import { isCopy, needsDrop } from "../../types/properties.ts";
import type { Expr } from "../../types/thir/thir.ts";
import { strTy, type Ty } from "../../types/ty.ts";
import type {
  Annotation,
  BlockId,
  Body,
  Cause,
  Local,
  LocalAnnotation,
  LocalId,
  Operand,
  Place,
  Point,
  Projection,
  Rvalue,
  Statement,
  Waypoint,
} from "../mir.ts";
import { localPlace, placeTy } from "../place.ts";
import { operandsOf } from "../uses.ts";
import { type AnyTerminator, copyOf, moveOf, newStatement, newTerminator, switchOn } from "./instructions.ts";
import type { Scope } from "./scopes.ts";

/** `finishGraph` fills in the rest, and it becomes a `Block`. */
export interface OpenBlock {
  /** Until they move to the body's `instructions`. */
  statements: readonly Statement[];
  terminator: AnyTerminator | null;
  readonly isCleanup: boolean;
  sourceRank: number;
  hasWaypoint: boolean;
  /** Its id in the finished body. Negative while nothing is known to reach it. */
  finalId: BlockId;
  firstPoint: Point;
  lastPoint: Point;
  firstEdge: number;
  endEdge: number;
  predecessors: readonly BlockId[] | null;
}

/** Where a `break`, `continue` or `return` goes, and the depth of the innermost scope that stays open there. */
export interface Exit {
  readonly block: BlockId;
  readonly depth: number;
}

export interface Breakable {
  readonly target: BreakTarget;
  readonly outer: Breakable | null;
  readonly onBreak: Exit;
  readonly onContinue: Exit | null;
  readonly destination: Place | null;
}

/** The state of lowering one body. Statements go to the end of block `current`. Most bodies never need the maps. */
export interface Builder {
  readonly program: Program;
  readonly env: ParamEnv;
  readonly owner: BodyOwner;
  readonly closure: Closure | null;
  readonly span: Span;
  readonly locals: Mutable<Local>[];
  readonly blocks: OpenBlock[];
  current: BlockId;
  finishedBlockCount: number;
  /** Whether the next instruction `followsGap`. */
  isAtGap: boolean;
  /** The innermost. */
  scope: Scope;
  /** Where the temporaries of the expression at hand are dropped, unless they are `extended`. */
  temporaryScope: Scope | null;
  /** The scope of a temporary, or of the `super let`s of a block, that a `let` extends. Null lasts forever. */
  extended: Map<Expr, Scope | null> | null;
  extendedBlocks: Map<Expr, Scope | null> | null;
  readonly variables: Map<Variable, LocalId>;
  /** While a match guard is lowered, the references through which it sees its arm's variables. */
  guardReferences: Map<Variable, LocalId> | null;
  /** Variables of enclosing bodies. Until it is resolved to a capture, a place in number `i` has the local `~i`. */
  readonly outerVariables: Variable[];
  /** The innermost loop or labelled block. */
  breakable: Breakable | null;
  /** Where the early returns meet the end of the body, once there is one. */
  returnBlock: BlockId | null;
  /** The blocks that end all cleanup, once they are needed. */
  unwindEnd: Exit | null;
  futureDropEnd: Exit | null;
  /** Inside a const or a static, where more is promoted. */
  isConstant: boolean;
  readonly annotations: Annotation[];
  readonly localAnnotations: LocalAnnotation[];
  readonly waypoints: Mutable<Waypoint>[];
  nested: Map<Closure, Body> | null;
  /** By the type of the target, the projections of `*local`. */
  derefs: Map<Ty, readonly Projection[]> | null;
}

export const noStatements: readonly Statement[] = [];

export function newBlock(b: Builder, isCleanup = false): BlockId {
  spend(20);
  const block: OpenBlock = {
    statements: noStatements,
    terminator: null,
    isCleanup,
    sourceRank: 0,
    hasWaypoint: false,
    finalId: -1,
    firstPoint: 0,
    lastPoint: 0,
    firstEdge: 0,
    endEdge: 0,
    predecessors: null,
  };
  return b.blocks.push(block) - 1;
}

export function newLocal(
  b: Builder,
  kind: Local["kind"],
  ty: Ty,
  span: Span,
  variable: Variable | null = null,
  isMutable = true,
): LocalId {
  const id = b.locals.length;
  b.locals.push({
    id,
    kind,
    ty,
    span,
    variable,
    isMutable,
    staticDef: null,
    isPlaceTemporary: false,
    matchedSpan: null,
  });
  return id;
}

/** A temporary that is never borrowed, so it needs no storage statements. */
export function newTemporary(b: Builder, ty: Ty, span: Span): Place {
  b.isAtGap = true;
  return localPlace(newLocal(b, "temporary", ty, span));
}

const usesUp = (operands: readonly Operand[] | null) => operands?.some(({ kind }) => kind === "move") === true;

export function emit(b: Builder, kind: Statement["kind"], span: Span, cause: Cause, place: Place | null) {
  const statement = newStatement(kind, span, cause, place);
  statement.followsGap = b.isAtGap;
  b.isAtGap = false;
  const block = b.blocks[b.current];
  block.statements = appended(block.statements, statement as Statement);
  return statement;
}

export function assign(b: Builder, place: Place, rvalue: Rvalue, span: Span, cause: Cause = "written"): void {
  emit(b, "assign", span, cause, place).rvalue = rvalue;
  b.isAtGap =
    rvalue.kind === "use" ? rvalue.operand.kind === "move" : rvalue.kind !== "ref" && usesUp(operandsOf(rvalue));
}

export function storageLive(b: Builder, local: LocalId, span: Span, cause: Cause = "desugaring"): void {
  emit(b, "storageLive", span, cause, null).local = local;
}

type FakeRead = Statement & { readonly kind: "fakeRead" };

export function fakeRead(b: Builder, place: Place, reason: FakeRead["reason"], span: Span, cause: Cause): void {
  emit(b, "fakeRead", span, cause, place).reason = reason;
}

export function ascribe(b: Builder, place: Place, variance: "covariant" | "invariant", annotation: Annotation): void {
  const statement = emit(b, "ascribe", annotation.span, "written", place);
  statement.variance = variance;
  statement.annotation = annotation;
}

export function assignTemporary(b: Builder, ty: Ty, rvalue: Rvalue, span: Span, cause: Cause = "desugaring"): Place {
  const place = newTemporary(b, ty, span);
  assign(b, place, rvalue, span, cause);
  return place;
}

/** Ends the current block and goes on in `next`. */
export function terminate(b: Builder, terminator: AnyTerminator, next: BlockId): void {
  const block = b.blocks[b.current];
  block.terminator = terminator;
  terminator.followsGap = b.isAtGap;
  b.isAtGap = usesUp(terminator.args);
  block.sourceRank = ++b.finishedBlockCount;
  b.current = next;
}

export function goto(b: Builder, target: BlockId, span: Span, next: BlockId = target): void {
  terminate(b, newTerminator("goto", span, "desugaring", target), next);
}

export function unreachable(b: Builder, span: Span, next: BlockId): void {
  terminate(b, newTerminator("unreachable", span, "desugaring"), next);
}

/** Branches on a `bool`, and goes on where it is true. */
export function branch(b: Builder, operand: Operand, onTrue: BlockId, onFalse: BlockId, span: Span): void {
  terminate(b, switchOn(operand, [{ value: 0, target: onFalse }], onTrue, span), onTrue);
}

export function markWaypoint(b: Builder, kind: Waypoint["kind"], span: Span): void {
  if (!outermostSpan(span).file.isUser) return;
  const block = b.blocks[b.current];
  block.hasWaypoint = true;
  const index = block.statements.length;
  b.waypoints.push({ kind, block: b.current, index, span, edge: kind === "blockEnd" ? "end" : "start" });
}

const isScalar = (ty: Ty) => (ty.kind === "primitive" ? ty !== strTy : ty.kind === "pointer" || ty.kind === "fnDef");

export function hasDrop(b: Builder, ty: Ty): boolean {
  return ty.kind !== "ref" && !isScalar(ty) && needsDrop(b.program, b.env, ty);
}

/** Copies or moves, as the place's type demands. */
export function consume(b: Builder, place: Place): Operand {
  const ty = placeTy(b, place);
  const copies = ty.kind === "ref" ? !ty.mutable : isScalar(ty) || isCopy(b.program, b.env, ty);
  return copies ? copyOf(place) : moveOf(place);
}
