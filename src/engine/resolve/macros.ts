/** Finds the macro that a call names, and runs it. */

import { matchRules, parseRules, type Rule } from "../expand/macro-rules.ts";
import { transcribe } from "../expand/transcribe.ts";
import { type Expr, lastName, type MacroCall, type Path } from "../syntax/ast.ts";
import { mapped } from "../syntax/collections.ts";
import { parseExpr } from "../syntax/parse-expressions.ts";
import { attempt, fail, type Parser, parserOver, SyntaxFailure } from "../syntax/parser.ts";
import { errorAt, type Problem, unsupportedAt } from "../syntax/problem.ts";
import type { Expansion } from "../syntax/span.ts";
import { describeToken, nameSpan, type Token } from "../syntax/token.ts";
import { definitionsOf, gapAround, gapIn, lookUpItem, lookUpSegment, walkModules } from "./lookup.ts";
import {
  BROKEN,
  type CrateState,
  cratesByFile,
  type Failure,
  type MacroDef,
  type Miss,
  modulePath,
  UNKNOWN,
} from "./names.ts";
import { accessProblem, describeContainer, describeMiss, hintFor } from "./path-errors.ts";
import { describeMacro, quoteOf } from "./procedural.ts";
import { type Context, deeper, inherit, type Site, withMacros } from "./scope.ts";
import { describeUnmodelled, isUnmodelled } from "./unmodelled.ts";

export function defineMacro(crate: CrateState, name: string, body: Token): MacroDef {
  let parsed: readonly Rule[] | null | undefined;
  const rules = () => {
    if (parsed === undefined) {
      const result = body.isBroken ? new SyntaxFailure(null) : attempt(() => parseRules(body));
      if (result instanceof SyntaxFailure) failureOf(crate, result);
      parsed = result instanceof SyntaxFailure ? null : result;
    }
    return parsed;
  };
  if (crate.isUser) rules();
  return { kind: "macro", name, form: "rules", crate, source: body, rules };
}

function reported(crate: CrateState, problem: Problem): Failure {
  crate.problems.push(problem);
  return problem.severity === "unsupported" ? UNKNOWN : BROKEN;
}

export function failureOf(crate: CrateState, { problem }: SyntaxFailure): Failure {
  return problem ? reported(crate, problem) : BROKEN;
}

/** A library's `NAME_2018` stands in for `NAME` in code of that edition. */
function forEdition(macro: MacroDef, name: Token): MacroDef {
  if (nameSpan(name).file.edition > 2018 || macro.form !== "rules" || macro.crate.isUser) return macro;
  const older = macro.crate.root.table.definitions.get(`${macro.name}_2018`)?.macro?.target;
  return older?.kind === "macro" ? older : macro;
}

/** Reports nothing unless it finds the macro, as a later expansion may yet declare it. */
export function findMacro(site: Site, path: Path): MacroDef | Failure | Miss {
  const segments = mapped(path.segments, ({ name }) => name);
  const index = segments.length - 1;
  const name = segments[index];
  const isGlobal = path.root === "global";
  // The user's macros do not shadow those that a library's macro calls.
  const home = index === 0 && site.crate.isUser && !nameSpan(name).file.isUser ? cratesByFile.get(name.file) : null;
  const own = home && lookUpItem({ table: home.root.table, macros: null }, name.text, "macro")?.target;
  if (own?.kind === "macro") return own;
  const container = walkModules(site, segments, index, isGlobal);
  if (container?.kind === "miss" || container?.kind === "error") return container;
  const binding = lookUpSegment(site, container, isGlobal, name, "macro");
  if (binding?.target.kind === "error") return binding.target;
  if (binding?.target.kind !== "macro") return { kind: "miss", segments, index, container };
  const problem = accessProblem(site.table, container, binding, name);
  if (problem) site.crate.problems.push(problem);
  return forEdition(binding.target, name);
}

