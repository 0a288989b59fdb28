/** The program as written. Names are tokens, which carry hygiene. Nodes are immutable, and macros share them. */
import type { Span } from "./span.ts";
import type { Token } from "./token.ts";

export interface Attribute {
  readonly span: Span;
  /** The whole path: "derive", "tokio::main". */
  readonly name: string;
  /** What follows the path. */
  readonly tokens: readonly Token[];
  /** Written inside `unsafe(…)`. */
  readonly isUnsafe?: boolean;
}

export interface Attributed {
  readonly attributes: readonly Attribute[];
}

export interface Path {
  readonly span: Span;
  /** "global" after a leading `::`; "std" in derived code. */
  readonly root: "scope" | "global" | "std";
  /** In `<T as a::Trait>::f`, `T` and the number of segments that name the trait. */
  readonly qualifier: { readonly type: Type; readonly traitLength: number } | null;
  readonly segments: readonly Segment[];
}

export interface Segment {
  readonly name: Token;
  readonly args: GenericArgs | null;
}

export type GenericArgs = { readonly span: Span } & (
  | { readonly kind: "angle"; readonly args: readonly GenericArg[] }
  | { readonly kind: "parenthesized"; readonly inputs: readonly Type[]; readonly output: Type | null }
);

export type GenericArg =
  | { readonly kind: "lifetime"; readonly name: Token }
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "const"; readonly value: Expr }
  | { readonly kind: "equals"; readonly span: Span; readonly segment: Segment; readonly type: Type }
  | { readonly kind: "bounds"; readonly span: Span; readonly segment: Segment; readonly bounds: readonly Bound[] };

export type Bound = { readonly span: Span } & (
  | { readonly kind: "trait"; readonly binder: readonly GenericParam[]; readonly isMaybe: boolean; readonly path: Path }
  | { readonly kind: "lifetime"; readonly name: Token }
  | { readonly kind: "use"; readonly names: readonly Token[] }
);

export interface GenericParam extends Attributed {
  readonly kind: "lifetimeParam" | "typeParam" | "constParam";
  readonly span: Span;
  readonly name: Token;
  readonly bounds: readonly Bound[];
  readonly constType: Type | null;
  readonly default: GenericArg | null;
}

export interface WherePredicate {
  readonly span: Span;
  readonly binder: readonly GenericParam[];
  readonly subject: Type | { readonly kind: "lifetime"; readonly name: Token };
  readonly bounds: readonly Bound[];
}

export interface Generics {
  readonly params: readonly GenericParam[];
  readonly predicates: readonly WherePredicate[];
}

export interface MacroCall {
  readonly kind: "macro";
  readonly span: Span;
  readonly path: Path;
  readonly input: Token;
}

export type Type =
  | MacroCall
  | ({ readonly span: Span } & (
      | { readonly kind: "path"; readonly path: Path }
      | { readonly kind: "ref"; readonly lifetime: Token | null; readonly mutable: boolean; readonly target: Type }
      | { readonly kind: "pointer"; readonly mutable: boolean; readonly target: Type }
      | { readonly kind: "slice"; readonly element: Type }
      | { readonly kind: "array"; readonly element: Type; readonly length: Expr }
      | { readonly kind: "tuple"; readonly elements: readonly Type[] }
      | {
          readonly kind: "fnPointer";
          readonly binder: readonly GenericParam[];
          readonly inputs: readonly Type[];
          readonly output: Type | null;
          readonly isUnsafe: boolean;
          readonly abi: string;
        }
      /** "bare" is a trait object without its `dyn`. */
      | { readonly kind: "dyn" | "bare" | "impl"; readonly bounds: readonly Bound[] }
      | { readonly kind: "never" | "infer" }
    ));

export interface FieldPattern extends Attributed {
  readonly name: Token;
  readonly pattern: Pattern;
}

export type Pattern =
  | MacroCall
  | ({ readonly span: Span } & (
      | {
          readonly kind: "name";
          readonly name: Token;
          readonly byRef: "shared" | "mutable" | null;
          readonly isMutable: boolean;
          readonly subpattern: Pattern | null;
        }
      | { readonly kind: "literal"; readonly value: Expr }
      | { readonly kind: "range"; readonly low: Expr | null; readonly high: Expr | null; readonly isInclusive: boolean }
      | { readonly kind: "path"; readonly path: Path }
      | { readonly kind: "tuple" | "slice" | "or"; readonly elements: readonly Pattern[] }
      | { readonly kind: "tupleStruct"; readonly path: Path; readonly elements: readonly Pattern[] }
      | {
          readonly kind: "struct";
          readonly path: Path;
          readonly fields: readonly FieldPattern[];
          readonly hasRest: boolean;
        }
      | { readonly kind: "ref"; readonly mutable: boolean; readonly target: Pattern }
      | { readonly kind: "paren"; readonly inner: Pattern }
      | { readonly kind: "wildcard" | "rest" }
    ));

