/** The derives of std. Code for a field has that field's span, so that errors land where rustc puts them. */

import {
  type AdtItem,
  type Bound,
  type Expr,
  type FnItem,
  type GenericArg,
  type Generics,
  type ImplItem,
  NO_GENERICS,
  NONE,
  type Parameter,
  type Path,
  type Pattern,
  pathOfName,
  soleName,
  type Type,
  type Variant,
} from "../syntax/ast.ts";
import { mapped } from "../syntax/collections.ts";
import { nestedAttributes } from "../syntax/parse-attributes.ts";
import { fail } from "../syntax/parser.ts";
import type { Expansion, Span } from "../syntax/span.ts";
import { makeToken, type Token } from "../syntax/token.ts";
import {
  arm,
  binary,
  binding,
  blockExpr,
  borrow,
  callMethod,
  callStd,
  deref,
  local,
  matchExpr,
  namedType,
  pathExpr,
  pathFrom,
  pathType,
  refType,
  statementOf,
  stdPath,
  stringLiteral,
  word,
} from "./ast-builder.ts";
import { activeAttributes, enabledOnly } from "./cfg.ts";

/** Makes the impl for `#[derive(Name)]`, whose `Name` has the given span. It fails as the parser does. */
export type Deriver = (adt: AdtItem, callSite: Span, siblings: readonly string[]) => ImplItem;

interface Subject {
  readonly adt: AdtItem;
  readonly variants: readonly Variant[];
  readonly span: Span;
  readonly isCopy: boolean;
  readonly isPacked: boolean;
}

interface FieldUse {
  readonly name: Token;
  readonly type: Type;
  readonly span: Span;
  /** References to the field of `self` and of `other`. */
  readonly own: Expr;
  readonly other: Expr;
}

function within({ span }: Subject, { file, start, end }: Span): Span {
  return { file, start, end, expansion: span.expansion };
}

function fieldsOf(subject: Subject, variant: Variant): FieldUse[] {
  return mapped(enabledOnly(variant.fields), (field, index) => {
    const span = within(subject, field.span);
    const name = makeToken("ident", field.name?.text ?? String(index), span);
    const reach = (owner: string): Expr => {
      if (subject.adt.form === "enum") return local(span, `__${owner}_${index}`);
      const place: Expr = { kind: "field", span, base: local(span, owner), name };
      return borrow(subject.isPacked ? blockExpr(span, NONE, place) : place);
    };
    return { name, type: field.type, span, own: reach("self"), other: reach("other") };
  });
}

function variantPath({ adt, span }: Subject, variant: Variant): Path {
  return pathFrom(span, "scope", adt.form === "enum" ? [adt.name.text, variant.name.text] : [adt.name.text]);
}

function variantPattern(subject: Subject, variant: Variant, owner: string): Pattern {
  const fields = fieldsOf(subject, variant).map(({ name, span }, index) => ({
    attributes: NONE,
    name,
    pattern: binding(span, `__${owner}_${index}`),
  }));
  return { kind: "struct", span: subject.span, path: variantPath(subject, variant), fields, hasRest: false };
}

function construct(subject: Subject, variant: Variant, make: (field: FieldUse) => Expr): Expr {
  const fields = fieldsOf(subject, variant).map((field) => ({
    attributes: NONE,
    name: field.name,
    value: make(field),
  }));
  return { kind: "struct", span: subject.span, path: variantPath(subject, variant), fields, base: null, rest: null };
}

function byVariant(subject: Subject, make: (variant: Variant) => Expr): Expr {
  const { adt, variants, span } = subject;
  if (adt.form !== "enum") return make(variants[0]);
  const arms = variants.map((variant) => arm(variantPattern(subject, variant, "self"), make(variant)));
  return matchExpr(span, arms.length > 0 ? local(span, "self") : deref(local(span, "self")), arms);
}

function discriminant(span: Span, owner: string): Expr {
  return callStd(span, "intrinsics::discriminant", local(span, owner));
}

