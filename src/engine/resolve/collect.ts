/** Declares the items of modules and blocks, and expands the macros that may declare more. */

import { isEnabled, malformedCondition } from "../expand/cfg.ts";
import type { ExprStatement, Item, ItemOf, LetStatement, Path, Statement } from "../syntax/ast.ts";
import { parseInnerAttributes } from "../syntax/parse-attributes.ts";
import { parseStatements } from "../syntax/parse-statements.ts";
import { attempt, Parser, parserOver, SyntaxFailure } from "../syntax/parser.ts";
import { errorAt, label, unsupportedAt } from "../syntax/problem.ts";
import { checkSyntaxOf, declarationParser, parseItems } from "../syntax/recovery.ts";
import type { Span } from "../syntax/span.ts";
import { nameSpan, type Token } from "../syntax/token.ts";
import { tokenTrees } from "../syntax/token-trees.ts";
import { checkAbi } from "./abi.ts";
import { attributeNamed, checkAttributes } from "./attributes.ts";
import { collectAttributeMacro, collectDerives } from "./collect-attributed.ts";
import { Adt, brokenFn, Const, Fn, Impl, ModuleNode, Static, Trait, TypeAlias } from "./definitions.ts";
import type { Def } from "./defs.ts";
import { defineMacro, failureOf, findMacro, parseExpansion, reportMissingMacro } from "./macros.ts";
import {
  BROKEN,
  type CrateState,
  type Failure,
  type Import,
  type MacroDef,
  type MacroScope,
  modulePath,
  type Namespace,
  type NameTable,
  noBindings,
  pushTo,
  type Target,
  UNKNOWN,
  type Visibility,
} from "./names.ts";
import { withoutPlainImpls } from "./pending-impls.ts";
import { withoutDeriveHelpers } from "./procedural.ts";
import type { Site } from "./scope.ts";
import { constructorVisibility, lowerVisibility } from "./visibility.ts";

/** A statement of a block once its macros are expanded. */
export type Entry =
  | { readonly kind: "statement"; readonly statement: LetStatement | ExprStatement; readonly site: Site }
  | { readonly kind: "defs"; readonly defs: Def[] }
  | { readonly kind: "macroRules"; readonly macro: MacroDef }
  | { readonly kind: "expansion"; readonly span: Span; readonly entries: Entry[]; failure: Failure | null };

/** A macro call, a derive or an attribute that waits for its macro to be declared. */
export interface Call {
  readonly site: Site;
  readonly path: Path;
  readonly noun: "macro" | "derive macro" | "attribute";
  readonly expand: (macro: MacroDef | Failure) => void;
}

export interface Collector {
  calls: Call[];
  /** Takes a call at the top of the user's file away, if it stands for statements. */
  readonly takeLooseCall?: (site: Site, item: ItemOf<"macroItem">, macro: MacroDef) => boolean;
}

export function define(
  table: NameTable,
  name: Token,
  namespace: Namespace,
  target: Target,
  visibility: Visibility,
  span: Span,
): boolean {
  const bindings = table.definitions.get(name.text) ?? noBindings();
  const earlier = bindings[namespace];
  if (earlier && earlier.target.kind !== "error") {
    if (target.kind === "error") return false;
    const labels = earlier.span ? [label(earlier.span, "first defined here", "declaration")] : [];
    table.crate.problems.push(errorAt(span, "E0428", `the name \`${name.text}\` is defined multiple times`, labels));
    return false;
  }
  bindings[namespace] = { target, visibility, span };
  if (name.kind !== "_") table.definitions.set(name.text, bindings);
  return true;
}

export function itemsIn(crate: CrateState, parser: Parser): Item[] {
  return parseItems(parser, (problem) => crate.problems.push(problem));
}

function settled(macros: MacroScope | null): MacroScope | null {
  let scope = macros;
  while (scope && !scope.macro && !scope.isPending) scope = scope.parent;
  return scope;
}

