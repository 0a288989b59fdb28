/** Finds names in modules. Imports are followed on demand, which reaches the same fixpoint as rustc's iteration. */

import { STD_DERIVES } from "../expand/derive.ts";
import { attached } from "../syntax/attached.ts";
import { unsupportedAt } from "../syntax/problem.ts";
import type { Token } from "../syntax/token.ts";
import { isVisibleFrom } from "./defs.ts";
import {
  type Binding,
  type Bindings,
  type CrateState,
  cratesByFile,
  type Failure,
  type Import,
  isAtLeast,
  type MacroDef,
  type MacroScope,
  type Miss,
  NAMESPACES,
  type Namespace,
  type NameTable,
  narrower,
  PRIMITIVES,
  publicBinding,
  type Target,
  UNKNOWN,
} from "./names.ts";
import { isUnmodelled } from "./unmodelled.ts";

/** Where a path is written. */
export interface Place {
  readonly table: NameTable;
  readonly macros: MacroScope | null;
}

/** Told of each segment that resolves, so that it can be checked for privacy. */
export type SegmentVisitor = (binding: Binding, name: Token) => void;

let epoch = 0;
let importDepth = 0;
const MAX_IMPORT_DEPTH = 400;

export function definitionsOf(table: NameTable, name: string): Bindings | undefined {
  table.unread?.readName(name);
  return table.definitions.get(name);
}

/** Faster than indexing, which sees three keys. */
function inNamespace(bindings: Bindings | undefined, namespace: Namespace): Binding | undefined {
  if (!bindings) return undefined;
  return namespace === "type" ? bindings.type : namespace === "value" ? bindings.value : bindings.macro;
}

export function lookUpInTable(
  table: NameTable,
  name: string,
  namespace: Namespace,
  visited?: Set<NameTable>,
): Binding | undefined {
  const defined = inNamespace(definitionsOf(table, name), namespace);
  if (defined) return defined;
  const imports = table.imports.get(name);
  let failed: Binding | undefined;
  for (let at = 0; imports && at < imports.length; at++) {
    const entry = imports[at];
    const binding = importedBinding(entry, namespace);
    if (binding?.target.kind === "error") failed = binding;
    else if (binding) return binding;
  }
  if (failed || table.globs.length === 0) return failed;
  return lookUpInGlobs(table, name, namespace, visited ?? new Set());
}

function lookUpInGlobs(table: NameTable, name: string, namespace: Namespace, visited: Set<NameTable>) {
  let found: Binding | undefined;
  visited.add(table);
  for (const glob of table.globs) {
    const source = containerOf(glob);
    if (!source || source.kind === "error" || (source.kind === "module" && visited.has(source.table))) continue;
    const binding =
      source.kind === "module"
        ? lookUpInTable(source.table, name, namespace, visited)
        : memberOf(source, name, namespace);
    if (!binding || !isVisibleFrom(binding.visibility, table.module)) continue;
    const visibility = narrower(binding.visibility, glob.visibility);
    if (!found || found.target.kind === "error") found = { ...binding, visibility };
    else if (found.target !== binding.target) found = { ...found, isAmbiguous: binding.target.kind !== "error" };
    else if (isAtLeast(visibility, found.visibility)) found = { ...found, visibility };
  }
  return found;
}

export function hasMembers(target: Target): boolean {
  return target.kind === "module" || target.kind === "trait" || (target.kind === "adt" && target.form === "enum");
}

export function memberOf(container: Target, name: string, namespace: Namespace): Binding | undefined {
  if (container.kind === "module") return lookUpInTable(container.table, name, namespace);
  if (namespace === "macro") return undefined;
  if (container.kind === "trait") {
    const item = container.membersNamed(name).find(({ kind }) => (kind === "assocType") === (namespace === "type"));
    return item && publicBinding(item);
  }
  if (container.kind !== "adt" || container.form !== "enum") return undefined;
  const variant = container.variants.find((variant) => variant.name === name);
  return variant && { target: variant, visibility: variant.visibility, span: variant.span };
}

/** Why a table may have names that we cannot see: an unread macro or file, or a glob of something unknown. */
export function gapIn(table: NameTable, visited = new Set<NameTable>()): Failure | null {
  if (table.gap || visited.has(table)) return table.gap;
  visited.add(table);
  for (const glob of table.globs) {
    const source = containerOf(glob);
    const gap = source?.kind === "error" ? source : source?.kind === "module" ? gapIn(source.table, visited) : null;
    if (gap) return gap;
  }
  return null;
}

export function gapAround(table: NameTable): Failure | null {
  return gapIn(table) ?? (table.parent && gapAround(table.parent));
}

/** Every name that a lookup in the table might find. */
export function namesIn(table: NameTable, names = new Set<string>(), visited = new Set<NameTable>()): Set<string> {
  if (visited.has(table)) return names;
  visited.add(table);
  for (const name of table.unread?.names() ?? []) names.add(name);
  for (const name of table.definitions.keys()) names.add(name);
  for (const name of table.imports.keys()) names.add(name);
  for (const glob of table.globs) {
    const source = containerOf(glob);
    if (source?.kind === "module") namesIn(source.table, names, visited);
    else if (source?.kind === "adt") for (const variant of source.variants) names.add(variant.name);
  }
  return names;
}

