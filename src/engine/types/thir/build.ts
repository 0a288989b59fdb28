/** Builds the typed tree from what inference recorded. Captures are decided on the way, inner closures first. */

import type { OpaqueDef } from "../../resolve/defs.ts";
import type * as hir from "../../resolve/hir.ts";
import { mapped } from "../../syntax/collections.ts";
import type { BodyContext } from "../body/context.ts";
import { writtenRefBinding } from "../body/patterns.ts";
import { recordedTy } from "../body/tables.ts";
import { analyzeCaptures } from "../captures/analyze.ts";
import { foldSig, substitute } from "../fold.ts";
import { fieldTysOf } from "../items.ts";
import { normalizeErased } from "../properties.ts";
import { Has, type Ty } from "../ty.ts";
import { adjusted, overloadedPlace, writesThrough } from "./adjust.ts";
import { buildBinary, buildCall, buildMethodCall, buildUnary, buildValue, variantUserTy } from "./build-calls.ts";
import { buildPattern } from "./build-patterns.ts";
import { Builder, finalTy, finalUserTy } from "./builder.ts";
import type { Expr, ExprOf, Parameter, Statement, TypedBody } from "./thir.ts";

const buildOptional = (b: Builder, expr: hir.Expr | null) => expr && buildExpr(b, expr);

export function buildEach(b: Builder, exprs: readonly hir.Expr[], first: Expr | null = null): Expr[] {
  const start = first ? 1 : 0;
  const built = new Array<Expr>(start + exprs.length);
  if (first) built[0] = first;
  for (let index = 0; index < exprs.length; index++) built[start + index] = buildExpr(b, exprs[index]);
  return built;
}

const borrowsMutably = ({ pattern }: { readonly pattern: hir.Pattern }) => writtenRefBinding(pattern) === "mutable";

function buildStatement(b: Builder, statement: hir.Statement): Statement {
  const { span } = statement;
  if (statement.kind === "expr") return { kind: "expr", span, expr: buildExpr(b, statement.expr) };
  const written = statement.type && b.bx.userTys.get(statement);
  const value = statement.value && buildExpr(b, statement.value, borrowsMutably(statement));
  const pattern = buildPattern(b, statement.pattern);
  const userTy = written && statement.type ? { ty: finalUserTy(b, written), span: statement.type.span } : null;
  return {
    kind: "let",
    span,
    pattern,
    userTy,
    value,
    otherwise: buildOptional(b, statement.otherwise),
    isSuper: statement.isSuper,
  };
}

function buildStruct(b: Builder, expr: hir.ExprOf<"struct">, ty: Ty): Expr {
  const { span } = expr;
  const { program, infer, values } = b.bx;
  const value = values.get(expr);
  if (value?.kind !== "variant" || ty.kind !== "adt") return { kind: "error", ty, span };
  const variant = value.def;
  const fields = mapped(expr.fields, (field) => ({
    index: variant.fields.findIndex(({ name }) => name === field.name.text),
    value: buildExpr(b, field.value),
  }));
  const base = expr.base && {
    value: buildExpr(b, expr.base),
    fieldTys: fieldTysOf(program, variant).map((field) =>
      normalizeErased(program, infer.env, substitute(field, ty.args)),
    ),
  };
  return { kind: "adt", ty, span, variant, fields, base, userTy: variantUserTy(b, value) };
}

function buildClosure(b: Builder, expr: hir.ExprOf<"closure" | "async">, ty: Ty): Expr {
  const { span } = expr;
  if (ty.kind !== "closure") return { kind: "error", ty, span };
  const params =
    expr.kind === "async"
      ? []
      : expr.params.map(({ span, pattern }, index) => ({
          span,
          pattern: buildPattern(b, pattern),
          typeSpan: expr.inputs[index].span,
        }));
  const written = b.bx.userSigs.get(expr);
  const closure: ExprOf<"closure"> = {
    kind: "closure",
    ty,
    span,
    closure: ty.closure,
    params,
    body: buildExpr(b, expr.body),
    userSig: written ? foldSig(written, b.completing) : null,
    outputSpan: expr.kind === "closure" ? expr.output.span : expr.headerSpan,
  };
  if (!b.bx.isTainted) analyzeCaptures(b.bx.program, b.bx.infer.env, closure, b.mutableVariables);
  return closure;
}

function buildPlace(b: Builder, expr: hir.ExprOf<"field" | "index" | "deref">, ty: Ty, isWritten: boolean): Expr {
  const { span } = expr;
  const inner = expr.kind === "deref" ? expr.operand : expr.base;
  // Writing through a raw pointer needs no write access to the pointer.
  const isRaw = expr.kind === "deref" && finalTy(b, recordedTy(b.bx, inner)).kind === "pointer";
  const base = buildExpr(b, inner, isWritten && !isRaw);
  if (expr.kind === "field")
    return { kind: "field", ty, span, base, index: b.bx.fieldIndices.get(expr) ?? 0, name: expr.name.text };
  const index = expr.kind === "index" ? buildExpr(b, expr.index) : null;
  if (b.bx.overloadedPlaces.has(expr))
    return overloadedPlace(b, base, index, { ty, span, cause: "written", isWritten });
  return index
    ? { kind: "index", ty, span, base, index }
    : { kind: "deref", ty, span, operand: base, cause: "written" };
}

