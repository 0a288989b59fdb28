/** `init!` and `init_pin!`: a struct literal becomes an initialiser that fills its fields in the order written. */
import type { ProceduralMacro } from "../../../expand/procedural.ts";
import { type Advice, type Piece, type Quote, syntax } from "../../../expand/quote.ts";
import { type Attribute, type Expr, lastName, NONE, type Path } from "../../../syntax/ast.ts";
import { parseExpr } from "../../../syntax/parse-expressions.ts";
import { parseType } from "../../../syntax/parse-types.ts";
import { fail, Parser } from "../../../syntax/parser.ts";
import type { Span } from "../../../syntax/span.ts";
import { contentsOf, makeToken, type Token } from "../../../syntax/token.ts";

const STRUCTURAL = "$crate::init::structural";

const NEEDS_PINNED_PLACE: Advice = {
  code: "E0277",
  matching: /^`impl InitPin<T.* is not an initializer/,
  headline: "this is only a pin-initializer",
  text: "it cannot fill a place whose value may move",
};

interface Entry {
  /** The checklist's method for the field. */
  readonly method: Token;
  readonly value: Expr;
  readonly attributes: readonly Attribute[];
}

interface Literal {
  readonly path: Path;
  readonly entries: readonly Entry[];
}

const methodAt = (index: string | number, span: Span) => makeToken("ident", `_${index}`, span);

/** As in the real macro, a path counts as a struct's if its last name is in camel case. */
const namesStruct = (path: Path) => /^_*[^\p{Ll}_][^_]*_*$/u.test(lastName(path).text);

function literalOf(expr: Expr): Literal | null {
  if (expr.kind === "path" && namesStruct(expr.path)) return { path: expr.path, entries: NONE };
  if (expr.kind === "call" && expr.callee.kind === "path" && namesStruct(expr.callee.path)) {
    const entries = expr.args.map((value, index) => ({ method: methodAt(index, value.span), value, attributes: NONE }));
    return { path: expr.callee.path, entries };
  }
  if (expr.kind !== "struct") return null;
  const entries = expr.fields.map(({ name, value, attributes }) => {
    return { method: name.kind === "ident" ? name : methodAt(name.text, name), value, attributes };
  });
  return { path: expr.path, entries };
}

function errorTypeOf(conversion: Attribute | undefined): Piece {
  const [group] = conversion?.tokens ?? NONE;
  if (!group) return "_";
  const parser = new Parser(group);
  const type = parseType(parser);
  parser.expectDone();
  return syntax.type(type);
}

function step({ method, value, attributes }: Entry, quote: Quote, isPinned: boolean, convertsErrors: boolean): Piece {
  const text =
    "the fields must fail with one error type: write `#[err_into(E)]` before the struct's name to convert each to `E`, or call `.adapt_err()` on one that cannot fail";
  const error = convertsErrors ? "::core::convert::Into::into(error)" : "error";
  const initializer = initializerOf(
    value,
    attributes,
    quote,
    (all) => isPinned && all.some(({ name }) => name === "pin"),
  );
  quote.advise({ code: "E0308", within: value.span, text });
  const headline = `no field \`${method.text}\` is left to initialise`;
  quote.advise({
    code: "E0599",
    within: method,
    matching: /FieldsOf/,
    headline,
    text: "name each field of the struct once",
  });
  return quote.at(value.span)`
    let fields = match fields.${method}(${initializer}) {
      ::core::result::Result::Ok(fields) => fields,
      ::core::result::Result::Err(error) => return ::core::result::Result::Err(${error}),
    };`;
}

function initializerOf(
  expr: Expr,
  outer: readonly Attribute[],
  quote: Quote,
  pins: (attributes: readonly Attribute[]) => boolean,
): Piece {
  const [inner, attributes] = expr.kind === "attributed" ? [expr.inner, [...outer, ...expr.attributes]] : [expr, outer];
  const literal = literalOf(inner);
  if (!literal) return syntax.expr(inner);
  const conversions = attributes.filter(({ name }) => name === "err_into");
  if (conversions.length > 1) fail(conversions[1].span, "duplicate `err_into` attribute");
  const isPinned = pins(attributes);
  const suffix = isPinned ? "_pinned" : "";
  if (isPinned) quote.advise({ ...NEEDS_PINNED_PLACE, within: inner.span });
  const atPath = quote.at(literal.path.span);
  const start = pathWith(literal.path, atPath`${`__start${suffix}`}`[0]);
  return quote.at(inner.span)`
    ${STRUCTURAL}::by_fields${suffix}::<_, ${errorTypeOf(conversions[0])}, _>(move |place| {
      use ${STRUCTURAL}::{Start as _, StartPinned as _};
      ${atPath`let fields = ${start}(place);`}
      ${literal.entries.map((entry) => step(entry, quote, isPinned, conversions.length > 0))}
      ${atPath`fields.__finish();`}
      ::core::result::Result::Ok(())
    })`;
}

function pathWith(path: Path, name: Token): Token {
  return syntax.path({ ...path, segments: [...path.segments, { name, args: null }] });
}

function expand(input: Token, quote: Quote, isPinned: boolean): Token[] {
  const arrow = contentsOf(contentsOf(input).at(-1) ?? input).find(
    (token, index, all) =>
      token.kind === "<-" ||
      (token.kind === "<" && all[index + 1]?.kind === "-" && [",", undefined].includes(all[index - 2]?.kind)),
  );
  if (arrow) fail(arrow, "placid has no `<-`: write `field: initializer`");
  const parser = new Parser(input);
  const expr = parseExpr(parser);
  parser.expectDone();
  return quote`${initializerOf(expr, NONE, quote, () => isPinned)}`;
}

export const init: ProceduralMacro = {
  kind: "function",
  name: "init",
  expand: (input, quote) => expand(input, quote, false),
};
export const initPin: ProceduralMacro = {
  kind: "function",
  name: "init_pin",
  expand: (input, quote) => expand(input, quote, true),
};
