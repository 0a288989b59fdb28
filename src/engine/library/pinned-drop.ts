/**
 * Destructors that take `Pin<&mut Self>`. The macro's crate must have `__private::{PinnedDrop, DropPermit}`: the method
 * takes a permit, which only `Drop::drop` can make.
 */
import { type Quote, syntax } from "../expand/quote.ts";
import type { FnItem, ImplItem, Item } from "../syntax/ast.ts";
import { parseItem } from "../syntax/parse-items.ts";
import { fail, Parser, parserOver, SyntaxFailure } from "../syntax/parser.ts";
import { parseItems } from "../syntax/recovery.ts";
import type { Span } from "../syntax/span.ts";
import type { Token } from "../syntax/token.ts";
import type { Subject } from "./projections.ts";

export interface Destructor {
  readonly impl: ImplItem;
  readonly method: FnItem;
}

export function destructorOf(item: Item, attribute: Span): Destructor {
  if (
    item.kind !== "impl" ||
    item.trait?.segments.at(-1)?.name.text !== "PinnedDrop" ||
    typeof item.items === "function"
  )
    fail(attribute, "a pinned destructor must be written as `impl PinnedDrop for Type`");
  if (item.isUnsafe) fail(item.headerSpan, "implementing `PinnedDrop` is not unsafe: remove the `unsafe`");
  const [method, extra] = parseItems(new Parser(item.items), (problem) => {
    throw new SyntaxFailure(problem);
  });
  if (method?.kind !== "fn" || method.name.text !== "drop" || method.params.length !== 1 || extra)
    fail((extra ?? method ?? item).headerSpan, "`PinnedDrop` has one method: `fn drop(self: Pin<&mut Self>)`");
  return { impl: item, method };
}

export function pinnedDropImpl({ impl, method }: Destructor, quote: Quote): Token[] {
  const parse = (tokens: readonly Token[]) => parseItem(parserOver(tokens, quote.span));
  const header = parse(quote.at(impl.headerSpan)`impl $crate::__private::PinnedDrop for () {}`);
  const signature = parse(quote.at(method.paramsSpan)`fn drop(_: $crate::__private::DropPermit);`);
  if (header.kind !== "impl" || signature.kind !== "fn") return [];
  const permitted: FnItem = { ...method, params: [...method.params, ...signature.params] };
  return [syntax.item({ ...impl, trait: header.trait, items: () => [permitted] })];
}

/** The `Drop` that calls the pinned destructor. */
export function dropImpl({ adt, quote, params, type, predicates }: Subject): Token[] {
  const text = `write \`#[pinned_drop] impl PinnedDrop for ${adt.name.text}\`, or remove \`PinnedDrop\` here`;
  quote.advise({ code: "E0277", matching: /PinnedDrop/, text });
  return quote`
    impl<${params}> ::core::ops::Drop for ${type} where ${predicates} {
      fn drop(&mut self) {
        unsafe { $crate::__private::PinnedDrop::drop(::core::pin::Pin::new_unchecked(self), $crate::__private::DropPermit::new()) }
      }
    }`;
}

/** Clashes with a pinned destructor that nothing would call. */
export function forbidPinnedDrop({ adt, quote, params, type, predicates }: Subject, advice: string): Token[] {
  const headline = `conflicting implementations: nothing would call the \`PinnedDrop\` of \`${adt.name.text}\``;
  quote.advise({ code: "E0119", matching: /MustNotImplPinnedDrop/, headline, text: advice });
  return quote`impl<${params}> $crate::__private::MustNotImplPinnedDrop for ${type} where ${predicates} {}`;
}
