/**
 * The typed tree: HIR with every implicit step spelled out. Autoref, autoderef, reborrows and coercions are nodes,
 * overloaded operators are calls, and default binding modes are `deref` patterns and `ref` bindings.
 * Types are normalized and have their regions erased, but for those in the `user…` properties: these are as written,
 * not normalized, with the named lifetimes in place and "erased" for whatever was left to inference.
 */
import type {
  BodyOwner,
  ConstDef,
  GenericParam,
  ImplDef,
  OpaqueDef,
  StaticDef,
  VariantDef,
} from "../../resolve/defs.ts";
import type { BinaryOperator, BreakTarget, Literal, LoopSource, MatchSource, Variable } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import type { Closure } from "../closure.ts";
import type { Predicate } from "../predicate.ts";
import type { Args, FnSig, Ty } from "../ty.ts";

/** What the user wrote in a path: `f::<&'a u8>`, `Self::new`, `<Foo<'static>>::C`. */
export interface UserArgs {
  readonly args: Args;
  /** For an item of an inherent impl: the written type must equal the impl's self type under `args`. */
  readonly self: { readonly ty: Ty; readonly impl: ImplDef } | null;
}

/** Why a `borrow` or `deref` is there. An implicit node has the span of the expression that it adjusts. */
export type StepCause =
  | "written"
  /** `&mut *x` or `&*x` where a reference meets an expected reference type. */
  | "reborrow"
  /** As "reborrow", through more than the reference itself: `&String` to `&str`. */
  | "derefCoercion"
  /** On the way to a method's receiver, a field, an indexed value or a callee. */
  | "autoderef"
  | "autoref"
  /** The operand of an overloaded operator, `Deref` or `Index`. */
  | "operator";

export type Coercion = "unsize" | "reifyFn" | "closureToFn" | "unsafeFn" | "mutToConst" | "neverToAny";

/** "deref" and "index" calls return a reference and stand directly under a `deref` node. */
export type CallOrigin = "call" | "method" | "operator" | "deref" | "index" | "callable" | "for" | "try" | "await";

export type Expr = {
  readonly ty: Ty;
  readonly span: Span;
} /** A negative number is a `unary` around one of these. */ & (
  | { readonly kind: "literal"; readonly literal: Literal }
  /** Inside a closure, it may be one of an enclosing body. */
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "static"; readonly def: StaticDef }
  | { readonly kind: "const"; readonly def: ConstDef; readonly args: Args; readonly userArgs: UserArgs | null }
  | { readonly kind: "constParam"; readonly param: GenericParam }
  /** The value of a function item; `ty` says which. A method of a trait stays the trait's, not an impl's. */
  | { readonly kind: "fnItem"; readonly userArgs: UserArgs | null }
  | { readonly kind: "tuple" | "array"; readonly elements: readonly Expr[] }
  | { readonly kind: "repeat"; readonly element: Expr }
  /** A struct expression, a unit value, or a direct call of a tuple constructor. Fields are in written order. */
  | {
      readonly kind: "adt";
      readonly variant: VariantDef;
      readonly fields: readonly { readonly index: number; readonly value: Expr }[];
      /** `..base`, with the types of all fields. */
      readonly base: { readonly value: Expr; readonly fieldTys: readonly Ty[] } | null;
      readonly userTy: Ty | null;
    }
  /** The callee is a function item or pointer. A "callable" call is `Fn*::call*(callee, (args…))`. */
  | {
      readonly kind: "call";
      readonly callee: Expr;
      readonly args: readonly Expr[];
      readonly origin: CallOrigin;
      /** For a method, from its name to the closing parenthesis; else the whole call. */
      readonly fnSpan: Span;
    }
  | { readonly kind: "field"; readonly base: Expr; readonly index: number; readonly name: string }
  /** Of an array or a slice, by `usize`. */
  | { readonly kind: "index"; readonly base: Expr; readonly index: Expr }
  /** Of a reference, a raw pointer or a `Box`. */
  | { readonly kind: "deref"; readonly operand: Expr; readonly cause: StepCause }
  | {
      readonly kind: "borrow";
      readonly mutable: boolean;
      readonly isTwoPhase: boolean;
      readonly operand: Expr;
      readonly cause: StepCause;
    }
  | { readonly kind: "rawBorrow"; readonly mutable: boolean; readonly operand: Expr; readonly cause: StepCause }
  /** These three are on primitives only. */
  | { readonly kind: "unary"; readonly operator: "-" | "!"; readonly operand: Expr }
  | {
      readonly kind: "binary" | "assignOp";
      readonly operator: BinaryOperator;
      readonly left: Expr;
      readonly right: Expr;
    }
  | { readonly kind: "logical"; readonly operator: "&&" | "||"; readonly left: Expr; readonly right: Expr }
  | { readonly kind: "assign"; readonly left: Expr; readonly right: Expr }
  /** An `as`. With `isCoercion`, the operand has been coerced to `ty` already and is merely moved. */
  | { readonly kind: "cast"; readonly operand: Expr; readonly isCoercion: boolean; readonly userTy: UserTy | null }
  | { readonly kind: "coerce"; readonly coercion: Coercion; readonly operand: Expr }
  | {
      readonly kind: "block";
      readonly statements: readonly Statement[];
      readonly tail: Expr | null;
      readonly isUnsafe: boolean;
      readonly target: BreakTarget | null;
    }
  | { readonly kind: "constBlock"; readonly body: Expr }
  | { readonly kind: "if"; readonly condition: Expr; readonly consequent: Expr; readonly alternative: Expr | null }
  | { readonly kind: "let"; readonly pattern: Pattern; readonly value: Expr }
  | { readonly kind: "match"; readonly scrutinee: Expr; readonly arms: readonly Arm[]; readonly source: MatchSource }
  | { readonly kind: "loop"; readonly body: Expr; readonly target: BreakTarget; readonly source: LoopSource }
  | { readonly kind: "break"; readonly target: BreakTarget; readonly value: Expr | null }
  | { readonly kind: "continue"; readonly target: BreakTarget }
  | { readonly kind: "return"; readonly value: Expr | null }
  | { readonly kind: "dropTemporaries"; readonly operand: Expr }
  /** A closure or an async block. `ty` has its signature. */
  | {
      readonly kind: "closure";
      readonly closure: Closure;
      readonly params: readonly Parameter[];
      readonly body: Expr;
      /** Its annotations. The binder lists the lifetimes that they elide. */
      readonly userSig: FnSig | null;
      readonly outputSpan: Span;
    }
  | { readonly kind: "yield" | "error" }
);

