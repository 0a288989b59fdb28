/** What `#[pin_data]`, `#[pin_project]` and `pin_project!` all write for a type with `#[pin]` fields. */

import { attributesNamed } from "../expand/adt-attributes.ts";
import { type GenericPieces, genericPieces, standalone } from "../expand/adt-parts.ts";
import { memberToken, type Piece, type Quote, syntax } from "../expand/quote.ts";
import type { AdtItem, Field, Variant } from "../syntax/ast.ts";
import { fail } from "../syntax/parser.ts";
import type { Token } from "../syntax/token.ts";

export interface Subject extends GenericPieces {
  readonly adt: AdtItem;
  readonly quote: Quote;
  /** The type with its arguments. */
  readonly type: Piece;
}

export const isPinned = (field: Field) => attributesNamed(field, "pin").length > 0;

export function subjectOf(written: AdtItem, quote: Quote): Subject {
  const adt = standalone(written);
  for (const holder of [adt, ...(adt.form === "enum" ? adt.variants : [])]) {
    for (const { span } of attributesNamed(holder, "pin")) fail(span, "`#[pin]` may only be used on fields");
  }
  for (const field of adt.variants.flatMap(({ fields }) => fields)) {
    const [first, second] = attributesNamed(field, "pin");
    if (first && first.tokens.length > 0) fail(first.span, "`#[pin]` takes no arguments");
    if (second) fail(second.span, "duplicate `#[pin]` attribute");
  }
  const generics = genericPieces(adt.generics);
  return { ...generics, adt, quote, type: [adt.name, "<", generics.args, ">"] };
}

/** A type with the shape of the subject and other field types. */
export interface Mirror {
  readonly name: Token | string;
  readonly visibility: Piece;
  /** Whether it has the lifetime `'__pin`. */
  readonly borrows: boolean;
  readonly typeOf: (field: Field) => Piece;
  /** A field to add, which keeps patterns from being exhaustive. */
  readonly marker?: string;
}

export function mirrorType({ args }: Subject, { name, borrows }: Mirror): Piece {
  return [name, "<", borrows && "'__pin,", args, ">"];
}

export function declareMirror({ adt, params, predicates, quote }: Subject, mirror: Mirror): Token[] {
  const fieldsOf = ({ shape, fields }: Variant): Piece => {
    const list = fields.map((field) => [
      syntax.visibility(field.visibility),
      field.name && [field.name, ":"],
      mirror.typeOf(field),
      ",",
    ]);
    const marker = mirror.marker && `${mirror.marker}: ::core::marker::PhantomData<&'__pin mut ()>`;
    return shape !== "unit" && (shape === "named" ? ["{", list, marker, "}"] : ["(", list, ")"]);
  };
  const head = [mirror.visibility, adt.form, mirror.name, "<", mirror.borrows && "'__pin,", params, ">"];
  const [only] = adt.variants;
  if (adt.form === "enum")
    return quote`${head} where ${predicates} { ${adt.variants.map((each) => [each.name, fieldsOf(each), ","])} }`;
  return only.shape === "named"
    ? quote`${head} where ${predicates} ${fieldsOf(only)}`
    : quote`${head} ${fieldsOf(only)} where ${predicates};`;
}

export const bindingOf = (index: number) => `__field${index}`;

/** One arm for each variant, which binds the fields and builds the mirror. `finish` may wrap that expression. */
export function mirrorArms(
  { adt }: Subject,
  mirror: Mirror,
  convert: (field: Field, binding: string) => Piece,
  finish: (built: Piece, variant: Variant) => Piece = (built) => built,
): Piece {
  return adt.variants.map((variant) => {
    const suffix = adt.form === "enum" && ["::", variant.name];
    const list = (value: typeof convert) =>
      variant.fields.map((field, index) => [memberToken(field, index), ":", value(field, bindingOf(index)), ","]);
    const marker = mirror.marker && `${mirror.marker}: ::core::marker::PhantomData`;
    const built = [mirror.name, suffix, "{", list(convert), marker, "}"];
    return ["Self", suffix, "{", list((_, binding) => binding), "} =>", finish(built, variant), ","];
  });
}

const PIN = "::core::pin::Pin";

/** The projection type, and the method of the subject that makes one. */
export function projection(
  subject: Subject,
  method: "project" | "project_ref",
  named: Pick<Mirror, "name" | "visibility" | "marker">,
): Token[] {
  const { quote, params, type, predicates } = subject;
  const reference = method === "project" ? "&'__pin mut" : "&'__pin";
  const typeOf = (field: Field) => {
    const plain = [reference, syntax.type(field.type)];
    return isPinned(field) ? [PIN, "<", plain, ">"] : plain;
  };
  const mirror: Mirror = { ...named, borrows: true, typeOf };
  const matching = new RegExp(`named \`${method}\` found for \`[^\`]*\\b${subject.adt.name.text}\\b`);
  const receiver = method === "project" ? "Pin<&mut Self>`, as `as_mut()`" : "Pin<&Self>`, as `as_ref()`";
  quote.advise({ code: "E0599", within: "anywhere", matching, text: `it takes a \`${receiver} on a \`Pin\` gives` });
  const arms = mirrorArms(subject, mirror, (field, binding) =>
    isPinned(field) ? `${PIN}::new_unchecked(${binding})` : binding,
  );
  return quote`
    ${declareMirror(subject, mirror)}
    impl<${params}> ${type} where ${predicates} {
      ${named.visibility} fn ${method}<'__pin>(self: ${PIN}<${reference} Self>) -> ${mirrorType(subject, mirror)} {
        unsafe { match self.${method === "project" ? "get_unchecked_mut" : "get_ref"}() { ${arms} } }
      }
    }`;
}

export function pinnedFieldTypes({ adt }: Subject): Piece[] {
  return adt.variants.flatMap(({ fields }) => fields.filter(isPinned).map(({ type }) => syntax.type(type)));
}

/** The type is `Unpin` where all of `conditions` are. The binder keeps a condition that cannot hold from being an error. */
export function unpinImpl(
  { adt, quote, params, type, predicates }: Subject,
  conditions: readonly Piece[],
  advice: string,
): Token[] {
  const matching = new RegExp(`trait \`Unpin\` for type \`${adt.name.text}\\b`);
  const { file } = quote.span;
  quote.advise({ code: "E0119", within: { file, start: 0, end: Infinity, expansion: null }, matching, text: advice });
  const bounds = conditions.map((condition) => ["for<'__pin>", condition, ": ::core::marker::Unpin,"]);
  return quote`impl<${params}> ::core::marker::Unpin for ${type} where ${bounds} ${predicates} {}`;
}

/** Clashes with any `impl Drop`, which could move a pinned field. The crate must have `__private::MustNotImplDrop`. */
export function forbidDrop({ adt, quote, params, type, predicates }: Subject, advice: string): Token[] {
  const headline = `conflicting implementations: \`${adt.name.text}\` must not implement \`Drop\`, which could move a pinned field`;
  quote.advise({ code: "E0119", matching: /MustNotImplDrop/, headline, text: advice });
  return quote`impl<${params}> $crate::__private::MustNotImplDrop for ${type} where ${predicates} {}`;
}