/** Compares field by field where the variants are the same, and otherwise by discriminant. */
function byPair(subject: Subject, compare: (pairs: readonly Pick<FieldUse, "span" | "own" | "other">[]) => Expr): Expr {
  const { adt, variants, span } = subject;
  if (adt.form !== "enum") return compare(fieldsOf(subject, variants[0]));
  const byTag = compare([
    { span, own: borrow(discriminant(span, "self")), other: borrow(discriminant(span, "other")) },
  ]);
  const arms = variants
    .filter((variant) => variant.fields.length > 0)
    .map((variant) => {
      const elements = [variantPattern(subject, variant, "self"), variantPattern(subject, variant, "other")];
      return arm({ kind: "tuple", span, elements }, compare(fieldsOf(subject, variant)));
    });
  if (arms.length === 0) return byTag;
  const both: Expr = { kind: "tuple", span, elements: [local(span, "self"), local(span, "other")] };
  return matchExpr(span, both, [...arms, arm({ kind: "wildcard", span }, byTag)]);
}

const ALWAYS_COMPARABLE = /^(?:[iu](?:8|16|32|64|128|size)|bool|char)$/;

/** Names a method of the trait for each field's type, which demands the impl and does nothing. */
function demandOfFields(subject: Subject, method: string): Expr[] {
  const fields = subject.variants.flatMap((variant) => fieldsOf(subject, variant));
  return fields
    .filter(({ type }) => type.kind !== "path" || !ALWAYS_COMPARABLE.test(soleName(type.path)?.text ?? ""))
    .map(({ type, span }) => pathExpr({ ...stdPath(span, method), qualifier: { type, traitLength: 2 } }));
}

function method(
  span: Span,
  name: string,
  inputs: Readonly<Record<string, Type>>,
  output: Type | null,
  body: () => Expr,
  generics: Generics = NO_GENERICS,
): FnItem {
  const params = Object.keys(inputs).map(
    (text): Parameter => ({ attributes: NONE, span, pattern: binding(span, text), type: inputs[text] }),
  );
  return {
    kind: "fn",
    attributes: NONE,
    visibility: null,
    span,
    headerSpan: span,
    name: word(span, name),
    generics,
    params,
    output,
    paramsSpan: span,
    hasSelf: "self" in inputs,
    isVariadic: false,
    safety: null,
    isConst: false,
    isAsync: false,
    abi: "Rust",
    body: () => ({ span, statements: [statementOf(body(), false)] }),
  };
}

function selfRef(span: Span): Type {
  return refType(namedType(span, "Self"));
}

function deriveClone(subject: Subject): FnItem {
  const { adt, span, isCopy } = subject;
  const isBitwise = adt.form === "union" || (isCopy && adt.generics.params.every(({ kind }) => kind !== "typeParam"));
  return method(span, "clone", { self: selfRef(span) }, namedType(span, "Self"), () =>
    isBitwise
      ? blockExpr(span, demandOfFields(subject, "clone::Clone::clone"), deref(local(span, "self")))
      : byVariant(subject, (variant) =>
          construct(subject, variant, (field) => callStd(field.span, "clone::Clone::clone", field.own)),
        ),
  );
}

function deriveDebug(subject: Subject): FnItem {
  const { span } = subject;
  const write = (variant: Variant) => {
    const fields = fieldsOf(subject, variant);
    const name = stringLiteral(span, variant.name.text);
    if (fields.length === 0) return callMethod(span, local(span, "__f"), "write_str", name);
    const isNamed = variant.shape === "named";
    let builder = callMethod(span, local(span, "__f"), isNamed ? "debug_struct" : "debug_tuple", name);
    for (const field of fields) {
      // The last field may be unsized, and only a sized one becomes a `dyn Debug`.
      const value = field === fields.at(-1) ? borrow(field.own) : field.own;
      builder = callMethod(
        span,
        builder,
        "field",
        ...(isNamed ? [stringLiteral(span, field.name.text), value] : [value]),
      );
    }
    return callMethod(span, builder, "finish");
  };
  const inputs = { self: selfRef(span), __f: refType(pathType(stdPath(span, "fmt::Formatter")), true) };
  return method(span, "fmt", inputs, pathType(stdPath(span, "fmt::Result")), () => byVariant(subject, write));
}

function defaultVariant({ adt, variants, span }: Subject): Variant {
  if (adt.form !== "enum") return variants[0];
  const marked = variants.filter((variant) =>
    activeAttributes(variant.attributes).some(({ name }) => name === "default"),
  );
  if (marked.length === 0) fail(span, "`#[derive(Default)]` on enum with no `#[default]`", "E0665");
  if (marked.length > 1) fail(span, "multiple declared defaults");
  if (marked[0].shape !== "unit")
    fail(marked[0].name, "the `#[default]` attribute may only be used on unit enum variants");
  return marked[0];
}

