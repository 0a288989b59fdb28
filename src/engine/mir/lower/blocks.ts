import type { Span } from "../../syntax/span.ts";
import type { ExprOf, Statement } from "../../types/thir/thir.ts";
import { isUnit } from "../../types/ty.ts";
import type { Annotation } from "../mir.ts";
import { localPlace } from "../place.ts";
import { beginVariable, declareVariables, isPlainBinding, localOf, variablesOf } from "./bindings.ts";
import { ascribe, type Builder, type Exit, fakeRead, goto, markWaypoint, newBlock, unreachable } from "./builder.ts";
import { assignUnit, type Destination, lowerForEffect, lowerInto, lowerTerminating } from "./expressions.ts";
import { extendInitializer } from "./extension.ts";
import { borrowingBy, lowerScrutinee, matchOnePattern } from "./matches.ts";
import { beginTemporaries, endTemporaries, popScopes, pushScope, type Scope, scheduleDrop } from "./scopes.ts";

type Let = Statement & { readonly kind: "let" };

export function lowerBlock(b: Builder, destination: Destination, block: ExprOf<"block">): void {
  const { span, statements, tail, target } = block;
  const outer = b.breakable;
  const onBreak = target && { block: newBlock(b), depth: b.scope.depth };
  if (target && onBreak) b.breakable = { target, outer, onBreak, onContinue: null, destination };
  const scope = pushScope(b, span);
  markWaypoint(b, "blockStart", span);
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    markWaypoint(b, "statement", statement.span);
    if (statement.kind === "expr") {
      const temporaries = beginTemporaries(b, statement.span);
      lowerForEffect(b, statement.expr);
      endTemporaries(b, temporaries);
    } else if (statement.isSuper) lowerSuperLet(b, statement, block);
    else lowerLet(b, statement, span);
  }
  if (tail) {
    markWaypoint(b, "statement", tail.span);
    // Before edition 2024, the temporaries of a tail outlive the block's variables.
    if (span.file.edition >= 2024) lowerTerminating(b, destination, tail);
    else lowerInto(b, destination, tail);
  } else if (isUnit(block.ty)) assignUnit(b, destination, span);
  markWaypoint(b, "blockEnd", span);
  popScopes(b, scope);
  b.breakable = outer;
  if (onBreak) goto(b, onBreak.block, span);
}

function lowerLet(b: Builder, statement: Let, blockSpan: Span): void {
  let otherwise: Exit | null = null;
  if (statement.otherwise) {
    // All that a `let … else` has made is dropped before its `else` runs, so it needs a scope of its own.
    otherwise = { block: newBlock(b), depth: b.scope.depth };
    pushScope(b, blockSpan);
    const resumeAt = b.current;
    b.current = otherwise.block;
    lowerTerminating(b, null, statement.otherwise);
    unreachable(b, statement.otherwise.span, resumeAt);
  }
  const { scope } = b;
  if (statement.value) extendInitializer(b, statement.pattern, statement.value, scope);
  const temporaries = beginTemporaries(b, statement.span);
  initialize(b, statement, scope, otherwise);
  endTemporaries(b, temporaries);
}

function lowerSuperLet(b: Builder, statement: Let, block: ExprOf<"block">): void {
  const extended = b.extendedBlocks?.get(block);
  if (extended !== undefined && statement.value) extendInitializer(b, statement.pattern, statement.value, extended);
  initialize(b, statement, extended === undefined ? b.temporaryScope : extended, null);
}

/** With a null `scope`, the variables last forever. */
function initialize(b: Builder, statement: Let, scope: Scope | null, otherwise: Exit | null): void {
  const { pattern, value, userTy } = statement;
  const annotation: Annotation | null = userTy && { userTy: userTy.ty, inferredTy: pattern.ty, span: userTy.span };
  if (annotation) b.annotations.push(annotation);
  const isPlain = !otherwise && isPlainBinding(pattern);
  declareVariables(b, pattern, value && !isPlain ? value.span : null, annotation, scope ? "variable" : "promoted");
  if (!value) {
    for (const local of variablesOf(b, pattern)) {
      beginVariable(b, scope, local);
      if (scope) scheduleDrop(b, scope, local, "value");
    }
  } else if (isPlain) {
    const place = localPlace(localOf(b, pattern.variable));
    beginVariable(b, scope, place.local);
    lowerInto(b, place, value);
    fakeRead(b, place, "let", pattern.span, "desugaring");
    if (annotation) ascribe(b, place, "invariant", annotation);
    if (scope) scheduleDrop(b, scope, place.local, "value");
  } else {
    const place = lowerScrutinee(b, value, borrowingBy(pattern, null));
    matchOnePattern(b, { place, span: otherwise ? value.span : pattern.span }, pattern, annotation, scope, otherwise);
  }
}
