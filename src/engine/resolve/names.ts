/** What modules and blocks declare. Internal to this layer: later stages see `defs.ts` and `hir.ts`. */

import type { Expander } from "../expand/builtin-macros.ts";
import type { Deriver } from "../expand/derive.ts";
import type { Rule } from "../expand/macro-rules.ts";
import type { ProceduralMacro } from "../expand/procedural.ts";
import type { PlacedAdvice } from "../expand/quote.ts";
import type { Budget } from "../expand/transcribe.ts";
import type { UseLeaf } from "../syntax/ast.ts";
import { attached } from "../syntax/attached.ts";
import type { Problem } from "../syntax/problem.ts";
import type { Edition, SourceFile, Span } from "../syntax/span.ts";
import type { Token } from "../syntax/token.ts";
import type { CatalogueReader } from "./catalogue.ts";
import {
  type AdtDef,
  type AssocDef,
  type Crate,
  type Def,
  isVisibleFrom,
  type ModuleDef,
  type StaticDef,
  type TraitDef,
  type TypeAliasDef,
  type VariantDef,
} from "./defs.ts";
import type { PrimitiveName } from "./hir.ts";
import type { PendingImpl } from "./pending-impls.ts";
import type { RealStd } from "./real-std.ts";

export type Namespace = "type" | "value" | "macro";
export const NAMESPACES: readonly Namespace[] = ["type", "value", "macro"];

export type Visibility = ModuleDef | "public";

export interface Module extends ModuleDef {
  readonly parent: Module | null;
  readonly table: NameTable;
}

export type MacroDef = { readonly kind: "macro"; readonly name: string } & (
  | {
      readonly form: "rules";
      readonly crate: CrateState;
      readonly source: Token;
      readonly rules: () => readonly Rule[] | null;
    }
  | { readonly form: "builtin"; readonly expand: Expander }
  | { readonly form: "derive"; readonly derive: Deriver }
  | { readonly form: "procedural"; readonly crate: CrateState; readonly procedural: ProceduralMacro }
  | { readonly form: "formatArgs" }
);

/** Stands for what could not be found or read. `cause` is the import at the root of it, if any. */
export interface Failure {
  readonly kind: "error";
  readonly isUnsupported: boolean;
  readonly cause: MissingImport | null;
}

export const BROKEN: Failure = { kind: "error", isUnsupported: false, cause: null };
export const UNKNOWN: Failure = { kind: "error", isUnsupported: true, cause: null };

/** A segment of a path that names nothing, or nothing that has members. */
export interface Miss {
  readonly kind: "miss";
  readonly segments: readonly Token[];
  readonly index: number;
  /** What the segment before names. */
  readonly container: Target | null;
}

export interface MissingImport {
  readonly import: Import;
  readonly miss: Miss;
}

export type GenericTypeDef = (AdtDef | TraitDef | TypeAliasDef) & { readonly lifetimeCount: number };
export type Primitive = { readonly kind: "primitive"; readonly name: PrimitiveName };
export type Target = Module | GenericTypeDef | VariantDef | AssocDef | StaticDef | MacroDef | Primitive | Failure;

export interface Binding {
  readonly target: Target;
  readonly visibility: Visibility;
  readonly span: Span | null;
  /** Two globs bring in different things under this name. */
  readonly isAmbiguous?: boolean;
}

export type Bindings = Record<Namespace, Binding | undefined>;

export const noBindings = (): Bindings => ({ type: undefined, value: undefined, macro: undefined });

export interface Import {
  readonly leaf: UseLeaf;
  readonly table: NameTable;
  readonly macros: MacroScope | null;
  readonly visibility: Visibility;
  /** What its path names up to the last segment, or the whole path of a glob. Only a success is kept. */
  container: Target | null;
  readonly bindings: Bindings;
  isInProgress: boolean;
  /** The epoch in which the namespaces that `bindings` lacks were last tried. Infinity once it has been checked. */
  settledAt: number;
  /** A failure holds only until some other import makes progress. */
  failure: { readonly epoch: number; readonly target: Failure } | null;
}

