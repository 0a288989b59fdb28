/**
 * A program needs a small part of the std model, so its files are read one top-level item at a time, when a search
 * comes to it. The build cuts the files into these entries and lists what each holds: scripts/build/catalogue.ts.
 */
import { NONE } from "../syntax/ast.ts";
import { parserOver } from "../syntax/parser.ts";
import type { SourceFile } from "../syntax/span.ts";
import { makeToken } from "../syntax/token.ts";
import { lazyTrees } from "../syntax/token-trees.ts";
import { type Collector, collect, define, expandCalls, itemsIn } from "./collect.ts";
import type { Def } from "./defs.ts";
import { definitionsOf } from "./lookup.ts";
import { defineMacro } from "./macros.ts";
import { type CrateState, type MacroScope, modulePath, type NameTable, type Unread } from "./names.ts";
import type { Site } from "./scope.ts";

/** Stands between the entries of a file. To the lexer it is a space. */
export const ENTRY_END = "\f";
/** In the place of the names of an entry that is read with its module: a macro, a glob, or an import without a name. */
export const AT_ONCE = "*";
/** In the place of a trait's name. */
export const INHERENT_IMPLS = "impl";
export const TRAITS = "trait";

/** Lists are text, with commas and then spaces between, and are split when asked for. An address is "file.entry". */
export interface Catalogue {
  /** For each file, the names that each of its entries declares, and the names of its modules. */
  readonly files: readonly (readonly [path: string, names: string, modules: string])[];
  /** By the name of a trait as it is written: "address head head,address head". */
  readonly impls: Readonly<Record<string, string>>;
  /** By address, the members that `showsMember` misses, as a macro writes them. */
  readonly hiddenMembers: Readonly<Record<string, string>>;
  /** Each name with another that an import or an alias gives it. */
  readonly renames: readonly (readonly [string, string])[];
}

export function showsMember(text: string, name: string): boolean {
  for (let at = text.indexOf(` ${name}`); at >= 0; at = text.indexOf(` ${name}`, at + 1)) {
    const isWhole = "(<:;".includes(text.charAt(at + 1 + name.length));
    if (isWhole && (text.endsWith("fn", at) || text.endsWith("const", at) || text.endsWith("type", at))) return true;
  }
  return false;
}

/** "iter/range" for "iter/range.rs" and "iter/range/mod.rs", and "" for the root. */
const moduleOfFile = (path: string) => path.replace(/^lib\.rs$|(?:\/mod)?\.rs$/, "");

