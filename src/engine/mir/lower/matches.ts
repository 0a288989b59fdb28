import { lastCharacter, type Span } from "../../syntax/span.ts";
import type { Arm, Expr, ExprOf, Pattern } from "../../types/thir/thir.ts";
import { forEachBinding } from "../../types/thir/walk.ts";
import { type Annotation, at, type BlockId, type Place } from "../mir.ts";
import { localPlace, placeKey, prefixOf } from "../place.ts";
import { bind, bindForGuard, declareVariables, scheduleVariables } from "./bindings.ts";
import { type Builder, type Exit, emit, goto, markWaypoint, newBlock, terminate } from "./builder.ts";
import {
  type Candidate,
  type FlatPattern,
  flatten,
  isBinding,
  leavesOf,
  newCandidate,
  type Requirement,
} from "./candidates.ts";
import { chooseAmong, type TestSpans } from "./decisions.ts";
import { type Destination, lowerCondition, lowerTerminating } from "./expressions.ts";
import { type Borrowing, fakeBorrow, lowerOpenPlace, tryResolve } from "./places.ts";
import { innermostScope, leave, popScopes, pushScope, type Scope, scheduleDrop } from "./scopes.ts";

export interface Scrutinee {
  readonly place: Place;
  readonly span: Span;
}

export function lowerScrutinee(b: Builder, value: Expr, patterns: readonly Pattern[]): Place {
  let borrowing: Borrowing = null;
  for (const pattern of patterns) {
    forEachBinding(pattern, ({ mode }) => {
      if (mode !== "value" && borrowing !== "mutable") borrowing = mode;
    });
  }
  const open = lowerOpenPlace(b, value, borrowing);
  const place = tryResolve(b, open);
  if (place) emit(b, { kind: "mention", span: value.span, cause: "desugaring", place });
  return open;
}

/**
 * Builds the tests, and returns the block where nothing has matched. The checker must not rely on the order of tests,
 * so each candidate gets a false edge to the next: whatever an earlier guard did may have happened.
 */
function lowerTests(
  b: Builder,
  scrutinee: Scrutinee,
  start: Span,
  candidates: Candidate[],
  isRefutable: boolean,
): BlockId {
  const spans: TestSpans = { scrutinee: scrutinee.span, start };
  chooseAmong(b, spans, candidates);
  const unmatched = b.current;
  let next = isRefutable ? unmatched : null;
  for (const leaf of candidates.flatMap(leavesOf).reverse()) {
    if (next !== null && leaf.matched !== null && leaf.rejected !== null) {
      const source = { kind: "falseEdge", span: leaf.span, cause: "desugaring", imaginary: next } as const;
      const matched = newBlock(b);
      at(b.blocks, leaf.matched).terminator = { ...source, target: matched };
      leaf.matched = matched;
      if (leaf.hasGuard) {
        const rejected = newBlock(b);
        at(b.blocks, rejected).terminator = { ...source, target: leaf.rejected };
        leaf.rejected = rejected;
      }
    }
    next = leaf.start;
  }
  if (!isRefutable) {
    const { span } = scrutinee;
    const place = tryResolve(b, scrutinee.place);
    if (place) emit(b, { kind: "fakeRead", span, cause: "desugaring", place, reason: "matched" });
    terminate(b, { kind: "unreachable", span, cause: "desugaring" }, unmatched);
  }
  return unmatched;
}

function enterLeaf(b: Builder, leaf: Candidate): void {
  b.current = leaf.matched ?? newBlock(b);
  for (const { place: open, annotation } of leaf.ascriptions) {
    const place = tryResolve(b, open);
    if (place)
      emit(b, { kind: "ascribe", span: annotation.span, cause: "written", place, variance: "covariant", annotation });
  }
}

const bindingsOf = (leaf: Candidate) => leaf.bindings.filter(isBinding);

/** Binds the variables of whichever alternative matched, and goes on where those paths join. */
function bindUnguarded(b: Builder, candidate: Candidate, scope: Scope | null): void {
  const leaves = leavesOf(candidate);
  const joined = leaves.length > 1 ? newBlock(b) : null;
  for (const leaf of leaves) {
    enterLeaf(b, leaf);
    for (const binding of bindingsOf(leaf)) bind(b, binding);
    if (joined !== null) goto(b, joined, leaf.span);
  }
  if (scope) scheduleVariables(b, scope, bindingsOf(at(leaves, 0)));
}

