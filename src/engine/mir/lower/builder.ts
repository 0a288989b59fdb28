import type { BodyOwner } from "../../resolve/defs.ts";
import type { BreakTarget, Variable } from "../../resolve/hir.ts";
import { spend } from "../../syntax/effort.ts";
import { outermostSpan, type Span } from "../../syntax/span.ts";
import type { Closure } from "../../types/closure.ts";
import type { ParamEnv } from "../../types/param-env.ts";
import type { Program } from "../../types/program.ts";
import { isCopy, needsDrop } from "../../types/properties.ts";
import type { Expr } from "../../types/thir/thir.ts";
import { boolTy, type Ty, unitTy, usizeTy } from "../../types/ty.ts";
import {
  type Annotation,
  at,
  type BlockId,
  type Body,
  type Cause,
  type Local,
  type LocalAnnotation,
  type LocalId,
  type Operand,
  type Place,
  type Rvalue,
  type Statement,
  type Terminator,
  type Waypoint,
} from "../mir.ts";
import { localPlace, placeTy } from "../place.ts";
import type { Scope } from "./scopes.ts";

export interface OpenBlock {
  readonly statements: Statement[];
  terminator: Terminator | null;
  sourceRank: number;
  readonly isCleanup: boolean;
}

/** Where a `break`, `continue` or `return` goes, and how many scopes stay open there. */
export interface Exit {
  readonly block: BlockId;
  readonly depth: number;
}

export interface Breakable {
  readonly onBreak: Exit;
  readonly onContinue: Exit | null;
  readonly destination: Place | null;
}

/** The state of lowering one body. Statements go to the end of block `current`. */
export interface Builder {
  readonly program: Program;
  readonly env: ParamEnv;
  readonly owner: BodyOwner;
  readonly closure: Closure | null;
  readonly span: Span;
  readonly locals: Local[];
  readonly blocks: OpenBlock[];
  current: BlockId;
  finishedBlockCount: number;
  readonly scopes: Scope[];
  /** Where the temporaries of the expression at hand are dropped, unless they are `extended`. */
  temporaryScope: Scope | null;
  /** The scope of a temporary, or of the `super let`s of a block, that a `let` extends. Null lasts forever. */
  readonly extended: Map<Expr, Scope | null>;
  readonly extendedBlocks: Map<Expr, Scope | null>;
  readonly variables: Map<Variable, LocalId>;
  /** While a match guard is lowered, the references through which it sees its arm's variables. */
  readonly guardReferences: Map<Variable, LocalId>;
  /** Variables of enclosing bodies. Until it is resolved to a capture, a place in number `i` has the local `~i`. */
  readonly outerVariables: Variable[];
  readonly breakables: Map<BreakTarget, Breakable>;
  readonly returnBlock: BlockId;
  readonly cleanupEnds: { unwind?: BlockId; futureDrop?: BlockId };
  /** Inside a const or a static, where more is promoted. */
  isConstant: boolean;
  readonly annotations: Annotation[];
  readonly localAnnotations: LocalAnnotation[];
  readonly waypoints: Waypoint[];
  readonly nested: Map<Closure, Body>;
}

export function newBlock(b: Builder, isCleanup = false): BlockId {
  spend(20);
  return b.blocks.push({ statements: [], terminator: null, sourceRank: 0, isCleanup }) - 1;
}

export function newLocal(b: Builder, kind: Local["kind"], ty: Ty, span: Span, details?: Partial<Local>): LocalId {
  const id = b.locals.length;
  const local = {
    id,
    kind,
    ty,
    span,
    variable: null,
    isMutable: true,
    staticDef: null,
    isPlaceTemporary: false,
    matchedSpan: null,
  };
  b.locals.push(details ? { ...local, ...details } : local);
  return id;
}

/** A temporary that is never borrowed, so it needs no storage statements. */
export const newTemporary = (b: Builder, ty: Ty, span: Span) => localPlace(newLocal(b, "temporary", ty, span));

export function emit(b: Builder, statement: Statement): void {
  at(b.blocks, b.current).statements.push(statement);
}

export function assign(b: Builder, place: Place, rvalue: Rvalue, span: Span, cause: Cause = "written"): void {
  emit(b, { kind: "assign", span, cause, place, rvalue });
}

export function assignTemporary(b: Builder, ty: Ty, rvalue: Rvalue, span: Span, cause: Cause = "desugaring"): Place {
  const place = newTemporary(b, ty, span);
  assign(b, place, rvalue, span, cause);
  return place;
}

/** Ends the current block and goes on in `next`, or in a block that nothing reaches. */
export function terminate(b: Builder, terminator: Terminator, next: BlockId = newBlock(b)): void {
  const block = at(b.blocks, b.current);
  block.terminator = terminator;
  block.sourceRank = ++b.finishedBlockCount;
  b.current = next;
}

export function goto(b: Builder, target: BlockId, span: Span, next: BlockId = target): void {
  terminate(b, { kind: "goto", span, cause: "desugaring", target }, next);
}

/** Branches on a `bool`, and goes on where it is true. */
export function branch(b: Builder, operand: Operand, onTrue: BlockId, onFalse: BlockId, span: Span): void {
  const cases = [{ value: 0, target: onFalse }];
  terminate(b, { kind: "switch", span, cause: "desugaring", operand, cases, otherwise: onTrue }, onTrue);
}

export function markWaypoint(b: Builder, kind: Waypoint["kind"], span: Span): void {
  if (!outermostSpan(span).file.isUser) return;
  const index = at(b.blocks, b.current).statements.length;
  b.waypoints.push({ kind, block: b.current, index, span, edge: kind === "blockEnd" ? "end" : "start" });
}

const isScalar = (ty: Ty) => ty.kind === "primitive" || ty.kind === "pointer" || ty.kind === "fnDef";

export function hasDrop(b: Builder, ty: Ty): boolean {
  return !isScalar(ty) && ty.kind !== "ref" && needsDrop(b.program, b.env, ty);
}

/** Copies or moves, as the place's type demands. */
export function consume(b: Builder, place: Place): Operand {
  const ty = placeTy(b, place);
  const copies = ty.kind === "ref" ? !ty.mutable : isScalar(ty) || isCopy(b.program, b.env, ty);
  return { kind: copies ? "copy" : "move", place };
}

export const use = (operand: Operand): Rvalue => ({ kind: "use", operand });
export const copyOf = (place: Place): Operand => ({ kind: "copy", place });
export const moveOf = (place: Place): Operand => ({ kind: "move", place });

export const unitOperand = (span: Span): Operand => ({
  kind: "constant",
  constant: { kind: "unit" },
  ty: unitTy,
  span,
});

export function boolOperand(value: boolean, span: Span): Operand {
  return { kind: "constant", constant: { kind: "literal", literal: { kind: "bool", value } }, ty: boolTy, span };
}

export function usizeOperand(value: number, span: Span): Operand {
  const literal = { kind: "int", value: BigInt(value), suffix: null } as const;
  return { kind: "constant", constant: { kind: "literal", literal }, ty: usizeTy, span };
}