export interface Block {
  readonly span: Span;
  readonly statements: readonly Statement[];
}

export interface LetStatement extends Attributed {
  readonly kind: "let";
  readonly span: Span;
  readonly pattern: Pattern;
  readonly type: Type | null;
  readonly value: Expr | null;
  readonly otherwise: Block | null;
  readonly isSuper: boolean;
}

export interface ExprStatement extends Attributed {
  readonly kind: "expr";
  readonly span: Span;
  readonly expr: Expr;
  readonly hasSemicolon: boolean;
}

export type Statement = LetStatement | ExprStatement | Item;

export interface Arm extends Attributed {
  readonly span: Span;
  readonly pattern: Pattern;
  readonly guard: Expr | null;
  readonly body: Expr;
}

export interface FieldInit extends Attributed {
  readonly name: Token;
  readonly value: Expr;
}

export interface Parameter extends Attributed {
  readonly span: Span;
  readonly pattern: Pattern;
  /** Null only in a closure. */
  readonly type: Type | null;
}

export type Expr =
  | MacroCall
  | ({ readonly span: Span } & (
      | { readonly kind: "literal"; readonly text: string }
      | { readonly kind: "path"; readonly path: Path }
      | { readonly kind: "paren"; readonly inner: Expr }
      | { readonly kind: "attributed"; readonly attributes: readonly Attribute[]; readonly inner: Expr }
      | { readonly kind: "tuple" | "array"; readonly elements: readonly Expr[] }
      | { readonly kind: "repeat"; readonly element: Expr; readonly length: Expr }
      | {
          readonly kind: "struct";
          readonly path: Path;
          readonly fields: readonly FieldInit[];
          readonly base: Expr | null;
          /** A `..` without a base. */
          readonly rest: Span | null;
        }
      | { readonly kind: "call"; readonly callee: Expr; readonly args: readonly Expr[] }
      | {
          readonly kind: "methodCall";
          readonly receiver: Expr;
          readonly segment: Segment;
          readonly args: readonly Expr[];
        }
      | { readonly kind: "field"; readonly base: Expr; readonly name: Token }
      | { readonly kind: "index"; readonly base: Expr; readonly index: Expr; readonly bracketsSpan: Span }
      | { readonly kind: "unary"; readonly operator: "-" | "!" | "*"; readonly operand: Expr }
      | { readonly kind: "borrow"; readonly mutable: boolean; readonly isRaw: boolean; readonly operand: Expr }
      /** Every infix operator but ranges and `as`: assignments too. */
      | { readonly kind: "binary"; readonly operator: Token; readonly left: Expr; readonly right: Expr }
      | { readonly kind: "range"; readonly low: Expr | null; readonly high: Expr | null; readonly isInclusive: boolean }
      | { readonly kind: "cast"; readonly operand: Expr; readonly type: Type }
      | { readonly kind: "try" | "await"; readonly operand: Expr; readonly operatorSpan: Span }
      | { readonly kind: "block"; readonly block: Block; readonly label: Token | null; readonly isUnsafe: boolean }
      | { readonly kind: "constBlock"; readonly block: Block }
      | { readonly kind: "async"; readonly headerSpan: Span; readonly isMove: boolean; readonly block: Block }
      | { readonly kind: "if"; readonly condition: Expr; readonly block: Block; readonly alternative: Expr | null }
      | { readonly kind: "let"; readonly pattern: Pattern; readonly value: Expr }
      | { readonly kind: "match"; readonly scrutinee: Expr; readonly arms: readonly Arm[] }
      | { readonly kind: "loop"; readonly label: Token | null; readonly block: Block }
      | { readonly kind: "while"; readonly label: Token | null; readonly condition: Expr; readonly block: Block }
      | {
          readonly kind: "for";
          readonly label: Token | null;
          readonly pattern: Pattern;
          readonly iterated: Expr;
          readonly block: Block;
        }
      | { readonly kind: "break" | "continue"; readonly label: Token | null; readonly value: Expr | null }
      | { readonly kind: "return"; readonly value: Expr | null }
      | {
          readonly kind: "closure";
          readonly headerSpan: Span;
          readonly isMove: boolean;
          readonly isAsync: boolean;
          readonly params: readonly Parameter[];
          readonly output: Type | null;
          readonly body: Expr;
        }
      | { readonly kind: "underscore" }
    ));

export type ExprOf<Kind extends Expr["kind"]> = Expr & { readonly kind: Kind };
export type PatternOf<Kind extends Pattern["kind"]> = Pattern & { readonly kind: Kind };

/** `restriction` is the path of `pub(crate)` or `pub(in a::b)`. A private item has no visibility. */
export interface Visibility {
  readonly span: Span;
  readonly restriction: Path | null;
}

export interface Field extends Attributed {
  readonly span: Span;
  readonly visibility: Visibility | null;
  readonly name: Token | null;
  readonly type: Type;
}

