/** `#[derive(Zeroable)]`, which rejects a field that is not, and `#[derive(MaybeZeroable)]`, whose impl then never applies. */
import { genericPieces, standalone } from "../../../expand/adt-parts.ts";
import type { ProceduralMacro } from "../../../expand/procedural.ts";
import { syntax } from "../../../expand/quote.ts";
import { fail } from "../../../syntax/parser.ts";

function derive(name: string, isStrict: boolean): ProceduralMacro {
  return {
    kind: "derive",
    name,
    helpers: [],
    expand(written, quote) {
      if (written.form === "enum") fail(quote.span, "cannot derive `Zeroable` for an enum");
      const adt = standalone(written);
      const { fields } = adt.variants[0];
      const { params, args, predicates } = genericPieces(adt.generics);
      const bounded = [
        ...adt.generics.params.flatMap((param) => (param.kind === "typeParam" ? [param.name] : [])),
        ...(isStrict ? [] : fields.map(({ type }) => ["for<'__any>", syntax.type(type)])),
      ];
      const bounds = [bounded.map((type) => [type, ": $crate::Zeroable,"]), predicates];
      const checks = fields.map(({ type, span, name: field }, index) => {
        const text = `all zeros is not a valid value of the field \`${field?.text ?? index}\``;
        quote.advise({ code: "E0277", within: span, matching: /Zeroable/, text });
        return quote.at(type.span)`$crate::__private::require_zeroable::<${syntax.type(type)}>();`;
      });
      return quote`
        unsafe impl<${params}> $crate::Zeroable for ${adt.name}<${args}> where ${bounds} {}
        ${isStrict && ["impl<", params, ">", adt.name, "<", args, "> where", bounds, "{ fn __check_zeroable() {", checks, "} }"]}`;
    },
  };
}

export const zeroable = derive("Zeroable", true);
export const maybeZeroable = derive("MaybeZeroable", false);
