/** `#[derive(Init)]` and `#[derive(InitPin)]`. They write the checklist that init/structural.rs describes. */

import { attributesNamed } from "../../../expand/adt-attributes.ts";
import { genericPieces, standalone } from "../../../expand/adt-parts.ts";
import type { ProceduralMacro } from "../../../expand/procedural.ts";
import { memberToken, type Quote, syntax } from "../../../expand/quote.ts";
import type { AdtItem } from "../../../syntax/ast.ts";
import { fail } from "../../../syntax/parser.ts";

const STRUCTURAL = "$crate::init::structural";

function expand(written: AdtItem, quote: Quote, allowsPins: boolean) {
  if (written.form !== "struct") fail(written.name, "only a struct can be initialised field by field");
  const adt = standalone(written);
  const { fields } = adt.variants[0];
  const { params, args, predicates } = genericPieces(adt.generics);
  const whole = [adt.name, "<", args, ">"];
  const checklist = `FieldsOf${adt.name.text}`;
  const names = fields.map(({ name }, index) => name ?? `_${index}`);
  const states = fields.map((_, index) => `__Field${index},`);
  const slots = fields.map((_, index) => `self.${index + 1},`);

  const methods = fields.map((field, index) => {
    const [pin] = attributesNamed(field, "pin");
    if (pin && !allowsPins) fail(pin.span, "a struct with a `#[pin]` field must derive `InitPin`, not `Init`");
    const [name, type] = [names[index], syntax.type(field.type)];
    const [bound, fill] = pin ? ["IntoInitPin", "fill_pinned"] : ["IntoInit", "fill"];
    const [before, after] = [states.slice(0, index), states.slice(index + 1)];
    return quote`
      impl<${params} ${before} ${after}> ${checklist}<${whole}, ${before} __missing::${name}, ${after}> where ${predicates} {
        ${syntax.visibility(field.visibility)} fn ${name}<__I: $crate::init::${bound}<${type}, __M, Error = __E>, __M, __E>(self, init: __I)
          -> ::core::result::Result<${checklist}<${whole}, ${before} ${STRUCTURAL}::Filled<${type}>, ${after}>, __E>
        {
          let filled = unsafe { ${STRUCTURAL}::${fill}::<${type}, __I, __M>(&raw mut (*self.0).${memberToken(field, index)}, init) }?;
          ::core::result::Result::Ok(${checklist}(self.0, ${slots.with(index, "filled,")}))
        }
      }`;
  });
  const missing = names.map((name) => ["__missing::", name, ","]);
  return quote`
    const _: () = {
      pub mod __missing { ${names.map((name) => ["pub struct", name, ";"])} }
      pub struct ${checklist}<Whole, ${states}>(*mut Whole, ${states});
      impl<Whole, ${fields.map((_, index) => `__Field${index}: ${STRUCTURAL}::Given,`)}> ${checklist}<Whole, ${states}> {
        pub fn __finish(self) { ::core::mem::forget(self) }
      }
      ${methods}
      impl<${params}> ${STRUCTURAL}::StructuralInitPin for ${whole} where ${predicates} {
        type Checklist = ${checklist}<Self, ${missing}>;
        fn checklist(place: *mut Self) -> Self::Checklist { ${checklist}(place, ${missing}) }
      }
      ${!allowsPins && quote`impl<${params}> ${STRUCTURAL}::StructuralInit for ${whole} where ${predicates} {}`}
    };`;
}

const derive = (name: string, allowsPins: boolean): ProceduralMacro => ({
  kind: "derive",
  name,
  helpers: ["pin"],
  expand: (adt, quote) => expand(adt, quote, allowsPins),
});

export const deriveInit = derive("Init", false);
export const deriveInitPin = derive("InitPin", true);