/** The part of a library's module that is declared only when its name is looked up. */
export interface Unread {
  names(): Iterable<string>;
  moduleNames(): readonly string[];
  readName(name: string): void;
}

/** The names of a module, or of a block that has items. */
export class NameTable {
  readonly kind = "table";
  readonly crate: CrateState;
  readonly module: Module;
  /** The table around a block. Null for a module. */
  readonly parent: NameTable | null;
  readonly definitions = new Map<string, Bindings>();
  readonly imports = new Map<string, Import[]>();
  readonly globs: Import[] = [];
  unread: Unread | null = null;
  /** Something that could not be read may declare more names here. */
  gap: Failure | null = null;

  constructor(crate: CrateState, module: Module, parent: NameTable | null) {
    this.crate = crate;
    this.module = module;
    this.parent = parent;
  }
}

/** The `macro_rules!` in textual scope, latest first. A call leaves an empty link for the macros that it may define. */
export interface MacroScope {
  parent: MacroScope | null;
  readonly macro: MacroDef | null;
  isPending: boolean;
}

export interface CrateState {
  readonly name: string;
  readonly edition: Edition;
  readonly isUser: boolean;
  readonly public: Crate;
  readonly root: Module;
  /** The crate itself, if it is std. */
  readonly std: CrateState;
  readonly realStd: RealStd | null;
  /** Null unless the crate has a catalogue. */
  readonly reader: CatalogueReader | null;
  readonly problems: Problem[];
  readonly advice: PlacedAdvice[];
  readonly defs: Def[];
  /** Imports that have not been checked yet. */
  readonly uncheckedImports: Import[];
  /** What `extern crate` at the root adds for all modules. */
  readonly externNames: Map<string, Target>;
  /** The crates of `#[macro_use] extern crate`. */
  readonly macroCrates: Target[];
  /** That of std, for this crate's edition. */
  readonly prelude: NameTable | null;
  /** Modules of libraries whose names every module sees. */
  readonly preludes: readonly Module[];
  /** Whether it sees any crate but std. */
  readonly usesLibraries: boolean;
  /** Its own, and those of the libraries that it sees. */
  readonly proceduralMacros: readonly (MacroDef & { readonly form: "procedural" })[];
  /** Orders locals, labels and macros, as a macro sees only those declared before it. */
  readonly macroTimes: Map<object, number>;
  readonly budget: Budget;
  /** The variables of loose statements, which the items beside them cannot use. */
  readonly looseVariables: Set<string>;
  /** The macros that have hit the recursion limit, which is reported once. */
  readonly runawayMacros: Set<MacroDef>;
  clock: number;
  nesting: number;
  recursionLimit: number;
  isIncomplete: boolean;
  /** What a model's `#![unmodelled(…)]` lists. Null without one: the real crate may have any name that the model lacks. */
  readonly unmodelledNames: readonly string[] | null;
  externCrate(name: string): CrateState | undefined;
  moduleFile(path: string): SourceFile | undefined;
  register(def: Def): void;
  putOff(impl: PendingImpl): void;
  noteRename(original: string, name: string): void;
}

/** `$crate` is the crate of the file in which it is written. */
export const cratesByFile = attached<SourceFile, CrateState>();

const PRIMITIVE_NAMES: readonly PrimitiveName[] = [
  ...(["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"] as const),
  ...(["f32", "f64", "bool", "char", "str"] as const),
];

export const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map(
  PRIMITIVE_NAMES.map((name) => [name, { kind: "primitive", name }]),
);

export function publicBinding(target: Target): Binding {
  return { target, visibility: "public", span: null };
}

export function isAtLeast(wide: Visibility, narrow: Visibility): boolean {
  return narrow === "public" ? wide === "public" : isVisibleFrom(wide, narrow);
}

export function narrower(first: Visibility, second: Visibility): Visibility {
  return isAtLeast(first, second) ? second : first;
}

/** The names of the modules from the crate's root down to this one. */
export function modulePath(module: ModuleDef): string[] {
  return module.parent ? [...modulePath(module.parent), module.name] : [];
}

export function pushTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}
