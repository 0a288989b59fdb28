/** `#[pin_project(options)]` and `#[pinned_drop]`. */
import { attributesNamed } from "../../../expand/adt-attributes.ts";
import type { ProceduralMacro } from "../../../expand/procedural.ts";
import type { AdtItem, Attribute } from "../../../syntax/ast.ts";
import { nestedAttributes } from "../../../syntax/parse-attributes.ts";
import { fail } from "../../../syntax/parser.ts";
import { destructorOf, pinnedDropImpl } from "../../pinned-drop.ts";
import { type Options, projectedItems, type Spellings } from "./output.ts";

const SPELLINGS: Spellings = {
  pinnedDrop: "write `#[pin_project(PinnedDrop)]`, and the destructor as `#[pinned_drop] impl PinnedDrop`",
  customUnpin:
    "`#[pin_project]` decides it by the `#[pin]` fields. For another rule, write `#[pin_project(UnsafeUnpin)]` and `unsafe impl UnsafeUnpin`",
  projection: (method) => `\`#[pin_project(${method} = Name)]\``,
};

function optionOf({ name, tokens, span }: Attribute, adt: AdtItem): Options {
  const [first, second] = tokens;
  const value = tokens.length === 2 && first.kind === "=" && second.kind === "ident" ? second : null;
  if (name === "" && first?.kind === "!" && second?.text === "Unpin") return { unpin: "never" };
  if (name === "UnsafeUnpin" && !first) return { unpin: "custom" };
  if (name === "PinnedDrop" && !first) return { hasPinnedDrop: true };
  if (name === "project_replace" && !first && adt.form === "struct") return { project_replace: true };
  if (name !== "project" && name !== "project_ref" && name !== "project_replace")
    fail(
      span,
      "unexpected argument: expected `project`, `project_ref`, `project_replace`, `PinnedDrop`, `UnsafeUnpin` or `!Unpin`",
    );
  return value ? { [name]: value } : fail(span, `\`${name}\` needs the name of a type: write \`${name} = Name\``);
}

function optionsOf(attribute: Attribute, adt: AdtItem): Options {
  const options: Options = {};
  for (const argument of nestedAttributes(attribute)) {
    const option = optionOf(argument, adt);
    if (Object.keys(option).some((key) => key in options))
      fail(argument.span, "this argument clashes with an earlier one");
    Object.assign(options, option);
  }
  if (options.hasPinnedDrop && options.project_replace)
    fail(
      attribute.span,
      "`PinnedDrop` and `project_replace` are mutually exclusive: a replaced value is never dropped whole",
    );
  return options;
}

function checkShape(adt: AdtItem): void {
  const packed = attributesNamed(adt, "repr")
    .flatMap(nestedAttributes)
    .find(({ name }) => name === "packed");
  if (packed)
    fail(packed.span, "`#[pin_project]` may not be used on `#[repr(packed)]` types: dropping one may move its fields");
  if (adt.variants.every(({ fields }) => fields.length === 0))
    fail(adt.name, `\`#[pin_project]\` may not be used on ${adt.form}s with no fields`);
  const discriminant = adt.variants.find((variant) => variant.discriminant);
  if (discriminant) fail(discriminant.span, "`#[pin_project]` may not be used on enums with discriminants");
}

export const pinProject: ProceduralMacro = {
  kind: "attribute",
  name: "pin_project",
  helpers: ["pin"],
  expand(attribute, item, quote) {
    if (item.kind !== "adt" || item.form === "union")
      fail(attribute.span, "`#[pin_project]` may only be used on structs or enums");
    checkShape(item);
    return projectedItems(item, optionsOf(attribute, item), SPELLINGS, quote);
  },
};

export const pinnedDrop: ProceduralMacro = {
  kind: "attribute",
  name: "pinned_drop",
  helpers: [],
  expand: (attribute, item, quote) => pinnedDropImpl(destructorOf(item, attribute.span), quote),
};