/** Returns the macros in scope after the statements. `entries` is null in a module. */
export function collect(
  collector: Collector,
  start: Site,
  statements: readonly Statement[],
  entries: Entry[] | null,
): MacroScope | null {
  let site = start;
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    if (!isEnabled(statement)) {
      const { isUser, problems } = site.crate;
      if (isUser) {
        problems.push(...statement.attributes.flatMap((attribute) => malformedCondition(attribute) ?? []));
        checkSyntaxOf(statement, (problem) => problems.push(problem));
      }
      continue;
    }
    if (statement.kind === "let" || statement.kind === "expr") {
      entries?.push({ kind: "statement", statement, site });
      continue;
    }
    let { macros } = site;
    if (statement.kind === "macroItem") macros = collectCall(collector, site, statement, entries);
    else if (statement.kind === "macroRules") macros = collectMacroRules(site, statement, entries);
    else if (statement.kind === "module") {
      entries?.push({ kind: "defs", defs: [] });
      macros = collectModule(collector, site, statement);
    } else if (!collectAttributeMacro(collector, site, statement, entries))
      collectItem(collector, site, statement, entries);
    if (macros !== site.macros)
      site = { crate: site.crate, table: site.table, rib: site.rib, depth: site.depth, macros };
  }
  return site.macros;
}

function collectMacroRules(site: Site, item: ItemOf<"macroRules">, entries: Entry[] | null): MacroScope {
  const { crate } = site;
  checkAttributes(crate, item.attributes);
  const macro = defineMacro(crate, item.name.text, item.rules);
  if (attributeNamed(item.attributes, "macro_export"))
    define(crate.root.table, item.name, "macro", macro, "public", item.headerSpan);
  entries?.push({ kind: "macroRules", macro });
  return { parent: settled(site.macros), macro, isPending: false };
}

/** Keeps a place among the statements of a block for items that a macro will write. */
export function reserveEntries(entries: Entry[], span: Span): Entry[] {
  const inner: Entry[] = [];
  entries.push({ kind: "expansion", span, entries: inner, failure: null });
  return inner;
}

function withSemicolon(statements: Statement[]): Statement[] {
  const last = statements.at(-1);
  if (last?.kind === "expr" || last?.kind === "macroItem")
    statements[statements.length - 1] = { ...last, hasSemicolon: true };
  return statements;
}

function itemsOfExpansion(site: Site, parser: Parser): Item[] {
  const { crate } = site;
  if (!crate.reader || site.rib) return itemsIn(crate, parser);
  const itemsOf = (tokens: readonly Token[]) => itemsIn(crate, parserOver(tokens, crate.root.span));
  const rest = withoutPlainImpls(parser.tokens, (trait, head, impl) =>
    crate.putOff({ trait, head, declare: () => collect({ calls: [] }, site, itemsOf(impl), null) }),
  );
  parser.seek(parser.tokens.length);
  return itemsOf(rest);
}

function collectCall(collector: Collector, site: Site, item: ItemOf<"macroItem">, entries: Entry[] | null): MacroScope {
  const { crate, table } = site;
  const { call, span, attributes, hasSemicolon } = item;
  const link: MacroScope = { parent: site.macros, macro: null, isPending: true };
  const entry: Entry = { kind: "expansion", span, entries: [], failure: null };
  entries?.push(entry);
  const fail = (failure: Failure) => {
    entry.failure = failure;
    // A statement that fails is seldom one that declares items, unless its macro is from an unknown crate.
    if (entries && !failure.isUnsupported) return;
    table.gap ??= failure;
    crate.isIncomplete = true;
  };
  const expand = (macro: MacroDef | Failure) => {
    link.isPending = false;
    link.parent = settled(link.parent);
    if (macro.kind === "error") return fail(macro);
    if (entries && macro.form === "formatArgs") {
      entry.entries.push({
        kind: "statement",
        statement: { kind: "expr", attributes, span, expr: call, hasSemicolon },
        site,
      });
      return;
    }
    if (collector.takeLooseCall?.(site, item, macro)) return;
    const inner: Site = { crate, table, rib: site.rib, macros: link.parent, depth: site.depth + 1 };
    const parse = (parser: Parser): Statement[] =>
      entries ? parseStatements(parser) : itemsOfExpansion(inner, parser);
    const statements = attempt(() => parseExpansion(site, macro, call, parse));
    if (statements instanceof SyntaxFailure) return fail(failureOf(crate, statements));
    link.parent = collect(
      collector,
      inner,
      hasSemicolon ? withSemicolon(statements) : statements,
      entries && entry.entries,
    );
  };
  collector.calls.push({ site, path: call.path, noun: "macro", expand });
  return link;
}