const MACRO_HEADER = /\s*(#\[macro_export\]\s*)?macro_rules! (\w+)\s*(?=\{)/y;

interface Source {
  readonly file: SourceFile;
  /** Of each entry, and of the blank text after the last. */
  readonly starts: readonly number[];
}

class CataloguedFile implements Unread {
  readonly path: string;
  private readonly crate: CrateState;
  private readonly row: Catalogue["files"][number];
  private loaded: Source | null = null;
  /** The names of each entry, between spaces and with commas between the entries. */
  private spacedNames = "";
  private readonly namesRead = new Set<string>();
  /** Where the entries from `from` on stand. Empty until the module is declared. */
  private readonly sites: { readonly from: number; readonly site: Site }[] = [];
  private readonly defs = new Map<number, readonly Def[]>();

  constructor(crate: CrateState, row: Catalogue["files"][number]) {
    this.crate = crate;
    this.row = row;
    this.path = row[0];
  }

  private get source(): Source {
    if (!this.loaded) {
      const file = this.crate.moduleFile(this.path);
      if (!file) throw new Error(`the catalogue lists ${this.path}, which the library lacks`);
      const starts = [0];
      for (let at = file.text.indexOf(ENTRY_END); at >= 0; at = file.text.indexOf(ENTRY_END, at + 1))
        starts.push(at + 1);
      this.loaded = { file, starts };
    }
    return this.loaded;
  }

  textOf(entry: number): string {
    const { file, starts } = this.source;
    return file.text.slice(starts[entry], starts[entry + 1]);
  }

  /** Returns the macros in scope at the end of the file. */
  open(start: Site): MacroScope | null {
    this.spacedNames = ` ${this.row[1].replaceAll(",", " , ")} `;
    start.table.unread = this;
    let site = start;
    this.sites.push({ from: 0, site });
    for (const entry of this.entriesNaming(AT_ONCE)) {
      const macros = this.declareMacro(entry, site) ?? this.collect(entry);
      site = { crate: site.crate, table: site.table, rib: null, macros, depth: 0 };
      this.sites.push({ from: entry + 1, site });
    }
    return site.macros;
  }

  private entriesNaming(name: string): number[] {
    const { spacedNames } = this;
    const sought = ` ${name} `;
    const entries: number[] = [];
    let entry = 0;
    let comma = spacedNames.indexOf(",");
    for (let at = spacedNames.indexOf(sought); at >= 0; at = spacedNames.indexOf(sought, at + 1)) {
      for (; comma >= 0 && comma < at; comma = spacedNames.indexOf(",", comma + 1)) entry++;
      entries.push(entry);
    }
    return entries;
  }

  /** Most macros are never called, so their entries are not even lexed. Null for an entry of another kind. */
  private declareMacro(entry: number, site: Site): MacroScope | null {
    const { crate } = this;
    const { file, starts } = this.source;
    MACRO_HEADER.lastIndex = starts[entry];
    const header = MACRO_HEADER.exec(file.text);
    if (!header) return null;
    const start = MACRO_HEADER.lastIndex;
    const end = starts[entry + 1] - ENTRY_END.length;
    const span = { file, start: starts[entry], end: start, expansion: null };
    const rules = makeToken("{", "{", { file, start, end, expansion: null });
    rules.contents = () => lazyTrees(file, start + 1, end - 1, crate.problems);
    const macro = defineMacro(crate, header[2], rules);
    if (header[1]) define(crate.root.table, makeToken("ident", header[2], span), "macro", macro, "public", span);
    this.defs.set(entry, NONE);
    return { parent: site.macros, macro, isPending: false };
  }

  names(): Iterable<string> {
    return this.row[1].split(/[ ,]/).filter((name) => name !== "" && name !== AT_ONCE);
  }

  moduleNames(): readonly string[] {
    return this.row[2].split(" ");
  }

  readName(name: string): void {
    if (this.namesRead.has(name) || !this.row[1].includes(name)) return;
    for (const entry of this.entriesNaming(name)) this.read(entry);
    this.namesRead.add(name);
  }

  /** Returns what the entry defines, and perhaps more. */
  read(entry: number): readonly Def[] {
    if (this.sites.length === 0) this.declareModule();
    if (!this.defs.has(entry)) this.collect(entry);
    return this.defs.get(entry) ?? [];
  }

  private declareModule(): void {
    let table: NameTable = this.crate.root.table;
    for (const name of moduleOfFile(this.path).split("/")) {
      const module = definitionsOf(table, name)?.type?.target;
      if (module?.kind === "module") table = module.table;
    }
  }

  private collect(entry: number): MacroScope | null {
    const { crate } = this;
    const { file, starts } = this.source;
    const tokens = lazyTrees(file, starts[entry], starts[entry + 1], crate.problems);
    const known = crate.defs.length;
    this.defs.set(entry, []);
    const collector: Collector = { calls: [] };
    let place = this.sites.length - 1;
    while (this.sites[place].from > entry) place--;
    const macros = collect(
      collector,
      this.sites[place].site,
      itemsIn(crate, parserOver(tokens, crate.root.span)),
      null,
    );
    expandCalls(collector);
    this.defs.set(entry, crate.defs.slice(known));
    return macros;
  }

  readAll(): void {
    for (let entry = 0; entry < this.source.starts.length - 1; entry++) this.read(entry);
  }
}

interface Holder {
  readonly address: string;
  readonly file: CataloguedFile;
  readonly entry: number;
}

export class CatalogueReader {
  private readonly catalogue: Catalogue;
  private readonly files: readonly CataloguedFile[];

  constructor(crate: CrateState, catalogue: Catalogue) {
    this.catalogue = catalogue;
    this.files = catalogue.files.map((row) => new CataloguedFile(crate, row));
  }

  /** Reads what the module at this site needs at once. Returns the macros in scope at its end. */
  open(site: Site): MacroScope | null {
    const path = modulePath(site.table.module).join("/");
    const candidates = path === "" ? ["lib.rs"] : [`${path}.rs`, `${path}/mod.rs`];
    const file = this.files.find((each) => candidates.includes(each.path));
    if (!file) throw new Error(`the catalogue lacks the module ${path}`);
    return file.open(site);
  }

  /** Without a head, those of every head. */
  private holdersOf(trait: string, head: string | undefined): Holder[] {
    const { impls } = this.catalogue;
    const list = Object.hasOwn(impls, trait) ? impls[trait] : "";
    const sought = head === undefined ? "." : ` ${head}`;
    const holders: Holder[] = [];
    for (let at = list.indexOf(sought); at >= 0; at = list.indexOf(sought, at + 1)) {
      if (head !== undefined && !" ,".includes(list.charAt(at + sought.length))) continue;
      const start = list.lastIndexOf(",", at) + 1;
      const dot = list.indexOf(".", start);
      const file = Number(list.slice(start, dot));
      const entry = Number.parseInt(list.slice(dot + 1), 10);
      holders.push({ address: `${file}.${entry}`, file: this.files[file], entry });
    }
    return holders;
  }

  readTraitImpls(trait: string, head: string | undefined): void {
    for (const { file, entry } of this.holdersOf(trait, head)) file.read(entry);
  }

  /** Reads the traits or the inherent impls with a member of this name. The answer may hold other definitions too. */
  readWithMember(kind: typeof TRAITS | typeof INHERENT_IMPLS, name: string, head?: string): Def[] {
    const defs: Def[] = [];
    for (const { address, file, entry } of this.holdersOf(kind, head)) {
      const hidden = this.catalogue.hiddenMembers[address];
      if (showsMember(file.textOf(entry), name) || (hidden && ` ${hidden} `.includes(` ${name} `)))
        defs.push(...file.read(entry));
    }
    return defs;
  }

  readAll(): void {
    for (const file of this.files) file.readAll();
  }
}