function buildUnadjusted(b: Builder, expr: hir.Expr, ty: Ty, isWritten: boolean): Expr {
  const { span } = expr;
  switch (expr.kind) {
    case "literal":
      return { kind: "literal", ty, span, literal: expr.literal };
    case "variable":
      return { kind: "variable", ty, span, variable: expr.variable };
    case "path":
      return buildValue(b, b.bx.values.get(expr), ty, span, true);
    case "tuple":
    case "array":
      return { kind: expr.kind, ty, span, elements: buildEach(b, expr.elements) };
    case "repeat":
      return { kind: "repeat", ty, span, element: buildExpr(b, expr.element) };
    case "struct":
      return buildStruct(b, expr, ty);
    case "call":
      return buildCall(b, expr, ty);
    case "methodCall":
      return buildMethodCall(b, expr, ty);
    case "field":
    case "index":
    case "deref":
      return buildPlace(b, expr, ty, isWritten);
    case "borrow": {
      const { mutable } = expr;
      const operand = buildExpr(b, expr.operand, mutable);
      if (expr.isRaw) return { kind: "rawBorrow", ty, span, mutable, operand, cause: "written" };
      return { kind: "borrow", ty, span, mutable, isTwoPhase: false, operand, cause: "written" };
    }
    case "unary":
      return buildUnary(b, expr, ty);
    case "binary":
    case "assignOp":
      return buildBinary(b, expr, ty);
    case "logical":
      return {
        kind: "logical",
        ty,
        span,
        operator: expr.operator,
        left: buildExpr(b, expr.left),
        right: buildExpr(b, expr.right),
      };
    case "assign":
      return { kind: "assign", ty, span, left: buildExpr(b, expr.left, true), right: buildExpr(b, expr.right) };
    case "cast": {
      const written = b.bx.userTys.get(expr);
      const userTy =
        written && written.flags & Has.namedRegion ? { ty: finalUserTy(b, written), span: expr.type.span } : null;
      return {
        kind: "cast",
        ty,
        span,
        operand: buildExpr(b, expr.operand),
        isCoercion: b.bx.coercionCasts.has(expr),
        userTy,
      };
    }
    case "block": {
      const statements = new Array<Statement>(expr.statements.length);
      for (let index = 0; index < statements.length; index++)
        statements[index] = buildStatement(b, expr.statements[index]);
      return {
        kind: "block",
        ty,
        span,
        statements,
        tail: buildOptional(b, expr.tail),
        isUnsafe: expr.isUnsafe,
        target: expr.target,
      };
    }
    case "constBlock":
      return { kind: "constBlock", ty, span, body: buildExpr(b, expr.body) };
    case "if": {
      const condition = buildExpr(b, expr.condition);
      return {
        kind: "if",
        ty,
        span,
        condition,
        consequent: buildExpr(b, expr.consequent),
        alternative: buildOptional(b, expr.alternative),
      };
    }
    case "let":
      return {
        kind: "let",
        ty,
        span,
        value: buildExpr(b, expr.value, borrowsMutably(expr)),
        pattern: buildPattern(b, expr.pattern),
      };
    case "match": {
      const scrutinee = buildExpr(b, expr.scrutinee, expr.arms.some(borrowsMutably));
      const arms = mapped(expr.arms, ({ span, pattern, guard, body }) => ({
        span,
        pattern: buildPattern(b, pattern),
        guard: buildOptional(b, guard),
        body: buildExpr(b, body),
      }));
      return { kind: "match", ty, span, scrutinee, arms, source: expr.source };
    }
    case "loop":
      return { kind: "loop", ty, span, body: buildExpr(b, expr.body), target: expr.target, source: expr.source };
    case "break":
      return { kind: "break", ty, span, target: expr.target, value: buildOptional(b, expr.value) };
    case "continue":
      return { kind: "continue", ty, span, target: expr.target };
    case "return":
      return { kind: "return", ty, span, value: buildOptional(b, expr.value) };
    case "dropTemporaries":
      return { kind: "dropTemporaries", ty, span, operand: buildExpr(b, expr.operand) };
    case "closure":
    case "async":
      return buildClosure(b, expr, ty);
    case "yield":
    case "error":
      return { kind: expr.kind, ty, span };
  }
}

/** `isWritten`: the expression is a place that will be assigned or mutably borrowed. */
export function buildExpr(b: Builder, expr: hir.Expr, isWritten = false): Expr {
  b.span = expr.span;
  const ty = finalTy(b, recordedTy(b.bx, expr));
  const adjustments = b.bx.adjustments.get(expr);
  if (!adjustments) return buildUnadjusted(b, expr, ty, isWritten);
  const writes = writesThrough(adjustments, isWritten);
  return adjusted(b, buildUnadjusted(b, expr, ty, writes), adjustments, writes);
}

export function buildBody(
  bx: BodyContext,
  body: hir.Body,
  hidden: ReadonlyMap<OpaqueDef, Ty>,
): Omit<TypedBody, "deferred"> {
  const b = new Builder(bx);
  const { owner } = bx;
  const params: Parameter[] = [];
  for (let index = 0; index < body.params.length; index++) {
    const { span, pattern } = body.params[index];
    const typeSpan = owner.kind === "fn" ? owner.signature.inputs[index].span : span;
    params.push({ span, pattern: buildPattern(b, pattern), typeSpan });
  }
  const value = buildExpr(b, body.value);
  // Building finds the kinds of closures, and the future of an async closure has another type once it is `FnOnce`.
  if (b.calledBeforeKnown.some(({ callKind }) => callKind === "FnOnce")) return buildBody(bx, body, hidden);
  const hiddenTys = hidden.size === 0 ? hidden : new Map(mapped([...hidden], ([def, ty]) => [def, finalTy(b, ty)]));
  return { owner, params, value, hiddenTys };
}