export function reportMissingMacro(site: Site, miss: Miss, noun: "macro" | "derive macro"): Failure {
  const { crate, table } = site;
  const { segments, index, container } = miss;
  const { text } = segments[index];
  const span = nameSpan(segments[index]);
  const gap = container?.kind === "module" ? gapIn(container.table) : gapAround(table);
  if (gap) return gap;
  if (segments.length === 1 && crate.macroCrates.some(({ kind }) => kind === "error")) return UNKNOWN;
  if (isUnmodelled(table, miss, false)) return reported(crate, unsupportedAt(span, describeUnmodelled(table, miss)));
  if (segments.length > 1) return reported(crate, errorAt(span, "E0433", describeMiss(site, miss, "macro")));
  if (noun === "macro" && crate.realStd?.hasPath([text]) && !definitionsOf(crate.std.root.table, text)) {
    return reported(crate, unsupportedAt(span, `\`${text}!\` is not modelled`));
  }
  const textual: string[] = [];
  for (let scope = site.macros; scope; scope = scope.parent) if (scope.macro) textual.push(scope.macro.name);
  const isFunction = noun === "macro" && lookUpItem(site, text, "value")?.target.kind === "fn";
  const hint = isFunction
    ? ": it is a function, so leave out the `!`"
    : hintFor(site, container, text, "macro", textual);
  return reported(
    crate,
    errorAt(span, null, `cannot find ${noun} \`${text}\` in ${describeContainer(container)}${hint}`),
  );
}

export function resolveMacro(site: Site, path: Path): MacroDef | Failure {
  const found = findMacro(site, path);
  return found.kind === "miss" ? reportMissingMacro(site, found, "macro") : found;
}

/** Expands an argument of a built-in macro that is itself a call. It fails as the parser does. */
export function expandEagerly(site: Site, expr: Expr): Expr {
  if (expr.kind !== "macro") return expr;
  const macro = resolveMacro(site, expr.path);
  if (macro.kind === "error") throw new SyntaxFailure(null);
  if (macro.form === "formatArgs") return expr;
  return expandEagerly(deeper(site), parseExpansion(site, macro, expr, parseExpandedExpr));
}

function tokensOf(site: Site, macro: MacroDef, call: MacroCall): readonly Token[] {
  const { crate } = site;
  const name = lastName(call.path).text;
  if (macro.form === "builtin") {
    return macro.expand(call, {
      modulePath: () => [crate.name, ...modulePath(site.table.module)].join("::"),
      expandEagerly: (expr) => expandEagerly(deeper(site), expr),
    });
  }
  if (macro.form === "procedural" && macro.procedural.kind === "function") {
    if (call.input.isBroken) throw new SyntaxFailure(null);
    return macro.procedural.expand(call.input, quoteOf(macro, crate, call.span));
  }
  if (macro.form === "derive" || macro.form === "procedural")
    fail(call.path.span, `expected macro, found ${describeMacro(macro)} \`${name}\``);
  if (macro.form === "formatArgs") fail(call.span, `\`${name}!\` can only stand for an expression`);
  const rules = macro.rules();
  if (!rules || call.input.isBroken || crate.runawayMacros.has(macro)) throw new SyntaxFailure(null);
  // Only the user's own macros can run away, so the library's still work in the other functions.
  const budget = macro.crate.isUser ? crate.budget : { tokensLeft: Number.POSITIVE_INFINITY };
  if (budget.tokensLeft < 0) throw new SyntaxFailure(null);
  if (site.depth >= crate.recursionLimit) {
    if (macro.crate.isUser) crate.runawayMacros.add(macro);
    fail(call.span, `recursion limit reached while expanding \`${name}!\``);
  }
  const { rule, captures } = matchRules(rules, call.input);
  const expansion: Expansion = { kind: "macro", name, callSite: call.span };
  return transcribe(rule.template, { macro, expansion, captures, budget, isLazy: !crate.isUser });
}

/** It fails as the parser does. */
export function parseExpansion<Result>(
  site: Site,
  macro: MacroDef,
  call: MacroCall,
  parse: (parser: Parser) => Result,
): Result {
  const parser = parserOver(tokensOf(site, macro, call), call.span);
  const result = parse(parser);
  if (!parser.isDone)
    fail(parser.token, `macro expansion ignores ${describeToken(parser.token)} and any tokens following`);
  return result;
}

export function parseExpandedExpr(parser: Parser): Expr {
  const expr = parseExpr(parser);
  parser.eat(";");
  return expr;
}

/** Lowers what a call in an expression, a type or a pattern expands to. */
export function lowerExpansion<Node, Result>(
  cx: Context,
  call: MacroCall,
  parse: (parser: Parser) => Node,
  lower: (cx: Context, node: Node) => Result,
  macro = resolveMacro(cx, call.path),
) {
  if (macro.kind === "error") return inherit(cx, call.span, macro);
  const node = attempt(() => parseExpansion(cx, macro, call, parse));
  if (node instanceof SyntaxFailure) return inherit(cx, call.span, failureOf(cx.crate, node));
  return lower(withMacros(cx, cx.depth + 1), node);
}
