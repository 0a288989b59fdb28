/** What pin-project and pin-project-lite write, once each has read its options. */
import { withoutAttributes } from "../../../expand/adt-attributes.ts";
import { type Piece, type Quote, syntax } from "../../../expand/quote.ts";
import type { AdtItem, Field, Variant } from "../../../syntax/ast.ts";
import type { Token } from "../../../syntax/token.ts";
import { dropImpl, forbidPinnedDrop } from "../../pinned-drop.ts";
import {
  bindingOf,
  declareMirror,
  forbidDrop,
  isPinned,
  type Mirror,
  mirrorArms,
  mirrorType,
  pinnedFieldTypes,
  projection,
  type Subject,
  subjectOf,
  unpinImpl,
} from "../../projections.ts";

export interface Options {
  project?: Token;
  project_ref?: Token;
  /** True asks for the method without naming its result. */
  project_replace?: Token | true;
  unpin?: "never" | "custom";
  hasPinnedDrop?: boolean;
}

/** How to ask for each feature, in the words of one crate. */
export interface Spellings {
  readonly pinnedDrop: string;
  readonly customUnpin: string;
  readonly projection: (method: string) => string;
}

function replacement(subject: Subject, name: Token | string, visibility: Piece): Token[] {
  const { quote, params, type, predicates } = subject;
  const typeOf = (field: Field) =>
    isPinned(field) ? ["::core::marker::PhantomData<", syntax.type(field.type), ">"] : syntax.type(field.type);
  const mirror: Mirror = { name, visibility, borrows: false, typeOf };
  const take = (field: Field, binding: string) =>
    isPinned(field) ? "::core::marker::PhantomData" : `::core::ptr::read(${binding})`;
  // A tuple drops its elements in order, and goes on after one of them panics.
  const finish = (built: Piece, { fields }: Variant) => {
    const guards = fields.map(
      (field, index) => isPinned(field) && `$crate::__private::DropInPlace(${bindingOf(index)}),`,
    );
    return ["{ let taken =", built, "; (", guards, "); taken }"];
  };
  return quote`
    ${declareMirror(subject, mirror)}
    impl<${params}> ${type} where ${predicates} {
      ${visibility} fn project_replace(self: ::core::pin::Pin<&mut Self>, next: Self) -> ${mirrorType(subject, mirror)} {
        unsafe {
          let place: *mut Self = self.get_unchecked_mut();
          let _replacement = $crate::__private::Replacement::begin(place, next);
          match &mut *place { ${mirrorArms(subject, mirror, take, finish)} }
        }
      }
    }`;
}

function unpinConditions(subject: Subject, { unpin }: Options): Piece[] {
  if (unpin === "never") return ["::core::marker::PhantomPinned"];
  return unpin === "custom" ? [["$crate::__private::Vouched<", subject.type, ">"]] : pinnedFieldTypes(subject);
}

export function projectedItems(adt: AdtItem, options: Options, spellings: Spellings, quote: Quote): Token[] {
  const subject = subjectOf(adt, quote);
  // The projections of a public type are visible in its crate only.
  const visibility = adt.visibility && !adt.visibility.restriction ? "pub(crate)" : syntax.visibility(adt.visibility);
  const projections = (["project", "project_ref"] as const).map((method) => {
    const name =
      options[method] ?? (adt.form === "struct" && `__${adt.name.text}Projection${method === "project" ? "" : "Ref"}`);
    if (name) return projection(subject, method, { name, visibility });
    const matching = new RegExp(`named \`${method}\` found for .*\\b${adt.name.text}\\b`);
    const text = `an enum has it only if its result is named: write ${spellings.projection(method)}`;
    quote.advise({ code: "E0599", within: "anywhere", matching, text });
    return null;
  });
  const owned = options.project_replace === true ? `__${adt.name.text}ProjectionOwned` : options.project_replace;
  return quote`
    ${syntax.item(withoutAttributes(adt, ["pin"]))}
    ${projections}
    ${owned && replacement(subject, owned, visibility)}
    ${unpinImpl(subject, unpinConditions(subject, options), spellings.customUnpin)}
    ${options.hasPinnedDrop ? dropImpl(subject) : [forbidDrop(subject, spellings.pinnedDrop), forbidPinnedDrop(subject, spellings.pinnedDrop)]}`;
}
