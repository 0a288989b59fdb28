/** `#[pin_data]` and `#[pinned_drop]`. */
import { withoutAttributes } from "../../../expand/adt-attributes.ts";
import type { ProceduralMacro } from "../../../expand/procedural.ts";
import { syntax } from "../../../expand/quote.ts";
import { nestedAttributes } from "../../../syntax/parse-attributes.ts";
import { fail } from "../../../syntax/parser.ts";
import type { Token } from "../../../syntax/token.ts";
import { destructorOf, dropImpl, forbidPinnedDrop, pinnedDropImpl } from "../../pinned-drop.ts";
import {
  forbidDrop,
  isPinned,
  pinnedFieldTypes,
  projection,
  type Subject,
  subjectOf,
  unpinImpl,
} from "../../projections.ts";

const PINNED_DROP = "write `#[pin_data(PinnedDrop)]`, and the destructor as `#[pinned_drop] impl PinnedDrop`";
const CUSTOM_UNPIN = "`#[pin_data]` decides it by the `#[pin]` fields, so remove this impl";

/** `__pin_data` tells `pin_init!` which fields are structural, by a struct with a marker in the place of each. */
function fieldKinds({ adt, quote, params, type, predicates }: Subject): Token[] {
  const name = `__${adt.name.text}PinData`;
  const kinds = adt.variants[0].fields.map((field) => [
    field.name,
    `: $crate::__private::${isPinned(field) ? "Structural" : "Plain"},`,
  ]);
  return quote`
    pub struct ${name} { ${kinds.map((kind) => ["pub", kind])} }
    impl<${params}> ${type} where ${predicates} {
      pub fn __pin_data(_: *mut Self) -> ${name} { ${name} { ${kinds} } }
    }`;
}

export const pinData: ProceduralMacro = {
  kind: "attribute",
  name: "pin_data",
  helpers: ["pin"],
  expand(attribute, item, quote) {
    if (item.kind !== "adt" || item.form !== "struct" || item.variants[0].shape === "tuple")
      fail(attribute.span, "`#[pin_data]` takes only a struct with named fields");
    const options = nestedAttributes(attribute);
    const unknown = options.find(({ name }, index) => name !== "PinnedDrop" || index > 0);
    if (unknown) fail(unknown.span, "expected `#[pin_data]` or `#[pin_data(PinnedDrop)]`");
    const subject = subjectOf({ ...item, variants: [{ ...item.variants[0], shape: "named" }] }, quote);
    const named = {
      name: `${item.name.text}Projection`,
      visibility: syntax.visibility(item.visibility),
      marker: "__lifetime",
    };
    return quote`
      ${syntax.item(withoutAttributes(item, ["pin"]))}
      ${fieldKinds(subject)}
      ${projection(subject, "project", named)}
      ${unpinImpl(subject, pinnedFieldTypes(subject), CUSTOM_UNPIN)}
      ${options.length > 0 ? dropImpl(subject) : [forbidDrop(subject, PINNED_DROP), forbidPinnedDrop(subject, PINNED_DROP)]}`;
  },
};

export const pinnedDrop: ProceduralMacro = {
  kind: "attribute",
  name: "pinned_drop",
  helpers: [],
  expand: (attribute, item, quote) => pinnedDropImpl(destructorOf(item, attribute.span), quote),
};
