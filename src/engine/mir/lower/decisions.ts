/** Builds the tests that choose among candidates. Neighbours that test the same place share the test. */
import type { BinaryOperator } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { methodOf } from "../../types/lang.ts";
import type { Expr } from "../../types/thir/thir.ts";
import { boolTy, erasedRegion, fnDefTy, isFloating, refTy, type Ty, usizeTy } from "../../types/ty.ts";
import { at, type BlockId, type Operand, type Place } from "../mir.ts";
import { placeKey, project } from "../place.ts";
import {
  assignTemporary,
  type Builder,
  branch,
  copyOf,
  goto,
  moveOf,
  newBlock,
  newTemporary,
  terminate,
  use,
  usizeOperand,
} from "./builder.ts";
import { type Candidate, type FlatPattern, isBinding, leavesOf, newCandidate, type Requirement } from "./candidates.ts";
import { lowerPlaceTemporary, resolved } from "./places.ts";
import { unwindTarget } from "./scopes.ts";
import { lowerOperand } from "./values.ts";

/** Where rustc places the read of a discriminant, and where that of a number. */
export interface TestSpans {
  readonly scrutinee: Span;
  readonly start: Span;
}

/** Tests from the current block on, and goes on where none of the candidates has matched. */
export function chooseAmong(b: Builder, spans: TestSpans, candidates: readonly Candidate[]): void {
  const pending = candidates.toReversed();
  for (let first = pending.at(-1); first; first = pending.at(-1)) {
    first.start ??= b.current;
    const requirement = first.requirements.find(({ pattern }) => pattern.kind !== "or") ?? first.requirements[0];
    if (!requirement) {
      pending.pop();
      first.matched = b.current;
      b.current = newBlock(b);
      first.rejected = b.current;
    } else if (requirement.pattern.kind !== "or") {
      testShared(b, spans, requirement, pending);
    } else if (first.requirements.length > 1 && !first.hasGuard && requirement.alternatives.every(bindsNothing)) {
      pending.pop();
      testAlternatives(b, spans, first, requirement);
    } else {
      pending.pop();
      pending.push(...split(first, requirement).toReversed());
    }
  }
}

function bindsNothing(flat: FlatPattern): boolean {
  return flat.bindings.every((entry) => !isBinding(entry) && entry.alternatives.every(bindsNothing));
}

function split(candidate: Candidate, or: Requirement): Candidate[] {
  const others = candidate.requirements.filter((requirement) => requirement !== or);
  candidate.alternatives = or.alternatives.map((alternative) => {
    const flat = {
      span: alternative.span,
      requirements: [...alternative.requirements, ...others],
      bindings: candidate.bindings.flatMap((entry) => (entry === or ? alternative.bindings : [entry])),
      ascriptions: [...candidate.ascriptions, ...alternative.ascriptions],
    };
    return newCandidate(flat, candidate.hasGuard);
  });
  at(candidate.alternatives, 0).start = candidate.start;
  return candidate.alternatives;
}

/** Where it does not matter which alternative matched, their paths join, so that `(1 | 2, 3 | 4, …)` stays small. */
function testAlternatives(b: Builder, spans: TestSpans, candidate: Candidate, or: Requirement): void {
  const { span } = or.pattern;
  const alternatives = or.alternatives.map((alternative) => newCandidate(alternative, false));
  const [passed, failed] = [newBlock(b), newBlock(b)];
  chooseAmong(b, spans, alternatives);
  goto(b, failed, span);
  for (const leaf of alternatives.flatMap(leavesOf)) {
    b.current = leaf.matched ?? newBlock(b);
    goto(b, passed, span);
  }
  candidate.requirements = candidate.requirements.filter((requirement) => requirement !== or);
  chooseAmong(b, spans, [candidate]);
  goto(b, failed, span);
}

/** Of two requirements on one place with an outcome each, both hold or at most one does. Null: not known. */
function outcomeOf({ pattern }: Requirement): number | bigint | null {
  if (pattern.kind === "fields") return pattern.variant?.index ?? null;
  if (pattern.kind === "slice") return pattern.rest ? null : pattern.before.length + pattern.after.length;
  if (pattern.kind !== "constant" || pattern.value.kind !== "literal") return null;
  const { literal } = pattern.value;
  if (literal.kind === "bool") return Number(literal.value);
  return literal.kind === "int" || literal.kind === "char" ? literal.value : null;
}

interface Branch {
  readonly requirement: Requirement;
  readonly candidates: Candidate[];
  readonly block: BlockId;
}

