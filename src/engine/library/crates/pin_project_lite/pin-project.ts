/** `pin_project! { type [impl PinnedDrop] }`. */
import { attributesNamed, withoutAttributes } from "../../../expand/adt-parts.ts";
import type { ProceduralMacro } from "../../../expand/procedural.ts";
import { type Quote, syntax } from "../../../expand/quote.ts";
import type { AdtItem, Attribute } from "../../../syntax/ast.ts";
import { parseItem } from "../../../syntax/parse-items.ts";
import { fail, Parser } from "../../../syntax/parser.ts";
import { contentsOf, type Token } from "../../../syntax/token.ts";
import { type Destructor, destructorOf, pinnedDropImpl } from "../../pinned-drop.ts";
import { type Options, projectedItems, type Spellings } from "../pin_project/output.ts";

const SPELLINGS: Spellings = {
  pinnedDrop: "inside `pin_project!`, write `impl PinnedDrop for … { fn drop(this: Pin<&mut Self>) { … } }`",
  customUnpin: "`pin_project!` decides it by the `#[pin]` fields, so remove this impl",
  projection: (method) => `\`#[${method} = Name]\``,
};

const OPTIONS = ["project", "project_ref", "project_replace"] as const;

function optionOf({ name, tokens, span }: Attribute): Options {
  const [first, second] = tokens;
  if (first?.kind === "=" && second?.kind === "ident") return { [name]: second };
  const words = first?.kind === "(" ? contentsOf(first).map(({ text }) => text) : [];
  if (name === "project" && words.join("") === "!Unpin") return { unpin: "never" };
  return fail(span, `expected \`#[${name} = Name]\``);
}

function checkShape({ form, variants, name }: AdtItem): void {
  for (const { shape, fields, span, discriminant } of variants) {
    if (shape === "tuple")
      fail(
        span,
        "`pin_project!` takes no tuple structs or variants: name the fields, or use `pin_project::pin_project`",
      );
    if (discriminant) fail(discriminant.span, "`pin_project!` takes no discriminants");
    if (fields.length === 0 && (shape === "named" || form === "struct"))
      fail(name, "`pin_project!` needs at least one field");
    const other = fields.flatMap(({ attributes }) => attributes).find((attribute) => attribute.name !== "pin");
    if (other) fail(other.span, "`pin_project!` takes no attribute on a field but `#[pin]`");
  }
}

/** The user's function has no `self`, so it becomes a method of its own, which the destructor calls. */
function destructorItems({ impl, method }: Destructor, quote: Quote): Token[] {
  if (method.hasSelf) fail(method.params[0].span, "the macro cannot take `self` here: write `this: Pin<&mut Self>`");
  const body = quote`fn drop(self: ::core::pin::Pin<&mut Self>) { Self::pinned_drop(self) }`;
  const forwarder = parseItem(new Parser(method.name, body));
  const own = { ...method, name: { ...method.name, text: "pinned_drop" } };
  return forwarder.kind === "fn"
    ? [syntax.item({ ...impl, trait: null, items: () => [own] }), ...pinnedDropImpl({ impl, method: forwarder }, quote)]
    : [];
}

export const pinProject: ProceduralMacro = {
  kind: "function",
  name: "pin_project",
  expand(input, quote) {
    const parser = new Parser(input);
    const adt = parseItem(parser);
    if (adt.kind !== "adt" || adt.form === "union") fail(adt.headerSpan, "`pin_project!` takes a struct or an enum");
    checkShape(adt);
    const second = parser.isDone ? null : parseItem(parser);
    const destructor = second && destructorOf(second, second.headerSpan);
    parser.expectDone();
    const written = OPTIONS.flatMap((name) => attributesNamed(adt, name)).map(optionOf);
    const options: Options = Object.assign({ hasPinnedDrop: destructor !== null }, ...written);
    const items = projectedItems(withoutAttributes(adt, OPTIONS), options, SPELLINGS, quote.at(adt.headerSpan));
    return destructor ? [...items, ...destructorItems(destructor, quote)] : items;
  },
};
