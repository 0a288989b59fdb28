import type { ExprOf, Statement } from "../../types/thir/thir.ts";
import { isUnit } from "../../types/ty.ts";
import type { Annotation } from "../mir.ts";
import { localPlace } from "../place.ts";
import { beginVariable, declareVariables, isPlainBinding, variablesOf } from "./bindings.ts";
import { type Builder, type Exit, emit, goto, markWaypoint, newBlock, terminate } from "./builder.ts";
import { assignUnit, type Destination, lowerForEffect, lowerInto, lowerTerminating } from "./expressions.ts";
import { extendInitializer } from "./extension.ts";
import { lowerScrutinee, matchOnePattern } from "./matches.ts";
import { innermostScope, popScopes, pushScope, type Scope, scheduleDrop, withTemporaries } from "./scopes.ts";

type Let = Statement & { readonly kind: "let" };

export function lowerBlock(b: Builder, destination: Destination, block: ExprOf<"block">): void {
  const { span, tail, target } = block;
  const { depth } = pushScope(b, span);
  const end = target ? newBlock(b) : null;
  if (target && end !== null)
    b.breakables.set(target, { onBreak: { block: end, depth }, onContinue: null, destination });
  markWaypoint(b, "blockStart", span);
  for (const statement of block.statements) {
    markWaypoint(b, "statement", statement.span);
    if (statement.kind === "expr") withTemporaries(b, statement.span, () => lowerForEffect(b, statement.expr));
    else if (statement.isSuper) lowerSuperLet(b, statement, block);
    else lowerLet(b, statement, block);
  }
  if (tail) {
    markWaypoint(b, "statement", tail.span);
    // Before edition 2024, the temporaries of a tail outlive the block's variables.
    if (span.file.edition >= 2024) lowerTerminating(b, destination, tail);
    else lowerInto(b, destination, tail);
  } else if (isUnit(block.ty)) assignUnit(b, destination, span);
  markWaypoint(b, "blockEnd", span);
  popScopes(b, depth);
  if (end !== null) goto(b, end, span);
}

function lowerLet(b: Builder, statement: Let, block: ExprOf<"block">): void {
  // All that a `let … else` has made is dropped before its `else` runs, so it needs a scope of its own.
  const scope = statement.otherwise ? pushScope(b, block.span) : innermostScope(b);
  const otherwise = statement.otherwise && { block: newBlock(b), depth: scope.depth };
  if (statement.otherwise && otherwise) {
    const resumeAt = b.current;
    b.current = otherwise.block;
    lowerTerminating(b, null, statement.otherwise);
    terminate(b, { kind: "unreachable", span: statement.otherwise.span, cause: "desugaring" }, resumeAt);
  }
  if (statement.value) extendInitializer(b, statement.pattern, statement.value, scope);
  withTemporaries(b, statement.span, () => initialize(b, statement, scope, otherwise));
}

function lowerSuperLet(b: Builder, statement: Let, block: ExprOf<"block">): void {
  const extended = b.extendedBlocks.get(block);
  if (extended !== undefined && statement.value) extendInitializer(b, statement.pattern, statement.value, extended);
  initialize(b, statement, extended === undefined ? b.temporaryScope : extended, null);
}

/** With a null `scope`, the variables last forever. */
function initialize(b: Builder, statement: Let, scope: Scope | null, otherwise: Exit | null): void {
  const { pattern, value, userTy } = statement;
  const annotation: Annotation | null = userTy && { userTy: userTy.ty, inferredTy: pattern.ty, span: userTy.span };
  if (annotation) b.annotations.push(annotation);
  const isMatched = value && (otherwise || !isPlainBinding(pattern));
  declareVariables(b, pattern, isMatched ? value.span : null, annotation, scope ? "variable" : "promoted");
  if (isMatched) {
    const place = lowerScrutinee(b, value, [pattern]);
    matchOnePattern(b, { place, span: otherwise ? value.span : pattern.span }, pattern, annotation, scope, otherwise);
    return;
  }
  for (const local of variablesOf(b, pattern)) {
    beginVariable(b, scope, local);
    if (value) {
      const place = localPlace(local);
      lowerInto(b, place, value);
      emit(b, { kind: "fakeRead", span: pattern.span, cause: "desugaring", place, reason: "let" });
      if (annotation) {
        emit(b, { kind: "ascribe", span: annotation.span, cause: "written", place, variance: "invariant", annotation });
      }
    }
    if (scope) scheduleDrop(b, scope, local, "value");
  }
}
