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

export interface Tables {
  /** Before adjustments; for a pattern, after the references that it looks through. */
  readonly tys: Map<Expr | Pattern, Ty>;
  readonly variableTys: Map<Variable, Ty>;
  readonly adjustments: Map<Expr, readonly Adjustment[]>;
  /** What a path, a struct expression or pattern, a method call or an overloaded operator refers to. */
  readonly values: Map<Expr | Pattern, Value>;
  readonly overloadedCalls: Map<Expr, OverloadedCall>;
  /** The `*` and `[]` expressions that go through `Deref` or `Index`. */
  readonly overloadedPlaces: Set<Expr>;
  readonly fieldIndices: Map<Expr, number>;
  readonly userTys: Map<Expr | LetStatement, Ty>;
  readonly userSigs: Map<Expr, FnSig>;
  readonly coercionCasts: Set<Expr>;
  /** The types of the references that a pattern looks through, outermost first. */
  readonly peeledRefs: Map<Pattern, readonly Ty[]>;
  readonly bindingModes: Map<Pattern, BindingMode>;
}

export function newTables(): Tables {
  return {
    tys: new Map(),
    variableTys: new Map(),
    adjustments: new Map(),
    values: new Map(),
    overloadedCalls: new Map(),
    overloadedPlaces: new Set(),
    fieldIndices: new Map(),
    userTys: new Map(),
    userSigs: new Map(),
    coercionCasts: new Set(),
    peeledRefs: new Map(),
    bindingModes: new Map(),
  };
}