export function preludeOf({ std, edition }: CrateState): NameTable | null {
  const parent = definitionsOf(std.root.table, "prelude")?.type?.target;
  const prelude = parent?.kind === "module" ? definitionsOf(parent.table, `rust_${edition}`)?.type?.target : null;
  return prelude?.kind === "module" ? prelude.table : null;
}

/** Every name of a prelude is a key from the start, so that the names of users add nothing to it. */
const flatPreludes = attached<NameTable, Map<string, Bindings | null>>();

export function lookUpInPrelude({ prelude }: CrateState, name: string, namespace: Namespace): Binding | undefined {
  if (!prelude) return undefined;
  let flat = flatPreludes.get(prelude);
  if (!flat) {
    if (importDepth > 0) return lookUpInTable(prelude, name, namespace);
    flat = new Map([...namesIn(prelude)].map((text) => [text, null]));
    flatPreludes.set(prelude, flat);
  }
  let bindings = flat.get(name);
  if (bindings === null) {
    if (importDepth > 0) return lookUpInTable(prelude, name, namespace);
    bindings = {
      type: lookUpInTable(prelude, name, "type"),
      value: lookUpInTable(prelude, name, "value"),
      macro: undefined,
    };
    flat.set(name, bindings);
  }
  return inNamespace(bindings, namespace);
}

export const DERIVES_BY_NAME: ReadonlyMap<string, MacroDef> = new Map(
  [...STD_DERIVES].map(([path, derive]) => {
    const name = path.slice(path.lastIndexOf(":") + 1);
    return [name, { kind: "macro", name, form: "derive", derive }];
  }),
);

function externTarget(crate: CrateState, name: string): Target | undefined {
  // Unlike other crates, `alloc` has to be declared.
  return crate.externNames.get(name) ?? (name === "alloc" && crate.isUser ? undefined : crate.externCrate(name)?.root);
}

/** What every module of the crate sees without importing it. */
export function lookUpImplicit(crate: CrateState, name: string, namespace: Namespace): Binding | undefined {
  for (let index = 0; index < crate.preludes.length; index++) {
    const prelude = crate.preludes[index];
    const binding = memberOf(prelude, name, namespace);
    if (binding?.visibility === "public") return binding;
  }
  if (namespace === "macro") {
    for (let at = 0; at <= crate.macroCrates.length; at++) {
      const binding = memberOf(crate.macroCrates.at(at) ?? crate.std.root, name, namespace);
      if (binding?.visibility === "public") return binding;
    }
    const derive = DERIVES_BY_NAME.get(name);
    return derive && publicBinding(derive);
  }
  const binding = lookUpInPrelude(crate, name, namespace);
  if (binding || namespace === "value") return binding;
  const target = PRIMITIVES.get(name) ?? externTarget(crate, name);
  return target && publicBinding(target);
}

function textualMacro(macros: MacroScope | null, name: string): MacroDef | undefined {
  for (let scope = macros; scope; scope = scope.parent) if (scope.macro?.name === name) return scope.macro;
  return undefined;
}

/** Looks among the items that are in scope, from the innermost block out. */
export function lookUpItem({ table, macros }: Place, name: string, namespace: Namespace): Binding | undefined {
  const macro = namespace === "macro" ? textualMacro(macros, name) : undefined;
  if (macro) {
    const { crate } = table;
    const isExported = !crate.isUser || crate.root.table.definitions.get(name)?.macro?.target === macro;
    return { target: macro, visibility: isExported ? "public" : crate.root, span: null };
  }
  for (let current: NameTable | null = table; current; current = current.parent) {
    const binding = lookUpInTable(current, name, namespace);
    if (binding) return binding;
  }
  return lookUpImplicit(table.crate, name, namespace);
}

export function isModuleKeyword({ kind }: Token): boolean {
  return kind === "crate" || kind === "$crate" || kind === "self" || kind === "super";
}

/** One step along a path. `container` is what the segments before have named. */
export function lookUpSegment(
  place: Place,
  container: Target | null,
  isGlobal: boolean,
  name: Token,
  namespace: Namespace,
): Binding | undefined {
  const { crate, module } = place.table;
  if (name.kind === "super") {
    const from = container ?? module;
    return from.kind === "module" && from.parent && namespace === "type" ? publicBinding(from.parent) : undefined;
  }
  if (container) return memberOf(container, name.text, namespace);
  if (!isGlobal && !isModuleKeyword(name)) return lookUpItem(place, name.text, namespace);
  if (namespace !== "type") return undefined;
  if (name.kind === "self") return publicBinding(module);
  if (name.kind === "crate") return publicBinding(crate.root);
  const target = name.kind === "$crate" ? cratesByFile.get(name.file)?.root : externTarget(crate, name.text);
  return target && publicBinding(target);
}