/** Expands the calls in source order. One whose macro is unknown waits until no other can go on. */
export function expandCalls(collector: Collector): void {
  let waiting = collector.calls;
  for (let isStuck = false; waiting.length > 0; ) {
    const stack = waiting.reverse();
    let hasExpanded = false;
    waiting = [];
    for (let call = stack.pop(); call; call = stack.pop()) {
      const found = findMacro(call.site, call.path);
      if (!isStuck && (found.kind === "miss" || (found.kind === "error" && found.cause))) {
        waiting.push(call);
        continue;
      }
      collector.calls = [];
      const { site, noun } = call;
      if (found.kind !== "miss") call.expand(found);
      else call.expand(noun === "attribute" ? UNKNOWN : reportMissingMacro(site, found, noun));
      hasExpanded = true;
      for (const inner of collector.calls.reverse()) stack.push(inner);
    }
    isStuck = !hasExpanded;
  }
  collector.calls = [];
}

function moduleParser(module: ModuleNode, item: ItemOf<"module">): Parser | null {
  if (item.items) return new Parser(item.items);
  const { crate } = module.table;
  const path = modulePath(module).join("/");
  const file = crate.moduleFile(`${path}.rs`) ?? crate.moduleFile(`${path}/mod.rs`);
  if (file) return parserOver(tokenTrees(file, crate.problems), { file, start: 0, end: 0, expansion: null });
  crate.problems.push(
    unsupportedAt(item.span, `the module \`${module.name}\` is in another file: write it inline, in braces`),
  );
  module.table.gap = UNKNOWN;
  crate.isIncomplete = true;
  return null;
}

function collectModule(collector: Collector, site: Site, item: ItemOf<"module">): MacroScope | null {
  const { crate } = site;
  const module = new ModuleNode(crate, { site, item });
  const reader = item.items ? null : crate.reader;
  const parser = reader ? null : moduleParser(module, item);
  const attributes = [...item.attributes, ...(parser ? parseInnerAttributes(parser) : [])];
  if (!isEnabled({ attributes })) return site.macros;
  checkAttributes(crate, attributes, "module");
  crate.register(module);
  define(site.table, item.name, "type", module, module.visibility, module.span);
  const inner: Site = { crate, table: module.table, rib: null, macros: site.macros, depth: site.depth };
  const macros = reader ? reader.open(inner) : collect(collector, inner, parser ? itemsIn(crate, parser) : [], null);
  return attributeNamed(attributes, "macro_use") ? macros : site.macros;
}

function collectImports(site: Site, item: ItemOf<"use">): void {
  const { table, macros, crate } = site;
  const visibility = lowerVisibility(site, item.visibility);
  for (const leaf of item.leaves) {
    const entry: Import = {
      leaf,
      table,
      macros,
      visibility,
      container: null,
      bindings: noBindings(),
      isInProgress: false,
      settledAt: -1,
      failure: null,
    };
    if (leaf.name) pushTo(table.imports, leaf.name.text, entry);
    else table.globs.push(entry);
    crate.uncheckedImports.push(entry);
    const original = leaf.segments.at(-1);
    if (original && leaf.name && leaf.name !== original) crate.noteRename(original.text, leaf.name.text);
  }
}

function collectExternCrate(site: Site, item: ItemOf<"externCrate">): void {
  const { crate, table } = site;
  if (item.name.kind === "self")
    crate.problems.push(errorAt(item.span, null, "`extern crate self` needs a name: add `as name`"));
  const target = (item.crate.kind === "self" ? crate : crate.externCrate(item.crate.text))?.root ?? UNKNOWN;
  if (target.kind === "error") {
    crate.problems.push(
      unsupportedAt(nameSpan(item.crate), `Borrowline has no model of the crate \`${item.crate.text}\``),
    );
    crate.isIncomplete = true;
  }
  define(table, item.name, "type", target, lowerVisibility(site, item.visibility), item.span);
  if (table === crate.root.table) crate.externNames.set(item.name.text, target);
  if (attributeNamed(item.attributes, "macro_use")) crate.macroCrates.push(target);
}

function collectBroken(site: Site, item: ItemOf<"broken">): void {
  const { crate, table } = site;
  if (!item.isFn) crate.isIncomplete = true;
  if (!item.name) {
    table.gap ??= BROKEN;
    return;
  }
  if (!item.isFn) define(table, item.name, "type", BROKEN, "public", item.span);
  define(table, item.name, "value", BROKEN, "public", item.span);
  if (item.isFn) crate.register(brokenFn(site, item, item.name));
}