export interface UserTy {
  readonly ty: Ty;
  readonly span: Span;
}

export type Statement =
  | {
      readonly kind: "let";
      readonly span: Span;
      readonly pattern: Pattern;
      readonly userTy: UserTy | null;
      readonly value: Expr | null;
      readonly otherwise: Expr | null;
      readonly isSuper: boolean;
    }
  | { readonly kind: "expr"; readonly span: Span; readonly expr: Expr };

export interface Arm {
  readonly span: Span;
  readonly pattern: Pattern;
  readonly guard: Expr | null;
  readonly body: Expr;
}

export interface Parameter {
  readonly span: Span;
  readonly pattern: Pattern;
  readonly typeSpan: Span;
}

/** `ty` is the type of the place that is matched. */
export type Pattern = { readonly ty: Ty; readonly span: Span } & (
  | {
      readonly kind: "binding";
      readonly variable: Variable;
      /** `ty`, or a reference to it. */
      readonly variableTy: Ty;
      readonly mode: "value" | "shared" | "mutable";
      /** The mode comes from matching through a reference, not from a written `ref`. */
      readonly isModeImplicit: boolean;
      readonly isMutable: boolean;
      readonly subpattern: Pattern | null;
    }
  | { readonly kind: "deref"; readonly target: Pattern; readonly isImplicit: boolean }
  /** A tuple (`variant` is null), struct, union or enum variant. Fields not listed match anything. */
  | {
      readonly kind: "fields";
      readonly variant: VariantDef | null;
      readonly fields: readonly { readonly index: number; readonly pattern: Pattern }[];
      readonly userTy: Ty | null;
    }
  /** A literal, a negated literal or a const. A byte string may stand for a slice as well as an array. */
  | { readonly kind: "constant"; readonly value: Expr }
  | { readonly kind: "range"; readonly low: Expr | null; readonly high: Expr | null; readonly isInclusive: boolean }
  | {
      readonly kind: "slice";
      readonly before: readonly Pattern[];
      readonly rest: Pattern | null;
      readonly after: readonly Pattern[];
    }
  | { readonly kind: "or"; readonly alternatives: readonly Pattern[] }
  | { readonly kind: "wildcard" | "error" }
);

export type ExprOf<Kind extends Expr["kind"]> = Expr & { readonly kind: Kind };
export type PatternOf<Kind extends Pattern["kind"]> = Pattern & { readonly kind: Kind };

export interface TypedBody {
  readonly owner: BodyOwner;
  readonly params: readonly Parameter[];
  /** Where the return type has an `impl Trait`, this has the hidden type in its place. */
  readonly value: Expr;
  /** The type behind each `impl Trait` of the return type, in the owner's generics, regions erased. */
  readonly hiddenTys: ReadonlyMap<OpaqueDef, Ty>;
  /** Auto traits of this body's futures, which can be decided only once their MIR is built. */
  readonly deferred: readonly { readonly predicate: Predicate; readonly span: Span }[];
}