export interface Variant extends Attributed {
  readonly span: Span;
  readonly name: Token;
  readonly shape: "named" | "tuple" | "unit";
  readonly fields: readonly Field[];
  readonly discriminant: Expr | null;
}

/** One leaf of a `use` tree, with its whole path. */
export interface UseLeaf {
  readonly span: Span;
  readonly isGlobal: boolean;
  readonly segments: readonly Token[];
  /** Null for a glob. */
  readonly name: Token | null;
  /** `a::{self}`, which imports a type or a module alone. */
  readonly isSelf: boolean;
}

export interface ItemBase extends Attributed {
  readonly span: Span;
  readonly headerSpan: Span;
  readonly visibility: Visibility | null;
}

/** What is parsed only when it is needed: the token of its braces, or a way to make it. */
export type Deferred<Content> = Token | (() => Content);

export interface FnItem extends ItemBase {
  readonly kind: "fn";
  readonly name: Token;
  readonly generics: Generics;
  /** The `self` shorthands are written out. */
  readonly params: readonly Parameter[];
  readonly output: Type | null;
  readonly paramsSpan: Span;
  readonly hasSelf: boolean;
  readonly isVariadic: boolean;
  readonly safety: "safe" | "unsafe" | null;
  readonly isConst: boolean;
  readonly isAsync: boolean;
  readonly abi: string;
  /** A function gives null for a body whose syntax error has been reported. */
  readonly body: Deferred<Block | null> | null;
}

export interface AdtItem extends ItemBase {
  readonly kind: "adt";
  readonly form: "struct" | "enum" | "union";
  readonly name: Token;
  readonly generics: Generics;
  readonly variants: readonly Variant[];
}

export interface TraitItem extends ItemBase {
  readonly kind: "trait";
  readonly name: Token;
  readonly generics: Generics;
  readonly supertraits: readonly Bound[];
  readonly isAuto: boolean;
  readonly isUnsafe: boolean;
  readonly items: Token;
}

export interface ImplItem extends ItemBase {
  readonly kind: "impl";
  readonly generics: Generics;
  readonly trait: Path | null;
  readonly selfType: Type;
  readonly isNegative: boolean;
  readonly isUnsafe: boolean;
  readonly items: Deferred<readonly Item[]>;
}

export interface ValueItem extends ItemBase {
  readonly kind: "const" | "static";
  readonly name: Token;
  readonly isMutable: boolean;
  readonly safety: "safe" | "unsafe" | null;
  readonly type: Type;
  readonly value: Expr | null;
}

export interface TypeItem extends ItemBase {
  readonly kind: "type";
  readonly name: Token;
  readonly generics: Generics;
  readonly bounds: readonly Bound[];
  readonly type: Type | null;
}

export type Item =
  | FnItem
  | AdtItem
  | TraitItem
  | ImplItem
  | ValueItem
  | TypeItem
  | (ItemBase &
      (
        | { readonly kind: "module"; readonly name: Token; readonly items: Token | null }
        | { readonly kind: "use"; readonly leaves: readonly UseLeaf[] }
        | { readonly kind: "externCrate"; readonly crate: Token; readonly name: Token }
        | { readonly kind: "externBlock"; readonly abi: string; readonly isUnsafe: boolean; readonly items: Token }
        | { readonly kind: "macroRules"; readonly name: Token; readonly rules: Token }
        /** In a block, a macro call that stands as a statement. */
        | { readonly kind: "macroItem"; readonly call: MacroCall; readonly hasSemicolon: boolean }
        /** What is left of an item with a syntax error. */
        | { readonly kind: "broken"; readonly name: Token | null; readonly isFn: boolean }
      ));

export type ItemOf<Kind extends Item["kind"]> = Item & { readonly kind: Kind };

export type Fragment =
  | { readonly kind: "expr" | "literal"; readonly expr: Expr }
  | { readonly kind: "ty"; readonly type: Type }
  | { readonly kind: "pat"; readonly pattern: Pattern }
  | { readonly kind: "path"; readonly path: Path }
  | { readonly kind: "block"; readonly block: Block }
  | { readonly kind: "stmt"; readonly statement: Statement | null }
  | { readonly kind: "item"; readonly item: Item }
  | { readonly kind: "vis"; readonly visibility: Visibility | null }
  | { readonly kind: "meta" };

export const NONE: readonly never[] = [];
export const NO_GENERICS: Generics = { params: NONE, predicates: NONE };

export function pathOfName(name: Token): Path {
  return { span: name, root: "scope", qualifier: null, segments: [{ name, args: null }] };
}

/** The name that a path consists of, if it is nothing more. */
export function soleName(path: Path): Token | null {
  const first = path.segments[0];
  return path.segments.length === 1 && path.root === "scope" && !path.qualifier && !first.args ? first.name : null;
}

export function lastName(path: Path): Token {
  return path.segments[path.segments.length - 1].name;
}

export function namePattern(name: Token, span: Span = name, isMutable = false): Pattern {
  return { kind: "name", span, name, byRef: null, isMutable, subpattern: null };
}
