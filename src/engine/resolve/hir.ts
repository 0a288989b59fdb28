/**
 * The program with macros expanded, names and elided lifetimes resolved, and sugar taken apart as rustc does it.
 * Nodes are compared by identity and never shared. Parentheses are gone, and widen the span of what they held.
 * An `error` node stands for something that has been reported already.
 */
import type { Span } from "../syntax/span.ts";
import type { AdtDef, AnonConstDef, Def, GenericParam, ImplDef, OpaqueDef, TraitDef } from "./defs.ts";

export type IntName = `${"i" | "u"}${8 | 16 | 32 | 64 | 128 | "size"}`;
export type FloatName = "f32" | "f64";
export type PrimitiveName = IntName | FloatName | "bool" | "char" | "str";

export interface Name {
  readonly text: string;
  readonly span: Span;
}

/** A local variable. The alternatives of an or-pattern share one. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly span: Span;
  /** False for the variables of a desugaring. */
  readonly isWritten: boolean;
}

export type Resolution =
  | Def
  | GenericParam
  | Variable
  /** `Self` in an impl or a type definition, as a type or as a constructor. In a trait it is a `GenericParam`. */
  | { readonly kind: "selfType"; readonly owner: ImplDef | AdtDef }
  | { readonly kind: "primitive"; readonly name: PrimitiveName }
  | { readonly kind: "error" };

/** "infer": elided in a body, or `'_` as the bound of a `dyn` there. Elision in a signature gives "param". */
export type Lifetime = { readonly span: Span; readonly isWritten: boolean } & (
  | { readonly kind: "param"; readonly param: GenericParam }
  | { readonly kind: "static" | "infer" | "error" }
);

export interface Segment {
  readonly name: string;
  readonly span: Span;
  /** Hidden lifetimes of a type or trait (`Formatter` for `Formatter<'_>`) are filled in, outside of bodies. */
  readonly lifetimes: readonly Lifetime[];
  /** Types and consts. `Fn(A, B) -> C` is `Fn<(A, B), Output = C>`. */
  readonly args: readonly HirType[];
  readonly constraints: readonly AssocConstraint[];
  /** Written as `Fn(A, B) -> C`. */
  readonly isParenthesized: boolean;
}

/** `Item = T` or `Item: Bound`. */
export type AssocConstraint = { readonly segment: Segment; readonly span: Span } & (
  | { readonly kind: "equals"; readonly type: HirType }
  | { readonly kind: "bounds"; readonly bounds: readonly Bound[] }
);

/** `a::b::<T>`, `Option::<T>::Some`, `Trait::<T>::f`, `<S as Trait>::f`. */
export interface Path {
  readonly kind: "resolved";
  readonly span: Span;
  readonly resolution: Resolution;
  readonly segment: Segment;
  /** The segment before the last, where it names the enum of a variant or the trait of an item. */
  readonly parentSegment: Segment | null;
  /** The `S` of `<S as Trait>::f`. */
  readonly selfType: HirType | null;
}

/** `Vec::new`, `T::Item`, `<[u8]>::len`, `Self::Variant`: it takes types to resolve the last segment. */
export interface TypeRelativePath {
  readonly kind: "typeRelative";
  readonly span: Span;
  readonly base: HirType;
  readonly segment: Segment;
  readonly traits: TraitScope;
}

export type QualifiedPath = Path | TypeRelativePath;

export interface TraitScope {
  /** The traits in scope that declare an item of this name, the enclosing trait or implemented trait among them. */
  traitsWith(name: string): readonly TraitDef[];
}

export interface TraitBound {
  readonly kind: "trait";
  readonly span: Span;
  /** The lifetimes of its `for<>` and those elided in its `Fn(&T)`. */
  readonly binder: readonly GenericParam[];
  readonly path: Path;
}

export type Bound = TraitBound | { readonly kind: "outlives"; readonly span: Span; readonly lifetime: Lifetime };

export type WherePredicate = { readonly span: Span } & (
  | {
      readonly kind: "type";
      readonly binder: readonly GenericParam[];
      readonly type: HirType;
      readonly bounds: readonly Bound[];
    }
  | { readonly kind: "lifetime"; readonly lifetime: Lifetime; readonly bounds: readonly Lifetime[] }
);

