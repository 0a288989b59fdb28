/** What is dropped when control leaves a scope: at its end, by an early exit, by a panic, or with its future. */
import { lastCharacter, type Span } from "../../syntax/span.ts";
import type { BlockId, Cause, LocalId } from "../mir.ts";
import { localPlace } from "../place.ts";
import { type Builder, type Exit, emit, goto, hasDrop, newBlock, storageLive, terminate } from "./builder.ts";
import { dropOf, newTerminator } from "./instructions.ts";

/** A way out of scopes: one of the two cleanups, or an early exit to a block. */
type Path = "unwind" | "futureDrop" | BlockId;

interface ScheduledDrop {
  readonly kind: "value" | "storage";
  readonly local: LocalId;
  readonly scope: Scope;
  /** The one that runs next in its scope. */
  readonly earlier: ScheduledDrop | null;
  /** For each way out, the block that runs this drop and all that are left after it. Nearly always, it unwinds. */
  unwindPath: BlockId | undefined;
  otherPaths: Map<Path, BlockId> | null;
}

export interface Scope {
  readonly outer: Scope | null;
  /** How many scopes enclose it. */
  readonly depth: number;
  readonly span: Span;
  end: Span | null;
  /** The drop that runs first. */
  latest: ScheduledDrop | null;
}

/** Each early exit has its own drops, so that a picture can place them. Past this many, that would be quadratic. */
const mostUnsharedDrops = 200;

export function newScope(outer: Scope | null, span: Span): Scope {
  return { outer, depth: outer ? outer.depth + 1 : 0, span, end: null, latest: null };
}

export function endOf(scope: Scope): Span {
  scope.end ??= lastCharacter(scope.span);
  return scope.end;
}

export function pushScope(b: Builder, span: Span): Scope {
  b.scope = newScope(b.scope, span);
  return b.scope;
}

/** Ends `outermost` and the scopes inside it. */
export function popScopes(b: Builder, outermost: Scope): void {
  for (let { scope } = b; scope.outer && scope.depth >= outermost.depth; scope = scope.outer) {
    for (let drop = scope.latest; drop; drop = drop.earlier) emitDrop(b, drop, "scopeEnd", undefined);
    b.scope = scope.outer;
  }
}

/** Opens the scope at whose end the temporaries from here on are dropped. Returns the one that had that job. */
export function beginTemporaries(b: Builder, span: Span): Scope | null {
  const outer = b.temporaryScope;
  b.temporaryScope = pushScope(b, span);
  return outer;
}

export function endTemporaries(b: Builder, outer: Scope | null): void {
  if (b.temporaryScope) popScopes(b, b.temporaryScope);
  b.temporaryScope = outer;
}

/** Ends a scope of operands that are about to be moved. They were to be dropped only if a later one left or panicked. */
export function releaseOperands(b: Builder): void {
  if (b.scope.outer) b.scope = b.scope.outer;
}

export function scheduleDrop(b: Builder, scope: Scope, local: LocalId, kind: ScheduledDrop["kind"]): void {
  if (kind === "value" && !hasDrop(b, b.locals[local].ty)) return;
  scope.latest = { kind, local, scope, earlier: scope.latest, unwindPath: undefined, otherPaths: null };
  for (let inner: Scope | null = b.scope; inner && inner.depth > scope.depth; inner = inner.outer) {
    for (let drop = inner.latest; drop; drop = drop.earlier) {
      drop.unwindPath = undefined;
      drop.otherPaths = null;
    }
  }
}

export function beginStorage(b: Builder, scope: Scope, local: LocalId, span: Span): void {
  storageLive(b, local, span);
  scheduleDrop(b, scope, local, "storage");
}

function emitDrop(b: Builder, drop: ScheduledDrop, cause: Cause, exitSpan: Span | undefined): void {
  if (drop.kind === "storage") {
    const statement = emit(b, "storageDead", endOf(drop.scope), cause, null);
    statement.local = drop.local;
    statement.exitSpan = exitSpan;
    return;
  }
  const unwind = unwindFrom(b, nextDrop(drop));
  const target = newBlock(b);
  const terminator = dropOf(localPlace(drop.local), endOf(drop.scope), cause, target, unwind);
  terminator.exitSpan = exitSpan;
  terminate(b, terminator, target);
}

