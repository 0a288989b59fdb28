import { isEnabled } from "../expand/cfg.ts";
import type * as ast from "../syntax/ast.ts";
import { checkAttributes } from "./attributes.ts";
import { checkImports } from "./check-imports.ts";
import { type Collector, collect, type Entry, expandCalls } from "./collect.ts";
import { complete } from "./definitions.ts";
import type { ExprOf, Statement } from "./hir.ts";
import { block, statement } from "./hir-builder.ts";
import { lowerExpr } from "./lower-expressions.ts";
import { declarePattern } from "./lower-patterns.ts";
import { lowerType } from "./lower-types.ts";
import { NameTable } from "./names.ts";
import {
  type Context,
  inherit,
  type LocalsRib,
  markFlaw,
  type Site,
  withLocals,
  withMacros,
  withRib,
  withTable,
} from "./scope.ts";

type BlockContext = Context & { readonly rib: LocalsRib };

interface Output {
  readonly statements: Statement[];
  endsWithItem: boolean;
}

function lowerStatement(cx: BlockContext, written: ast.LetStatement | ast.ExprStatement): Statement {
  const { span } = written;
  if (!checkAttributes(cx.crate, written.attributes)) markFlaw(cx, true);
  if (written.kind === "expr")
    return { kind: "expr", span, expr: lowerExpr(cx, written.expr), hasSemicolon: written.hasSemicolon };
  const type = written.type && lowerType(cx, written.type);
  const value = written.value && lowerExpr(cx, written.value);
  const otherwise = written.otherwise && lowerBlock(cx, written.otherwise);
  return {
    kind: "let",
    span,
    pattern: declarePattern(cx, written.pattern, "let"),
    type,
    value,
    otherwise,
    isSuper: written.isSuper,
  };
}

function lowerEntries(cx: BlockContext, entries: readonly Entry[], output: Output): void {
  const { crate } = cx;
  for (const entry of entries) {
    if (entry.kind !== "expansion" || entry.failure)
      output.endsWithItem = entry.kind === "defs" || entry.kind === "macroRules";
    if (entry.kind === "statement") {
      const { macros, depth } = entry.site;
      output.statements.push(
        lowerStatement(
          macros === cx.macros && depth === cx.depth ? cx : withMacros(cx, depth, macros),
          entry.statement,
        ),
      );
    } else if (entry.kind === "macroRules") crate.macroTimes.set(entry.macro, ++crate.clock);
    // An item is lowered in its place, where the locals that it must not use are in scope.
    else if (entry.kind === "defs") entry.defs.forEach(complete);
    else if (entry.failure) output.statements.push(statement(inherit(cx, entry.span, entry.failure), false));
    else lowerEntries(cx, entry.entries, output);
  }
}

/** A call in parentheses or brackets at the end of a block is an expression. */
function withTailCall(statements: readonly ast.Statement[]): readonly ast.Statement[] {
  const last = statements.at(-1);
  if (last?.kind !== "macroItem" || last.hasSemicolon || last.call.input.kind === "{") return statements;
  return statements.with(-1, {
    kind: "expr",
    attributes: last.attributes,
    span: last.span,
    expr: last.call,
    hasSemicolon: false,
  });
}

function lowerWithItems(outer: Context, statements: readonly ast.Statement[], output: Output): void {
  const { crate, macros, depth } = outer;
  const table = new NameTable(crate, outer.table.module, outer.table);
  const cx = withLocals(withRib(withTable(outer, table), { kind: "items", parent: outer.rib, table }));
  const site: Site = { crate, table, rib: cx.rib, macros, depth };
  const collector: Collector = { calls: [] };
  const entries: Entry[] = [];
  collect(collector, site, statements, entries);
  expandCalls(collector);
  if (crate.isUser && crate.uncheckedImports.length > 0) checkImports(crate);
  // Most such blocks hold only calls like `println!`, and need no table.
  const isEmpty = table.definitions.size + table.imports.size + table.globs.length === 0 && !table.gap;
  lowerEntries(isEmpty ? withTable(cx, outer.table) : cx, entries, output);
}

const isPlain = (written: ast.Statement) => written.kind === "let" || written.kind === "expr";

export function lowerBlock(outer: Context, written: ast.Block): ExprOf<"block"> {
  const all = withTailCall(written.statements);
  const output: Output = { statements: [], endsWithItem: false };
  const { statements } = output;
  if (all.every(isPlain)) {
    const cx = withLocals(outer);
    for (let index = 0; index < all.length; index++) {
      const each = all[index];
      if (isEnabled(each)) statements.push(lowerStatement(cx, each));
    }
  } else lowerWithItems(outer, all, output);
  const last = statements.at(-1);
  if (last?.kind !== "expr" || last.hasSemicolon || output.endsWithItem) return block(written.span, statements, null);
  statements.pop();
  return block(written.span, statements, last.expr);
}