export type HirType = { readonly span: Span } & (
  | { readonly kind: "path"; readonly path: QualifiedPath }
  | { readonly kind: "ref"; readonly lifetime: Lifetime; readonly mutable: boolean; readonly target: HirType }
  | { readonly kind: "pointer"; readonly mutable: boolean; readonly target: HirType }
  | { readonly kind: "slice"; readonly element: HirType }
  | { readonly kind: "array"; readonly element: HirType; readonly length: HirType }
  | { readonly kind: "tuple"; readonly elements: readonly HirType[] }
  | {
      readonly kind: "fnPointer";
      readonly binder: readonly GenericParam[];
      readonly inputs: readonly HirType[];
      readonly output: HirType;
      readonly isUnsafe: boolean;
      readonly abi: string;
    }
  /** A null lifetime takes the object's default. */
  | { readonly kind: "dyn"; readonly bounds: readonly TraitBound[]; readonly lifetime: Lifetime | null }
  | { readonly kind: "opaque"; readonly def: OpaqueDef }
  /** A const argument or an array length. A bare const parameter, braced or not, is a "path" instead. */
  | { readonly kind: "const"; readonly def: AnonConstDef }
  | { readonly kind: "never" | "infer" | "error" }
);

export type Literal =
  | { readonly kind: "int"; readonly value: bigint; readonly suffix: IntName | null }
  | { readonly kind: "float"; readonly value: number; readonly suffix: FloatName | null }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "char"; readonly value: number }
  | { readonly kind: "str"; readonly value: string }
  | { readonly kind: "byteStr" | "cStr"; readonly value: readonly number[] };

export type BinaryOperator =
  ("+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>") | ("==" | "!=" | "<" | "<=" | ">" | ">=");

export interface FieldPattern {
  readonly name: Name;
  readonly pattern: Pattern;
}

export type Pattern = { readonly span: Span } & (
  | {
      readonly kind: "binding";
      readonly variable: Variable;
      readonly byRef: "shared" | "mutable" | null;
      /** `mut x`, not `ref mut x`. */
      readonly isMutable: boolean;
      readonly subpattern: Pattern | null;
    }
  /** A literal or a negated one. */
  | { readonly kind: "literal"; readonly value: Expr }
  | { readonly kind: "range"; readonly low: Expr | null; readonly high: Expr | null; readonly isInclusive: boolean }
  /** A unit struct or variant, or a const. */
  | { readonly kind: "path"; readonly path: QualifiedPath }
  /** `rest` is the index at which `..` stands; it is not among the elements. */
  | { readonly kind: "tuple"; readonly elements: readonly Pattern[]; readonly rest: number | null }
  | {
      readonly kind: "tupleStruct";
      readonly path: QualifiedPath;
      readonly elements: readonly Pattern[];
      readonly rest: number | null;
    }
  | {
      readonly kind: "struct";
      readonly path: QualifiedPath;
      readonly fields: readonly FieldPattern[];
      readonly hasRest: boolean;
    }
  | { readonly kind: "ref"; readonly mutable: boolean; readonly target: Pattern }
  /** `rest` is a wildcard for `..` and a binding without a subpattern for `x @ ..`. */
  | {
      readonly kind: "slice";
      readonly before: readonly Pattern[];
      readonly rest: Pattern | null;
      readonly after: readonly Pattern[];
    }
  | { readonly kind: "or"; readonly alternatives: readonly Pattern[] }
  | { readonly kind: "wildcard" | "error" }
);

export interface LetStatement {
  readonly kind: "let";
  readonly span: Span;
  readonly pattern: Pattern;
  readonly type: HirType | null;
  readonly value: Expr | null;
  readonly otherwise: Expr | null;
  /** `super let`: its variables live as long as a temporary in the place of the enclosing block would. */
  readonly isSuper: boolean;
}

export type Statement =
  LetStatement | { readonly kind: "expr"; readonly span: Span; readonly expr: Expr; readonly hasSemicolon: boolean };

/** What a `break` or `continue` shares with its loop or labelled block. */
export interface BreakTarget {
  readonly label: string | null;
}

export interface Arm {
  readonly span: Span;
  readonly pattern: Pattern;
  readonly guard: Expr | null;
  readonly body: Expr;
}

export interface Parameter {
  readonly span: Span;
  readonly pattern: Pattern;
}

export interface FieldInit {
  readonly name: Name;
  readonly value: Expr;
}

export type MatchSource = "match" | "forLoop" | "forItem" | "try" | "await";
export type LoopSource = "loop" | "while" | "for" | "await";

