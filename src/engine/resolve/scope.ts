/** Lexical scopes, and the context that lowering carries. */
import type { Mutable } from "../syntax/collections.ts";
import { errorAt, type Label, type Problem, unsupportedAt } from "../syntax/problem.ts";
import type { Span } from "../syntax/span.ts";
import type { Hygiene, Token } from "../syntax/token.ts";
import type { AdtDef, Def, FnDef, GenericParam, ImplDef, TraitDef } from "./defs.ts";
import type { Body, BreakTarget, LoopSource, Variable, WherePredicate } from "./hir.ts";
import type { Place } from "./lookup.ts";
import type { CrateState, Failure, NameTable } from "./names.ts";

/** A variable or a label: the names that macros keep apart. */
export interface Hygienic {
  readonly hygiene: Hygiene | null;
  readonly time: number;
}

export interface Local extends Hygienic {
  readonly variable: Variable;
  /** The one of this name that it hides, in the same scope. */
  readonly shadowed: Local | undefined;
}

export interface LocalsRib {
  readonly kind: "locals";
  readonly parent: Rib | null;
  /** The latest of each name. Null until there is one. */
  locals: Map<string, Local> | null;
}

/** One level of scope inside a module. */
export type Rib =
  | LocalsRib
  | ({ readonly parent: Rib | null } & (
      | { readonly kind: "items"; readonly table: NameTable }
      | { readonly kind: "generics"; readonly params: readonly GenericParam[]; readonly self: ImplDef | AdtDef | null }
      /** Locals cannot be seen through any of these, nor generics through the first three. */
      | { readonly kind: "item" | "constItem" | "anonConst" | "constBlock" }
    ));

/** Where an item stands. */
export interface Site extends Place {
  readonly crate: CrateState;
  readonly rib: Rib | null;
  /** How many macro calls are being expanded around it. */
  readonly depth: number;
}

/** What a lifetime that is left out stands for. */
export type Elision =
  | { readonly kind: "fresh"; readonly params: GenericParam[]; readonly allowsHidden: boolean }
  | { readonly kind: "param"; readonly param: GenericParam }
  | { readonly kind: "static" | "infer" }
  | { readonly kind: "missing"; readonly hint: string }
  | { readonly kind: "forbidden" | "implTraitArgument" | "assocType" };

/** What an `impl Trait` stands for. */
export type ImplTraitRole =
  | {
      readonly kind: "argument";
      readonly params: GenericParam[];
      readonly predicates: WherePredicate[];
      readonly isAsync: boolean;
    }
  | { readonly kind: "return"; readonly owner: FnDef; readonly lifetimes: readonly GenericParam[] }
  | { readonly kind: "unstable" }
  | null;

/** What stands between a `break` and the start of its function, innermost first. */
export type Jump = { readonly parent: Jump | null } & (
  | (Hygienic & { readonly kind: LoopSource | "block" | "condition"; readonly target: BreakTarget })
  | { readonly kind: "closure" | "async block" | "constant" }
);

export interface Flaws {
  flaw: Body["flaw"];
}

export interface Context extends Site {
  readonly owner: Def;
  readonly flaws: Flaws;
  readonly elision: Elision;
  readonly implTrait: ImplTraitRole;
  /** The trait that is being declared or implemented, whose methods are in scope. */
  readonly trait: TraitDef | null;
  readonly jumps: Jump | null;
  readonly isAsync: boolean;
}

export const INFER: Elision = { kind: "infer" };
export const STATIC: Elision = { kind: "static" };
export const FORBIDDEN: Elision = { kind: "forbidden" };
export const MISSING: Elision = { kind: "missing", hint: "declare one, as in `<'a>`, and name it here" };

export function itemContext(
  site: Site,
  owner: Def,
  flaws: Flaws,
  rib: Rib | null,
  trait: TraitDef | null = null,
): Context {
  const { crate, table, macros, depth } = site;
  return {
    crate,
    table,
    macros,
    rib,
    depth,
    owner,
    flaws,
    elision: MISSING,
    implTrait: null,
    trait,
    jumps: null,
    isAsync: false,
  };
}

/** Each place that spreads a context would give its copy another hidden class, and slow every reader. */
export function copyOf(cx: Context): Mutable<Context> {
  const { crate, table, macros, rib, depth, owner, flaws, elision, implTrait, trait, jumps, isAsync } = cx;
  return { crate, table, macros, rib, depth, owner, flaws, elision, implTrait, trait, jumps, isAsync };
}

