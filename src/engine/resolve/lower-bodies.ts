/** The bodies of functions and constants. */
import { enabledOnly } from "../expand/cfg.ts";
import * as ast from "../syntax/ast.ts";
import { SyntaxFailure } from "../syntax/parser.ts";
import { parseBody } from "../syntax/recovery.ts";
import type { Span } from "../syntax/span.ts";
import type { AnonConstDef } from "./defs.ts";
import type { Body, Parameter, Statement } from "./hir.ts";
import { bind, block, hiddenVariable, letStatement, read } from "./hir-builder.ts";
import { lowerBlock } from "./lower-blocks.ts";
import { lowerExpr } from "./lower-expressions.ts";
import { lowerParameters } from "./lower-patterns.ts";
import { failureOf } from "./macros.ts";
import { type Context, copyOf, INFER, markFlaw, withLocals, withRib } from "./scope.ts";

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

function bodyContext(outer: Context, flaw = outer.flaws.flaw, isAsync = false): Context {
  const cx = copyOf(outer);
  cx.flaws = { flaw };
  cx.elision = INFER;
  cx.implTrait = null;
  cx.jumps = null;
  cx.isAsync = isAsync;
  return cx;
}

export function lowerConstBody(outer: Context, expr: ast.Expr, flaw = outer.flaws.flaw): Body {
  const cx = bodyContext(outer, flaw);
  const value = lowerExpr(cx, expr);
  return { params: ast.NONE, value, flaw: cx.flaws.flaw };
}

export function lowerAnonConst(cx: Context, expr: ast.Expr, role: AnonConstDef["role"]): AnonConstDef {
  const body = lowerConstBody(withRib(cx, { kind: "anonConst", parent: cx.rib }), expr, null);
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
function asyncBody(item: ast.FnItem, { params: written, value: body, flaw }: Body): Body {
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
    flaw,
  };
}

export function lowerFnBody(outer: Context, item: ast.FnItem, source: ast.Deferred<ast.Block | null>): Body {
  const parsed = typeof source === "function" ? source() : parseBody(source);
  if (!parsed || parsed instanceof SyntaxFailure) {
    const isUnsupported = parsed !== null && failureOf(outer.crate, parsed).isUnsupported;
    const params = enabledOnly(item.params).map(({ span }): Parameter => ({ span, pattern: { kind: "error", span } }));
    return { params, value: { kind: "error", span: item.span }, flaw: isUnsupported ? "unsupported" : "syntax" };
  }
  const cx = withLocals(bodyContext(outer, outer.flaws.flaw, item.isAsync));
  const params = lowerParameters(cx, enabledOnly(item.params));
  const value = lowerBlock(cx, parsed);
  const { flaw } = cx.flaws;
  return item.isAsync ? asyncBody(item, { params, value, flaw }) : { params, value, flaw };
}
