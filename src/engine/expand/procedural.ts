/** The procedural macros of the library models. Each turns syntax into tokens, and fails as the parser does. */
import type { AdtItem, Attribute, Item } from "../syntax/ast.ts";
import type { Token } from "../syntax/token.ts";
import type { Quote } from "./quote.ts";

export type ProceduralMacro = { readonly name: string } & (
  | { readonly kind: "function"; readonly expand: (input: Token, quote: Quote) => readonly Token[] }
  | {
      readonly kind: "derive";
      /** The attributes that it allows on the type, its variants and its fields. */
      readonly helpers: readonly string[];
      /** Returns the items to add. */
      readonly expand: (adt: AdtItem, quote: Quote) => readonly Token[];
    }
  | {
      readonly kind: "attribute";
      /** The attributes that it reads on variants and fields, and must remove. */
      readonly helpers: readonly string[];
      /** Returns the items that take the place of `item`, which no longer has the attribute. */
      readonly expand: (attribute: Attribute, item: Item, quote: Quote) => readonly Token[];
    }
);