export function withRib<Inner extends Rib>(cx: Context, rib: Inner): Context & { readonly rib: Inner } {
  const inner = copyOf(cx);
  inner.rib = rib;
  return inner as Context & { readonly rib: Inner };
}

export function withLocals(cx: Context): Context & { readonly rib: LocalsRib } {
  return withRib<LocalsRib>(cx, { kind: "locals", parent: cx.rib, locals: null });
}

export function withGenerics(
  cx: Context,
  params: readonly GenericParam[],
  self: ImplDef | AdtDef | null = null,
): Context {
  return params.length === 0 && !self ? cx : withRib(cx, { kind: "generics", parent: cx.rib, params, self });
}

export function withElision(cx: Context, elision: Elision, implTrait = cx.implTrait): Context {
  const inner = copyOf(cx);
  inner.elision = elision;
  inner.implTrait = implTrait;
  return inner;
}

export function withJumps(cx: Context, jumps: Jump, isAsync = cx.isAsync): Context {
  const inner = copyOf(cx);
  inner.jumps = jumps;
  inner.isAsync = isAsync;
  return inner;
}

export function withTrait(cx: Context, trait: TraitDef): Context {
  const inner = copyOf(cx);
  inner.trait = trait;
  return inner;
}

export function withTable<Outer extends Context>(cx: Outer, table: NameTable): Context & Pick<Outer, "rib"> {
  const inner = copyOf(cx);
  inner.table = table;
  return inner;
}

/** Inside what a macro has written. */
export function withMacros<Outer extends Context>(
  cx: Outer,
  depth: number,
  macros = cx.macros,
): Context & Pick<Outer, "rib"> {
  const inner = copyOf(cx);
  inner.depth = depth;
  inner.macros = macros;
  return inner;
}

export function deeper({ crate, table, rib, macros, depth }: Site): Site {
  return { crate, table, rib, macros, depth: depth + 1 };
}

/** A name that a macro wrote also means what it meant where the macro was defined. */
export function isSameName(crate: CrateState, use: Token, declared: Hygienic): boolean {
  let { hygiene } = use;
  while (hygiene && (crate.macroTimes.get(hygiene.macro) ?? -1) > declared.time) hygiene = hygiene.parent;
  return hygiene === declared.hygiene;
}

export function markFlaw({ flaws }: { readonly flaws: Flaws }, isUnsupported: boolean): void {
  if (isUnsupported && flaws.flaw !== "syntax") flaws.flaw = "unsupported";
  else flaws.flaw ??= "error";
}

export function report(cx: Context, problem: Problem): void {
  cx.crate.problems.push(problem);
  markFlaw(cx, problem.severity === "unsupported");
}

export interface ErrorNode {
  readonly kind: "error";
  readonly span: Span;
}

export function reject(
  cx: Context,
  span: Span,
  code: string | null,
  message: string,
  labels: readonly Label[] = [],
): ErrorNode {
  report(cx, errorAt(span, code, message, labels));
  return { kind: "error", span };
}

export function refuse(cx: Context, span: Span, message: string): ErrorNode {
  report(cx, unsupportedAt(span, message));
  return { kind: "error", span };
}

/** For the use of something whose failure has been reported where it is declared. */
export function inherit(cx: Context, span: Span, failure: Failure): ErrorNode {
  markFlaw(cx, failure.isUnsupported);
  return { kind: "error", span };
}

/** Chains such as `a + b + …` and `a.b().c()…` nest without delimiters, and so do macros. */
const MAX_TREE_DEPTH = 400;

/** Keeps the depth of the tree within what the stack of every later stage can take. */
export function nested<Node extends { readonly span: Span }, Result>(
  cx: Context,
  node: Node,
  lower: (cx: Context, node: Node) => Result,
): Result | ErrorNode {
  const { crate } = cx;
  if (crate.nesting >= MAX_TREE_DEPTH) {
    if (cx.flaws.flaw === "unsupported") return { kind: "error", span: node.span };
    return refuse(
      cx,
      node.span,
      `code that is nested or chained more than ${MAX_TREE_DEPTH} levels deep is not supported`,
    );
  }
  crate.nesting++;
  const result = lower(cx, node);
  crate.nesting--;
  return result;
}
