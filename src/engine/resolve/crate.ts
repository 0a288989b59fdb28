/** Loads a library's model, or the user's program. */

import { BUILTIN_MACROS } from "../expand/builtin-macros.ts";
import { STD_DERIVES } from "../expand/derive.ts";
import type { ProceduralMacro } from "../expand/procedural.ts";
import type { Advice, PlacedAdvice } from "../expand/quote.ts";
import { MAX_EXPANDED_TOKENS } from "../expand/transcribe.ts";
import { detachAll } from "../syntax/attached.ts";
import { mapped, sorted } from "../syntax/collections.ts";
import { nestedAttributes, parseInnerAttributes } from "../syntax/parse-attributes.ts";
import { parserOver } from "../syntax/parser.ts";
import type { Problem } from "../syntax/problem.ts";
import { type Edition, outermostSpan, type SourceFile } from "../syntax/span.ts";
import { tokenTrees } from "../syntax/token-trees.ts";
import { attributeNamed } from "./attributes.ts";
import { type Catalogue, CatalogueReader } from "./catalogue.ts";
import { checkImports } from "./check-imports.ts";
import { type Collector, collect, expandCalls, itemsIn } from "./collect.ts";
import { Adt, complete, dispose, Fn, Impl, ModuleNode, Trait } from "./definitions.ts";
import type { Crate, Def, ImplDef, ModuleDef, TraitDef } from "./defs.ts";
import { ImplIndex } from "./impl-index.ts";
import { DERIVES_BY_NAME, memberOf, preludeOf } from "./lookup.ts";
import { checkMembers } from "./members.ts";
import {
  type CrateState,
  cratesByFile,
  type Import,
  type MacroDef,
  type Module,
  type NameTable,
  noBindings,
  publicBinding,
  type Target,
} from "./names.ts";
import type { PendingImpl } from "./pending-impls.ts";
import type { ProceduralDef } from "./procedural.ts";
import type { RealStd } from "./real-std.ts";
import type { Site } from "./scope.ts";
import { collectTopLevel } from "./top-level.ts";

const LIBRARY_EDITION: Edition = 2024;
const NO_IMPLS = new ImplIndex(true, null);
const STD_NAMES = ["std", "core", "alloc"];

/** The text of each file, by its path from the crate's root, which is "lib.rs". */
export type Sources = Pick<ReadonlyMap<string, string>, "get">;

interface Origin {
  readonly name: string;
  readonly file: SourceFile;
  readonly sources: Sources;
  readonly catalogue: Catalogue | null;
  readonly externs: ReadonlyMap<string, Crate>;
  readonly realStd: RealStd | null;
}

class LoadedCrate implements Crate, CrateState {
  readonly name: string;
  readonly edition: Edition;
  readonly isUser: boolean;
  readonly public: Crate = this;
  readonly root: Module;
  readonly std: CrateState;
  readonly realStd: RealStd | null;
  readonly reader: CatalogueReader | null;
  readonly problems: Problem[] = [];
  readonly advice: PlacedAdvice[] = [];
  readonly defs: Def[] = [];
  readonly uncheckedImports: Import[] = [];
  readonly externNames = new Map<string, Target>();
  readonly macroCrates: Target[] = [];
  readonly preludes: Module[] = [];
  readonly proceduralMacros: ProceduralDef[] = [];
  readonly usesLibraries: boolean;
  readonly macroTimes = new Map<object, number>();
  readonly budget: { tokensLeft: number };
  readonly looseVariables = new Set<string>();
  readonly runawayMacros = new Set<MacroDef>();
  clock = 0;
  nesting = 0;
  recursionLimit = 128;
  isIncomplete = false;
  unmodelledNames: readonly string[] | null = null;
  index: ImplIndex;
  private readonly origin: Origin;
  private foundPrelude: NameTable | null = null;
  private readonly defsByPath = new Map<string, Def>();
  private completed = 0;
  private inSourceOrder: readonly Def[] | null = null;

  constructor(origin: Origin) {
    const { file } = origin;
    this.origin = origin;
    this.name = origin.name;
    this.edition = file.edition;
    this.isUser = file.isUser;
    this.realStd = origin.realStd;
    this.reader = origin.catalogue && new CatalogueReader(this, origin.catalogue);
    this.index = new ImplIndex(file.isUser, this.reader);
    for (const [original, name] of origin.catalogue?.renames ?? []) this.index.noteRename(original, name);
    this.budget = { tokensLeft: file.isUser ? MAX_EXPANDED_TOKENS : Number.POSITIVE_INFINITY };
    this.root = new ModuleNode(this, { file, start: 0, end: 0, expansion: null });
    const std = origin.externs.get("std");
    this.usesLibraries = origin.externs.size > 1;
    for (const crate of origin.externs.values()) {
      if (!(crate instanceof LoadedCrate)) continue;
      for (const macro of crate.proceduralMacros)
        if (!this.proceduralMacros.includes(macro)) this.proceduralMacros.push(macro);
    }
    this.std = std instanceof LoadedCrate ? std : this;
    cratesByFile.set(file, this);
  }

  get prelude(): NameTable | null {
    this.foundPrelude ??= preludeOf(this);
    return this.foundPrelude;
  }

  externCrate(name: string): CrateState | undefined {
    const crate = STD_NAMES.includes(name) ? this.std : this.origin.externs.get(name);
    return crate instanceof LoadedCrate ? crate : undefined;
  }

  moduleFile(name: string): SourceFile | undefined {
    const text = this.origin.sources.get(name);
    if (text === undefined) return undefined;
    const file: SourceFile = { name: `${this.name}/${name}`, text, edition: this.edition, isUser: false };
    cratesByFile.set(file, this);
    return file;
  }

