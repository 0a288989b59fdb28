import { lastCharacter, type Span } from "../../syntax/span.ts";
import type { Arm, Expr, ExprOf, Pattern } from "../../types/thir/thir.ts";
import { subpatternsOf } from "../../types/thir/walk.ts";
import type { Annotation, BlockId, Place } from "../mir.ts";
import { localPlace, placeKey, prefixOf } from "../place.ts";
import { bind, bindForGuard, declareVariables, scheduleVariables } from "./bindings.ts";
import {
  ascribe,
  type Builder,
  type Exit,
  emit,
  fakeRead,
  goto,
  markWaypoint,
  newBlock,
  unreachable,
} from "./builder.ts";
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
import { falseEdge } from "./instructions.ts";
import { type Borrowing, fakeBorrow, lowerOpenPlace, tryResolve } from "./places.ts";
import { leave, popScopes, pushScope, type Scope, scheduleDrop } from "./scopes.ts";

export interface Scrutinee {
  readonly place: Place;
  readonly span: Span;
}

/** The strongest way in which a pattern borrows what it matches, or `known` if that is stronger. */
export function borrowingBy(pattern: Pattern, known: Borrowing): Borrowing {
  let borrowing = pattern.kind === "binding" && pattern.mode !== "value" && known !== "mutable" ? pattern.mode : known;
  const parts = subpatternsOf(pattern);
  for (let index = 0; index < parts.length; index++) borrowing = borrowingBy(parts[index], borrowing);
  return borrowing;
}

export function lowerScrutinee(b: Builder, value: Expr, borrowing: Borrowing): Place {
  const open = lowerOpenPlace(b, value, borrowing);
  const place = tryResolve(b, open);
  if (place) emit(b, "mention", value.span, "desugaring", place);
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
  const leaves = leavesOf(candidates);
  for (let index = leaves.length - 1; index >= 0; index--) {
    const leaf = leaves[index];
    if (next !== null && leaf.matched !== null && leaf.rejected !== null) {
      const matched = newBlock(b);
      b.blocks[leaf.matched].terminator = falseEdge(matched, next, leaf.span);
      leaf.matched = matched;
      if (leaf.hasGuard) {
        const rejected = newBlock(b);
        b.blocks[rejected].terminator = falseEdge(leaf.rejected, next, leaf.span);
        leaf.rejected = rejected;
      }
    }
    next = leaf.start;
  }
  if (!isRefutable) {
    const { span } = scrutinee;
    const place = tryResolve(b, scrutinee.place);
    if (place) fakeRead(b, place, "matched", span, "desugaring");
    unreachable(b, span, unmatched);
  }
  return unmatched;
}

function enterLeaf(b: Builder, leaf: Candidate): void {
  b.current = leaf.matched ?? newBlock(b);
  const { ascriptions } = leaf;
  for (let index = 0; index < ascriptions.length; index++) {
    const place = tryResolve(b, ascriptions[index].place);
    if (place) ascribe(b, place, "covariant", ascriptions[index].annotation);
  }
}

const bindingsOf = ({ bindings }: Candidate) => (bindings.every(isBinding) ? bindings : bindings.filter(isBinding));

/** Binds the variables of whichever alternative matched, and goes on where those paths join. */
function bindUnguarded(b: Builder, candidate: Candidate, scope: Scope | null): void {
  const leaves = leavesOf([candidate]);
  const joined = leaves.length > 1 ? newBlock(b) : null;
  for (let position = 0; position < leaves.length; position++) {
    const leaf = leaves[position];
    enterLeaf(b, leaf);
    const bindings = bindingsOf(leaf);
    for (let index = 0; index < bindings.length; index++) bind(b, bindings[index]);
    if (joined !== null) goto(b, joined, leaf.span);
  }
  if (scope) scheduleVariables(b, scope, bindingsOf(leaves[0]));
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
  if (otherwise || candidate.requirements.length > 0) {
    b.current = lowerTests(b, scrutinee, pattern.span, [candidate], otherwise !== null);
    if (otherwise) leave(b, otherwise, scrutinee.span, false, b.current);
  } else candidate.matched = b.current;
  bindUnguarded(b, candidate, scope);
}

export function lowerLetCondition(b: Builder, { pattern, value }: ExprOf<"let">, otherwise: Exit): void {
  const place = lowerScrutinee(b, value, borrowingBy(pattern, null));
  declareVariables(b, pattern, value.span);
  matchOnePattern(b, { place, span: value.span }, pattern, null, b.scope, otherwise);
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
  const { scope } = b;
  const leaves = leavesOf([candidate]);
  const passed = newBlock(b);
  const span = lastCharacter(guard.span);
  const outer = b.temporaryScope;
  for (const leaf of leaves) {
    // Each alternative runs its own copy of the guard, and schedules the same drops anew.
    scope.latest = null;
    enterLeaf(b, leaf);
    const bindings = bindingsOf(leaf);
    scheduleVariables(b, scope, bindingsOf(leaves[0]));
    const references = bindings.map((binding) => bindForGuard(b, binding));
    for (const reference of references) scheduleDrop(b, scope, reference, "storage");
    const borrows = frozen.map(({ place, span }) => fakeBorrow(b, place, span, "guard"));
    b.temporaryScope = scope;
    lowerCondition(b, guard, { block: leaf.rejected ?? newBlock(b), depth: scope.depth - 1 });
    b.temporaryScope = outer;
    for (const place of borrows) fakeRead(b, place, "guard", span, "guard");
    for (const [index, { pattern }] of bindings.entries()) {
      b.guardReferences?.delete(pattern.variable);
      const place = localPlace(references[index]);
      if (pattern.mode === "value") fakeRead(b, place, "guardBinding", span, "guard");
    }
    for (const binding of bindings) if (binding.pattern.mode === "value") bind(b, binding);
    goto(b, passed, arm.span);
  }
}

const hasGuard = (arm: Arm) => arm.guard !== null;

export function lowerMatch(b: Builder, destination: Destination, expr: ExprOf<"match">): void {
  const { arms } = expr;
  const { span } = expr.scrutinee;
  let borrowing: Borrowing = null;
  for (let index = 0; index < arms.length; index++) borrowing = borrowingBy(arms[index].pattern, borrowing);
  const place = lowerScrutinee(b, expr.scrutinee, borrowing);
  const candidates: Candidate[] = [];
  for (let index = 0; index < arms.length; index++) {
    candidates.push(newCandidate(flatten(place, arms[index].pattern), arms[index].guard !== null));
  }
  const frozen = arms.some(hasGuard) ? placesToFreeze(b, candidates).map((place) => ({ place, span })) : [];
  const { file, start, expansion } = expr.span;
  const isInside = span.file === file && span.end > start && span.end <= expr.span.end;
  lowerTests(b, { place, span }, isInside ? { file, start, end: span.end, expansion } : expr.span, candidates, false);
  const end = newBlock(b);
  for (let index = 0; index < arms.length; index++) {
    const arm = arms[index];
    const scope = pushScope(b, arm.span);
    declareVariables(b, arm.pattern, span);
    if (arm.guard) bindGuarded(b, arm, arm.guard, candidates[index], frozen);
    else bindUnguarded(b, candidates[index], scope);
    markWaypoint(b, "arm", arm.body.span);
    lowerTerminating(b, destination, arm.body);
    popScopes(b, scope);
    goto(b, end, expr.span);
  }
  b.current = end;
}