/** Follows the first `length` segments, each of which must have members. */
export function walkModules(
  place: Place,
  segments: readonly Token[],
  length: number,
  isGlobal: boolean,
  visit?: SegmentVisitor,
): Target | Miss | null {
  let container: Target | null = null;
  for (let index = 0; index < length; index++) {
    const binding: Binding | undefined = lookUpSegment(place, container, isGlobal, segments[index], "type");
    if (binding?.target.kind === "error") return binding.target;
    if (!binding || !hasMembers(binding.target)) return { kind: "miss", segments, index, container };
    visit?.(binding, segments[index]);
    container = binding.target;
  }
  return container;
}

function whileResolving<Result>(entry: Import, resolve: () => Result): Result {
  entry.isInProgress = true;
  if (importDepth++ === 0) epoch++;
  try {
    return resolve();
  } finally {
    importDepth--;
    entry.isInProgress = false;
  }
}

function failImport(entry: Import, reason: Miss | Failure): Failure {
  const target: Failure =
    reason.kind === "error"
      ? reason
      : {
          kind: "error",
          isUnsupported: isUnmodelled(entry.table, reason, true),
          cause: { import: entry, miss: reason },
        };
  entry.failure = { epoch, target };
  return target;
}

export function prefixLength({ leaf }: Import): number {
  return leaf.name ? leaf.segments.length - 1 : leaf.segments.length;
}

/** Null while the import is being resolved, and for a path of one segment. */
export function containerOf(entry: Import): Target | null {
  if (entry.container || entry.isInProgress) return entry.container;
  if (importDepth > 0 && entry.failure?.epoch === epoch) return entry.failure.target;
  const { segments, isGlobal } = entry.leaf;
  const found = whileResolving(entry, () => walkModules(entry, segments, prefixLength(entry), isGlobal));
  if (found?.kind === "miss" || found?.kind === "error") return failImport(entry, found);
  if (found) epoch++;
  entry.container = found;
  return found;
}

/** What the last segment of an import names in each namespace, visible or not. */
export function sourcesOf(entry: Import): (readonly [Namespace, Binding])[] {
  const { segments, isGlobal, isSelf } = entry.leaf;
  const last = segments[segments.length - 1];
  return whileResolving(entry, () => {
    const sources: (readonly [Namespace, Binding])[] = [];
    for (const namespace of NAMESPACES) {
      const binding =
        (!isSelf || namespace === "type") && lookUpSegment(entry, entry.container, isGlobal, last, namespace);
      if (binding) sources.push([namespace, binding]);
    }
    return sources;
  });
}

export function importedBinding(entry: Import, namespace: Namespace): Binding | undefined {
  const { bindings, leaf, table } = entry;
  const known = inNamespace(bindings, namespace);
  if (known || entry.isInProgress || entry.settledAt === Number.POSITIVE_INFINITY) return known;
  if (importDepth > 0 && entry.settledAt === epoch) return undefined;
  // A library is complete before its names are looked up, so what one import has brought in is final.
  if (!table.crate.isUser && (bindings.type || bindings.value || bindings.macro)) return undefined;
  const failed = (target: Failure): Binding => ({ target, visibility: entry.visibility, span: leaf.span });
  if (importDepth > 0 && entry.failure?.epoch === epoch) return failed(entry.failure.target);
  if (importDepth > MAX_IMPORT_DEPTH) {
    table.crate.problems.push(
      unsupportedAt(leaf.span, `chains of more than ${MAX_IMPORT_DEPTH} imports are not supported`),
    );
    entry.bindings.type = entry.bindings.value = entry.bindings.macro = failed(UNKNOWN);
    return bindings[namespace];
  }
  const container = containerOf(entry);
  if (container?.kind === "error") return failed(container);
  const sources = sourcesOf(entry);
  const found = sources.filter(([, { target }]) => target.kind !== "error");
  if (found.length === 0) {
    const broken = sources.at(0)?.[1].target;
    const miss: Miss = { kind: "miss", segments: leaf.segments, index: leaf.segments.length - 1, container };
    const gap = container?.kind === "module" ? whileResolving(entry, () => gapIn(container.table)) : null;
    // A glob that is simply wrong does not excuse this import.
    const reason = gap && (gap.isUnsupported || !gap.cause) ? gap : miss;
    return failed(failImport(entry, broken?.kind === "error" ? broken : reason));
  }
  const visible = found.filter(([, { visibility }]) => isVisibleFrom(visibility, table.module));
  for (const [space, binding] of visible.length > 0 ? visible : found) {
    const visibility = visible.length > 0 ? narrower(binding.visibility, entry.visibility) : entry.visibility;
    if (!bindings[space]) epoch++;
    bindings[space] = { target: binding.target, visibility, span: leaf.span };
  }
  entry.settledAt = epoch;
  return bindings[namespace];
}
