/** `pin_project! { type [impl PinnedDrop] }`. */
import { attributesNamed, withoutAttributes } from "../../../expand/adt-attributes.ts";
import type { ProceduralMacro } from "../../../expand/procedural.ts";
import { type Quote, syntax } from "../../../expand/quote.ts";
import type { AdtItem, Attribute } from "../../../syntax/ast.ts";
import { parseItem } from "../../../syntax/parse-items.ts";
import { fail, Parser, parserOver } from "../../../syntax/parser.ts";
import { spanText } from "../../../syntax/span.ts";
import { contentsOf, subspan, type Token } from "../../../syntax/token.ts";
import { type Destructor, destructorOf, pinnedDropImpl } from "../../pinned-drop.ts";
import { type Options, projectedItems, type Spellings } from "../pin_project/output.ts";

const SPELLINGS: Spellings = {
  pinnedDrop: "inside `pin_project!`, write `impl PinnedDrop for … { fn drop(this: Pin<&mut Self>) { … } }`",
  customUnpin: "`pin_project!` decides it by the `#[pin]` fields, so remove this impl",
  projection: (method) => `\`#[${method} = Name]\``,
};

const USE_THE_ATTRIBUTE = "use `pin_project::pin_project`";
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
      fail(span, `\`pin_project!\` takes no tuple structs or variants: name the fields, or ${USE_THE_ATTRIBUTE}`);
    if (discriminant) fail(discriminant.span, "`pin_project!` takes no discriminants");
    if (fields.length === 0 && (shape === "named" || form === "struct"))
      fail(name, "`pin_project!` needs at least one field");
    const other = fields.flatMap(({ attributes }) => attributes).find((attribute) => attribute.name !== "pin");
    if (other) fail(other.span, "`pin_project!` takes no attribute on a field but `#[pin]`");
  }
}

function checkGenerics({ generics: { params, predicates } }: AdtItem): void {
  const constant = params.find(({ kind }) => kind === "constParam");
  if (constant) fail(constant.span, `\`pin_project!\` takes no const parameters: ${USE_THE_ATTRIBUTE}`);
  const second = [...params, ...predicates].find(({ bounds }) => bounds.length > 1)?.bounds[1];
  if (second) fail(second.span, "`pin_project!` takes no `+`: write each bound apart, as in `where T: A, T: B`");
}

function findSelf(tokens: readonly Token[]): Token | undefined {
  return tokens.map((token) => (token.kind === "Self" ? token : findSelf(contentsOf(token)))).find(Boolean);
}

/** The macro matches tokens, and has no rule for what these would become. `body` is the type's braces. */
function checkTokens(body: Token, { form }: AdtItem): void {
  const self = findSelf([body]);
  if (self) fail(self, "`pin_project!` copies the fields into other types: write the type's name instead of `Self`");
  const fieldLists = form === "enum" ? contentsOf(body).filter(({ kind }) => kind === "{") : [body];
  for (const list of fieldLists) {
    const at = spanText(list).search(/\/\/\/(?!\/)|\/\*\*(?![*/])/);
    if (at >= 0)
      fail(
        subspan(list, list.start + at, list.start + at + 3),
        "`pin_project!` takes no documentation on a field: write a plain `//` comment",
      );
  }
}

/** The user's function has no `self`, so it becomes a method of its own, which the destructor calls. */
function destructorItems({ impl, method }: Destructor, quote: Quote): Token[] {
  const [param] = method.params;
  if (method.hasSelf || param.type?.kind !== "path" || param.type.path.segments[0].name.text !== "Pin")
    fail(param.span, "the macro needs this parameter written as `this: Pin<&mut Self>`");
  const self = method.body && typeof method.body !== "function" && findSelf([method.body]);
  if (self) fail(self, "can't use `Self` from outer item: in this destructor, write the type's name", "E0401");
  const forwarding = quote`fn drop(self: ::core::pin::Pin<&mut Self>) { Self::pinned_drop(self) }`;
  const forwarder = parseItem(parserOver(forwarding, quote.span));
  if (forwarder.kind !== "fn") return [];
  // The macro only matches the word `Pin`, so it need not be imported.
  const params = [{ ...param, type: forwarder.params[0].type }];
  const own = { ...method, params, name: { ...method.name, text: "pinned_drop" } };
  return [
    syntax.item({ ...impl, trait: null, items: () => [own] }),
    ...pinnedDropImpl({ impl, method: forwarder }, quote),
  ];
}

export const pinProject: ProceduralMacro = {
  kind: "function",
  name: "pin_project",
  expand(input, quote) {
    const parser = new Parser(input);
    const adt = parseItem(parser);
    if (adt.kind !== "adt" || adt.form === "union") fail(adt.headerSpan, "`pin_project!` takes a struct or an enum");
    checkShape(adt);
    checkGenerics(adt);
    checkTokens(parser.previous, adt);
    const second = parser.isDone ? null : parseItem(parser);
    const destructor = second && destructorOf(second, second.headerSpan);
    parser.expectDone();
    const written = OPTIONS.flatMap((name) => attributesNamed(adt, name)).map(optionOf);
    const options: Options = Object.assign({ hasPinnedDrop: destructor !== null }, ...written);
    const items = projectedItems(withoutAttributes(adt, OPTIONS), options, SPELLINGS, quote.at(adt.headerSpan));
    return destructor ? [...items, ...destructorItems(destructor, quote)] : items;
  },
};