function deriveDefault(subject: Subject): FnItem {
  const variant = defaultVariant(subject);
  return method(subject.span, "default", {}, namedType(subject.span, "Self"), () =>
    construct(subject, variant, (field) => callStd(field.span, "default::Default::default")),
  );
}

function derivePartialEq(subject: Subject): FnItem {
  const { span } = subject;
  const place = (reference: Expr) => (reference.kind === "borrow" ? reference.operand : reference);
  return method(
    span,
    "eq",
    { self: selfRef(span), other: selfRef(span) },
    pathType(stdPath(span, "primitive::bool")),
    () =>
      byPair(subject, (pairs) => {
        const tests = pairs.map((pair) => binary(pair.span, place(pair.own), "==", place(pair.other)));
        return tests.length > 0
          ? tests.reduce((all, test) => binary(span, all, "&&", test))
          : { kind: "literal", span, text: "true" };
      }),
  );
}

function deriveEq(subject: Subject): FnItem {
  const { span } = subject;
  return method(span, "assert_fields_are_eq", { self: selfRef(span) }, null, () =>
    blockExpr(span, demandOfFields(subject, "cmp::Eq::assert_fields_are_eq"), null),
  );
}

function deriveOrdering(subject: Subject, isPartial: boolean): FnItem {
  const { span } = subject;
  const ordering = pathType(stdPath(span, "cmp::Ordering"));
  const option = stdPath(span, "option::Option");
  const args = { kind: "angle", span, args: [{ kind: "type", type: ordering }] } as const;
  const optional = pathType({ ...option, segments: [option.segments[0], { ...option.segments[1], args }] });
  const equal = stdPath(span, "cmp::Ordering::Equal");
  const isEqual: Pattern = { kind: "path", span, path: equal };
  const pattern: Pattern = isPartial
    ? { kind: "tupleStruct", span, path: stdPath(span, "option::Option::Some"), elements: [isEqual] }
    : isEqual;
  const inputs = { self: selfRef(span), other: selfRef(span) };
  return method(span, isPartial ? "partial_cmp" : "cmp", inputs, isPartial ? optional : ordering, () =>
    byPair(subject, (pairs) => {
      const steps = pairs.map((pair) =>
        callStd(pair.span, isPartial ? "cmp::PartialOrd::partial_cmp" : "cmp::Ord::cmp", pair.own, pair.other),
      );
      const last =
        steps.pop() ?? (isPartial ? callStd(span, "option::Option::Some", pathExpr(equal)) : pathExpr(equal));
      const decide = (step: Expr) =>
        matchExpr(span, step, [
          arm(pattern, { kind: "tuple", span, elements: NONE }),
          arm(binding(span, "__order"), { kind: "return", span, value: local(span, "__order") }),
        ]);
      return blockExpr(span, steps.map(decide), last);
    }),
  );
}

function traitBound(path: Path): Bound {
  return { kind: "trait", span: path.span, binder: NONE, isMaybe: false, path };
}

function deriveHash(subject: Subject): FnItem {
  const { span, variants } = subject;
  const feed = (at: Span, value: Expr) => callStd(at, "hash::Hash::hash", value, local(at, "__state"));
  const bounds = [traitBound(stdPath(span, "hash::Hasher"))];
  const hasher = {
    kind: "typeParam",
    attributes: NONE,
    span,
    name: word(span, "__H"),
    bounds,
    constType: null,
    default: null,
  } as const;
  const inputs = { self: selfRef(span), __state: refType(namedType(span, "__H"), true) };
  const feedFields = (variant: Variant) =>
    blockExpr(
      span,
      fieldsOf(subject, variant).map((field) => feed(field.span, field.own)),
      null,
    );
  const body = () => {
    const tag = variants.length > 1 ? [feed(span, borrow(discriminant(span, "self")))] : [];
    return blockExpr(
      span,
      tag,
      variants.some(({ fields }) => fields.length > 0) ? byVariant(subject, feedFields) : null,
    );
  };
  return method(span, "hash", inputs, null, body, { params: [hasher], predicates: NONE });
}