function collectExternBlock(site: Site, block: ItemOf<"externBlock">, defs: Def[]): void {
  const { crate } = site;
  if (!block.isUnsafe && block.span.file.isUser && block.span.file.edition >= 2024) {
    crate.problems.push(errorAt(block.span, null, "extern blocks must be unsafe"));
  }
  checkAbi(crate, block.abi, block.headerSpan);
  for (const item of itemsIn(crate, declarationParser(block.items)).filter(isEnabled)) {
    if (item.kind === "broken") collectBroken(site, item);
    else if (item.kind === "fn" || item.kind === "static") {
      if (item.kind === "fn" ? item.body : item.value)
        crate.problems.push(errorAt(item.name, null, "an item in an `extern` block cannot have a body"));
      if (item.kind === "fn" && (item.isConst || item.isAsync)) {
        const qualifier = item.isConst ? "const" : "async";
        crate.problems.push(errorAt(item.name, null, `a function in an \`extern\` block cannot be \`${qualifier}\``));
      }
      if (item.kind === "fn" && item.generics.params.some(({ kind }) => kind !== "lifetimeParam"))
        crate.problems.push(errorAt(item.name, "E0044", "a function in an `extern` block cannot be generic"));
      const safety = item.safety ?? "unsafe";
      const def =
        item.kind === "fn"
          ? new Fn(site, { ...item, abi: block.abi, safety }, null)
          : new Static(site, { ...item, safety });
      declare(site, item.name, "value", def, defs);
    } else {
      crate.problems.push(unsupportedAt(item.span, "only functions and statics are supported in an `extern` block"));
      site.table.gap = UNKNOWN;
    }
  }
}

function declare(site: Site, name: Token, namespace: Namespace, def: Def & Target, defs: Def[]): boolean {
  site.crate.register(def);
  defs.push(def);
  return define(site.table, name, namespace, def, def.visibility, def.span);
}

function checkHasDefinition({ crate }: Site, item: Item): void {
  if (item.kind === "fn" && item.isVariadic)
    crate.problems.push(unsupportedAt(item.headerSpan, "C-variadic functions are not stable Rust"));
  const isMissing =
    item.kind === "fn"
      ? !item.body
      : item.kind === "type"
        ? !item.type
        : (item.kind === "const" || item.kind === "static") && !item.value;
  const noun = item.kind === "fn" ? "function" : `\`${item.kind}\` item`;
  if (isMissing && crate.isUser) crate.problems.push(errorAt(item.span, null, `free ${noun} without a body`));
}

export function collectItem(collector: Collector, site: Site, item: Item, entries: Entry[] | null): void {
  const { crate, table } = site;
  const defs: Def[] = [];
  entries?.push({ kind: "defs", defs });
  checkHasDefinition(site, item);
  const derive = item.kind === "adt" ? undefined : attributeNamed(item.attributes, "derive");
  if (derive)
    crate.problems.push(errorAt(derive.span, "E0774", "`derive` may only be applied to structs, enums and unions"));
  switch (item.kind) {
    case "impl": {
      const impl = new Impl(site, item);
      crate.register(impl);
      defs.push(impl);
      break;
    }
    case "adt": {
      const adt = new Adt(site, withoutDeriveHelpers(crate, item));
      if (!declare(site, item.name, "type", adt, defs)) break;
      if (item.form === "struct" && item.variants[0].shape !== "named") {
        define(table, item.name, "value", adt.variants[0], constructorVisibility(site, item, adt.visibility), adt.span);
      }
      if (item.attributes.length > 0)
        collectDerives(collector, site, item, entries && reserveEntries(entries, item.span), defs);
      break;
    }
    case "fn":
      declare(site, item.name, "value", new Fn(site, item, null), defs);
      break;
    case "const":
      declare(site, item.name, "value", new Const(site, item, null), defs);
      break;
    case "static":
      declare(site, item.name, "value", new Static(site, item), defs);
      break;
    case "trait":
      declare(site, item.name, "type", new Trait(site, item), defs);
      break;
    case "type":
      declare(site, item.name, "type", new TypeAlias(site, item), defs);
      break;
    case "use":
      collectImports(site, item);
      break;
    case "externCrate":
      collectExternCrate(site, item);
      break;
    case "externBlock":
      collectExternBlock(site, item, defs);
      break;
    case "broken":
      collectBroken(site, item);
      break;
    default:
  }
}