/** For a `let` or a parameter. Without `otherwise`, the pattern is irrefutable. */
export function matchOnePattern(
  b: Builder,
  scrutinee: Scrutinee,
  pattern: Pattern,
  annotation: Annotation | null,
  scope: Scope | null,
  otherwise: Exit | null,
): void {
  const candidate = newCandidate(flatten(scrutinee.place, pattern), false);
  if (annotation) candidate.ascriptions.push({ place: scrutinee.place, annotation });
  b.current = lowerTests(b, scrutinee, pattern.span, [candidate], otherwise !== null);
  if (otherwise) leave(b, otherwise, scrutinee.span, false);
  bindUnguarded(b, candidate, scope);
}

export function lowerLetCondition(b: Builder, { pattern, value }: ExprOf<"let">, otherwise: Exit): void {
  const place = lowerScrutinee(b, value, [pattern]);
  declareVariables(b, pattern, value.span);
  matchOnePattern(b, { place, span: value.span }, pattern, null, innermostScope(b), otherwise);
}

/** What a guard must not change: every place that is tested, and the pointers on the way to those and to bindings. */
function placesToFreeze(b: Builder, candidates: readonly FlatPattern[]): Place[] {
  const places = new Map<string, Place>();
  const add = (open: Place, includesItself: boolean) => {
    const place = tryResolve(b, open);
    if (!place) return;
    const prefixes = place.projections.flatMap(({ kind }, length) =>
      kind === "deref" ? [prefixOf(place, length)] : [],
    );
    for (const prefix of includesItself ? [place, ...prefixes] : prefixes) places.set(placeKey(prefix), prefix);
  };
  const visitRequirement = (requirement: Requirement) => {
    if (requirement.pattern.kind !== "or") add(requirement.place, true);
    requirement.alternatives.forEach(visit);
    requirement.inner.forEach(visitRequirement);
  };
  const visit = (flat: FlatPattern) => {
    for (const binding of flat.bindings.filter(isBinding)) add(binding.place, false);
    flat.requirements.forEach(visitRequirement);
  };
  candidates.forEach(visit);
  return [...places.values()];
}

function bindGuarded(b: Builder, arm: Arm, guard: Expr, candidate: Candidate, frozen: readonly Scrutinee[]): void {
  const scope = innermostScope(b);
  const leaves = leavesOf(candidate);
  const passed = newBlock(b);
  const span = lastCharacter(guard.span);
  const outer = b.temporaryScope;
  for (const leaf of leaves) {
    // Each alternative runs its own copy of the guard, and schedules the same drops anew.
    scope.drops.length = 0;
    enterLeaf(b, leaf);
    const bindings = bindingsOf(leaf);
    scheduleVariables(b, scope, bindingsOf(at(leaves, 0)));
    const references = bindings.map((binding) => bindForGuard(b, binding));
    for (const reference of references) scheduleDrop(b, scope, reference, "storage");
    const borrows = frozen.map(({ place, span }) => fakeBorrow(b, place, span, "guard"));
    b.temporaryScope = scope;
    lowerCondition(b, guard, { block: leaf.rejected ?? newBlock(b), depth: scope.depth });
    b.temporaryScope = outer;
    for (const place of borrows) emit(b, { kind: "fakeRead", span, cause: "guard", place, reason: "guard" });
    for (const [index, { pattern }] of bindings.entries()) {
      b.guardReferences.delete(pattern.variable);
      const place = localPlace(at(references, index));
      if (pattern.mode === "value") emit(b, { kind: "fakeRead", span, cause: "guard", place, reason: "guardBinding" });
    }
    for (const binding of bindings) if (binding.pattern.mode === "value") bind(b, binding);
    goto(b, passed, arm.span);
  }
}

export function lowerMatch(b: Builder, destination: Destination, expr: ExprOf<"match">): void {
  const { arms } = expr;
  const { span } = expr.scrutinee;
  const place = lowerScrutinee(
    b,
    expr.scrutinee,
    arms.map((arm) => arm.pattern),
  );
  const candidates = arms.map((arm) => newCandidate(flatten(place, arm.pattern), arm.guard !== null));
  const frozen = arms.some((arm) => arm.guard) ? placesToFreeze(b, candidates).map((place) => ({ place, span })) : [];
  const isInside = span.file === expr.span.file && span.end > expr.span.start && span.end <= expr.span.end;
  lowerTests(b, { place, span }, isInside ? { ...expr.span, end: span.end } : expr.span, candidates, false);
  const end = newBlock(b);
  for (const [index, arm] of arms.entries()) {
    const scope = pushScope(b, arm.span);
    declareVariables(b, arm.pattern, span);
    if (arm.guard) bindGuarded(b, arm, arm.guard, at(candidates, index), frozen);
    else bindUnguarded(b, at(candidates, index), scope);
    markWaypoint(b, "arm", arm.body.span);
    lowerTerminating(b, destination, arm.body);
    popScopes(b, scope.depth);
    goto(b, end, expr.span);
  }
  b.current = end;
}
