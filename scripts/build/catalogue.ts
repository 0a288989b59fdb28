/** Reads the whole std model with the engine's front end, and lists what each of its entries holds. */
import { AT_ONCE, type Catalogue, ENTRY_END, showsMember, TRAITS } from "../../src/engine/resolve/catalogue.ts";
import { loadLibrary } from "../../src/engine/resolve/crate.ts";
import { Impl, ModuleNode, Trait } from "../../src/engine/resolve/definitions.ts";
import { writtenHead, writtenTrait } from "../../src/engine/resolve/impl-index.ts";
import { type NameTable, pushTo } from "../../src/engine/resolve/names.ts";
import { outermostSpan, type Span } from "../../src/engine/syntax/span.ts";

interface Entry {
  readonly path: string;
  readonly address: string;
  readonly text: string;
  readonly end: number;
  readonly names: Set<string>;
  /** By the name of the trait. */
  readonly heads: Map<string, Set<string>>;
  readonly hiddenMembers: Set<string>;
  isReadAtOnce: boolean;
}

/** Macros are in scope from where they stand, so a later entry cannot be read without them. */
const GIVES_MACROS = /^\s*(?:#\[macro_(?:use|export)\]|macro_rules!)/;

function entriesOf(path: string, file: number, source: string): Entry[] {
  let end = 0;
  return source.split(ENTRY_END).map((text, entry) => {
    end += text.length + ENTRY_END.length;
    const found = { names: new Set<string>(), heads: new Map(), hiddenMembers: new Set<string>() };
    return { path, address: `${file}.${entry}`, text, end, isReadAtOnce: GIVES_MACROS.test(text), ...found };
  });
}

function noteNames(table: NameTable, entryAt: (span: Span) => Entry): void {
  for (const [name, bindings] of table.definitions) {
    for (const binding of Object.values(bindings)) if (binding?.span) entryAt(binding.span).names.add(name);
  }
  for (const [name, imports] of table.imports) {
    for (const { leaf } of imports) {
      if (name === "_") entryAt(leaf.span).isReadAtOnce = true;
      else entryAt(leaf.span).names.add(name);
    }
  }
  for (const { leaf } of table.globs) entryAt(leaf.span).isReadAtOnce = true;
}

function noteContainer(def: Impl | Trait, entry: Entry): void {
  const key = def instanceof Impl ? writtenTrait(def.item) : TRAITS;
  const heads = entry.heads.get(key) ?? new Set();
  entry.heads.set(key, def instanceof Impl ? heads.add(writtenHead(def.item)) : heads);
  if (def instanceof Impl && def.item.trait) return;
  for (const { name } of def.items) if (!showsMember(entry.text, name)) entry.hiddenMembers.add(name);
}

function implsOf(entries: readonly Entry[]): Catalogue["impls"] {
  const lists = new Map<string, string[]>();
  for (const { address, heads } of entries) {
    for (const [trait, ofTrait] of heads) pushTo(lists, trait, [address, ...ofTrait].join(" "));
  }
  return Object.fromEntries([...lists].map(([trait, list]) => [trait, list.join(",")]));
}

/** `sources` have their entries marked. */
export function catalogueOf(sources: ReadonlyMap<string, string>): Catalogue {
  const paths = [...sources.keys()].sort();
  const byPath = new Map(paths.map((path, file) => [path, entriesOf(path, file, sources.get(path) ?? "")]));
  const std = loadLibrary("std", sources, new Map());
  std.index.readAll();
  const entryAt = (span: Span): Entry => {
    const { file, start } = outermostSpan(span);
    const entry = byPath.get(file.name.slice("std/".length))?.find(({ end }) => start < end);
    if (!entry) throw new Error(`no entry of ${file.name} holds offset ${start}`);
    return entry;
  };
  const modules = std.defs.filter((def) => def instanceof ModuleNode);
  for (const def of [...std.defs])
    if (def instanceof Impl || def instanceof Trait) noteContainer(def, entryAt(def.span));
  const isInOwnFile = ({ span }: ModuleNode) => !span.expansion && span.file.text[span.end] === ";";
  for (const { table } of [std.root, ...modules.filter(isInOwnFile)]) noteNames(table, entryAt);

  const entries = [...byPath.values()].flat();
  for (const { path, text } of entries) {
    if (text.includes("#[macro_export]") && path !== "macros.rs")
      throw new Error(`std/${path} exports a macro, which only std/macros.rs may do`);
  }
  const namesOf = ({ isReadAtOnce, names }: Entry) => (isReadAtOnce ? AT_ONCE : [...names].join(" "));
  const modulesIn = (path: string) =>
    modules.filter(({ name, span }) => entryAt(span).path === path && entryAt(span).names.has(name));
  return {
    files: [...byPath].map(([path, own]) => [
      path,
      own.map(namesOf).join(","),
      modulesIn(path)
        .map(({ name }) => name)
        .join(" "),
    ]),
    impls: implsOf(entries),
    hiddenMembers: Object.fromEntries(
      entries
        .filter((entry) => entry.hiddenMembers.size > 0)
        .map((entry) => [entry.address, [...entry.hiddenMembers].join(" ")]),
    ),
    renames: [...std.index.renames].flatMap(([original, names]) => names.map((name) => [original, name] as const)),
  };
}