export type Expr = { readonly span: Span } & (
  | { readonly kind: "literal"; readonly literal: Literal }
  | { readonly kind: "variable"; readonly variable: Variable }
  /** Anything but a variable, unless that is wrongly given generic arguments. */
  | { readonly kind: "path"; readonly path: QualifiedPath }
  | { readonly kind: "tuple" | "array"; readonly elements: readonly Expr[] }
  | { readonly kind: "repeat"; readonly element: Expr; readonly length: HirType }
  | {
      readonly kind: "struct";
      readonly path: QualifiedPath;
      readonly fields: readonly FieldInit[];
      readonly base: Expr | null;
    }
  /** `desugaring` is set on the calls that `for`, `?` and `.await` make. */
  | {
      readonly kind: "call";
      readonly callee: Expr;
      readonly args: readonly Expr[];
      readonly desugaring: "for" | "try" | "await" | null;
    }
  | {
      readonly kind: "methodCall";
      readonly receiver: Expr;
      readonly segment: Segment;
      readonly args: readonly Expr[];
      readonly traits: TraitScope;
    }
  | { readonly kind: "field"; readonly base: Expr; readonly name: Name }
  | { readonly kind: "index"; readonly base: Expr; readonly index: Expr; readonly bracketsSpan: Span }
  | { readonly kind: "deref"; readonly operand: Expr }
  | { readonly kind: "borrow"; readonly mutable: boolean; readonly isRaw: boolean; readonly operand: Expr }
  | { readonly kind: "unary"; readonly operator: "-" | "!"; readonly operand: Expr }
  | {
      readonly kind: "binary" | "assignOp";
      readonly operator: BinaryOperator;
      readonly operatorSpan: Span;
      readonly left: Expr;
      readonly right: Expr;
    }
  | { readonly kind: "logical"; readonly operator: "&&" | "||"; readonly left: Expr; readonly right: Expr }
  /** Never a destructuring one: that is a block with a `let` and plain assignments. */
  | { readonly kind: "assign"; readonly operatorSpan: Span; readonly left: Expr; readonly right: Expr }
  | { readonly kind: "cast"; readonly operand: Expr; readonly type: HirType }
  | {
      readonly kind: "block";
      readonly statements: readonly Statement[];
      readonly tail: Expr | null;
      readonly isUnsafe: boolean;
      readonly target: BreakTarget | null;
    }
  | { readonly kind: "constBlock"; readonly body: Expr }
  | { readonly kind: "if"; readonly condition: Expr; readonly consequent: Expr; readonly alternative: Expr | null }
  /** Only in the `&&` chain of a condition or a guard. */
  | { readonly kind: "let"; readonly pattern: Pattern; readonly value: Expr }
  | { readonly kind: "match"; readonly scrutinee: Expr; readonly arms: readonly Arm[]; readonly source: MatchSource }
  /** `while c { b }` is `loop { if c { b } else { break } }`. The body is a block. */
  | { readonly kind: "loop"; readonly body: Expr; readonly target: BreakTarget; readonly source: LoopSource }
  | { readonly kind: "break"; readonly target: BreakTarget; readonly value: Expr | null }
  | { readonly kind: "continue"; readonly target: BreakTarget }
  | { readonly kind: "return"; readonly value: Expr | null }
  /** Ends the operand's temporaries at once. It wraps a `for` loop. */
  | { readonly kind: "dropTemporaries"; readonly operand: Expr }
  | {
      readonly kind: "closure";
      /** `move |x| -> T`, without the body. */
      readonly headerSpan: Span;
      readonly isMove: boolean;
      /** An `async` closure keeps its body as written, awaits and all. */
      readonly isAsync: boolean;
      readonly params: readonly Parameter[];
      /** The lifetimes that its parameter and return types elide are "infer"; a missing type is "infer" too. */
      readonly inputs: readonly HirType[];
      readonly output: HirType;
      readonly body: Expr;
    }
  /** An `async fn` has the body `async move { let mut a = a; let PATTERN = a; … BODY }`, with the source "fn". */
  | {
      readonly kind: "async";
      readonly headerSpan: Span;
      readonly isMove: boolean;
      readonly source: "block" | "fn";
      readonly body: Expr;
    }
  /** The suspension inside the polling loop of an `.await`. Its value is `()`. */
  | { readonly kind: "yield" | "error" }
);

export type ExprOf<Kind extends Expr["kind"]> = Expr & { readonly kind: Kind };
export type PatternOf<Kind extends Pattern["kind"]> = Pattern & { readonly kind: Kind };

export interface Body {
  readonly params: readonly Parameter[];
  readonly value: Expr;
  /** "syntax": it did not parse. "error": a macro or a name failed. "unsupported": it uses what is not modelled. */
  readonly flaw: "syntax" | "error" | "unsupported" | null;
}