  register(def: Def): void {
    this.defs.push(def);
    this.index.add(def);
  }

  putOff(impl: PendingImpl): void {
    this.index.putOff(impl);
  }

  noteRename(original: string, name: string): void {
    this.index.noteRename(original, name);
  }

  lookup(path: string): Def | undefined {
    const known = this.defsByPath.get(path);
    if (known) return known;
    let target: Target | undefined = this.root;
    for (const name of path.split("::"))
      target = target && (memberOf(target, name, "type") ?? memberOf(target, name, "value"))?.target;
    if (!target || target.kind === "error" || target.kind === "macro" || target.kind === "primitive") return undefined;
    this.defsByPath.set(path, target);
    return target;
  }

  traitImpls(trait: TraitDef, head?: string): readonly ImplDef[] {
    return this.index.traitImpls(trait, head);
  }

  inherentImplsWith(name: string, head?: string): readonly ImplDef[] {
    return this.index.inherentImplsWith(name, head);
  }

  traitsWith(name: string): readonly TraitDef[] {
    return this.index.traitsWith(name);
  }

  completeAll(): void {
    this.index.readAll();
    checkImports(this);
    while (this.completed < this.defs.length) {
      const def = this.defs[this.completed++];
      complete(def);
      if ((def instanceof Impl && !def.isDerived) || def instanceof Trait) checkMembers(def);
    }
    checkImports(this);
  }

  allDefs(): readonly Def[] {
    if (!this.inSourceOrder) {
      this.completeAll();
      const placed: { readonly def: Def; readonly start: number }[] = [];
      for (const def of this.defs) {
        placed.push({ def, start: outermostSpan(def.span).start });
        if (def instanceof Adt)
          for (const variant of def.variants) placed.push({ def: variant, start: outermostSpan(variant.span).start });
      }
      if (this.isUser) sorted(placed, (first, second) => first.start - second.start);
      this.inSourceOrder = mapped(placed, ({ def }) => def);
    }
    return this.inSourceOrder;
  }

  dispose(): void {
    for (const def of this.defs) dispose(def);
    this.defs.length = 0;
    this.inSourceOrder = null;
    this.index = NO_IMPLS;
    this.root.table.definitions.clear();
    detachAll(this.root.span.file);
  }
}

function provideMacro(module: Module, macro: MacroDef): void {
  const { definitions } = module.table;
  const bindings = definitions.get(macro.name) ?? noBindings();
  bindings.macro = publicBinding(macro);
  definitions.set(macro.name, bindings);
}

/** The derives share their paths with their traits. */
function provideDerives(std: LoadedCrate): void {
  for (const path of STD_DERIVES.keys()) {
    const [moduleName, name] = path.split("::");
    const module = memberOf(std.root, moduleName, "type")?.target;
    const macro = DERIVES_BY_NAME.get(name);
    if (module?.kind === "module" && macro) provideMacro(module, macro);
  }
}

/** What a model cannot write in Rust. */
export interface LibraryExtras {
  /** Exported from its root. */
  readonly macros?: readonly ProceduralMacro[];
  /** For errors anywhere in a snippet that uses the crate. */
  readonly advice?: readonly Advice[];
}

/** `externs` must hold "std", unless this is std. Without a catalogue, the headers of all items are read at once. */
export function loadLibrary(
  name: string,
  sources: Sources,
  externs: ReadonlyMap<string, Crate>,
  { macros = [], advice = [] }: LibraryExtras = {},
  catalogue: Catalogue | null = null,
): LoadedCrate {
  const file: SourceFile = {
    name: `${name}/lib.rs`,
    text: sources.get("lib.rs") ?? "",
    edition: LIBRARY_EDITION,
    isUser: false,
  };
  const crate = new LoadedCrate({ name, file, sources, catalogue, externs, realStd: null });
  const { root } = crate;
  for (const procedural of macros) {
    const macro: ProceduralDef = { kind: "macro", name: procedural.name, form: "procedural", crate, procedural };
    crate.proceduralMacros.push(macro);
    provideMacro(root, macro);
  }
  if (crate.std === crate) {
    for (const [name, expand] of BUILTIN_MACROS) provideMacro(root, { kind: "macro", name, form: "builtin", expand });
    provideMacro(root, { kind: "macro", name: "format_args", form: "formatArgs" });
  }
  for (const each of advice) crate.advice.push({ ...each, within: "anywhere" });
  const site: Site = { crate, table: root.table, rib: null, macros: null, depth: 0 };
  if (crate.reader) crate.reader.open(site);
  else {
    const parser = parserOver(tokenTrees(file, crate.problems), root.span);
    const unmodelled = attributeNamed(parseInnerAttributes(parser), "unmodelled");
    crate.unmodelledNames = unmodelled ? nestedAttributes(unmodelled).map((each) => each.name) : null;
    const collector: Collector = { calls: [] };
    collect(collector, site, itemsIn(crate, parser), null);
    expandCalls(collector);
  }
  if (crate.std === crate) provideDerives(crate);
  return crate;
}

/** `externs` must hold "std". */
export function loadUserCrate(
  file: SourceFile,
  externs: ReadonlyMap<string, Crate>,
  realStd: RealStd,
  preludes: readonly ModuleDef[] = [],
): Crate {
  const crate = new LoadedCrate({
    name: file.name.replace(/\.rs$/, ""),
    file,
    sources: new Map(),
    catalogue: null,
    externs,
    realStd,
  });
  for (const prelude of preludes) if (prelude instanceof ModuleNode) crate.preludes.push(prelude);
  collectTopLevel(crate, file);
  crate.completeAll();
  for (const def of crate.allDefs()) if (def instanceof Fn) def.releaseTokens();
  return crate;
}
