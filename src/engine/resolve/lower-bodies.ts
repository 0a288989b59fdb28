/** The bodies of functions and constants. */
import { enabledOnly } from "../expand/cfg.ts";
import * as ast from "../syntax/ast.ts";
import { SyntaxFailure } from "../syntax/parser.ts";
import { parseBody } from "../syntax/recovery.ts";
import type { Span } from "../syntax/span.ts";
import type { AnonConstDef } from "./defs.ts";
import type { Body, Expr, Parameter, Statement } from "./hir.ts";
import { bind, block, hiddenVariable, letStatement, read } from "./hir-builder.ts";
import { lowerBlock } from "./lower-blocks.ts";
import { lowerExpr } from "./lower-expressions.ts";
import { lowerParameters } from "./lower-patterns.ts";
import { failureOf } from "./macros.ts";
import { type Context, INFER, markFlaw, withLocals } from "./scope.ts";

/** The parts that every definition has, for one without a name. */
export function anonymousDef({ crate, table }: Context, name: string, span: Span) {
  return {
    name,
    span,
    nameSpan: span,
    crate: crate.public,
    module: table.module,
    visibility: "public",
    attributes: ast.NONE,
  } as const;
}

function bodyContext(cx: Context): Context {
  return { ...cx, flaws: { flaw: cx.flaws.flaw }, elision: INFER, implTrait: null, jumps: null, isAsync: false };
}

export function lowerConstBody(outer: Context, expr: ast.Expr): Body {
  const cx = bodyContext(outer);
  const value = lowerExpr(cx, expr);
  return { params: ast.NONE, value, flaw: cx.flaws.flaw };
}

export function lowerAnonConst(cx: Context, expr: ast.Expr, role: AnonConstDef["role"]): AnonConstDef {
  const body = lowerConstBody({ ...cx, flaws: { flaw: null }, rib: { kind: "anonConst", parent: cx.rib } }, expr);
  if (body.flaw) markFlaw(cx, body.flaw === "unsupported");
  const { span } = expr;
  const def: AnonConstDef = {
    kind: "anonConst",
    ...anonymousDef(cx, "{constant}", span),
    fullSpan: span,
    hasBody: true,
    body,
    parent: cx.owner,
    role,
  };
  cx.crate.register(def);
  return def;
}

/** The future takes every argument, used or not, and drops them in the order of a plain function. */
function asyncBody(item: ast.FnItem, written: readonly Parameter[], body: Expr): Omit<Body, "flaw"> {
  const statements: Statement[] = [];
  const params = written.map(({ span, pattern }, index): Parameter => {
    const isSimple = pattern.kind === "binding" && !pattern.byRef && !pattern.subpattern;
    const argument = hiddenVariable(isSimple ? pattern.variable.name : `__arg${index}`, pattern.span);
    if (isSimple) statements.push(letStatement(span, pattern, read(argument)));
    else {
      const moved = hiddenVariable(argument.name, pattern.span);
      statements.push(letStatement(span, bind(moved, true), read(argument)), letStatement(span, pattern, read(moved)));
    }
    return { span, pattern: bind(argument) };
  });
  const { span } = body;
  const inner = block(span, statements, { kind: "dropTemporaries", span, operand: body });
  return {
    params,
    value: { kind: "async", span, headerSpan: item.headerSpan, isMove: true, source: "fn", body: inner },
  };
}

export function lowerFnBody(outer: Context, item: ast.FnItem, source: ast.Deferred<ast.Block | null>): Body {
  const parsed = typeof source === "function" ? source() : parseBody(source);
  if (!parsed || parsed instanceof SyntaxFailure) {
    const isUnsupported = parsed !== null && failureOf(outer.crate, parsed).isUnsupported;
    const params = enabledOnly(item.params).map(({ span }): Parameter => ({ span, pattern: { kind: "error", span } }));
    return { params, value: { kind: "error", span: item.span }, flaw: isUnsupported ? "unsupported" : "syntax" };
  }
  const cx = withLocals({ ...bodyContext(outer), isAsync: item.isAsync });
  const params = lowerParameters(cx, enabledOnly(item.params));
  const value = lowerBlock(cx, parsed);
  return { ...(item.isAsync ? asyncBody(item, params, value) : { params, value }), flaw: cx.flaws.flaw };
}
