/** The user's file: items, and perhaps loose statements that make up `main`. */
import { isEnabled } from "../expand/cfg.ts";
import { type ItemOf, type MacroCall, NONE, type Statement } from "../syntax/ast.ts";
import { parseInnerAttributes } from "../syntax/parse-attributes.ts";
import { parseStatements } from "../syntax/parse-statements.ts";
import { attempt, parserOver, SyntaxFailure } from "../syntax/parser.ts";
import { errorAt } from "../syntax/problem.ts";
import { parseTopLevel } from "../syntax/recovery.ts";
import type { SourceFile } from "../syntax/span.ts";
import { tokenTrees } from "../syntax/token-trees.ts";
import { attributeNamed, checkAttributes } from "./attributes.ts";
import { type Collector, collect, expandCalls } from "./collect.ts";
import { declareImplicitMain } from "./implicit-main.ts";
import { findMacro, parseExpansion } from "./macros.ts";
import type { CrateState, MacroDef } from "./names.ts";
import { deeper, type Site } from "./scope.ts";

/** A higher limit would let macros exhaust the stack. */
const MAX_RECURSION_LIMIT = 1024;

/** Whether a call expands to a `let` or an expression, rather than to items alone. */
function makesStatements(site: Site, call: MacroCall, macro: MacroDef): boolean {
  if (macro.form !== "rules" && macro.form !== "procedural") return macro.form === "formatArgs";
  const statements = attempt(() => parseExpansion(site, macro, call, parseStatements));
  if (statements instanceof SyntaxFailure) return !macro.crate.isUser;
  const inner = deeper(site);
  return statements.some((statement) => {
    if (statement.kind !== "macroItem") return statement.kind === "let" || statement.kind === "expr";
    const found = findMacro(inner, statement.call.path);
    return found.kind === "macro" && makesStatements(inner, statement.call, found);
  });
}

export function collectTopLevel(crate: CrateState, file: SourceFile): void {
  const { problems, root } = crate;
  const parser = parserOver(tokenTrees(file, problems), root.span);
  const attributes = parseInnerAttributes(parser);
  checkAttributes(crate, attributes);
  const limit = Number(attributeNamed(attributes, "recursion_limit")?.tokens.at(1)?.text.slice(1, -1));
  if (limit > 0) crate.recursionLimit = Math.min(limit, MAX_RECURSION_LIMIT);
  const { statements, brokenStatements, semicolons } = parseTopLevel(parser, (problem) => problems.push(problem));
  const hasMain = statements.some(
    (item) => (item.kind === "fn" || item.kind === "broken") && item.name?.text === "main" && isEnabled(item),
  );

  const looseCalls = new Set<Statement>();
  const takeLooseCall = (site: Site, item: ItemOf<"macroItem">, macro: MacroDef) => {
    if (site.depth > 0 || site.table !== root.table) return false;
    // This is only a trial: the real expansion spends the budget and reports what goes wrong.
    const { tokensLeft } = crate.budget;
    const runaways = new Set(crate.runawayMacros);
    const isLoose = makesStatements(site, item.call, macro);
    crate.budget.tokensLeft = tokensLeft;
    for (const each of crate.runawayMacros) if (!runaways.has(each)) crate.runawayMacros.delete(each);
    if (isLoose) looseCalls.add(item);
    return isLoose;
  };
  const collector: Collector = hasMain ? { calls: [] } : { calls: [], takeLooseCall };
  const site: Site = { crate, table: root.table, rib: null, macros: null, depth: 0 };
  const macros = collect(collector, site, statements, null);
  expandCalls(collector);

  const isLoose = (statement: Statement) =>
    statement.kind === "let" || statement.kind === "expr" || looseCalls.has(statement);
  const loose = statements.filter(isLoose);
  if (hasMain) {
    for (const semicolon of semicolons)
      problems.push(errorAt(semicolon, null, "expected item, found `;`: an item that ends with `}` takes none"));
    if (loose.length > 0)
      problems.push(errorAt(loose[0].span, null, "expected item, found a statement: move it into `main`"));
  } else if (loose.length + brokenStatements.length > 0) {
    for (const each of loose)
      if (each.kind === "let" && each.pattern.kind === "name") crate.looseVariables.add(each.pattern.name.text);
    // Macros are declared again in their place, where they see the variables before them.
    const body = statements.flatMap((each) =>
      each.kind === "macroRules" && isEnabled(each) ? [{ ...each, attributes: NONE }] : isLoose(each) ? [each] : [],
    );
    const spans = [...loose, ...brokenStatements].map(({ span }) => span);
    declareImplicitMain(
      { ...site, macros },
      { statements: body, spans, isBroken: brokenStatements.length > 0, tokens: parser.tokens },
    );
  }
}
