/** What is dropped when control leaves a scope: at its end, by an early exit, by a panic, or with its future. */
import { lastCharacter, type Span } from "../../syntax/span.ts";
import { at, type BlockId, type LocalId, type Source } from "../mir.ts";
import { localPlace } from "../place.ts";
import { type Builder, type Exit, emit, goto, hasDrop, newBlock, terminate } from "./builder.ts";

type CleanupPath = "unwind" | "futureDrop";

interface ScheduledDrop {
  readonly kind: "value" | "storage";
  readonly local: LocalId;
  readonly scope: Scope;
  readonly index: number;
  /** For each way out, the block that runs this drop and all that are left after it. */
  paths: Map<CleanupPath | BlockId, BlockId> | null;
}

export interface Scope {
  readonly depth: number;
  readonly span: Span;
  readonly drops: ScheduledDrop[];
}

/** Each early exit has its own drops, so that a picture can place them. Past this many, that would be quadratic. */
const mostUnsharedDrops = 200;

export function pushScope(b: Builder, span: Span): Scope {
  const scope = { depth: b.scopes.length, span, drops: [] };
  b.scopes.push(scope);
  return scope;
}

/** Ends the innermost scopes, so that `depth` are left. */
export function popScopes(b: Builder, depth: number): void {
  while (b.scopes.length > depth) {
    const scope = at(b.scopes, b.scopes.length - 1);
    if (scope.drops.length > 0) {
      const source: Source = { span: lastCharacter(scope.span), cause: "scopeEnd" };
      for (let index = scope.drops.length - 1; index >= 0; index--) emitDrop(b, at(scope.drops, index), source);
    }
    b.scopes.pop();
  }
}

/** Runs `lower` in a scope at whose end the temporaries that it makes are dropped. */
export function withTemporaries<Result>(b: Builder, span: Span, lower: () => Result): Result {
  const outer = b.temporaryScope;
  const scope = pushScope(b, span);
  b.temporaryScope = scope;
  const result = lower();
  b.temporaryScope = outer;
  popScopes(b, scope.depth);
  return result;
}

/** Evaluates operands that are about to be moved. They are dropped only if a later one leaves or panics. */
export function withOperands<Result>(b: Builder, span: Span, lower: () => Result): Result {
  pushScope(b, span);
  const result = lower();
  b.scopes.pop();
  return result;
}

export const innermostScope = (b: Builder) => at(b.scopes, b.scopes.length - 1);

export function scheduleDrop(b: Builder, scope: Scope, local: LocalId, kind: ScheduledDrop["kind"]): void {
  if (kind === "value" && !hasDrop(b, at(b.locals, local).ty)) return;
  scope.drops.push({ kind, local, scope, index: scope.drops.length, paths: null });
  for (let depth = scope.depth + 1; depth < b.scopes.length; depth++) {
    for (const drop of at(b.scopes, depth).drops) drop.paths = null;
  }
}

export function beginStorage(b: Builder, scope: Scope, local: LocalId, span: Span): void {
  emit(b, { kind: "storageLive", span, cause: "desugaring", local });
  scheduleDrop(b, scope, local, "storage");
}

function emitDrop(b: Builder, drop: ScheduledDrop, source: Source, canUnwind = true): void {
  if (drop.kind === "storage") {
    emit(b, { kind: "storageDead", ...source, local: drop.local });
    return;
  }
  const unwind = canUnwind ? cleanupFrom(b, nextDrop(b, drop), "unwind") : null;
  const target = newBlock(b, at(b.blocks, b.current).isCleanup);
  terminate(b, { kind: "drop", ...source, place: localPlace(drop.local), target, unwind }, target);
}

/** The first drop to run among the outermost `depth` scopes. */
function firstDrop(b: Builder, depth: number): ScheduledDrop | undefined {
  for (let index = depth - 1; index >= 0; index--) {
    const { drops } = at(b.scopes, index);
    if (drops.length > 0) return drops[drops.length - 1];
  }
  return undefined;
}

function nextDrop(b: Builder, drop: ScheduledDrop): ScheduledDrop | undefined {
  return drop.index > 0 ? drop.scope.drops[drop.index - 1] : firstDrop(b, drop.scope.depth);
}

/** The block that runs the drops from `first` on and then goes to `end`, sharing what earlier calls have built. */
function sharedPath(b: Builder, first: ScheduledDrop | undefined, path: CleanupPath | BlockId, end: Exit): BlockId {
  const missing: ScheduledDrop[] = [];
  let entry = end.block;
  for (let drop = first; drop && drop.scope.depth >= end.depth; drop = nextDrop(b, drop)) {
    const known = drop.paths?.get(path);
    if (known !== undefined) {
      entry = known;
      break;
    }
    missing.push(drop);
  }
  const resumeAt = b.current;
  const isCleanup = typeof path === "string";
  // A frame's storage goes all at once when it unwinds, but a future's locals live on inside it.
  const endsStorage = path !== "unwind" || (b.closure !== null && b.closure.form !== "closure");
  for (const drop of missing.reverse()) {
    if (drop.kind === "value" || endsStorage) {
      const start = newBlock(b, isCleanup);
      const span = lastCharacter(drop.scope.span);
      b.current = start;
      emitDrop(b, drop, { span, cause: isCleanup ? "cleanup" : "earlyExit" }, path !== "unwind");
      goto(b, entry, span);
      entry = start;
    }
    drop.paths ??= new Map();
    drop.paths.set(path, entry);
  }
  b.current = resumeAt;
  return entry;
}

function cleanupFrom(b: Builder, first: ScheduledDrop | undefined, path: CleanupPath): BlockId {
  const known = first?.paths?.get(path);
  if (known !== undefined) return known;
  let block = b.cleanupEnds[path];
  if (block === undefined) {
    block = newBlock(b, true);
    const kind = path === "unwind" ? "resumeUnwind" : "futureDropped";
    at(b.blocks, block).terminator = { kind, span: lastCharacter(b.span), cause: "cleanup" };
    b.cleanupEnds[path] = block;
  }
  return sharedPath(b, first, path, { block, depth: 0 });
}

export const unwindTarget = (b: Builder) => cleanupFrom(b, firstDrop(b, b.scopes.length), "unwind");
export const futureDropTarget = (b: Builder) => cleanupFrom(b, firstDrop(b, b.scopes.length), "futureDrop");

/** Jumps out of scopes, dropping what they hold. `isWritten` is false where a condition merely fails. */
export function leave(b: Builder, exit: Exit, span: Span, isWritten: boolean): void {
  const first = firstDrop(b, b.scopes.length);
  let count = 0;
  for (let depth = exit.depth; depth < b.scopes.length; depth++) count += at(b.scopes, depth).drops.length;
  let target = exit.block;
  if (count > mostUnsharedDrops) target = sharedPath(b, first, exit.block, exit);
  else {
    for (let drop = first; drop && drop.scope.depth >= exit.depth; drop = nextDrop(b, drop)) {
      const end = lastCharacter(drop.scope.span);
      emitDrop(
        b,
        drop,
        isWritten ? { span: end, cause: "earlyExit", exitSpan: span } : { span: end, cause: "scopeEnd" },
      );
    }
  }
  terminate(b, { kind: "goto", span, cause: isWritten ? "written" : "desugaring", target });
}