/** Takes the candidates that one test decides off `pending`, and tests them. */
function testShared(b: Builder, spans: TestSpans, test: Requirement, pending: Candidate[]): void {
  const key = placeKey(test.place);
  const isShared = outcomeOf(test) !== null;
  const isDecided = (other: Requirement) =>
    other === test || (isShared && outcomeOf(other) !== null && placeKey(other.place) === key);
  const branches = new Map<number | bigint | null, Branch>();
  for (let candidate = pending.at(-1); candidate; candidate = pending.at(-1)) {
    const requirement = candidate.requirements.find(isDecided);
    if (!requirement) break;
    pending.pop();
    candidate.requirements = [...candidate.requirements.filter((other) => other !== requirement), ...requirement.inner];
    const outcome = outcomeOf(requirement);
    const branch = branches.get(outcome) ?? { requirement, candidates: [], block: newBlock(b) };
    branch.candidates.push(candidate);
    branches.set(outcome, branch);
  }
  const failed = newBlock(b);
  emitTest(b, spans, test, [...branches.values()], failed);
  for (const { block, candidates } of branches.values()) {
    b.current = block;
    chooseAmong(b, spans, candidates);
    goto(b, failed, spans.start);
  }
}

function emitTest(b: Builder, spans: TestSpans, test: Requirement, branches: readonly Branch[], failed: BlockId): void {
  const place = resolved(b, test.place);
  const { pattern } = test;
  if (pattern.kind === "fields") {
    const operand = copyOf(assignTemporary(b, usizeTy, { kind: "discriminant", place }, spans.scrutinee));
    const cases = branches.map(({ requirement, block }) => ({ value: Number(outcomeOf(requirement)), target: block }));
    terminate(b, { kind: "switch", span: spans.start, cause: "desugaring", operand, cases, otherwise: failed }, failed);
    return;
  }
  const isScalar = pattern.ty.kind === "primitive" && pattern.ty.name !== "str";
  if (pattern.kind === "constant" && !isScalar) {
    branch(
      b,
      callEquals(b, place, pattern.ty, pattern.value, pattern.span),
      at(branches, 0).block,
      failed,
      pattern.span,
    );
    return;
  }
  const span = pattern.kind === "constant" && !isFloating(pattern.ty) ? spans.start : pattern.span;
  const actual =
    pattern.kind === "slice"
      ? assignTemporary(b, usizeTy, { kind: "length", place }, span)
      : assignTemporary(b, pattern.ty, use(copyOf(place)), span);
  for (const { requirement, block } of branches) {
    const next = newBlock(b);
    for (const [operator, right] of comparisonsOf(b, requirement)) {
      const holds = assignTemporary(b, boolTy, { kind: "binary", operator, left: copyOf(actual), right }, span);
      branch(b, copyOf(holds), newBlock(b), next, span);
    }
    goto(b, block, span, next);
  }
  goto(b, failed, span);
}

function comparisonsOf(b: Builder, { pattern }: Requirement): [BinaryOperator, Operand][] {
  switch (pattern.kind) {
    case "slice":
      return [[pattern.rest ? ">=" : "==", usizeOperand(pattern.before.length + pattern.after.length, pattern.span)]];
    case "constant":
      return [["==", lowerOperand(b, pattern.value)]];
    case "range": {
      const bounds: [BinaryOperator, Operand][] = pattern.low ? [[">=", lowerOperand(b, pattern.low)]] : [];
      return pattern.high ? [...bounds, [pattern.isInclusive ? "<=" : "<", lowerOperand(b, pattern.high)]] : bounds;
    }
    default:
      return [];
  }
}

/** Compares with a string or a constant of a type that derives `PartialEq`. */
function callEquals(b: Builder, place: Place, ty: Ty, value: Expr, span: Span): Operand {
  const borrow = (place: Place, ty: Ty) => {
    const rvalue = { kind: "ref", borrow: "shared", isTwoPhase: false, place } as const;
    return moveOf(assignTemporary(b, refTy(erasedRegion, false, ty), rvalue, span));
  };
  const left =
    ty.kind === "ref" ? borrow(project(place, { kind: "deref", ty: ty.target }), ty.target) : borrow(place, ty);
  b.extended.set(value, null);
  const right =
    value.ty.kind === "ref" ? lowerOperand(b, value) : borrow(lowerPlaceTemporary(b, value, null), value.ty);
  const compared = [ty, value.ty].map((side) => (side.kind === "ref" ? side.target : side));
  const calleeTy = fnDefTy(methodOf(b.program.lang.PartialEq, "eq"), compared);
  const callee: Operand = { kind: "constant", constant: { kind: "fnItem", userArgs: null }, ty: calleeTy, span };
  const destination = newTemporary(b, boolTy, span);
  const target = newBlock(b);
  const call = { callee, args: [left, right], argSpans: [span, span], destination, target, unwind: unwindTarget(b) };
  terminate(b, { kind: "call", span, cause: "desugaring", ...call, origin: "pattern", fnSpan: span }, target);
  return copyOf(destination);
}
