/** What inference records about the nodes of a body. Types in here may hold inference variables. */
import type { ConstDef, FnDef, GenericParam, StaticDef, VariantDef } from "../../resolve/defs.ts";
import type { Expr, LetStatement, Pattern, Variable } from "../../resolve/hir.ts";
import type { CallKind } from "../closure.ts";
import type { Coercion, StepCause, UserArgs } from "../thir/thir.ts";
import type { Args, FnSig, Ty } from "../ty.ts";

/** An implicit step. `ty` is the type after it. */
export type Adjustment = { readonly ty: Ty } & (
  | { readonly kind: "deref"; readonly isOverloaded: boolean; readonly cause: StepCause }
  | { readonly kind: "borrow"; readonly mutable: boolean; readonly isTwoPhase: boolean; readonly cause: StepCause }
  | { readonly kind: "rawBorrow"; readonly mutable: boolean; readonly cause: StepCause }
  | { readonly kind: "coerce"; readonly coercion: Coercion }
);

export interface ItemUse<Item> {
  readonly def: Item;
  readonly args: Args;
  readonly userArgs: UserArgs | null;
}

export type Value =
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "static"; readonly def: StaticDef }
  | { readonly kind: "constParam"; readonly param: GenericParam }
  | ({ readonly kind: "const" } & ItemUse<ConstDef>)
  | ({ readonly kind: "fn" } & ItemUse<FnDef>)
  | ({ readonly kind: "variant" } & ItemUse<VariantDef>);

/** A call through an `Fn` trait. A closure's own kind is known only after capture analysis, and is null until then. */
export interface OverloadedCall {
  readonly kind: CallKind | null;
  readonly isAsync: boolean;
  readonly inputs: Ty;
}

export interface BindingMode {
  readonly mode: "value" | "shared" | "mutable";
  readonly isImplicit: boolean;
}

/** A map that costs next to nothing while it is empty, as most tables of most bodies stay. */
export class Table<Key, Entry> {
  private entries: Map<Key, Entry> | null = null;

  get(key: Key): Entry | undefined {
    return this.entries?.get(key);
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Key, entry: Entry): void {
    this.entries ??= new Map();
    this.entries.set(key, entry);
  }
}

export class Marks<Key> extends Table<Key, true> {
  add(key: Key): void {
    this.set(key, true);
  }
}

/** The type of an expression before its adjustments. */
export const recordedTy = ({ tys, variableTys }: Tables, expr: Expr) =>
  expr.kind === "variable" ? variableTys.get(expr.variable) : tys.get(expr);

export interface Tables {
  /** For a pattern, after the references that it looks through. For an expression, see `recordedTy`. */
  readonly tys: Map<Expr | Pattern, Ty>;
  readonly variableTys: Table<Variable, Ty>;
  readonly adjustments: Table<Expr, readonly Adjustment[]>;
  /** What a path, a struct expression or pattern, a method call or an overloaded operator refers to. */
  readonly values: Table<Expr | Pattern, Value>;
  readonly overloadedCalls: Table<Expr, OverloadedCall>;
  /** The `*` and `[]` expressions that go through `Deref` or `Index`. */
  readonly overloadedPlaces: Marks<Expr>;
  readonly fieldIndices: Table<Expr, number>;
  readonly userTys: Table<Expr | LetStatement, Ty>;
  readonly userSigs: Table<Expr, FnSig>;
  readonly coercionCasts: Marks<Expr>;
  /** The types of the references that a pattern looks through, outermost first. */
  readonly peeledRefs: Table<Pattern, readonly Ty[]>;
  /** Of the bindings that borrow. */
  readonly bindingModes: Table<Pattern, BindingMode>;
}
