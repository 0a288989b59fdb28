/** `#[derive(Zeroable)]`, with its `#[zeroable(bound = "…")]`. */

import { attributesNamed } from "../../../expand/adt-attributes.ts";
import { genericPieces, predicatePieces, standalone } from "../../../expand/adt-parts.ts";
import type { ProceduralMacro } from "../../../expand/procedural.ts";
import { type Piece, type Quote, syntax } from "../../../expand/quote.ts";
import type { AdtItem, Expr, Field, Variant } from "../../../syntax/ast.ts";
import { literalValue } from "../../../syntax/literal.ts";
import { nestedAttributes } from "../../../syntax/parse-attributes.ts";
import { parseWhereClause } from "../../../syntax/parse-types.ts";
import { fail, parserOver } from "../../../syntax/parser.ts";
import type { Span } from "../../../syntax/span.ts";

function integerOf(expr: Expr): bigint {
  if (expr.kind === "unary" && expr.operator === "-") return -integerOf(expr.operand);
  const value = expr.kind === "literal" ? literalValue(expr.text) : null;
  if (value?.kind === "int") return value.value;
  return fail(expr.span, "`Zeroable` can be derived only where each discriminant is an integer literal");
}

/** The variant that zeros stand for. */
function zeroVariant(adt: AdtItem, derive: Span): Variant {
  const layouts = attributesNamed(adt, "repr").flatMap(nestedAttributes);
  if (!layouts.some(({ name }) => /^(C|[iu](8|16|32|64|128|size))$/.test(name)))
    fail(derive, "a `Zeroable` enum needs a fixed layout: add `#[repr(u8)]`, another integer, or `#[repr(C)]`");
  let discriminant = -1n;
  for (const variant of adt.variants) {
    discriminant = variant.discriminant ? integerOf(variant.discriminant) : discriminant + 1n;
    if (discriminant === 0n) return variant;
  }
  return fail(derive, "a `Zeroable` enum needs a variant whose discriminant is 0");
}

/** A zeroed union is valid whatever its fields are. */
function zeroedFields(adt: AdtItem, derive: Span): readonly Field[] {
  if (adt.form === "union") return [];
  return (adt.form === "enum" ? zeroVariant(adt, derive) : adt.variants[0]).fields;
}

/** One list of predicates for each attribute. */
function customBounds(adt: AdtItem, quote: Quote): Piece[] {
  return attributesNamed(adt, "zeroable").map((attribute) => {
    const [option] = nestedAttributes(attribute);
    const literal = option?.name === "bound" ? option.tokens[1] : undefined;
    const value = literal?.kind === "literal" ? literalValue(literal.text) : null;
    if (!literal || value?.kind !== "str") return fail(attribute.span, 'expected `#[zeroable(bound = "…")]`');
    const count = (pattern: RegExp) => value.value.match(pattern)?.length;
    if (/[$"]|\/[/*]/.test(value.value) || count(/[([{]/g) !== count(/[)\]}]/g))
      fail(literal, "expected the predicates of a `where` clause");
    const parser = parserOver(quote.at(literal)`where ${value.value}`, literal);
    const predicates = parseWhereClause(parser);
    parser.expectDone();
    return predicatePieces(predicates);
  });
}

function expand(written: AdtItem, quote: Quote) {
  const adt = standalone(written);
  const { params, args, predicates } = genericPieces(adt.generics);
  const fields = zeroedFields(adt, quote.span).map((field, index) => {
    const text = `the field \`${field.name?.text ?? index}\` keeps \`${adt.name.text}\` from being \`Zeroable\``;
    quote.advise({ code: "E0277", within: field.span, matching: /Zeroable/, text });
    return { type: syntax.type(field.type), at: quote.at(field.span) };
  });
  const custom = customBounds(adt, quote);
  const isGeneric = adt.generics.params.some(({ kind }) => kind !== "lifetimeParam");
  const bounds =
    custom.length > 0
      ? [custom, isGeneric && fields.map(({ type, at }) => at`${type}: $crate::Zeroable,`)]
      : adt.generics.params.map(({ kind, name }) => kind === "typeParam" && [name, ": $crate::Zeroable,"]);
  return quote`
    unsafe impl<${params}> $crate::Zeroable for ${adt.name}<${args}> where ${predicates} ${bounds} {}
    const _: () = {
      fn check_fields<${params}>(_: &${adt.name}<${args}>) where ${predicates} ${bounds} {
        ${fields.map(({ type, at }) => at`$crate::require_zeroable(::core::marker::PhantomData::<${type}>);`)}
      }
    };`;
}

export const deriveZeroable: ProceduralMacro = { kind: "derive", name: "Zeroable", helpers: ["zeroable"], expand };