/** The types like `T::Item` within a field's type, which need the bound as the parameters do. */
function projectionsIn(type: Type, params: readonly string[]): Type[] {
  const inner = (types: readonly Type[]) => types.flatMap((element) => projectionsIn(element, params));
  if ("target" in type) return inner([type.target]);
  if ("element" in type) return inner([type.element]);
  if (type.kind === "tuple") return inner(type.elements);
  if (type.kind !== "path") return [];
  const { segments, qualifier } = type.path;
  if (!qualifier && segments.length > 1 && params.includes(segments[0].name.text)) return [type];
  const args = segments.flatMap((segment) => (segment.args?.kind === "angle" ? segment.args.args : []));
  return inner(args.flatMap((arg) => (arg.kind === "type" ? [arg.type] : [])));
}

function implGenerics(subject: Subject, bounds: readonly Bound[]): Generics {
  const { generics } = subject.adt;
  if (generics.params.length === 0) return generics;
  const names = generics.params.filter(({ kind }) => kind === "typeParam").map(({ name }) => name.text);
  const params = generics.params.map(({ kind, attributes, span, name, bounds: own, constType }) => {
    return {
      kind,
      attributes,
      span,
      name,
      bounds: kind === "typeParam" ? bounds.concat(own) : own,
      constType,
      default: null,
    };
  });
  const projections = subject.variants.flatMap(({ fields }) =>
    enabledOnly(fields).flatMap(({ type }) => projectionsIn(type, names)),
  );
  const added = projections.map((type) => ({ span: subject.span, binder: NONE, subject: type, bounds }));
  return { params, predicates: [...generics.predicates, ...added] };
}

function selfTypeOf(subject: Subject): Type {
  const { name, generics } = subject.adt;
  const span = within(subject, name);
  const args = mapped(
    generics.params,
    (param): GenericArg =>
      param.kind === "lifetimeParam"
        ? { kind: "lifetime", name: param.name }
        : param.kind === "constParam"
          ? { kind: "const", value: pathExpr(pathOfName(param.name)) }
          : { kind: "type", type: pathType(pathOfName(param.name)) },
  );
  return pathType({
    span,
    root: "scope",
    qualifier: null,
    segments: [{ name: word(span, name.text), args: { kind: "angle", span, args } }],
  });
}

function deriver(traitPath: string, makeMethod: ((subject: Subject) => FnItem) | null): [string, Deriver] {
  const name = traitPath.slice(traitPath.lastIndexOf(":") + 1);
  const derive: Deriver = (adt, callSite, siblings) => {
    const expansion: Expansion = { kind: "derive", name, callSite };
    const span = { file: callSite.file, start: callSite.start, end: callSite.end, expansion };
    const isPacked = activeAttributes(adt.attributes).some(
      (attribute) => attribute.name === "repr" && nestedAttributes(attribute).some((part) => part.name === "packed"),
    );
    const subject: Subject = {
      adt,
      variants: enabledOnly(adt.variants),
      span,
      isCopy: siblings.includes("Copy"),
      isPacked,
    };
    if (adt.form === "union" && !["Clone", "Copy", "Eq"].includes(name))
      fail(span, "this trait cannot be derived for unions");
    if (name === "Default") defaultVariant(subject);
    const trait = stdPath(span, traitPath);
    const bounds = name === "Default" && adt.form === "enum" ? [] : [traitBound(trait)];
    if ((isPacked && name !== "Default") || (adt.form === "union" && name === "Clone"))
      bounds.push(traitBound(stdPath(span, "marker::Copy")));
    return {
      kind: "impl",
      attributes: NONE,
      visibility: null,
      span,
      headerSpan: span,
      generics: implGenerics(subject, bounds),
      trait,
      selfType: selfTypeOf(subject),
      isNegative: false,
      isUnsafe: false,
      items: () => (makeMethod ? [makeMethod(subject)] : NONE),
    };
  };
  return [traitPath, derive];
}

/** By the path in std of the trait, under which each can be imported. */
export const STD_DERIVES: ReadonlyMap<string, Deriver> = new Map([
  deriver("clone::Clone", deriveClone),
  deriver("marker::Copy", null),
  deriver("fmt::Debug", deriveDebug),
  deriver("default::Default", deriveDefault),
  deriver("cmp::PartialEq", derivePartialEq),
  deriver("cmp::Eq", deriveEq),
  deriver("cmp::PartialOrd", (subject) => deriveOrdering(subject, true)),
  deriver("cmp::Ord", (subject) => deriveOrdering(subject, false)),
  deriver("hash::Hash", deriveHash),
]);