/** The first drop to run in a scope or in those around it. */
function firstDrop(innermost: Scope | null): ScheduledDrop | null {
  for (let scope = innermost; scope; scope = scope.outer) if (scope.latest) return scope.latest;
  return null;
}

const nextDrop = (drop: ScheduledDrop) => drop.earlier ?? firstDrop(drop.scope.outer);
const knownPath = (drop: ScheduledDrop, path: Path) =>
  path === "unwind" ? drop.unwindPath : drop.otherPaths?.get(path);

/** A block of its own for one drop, which goes on at `next`. */
function dropBefore(b: Builder, drop: ScheduledDrop, path: Path, next: BlockId): BlockId {
  // A frame's storage goes all at once when it unwinds, but a future's locals live on inside it.
  if (drop.kind === "storage" && path === "unwind" && (!b.closure || b.closure.form === "closure")) return next;
  const isCleanup = typeof path === "string";
  const cause = isCleanup ? "cleanup" : "earlyExit";
  const { current: resumeAt, isAtGap } = b;
  const start = newBlock(b, isCleanup);
  b.current = start;
  if (drop.kind === "storage") {
    emitDrop(b, drop, cause, undefined);
    goto(b, next, endOf(drop.scope), resumeAt);
  } else {
    const unwind = path === "unwind" ? null : unwindFrom(b, nextDrop(drop));
    terminate(b, dropOf(localPlace(drop.local), endOf(drop.scope), cause, next, unwind), resumeAt);
  }
  b.isAtGap = isAtGap;
  return start;
}

/** The block that runs the drops from `first` on and then goes to `end`, sharing what earlier calls have built. */
function sharedPath(b: Builder, first: ScheduledDrop | null, path: Path, end: Exit): BlockId {
  const missing: ScheduledDrop[] = [];
  let entry = end.block;
  for (let drop = first; drop && drop.scope.depth > end.depth; drop = nextDrop(drop)) {
    const known = knownPath(drop, path);
    if (known !== undefined) {
      entry = known;
      break;
    }
    missing.push(drop);
  }
  for (let drop = missing.pop(); drop; drop = missing.pop()) {
    entry = dropBefore(b, drop, path, entry);
    if (path === "unwind") drop.unwindPath = entry;
    else drop.otherPaths = (drop.otherPaths ?? new Map()).set(path, entry);
  }
  return entry;
}

function newCleanupEnd(b: Builder, kind: "resumeUnwind" | "futureDropped"): Exit {
  const block = newBlock(b, true);
  b.blocks[block].terminator = newTerminator(kind, lastCharacter(b.span), "cleanup");
  return { block, depth: 0 };
}

function unwindFrom(b: Builder, first: ScheduledDrop | null): BlockId {
  b.unwindEnd ??= newCleanupEnd(b, "resumeUnwind");
  return first ? (first.unwindPath ?? sharedPath(b, first, "unwind", b.unwindEnd)) : b.unwindEnd.block;
}

export const unwindTarget = (b: Builder) => unwindFrom(b, firstDrop(b.scope));

export function futureDropTarget(b: Builder): BlockId {
  b.futureDropEnd ??= newCleanupEnd(b, "futureDropped");
  return sharedPath(b, firstDrop(b.scope), "futureDrop", b.futureDropEnd);
}

/** Jumps out of scopes, dropping what they hold, and goes on in `next`. `isWritten` is false where a condition merely fails. */
export function leave(b: Builder, exit: Exit, span: Span, isWritten: boolean, next: BlockId): void {
  const first = firstDrop(b.scope);
  let count = 0;
  for (let drop = first; drop && drop.scope.depth > exit.depth && count <= mostUnsharedDrops; drop = nextDrop(drop))
    count++;
  let target = exit.block;
  if (count > mostUnsharedDrops) target = sharedPath(b, first, exit.block, exit);
  else {
    for (let drop = first; drop && drop.scope.depth > exit.depth; drop = nextDrop(drop)) {
      emitDrop(b, drop, isWritten ? "earlyExit" : "scopeEnd", isWritten ? span : undefined);
    }
  }
  terminate(b, newTerminator("goto", span, isWritten ? "written" : "desugaring", target), next);
}
