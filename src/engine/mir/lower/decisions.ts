/** Builds the tests that choose among candidates. Neighbours that test the same place share the test. */

import type { BinaryOperator } from "../../resolve/hir.ts";
import { spend } from "../../syntax/effort.ts";
import type { Span } from "../../syntax/span.ts";
import { methodOf } from "../../types/lang.ts";
import type { Expr } from "../../types/thir/thir.ts";
import { boolTy, erasedRegion, fnDefTy, isFloating, refTy, type Ty, usizeTy } from "../../types/ty.ts";
import type { BlockId, Operand, Place } from "../mir.ts";
import { project, samePlace } from "../place.ts";
import { assignTemporary, type Builder, branch, goto, newBlock, newTemporary, terminate } from "./builder.ts";
import { type Candidate, type FlatPattern, isBinding, leavesOf, newCandidate, type Requirement } from "./candidates.ts";
import { extendTemporary } from "./extension.ts";
import {
  binaryOf,
  borrowOf,
  constantOf,
  copyOf,
  derefStep,
  moveOf,
  newTerminator,
  ofPlace,
  plainFnItem,
  switchOn,
  use,
  usizeOperand,
} from "./instructions.ts";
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
  while (pending.length > 0) {
    const first = pending[pending.length - 1];
    first.start ??= b.current;
    spend(first.requirements.length >> 1);
    const requirement =
      first.requirements.length === 0 ? null : (first.requirements.find(isTest) ?? first.requirements[0]);
    if (!requirement) {
      pending.pop();
      first.matched = b.current;
      b.current = newBlock(b);
      first.rejected = b.current;
    } else if (isTest(requirement)) {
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

const isTest = ({ pattern }: Requirement) => pattern.kind !== "or";

function bindsNothing(flat: FlatPattern): boolean {
  return flat.bindings.every((entry) => !isBinding(entry) && entry.alternatives.every(bindsNothing));
}

function split(candidate: Candidate, or: Requirement): readonly Candidate[] {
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
  candidate.alternatives[0].start = candidate.start;
  return candidate.alternatives;
}

/** Where it does not matter which alternative matched, their paths join, so that `(1 | 2, 3 | 4, …)` stays small. */
function testAlternatives(b: Builder, spans: TestSpans, candidate: Candidate, or: Requirement): void {
  const { span } = or.pattern;
  const alternatives = or.alternatives.map((alternative) => newCandidate(alternative, false));
  const [passed, failed] = [newBlock(b), newBlock(b)];
  chooseAmong(b, spans, alternatives);
  goto(b, failed, span);
  for (const leaf of leavesOf(alternatives)) {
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

/** The position of the requirement that the test decides, or -1. */
function decidedBy(test: Requirement, requirements: readonly Requirement[]): number {
  const isShared = outcomeOf(test) !== null;
  for (let index = 0; index < requirements.length; index++) {
    const other = requirements[index];
    if (other === test || (isShared && outcomeOf(other) !== null && samePlace(other.place, test.place))) return index;
  }
  return -1;
}

/** Takes the candidates that one test decides off `pending`, and tests them. */
function testShared(b: Builder, spans: TestSpans, test: Requirement, pending: Candidate[]): void {
  const branches: Branch[] = [];
  const byOutcome = new Map<number | bigint | null, Branch>();
  while (pending.length > 0) {
    const candidate = pending[pending.length - 1];
    const { requirements } = candidate;
    const index = decidedBy(test, requirements);
    if (index < 0) break;
    pending.pop();
    const requirement = requirements[index];
    const { inner } = requirement;
    candidate.requirements = requirements.length === 1 ? inner : requirements.toSpliced(index, 1).concat(inner);
    const known = byOutcome.get(outcomeOf(requirement));
    if (known) known.candidates.push(candidate);
    else {
      const branch = { requirement, candidates: [candidate], block: newBlock(b) };
      branches.push(branch);
      byOutcome.set(outcomeOf(requirement), branch);
    }
  }
  const failed = newBlock(b);
  emitTest(b, spans, test, branches, failed);
  for (let index = 0; index < branches.length; index++) {
    b.current = branches[index].block;
    chooseAmong(b, spans, branches[index].candidates);
    goto(b, failed, spans.start);
  }
}

function emitTest(b: Builder, spans: TestSpans, test: Requirement, branches: readonly Branch[], failed: BlockId): void {
  const place = resolved(b, test.place);
  const { pattern } = test;
  if (pattern.kind === "fields") {
    const operand = copyOf(assignTemporary(b, usizeTy, ofPlace("discriminant", place), spans.scrutinee));
    const cases = branches.map(({ requirement, block }) => ({ value: Number(outcomeOf(requirement)), target: block }));
    terminate(b, switchOn(operand, cases, failed, spans.start), failed);
    return;
  }
  const isScalar = pattern.ty.kind === "primitive" && pattern.ty.name !== "str";
  if (pattern.kind === "constant" && !isScalar) {
    branch(b, callEquals(b, place, pattern.ty, pattern.value, pattern.span), branches[0].block, failed, pattern.span);
    return;
  }
  const span = pattern.kind === "constant" && !isFloating(pattern.ty) ? spans.start : pattern.span;
  const actual =
    pattern.kind === "slice"
      ? assignTemporary(b, usizeTy, ofPlace("length", place), span)
      : assignTemporary(b, pattern.ty, use(copyOf(place)), span);
  for (const { requirement, block } of branches) {
    const next = newBlock(b);
    for (const [operator, right] of comparisonsOf(b, requirement)) {
      const holds = assignTemporary(b, boolTy, binaryOf(operator, copyOf(actual), right), span);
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
  const borrow = (place: Place, ty: Ty) =>
    moveOf(assignTemporary(b, refTy(erasedRegion, false, ty), borrowOf(place, "shared"), span));
  const left = ty.kind === "ref" ? borrow(project(place, derefStep(ty.target)), ty.target) : borrow(place, ty);
  extendTemporary(b, value, null);
  const right =
    value.ty.kind === "ref" ? lowerOperand(b, value) : borrow(lowerPlaceTemporary(b, value, null), value.ty);
  const compared = [ty, value.ty].map((side) => (side.kind === "ref" ? side.target : side));
  const calleeTy = fnDefTy(methodOf(b.program.lang.PartialEq, "eq"), compared);
  const destination = newTemporary(b, boolTy, span);
  const target = newBlock(b);
  const call = newTerminator("call", span, "desugaring", target, unwindTarget(b));
  call.callee = constantOf(plainFnItem, calleeTy, span);
  call.args = [left, right];
  call.destination = destination;
  call.origin = "pattern";
  call.fnSpan = span;
  terminate(b, call, target);
  return copyOf(destination);
}
