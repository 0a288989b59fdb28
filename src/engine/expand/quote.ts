/** Lets a procedural macro write its output as Rust text, with the user's syntax in the holes. */
import type { Block, Expr, Fragment, Item, Path, Pattern, Type, Visibility } from "../syntax/ast.ts";
import type { Expansion, SourceFile, Span } from "../syntax/span.ts";
import { contentsOf, type Hygiene, isGroup, makeToken, NO_TOKENS, type Token } from "../syntax/token.ts";
import { tokenTrees } from "../syntax/token-trees.ts";

/** A string is part of the template's text. */
export type Piece = Token | string | null | undefined | false | readonly Piece[];

/** In a template, `$crate` is the macro's crate, and the variables are hidden from the user's code. */
export interface Quote {
  (template: TemplateStringsArray, ...pieces: readonly Piece[]): Token[];
  /** Where errors in the written code are shown. */
  readonly span: Span;
  /** Writes code that is blamed on, and drawn at, another part of the macro's input. */
  at(span: Span): Quote;
  advise(advice: Advice): void;
}

/** What to change, should the written code lead to a certain error. */
export interface Advice {
  readonly code: string;
  /** Where the error must lie. The default is the quote's span. */
  readonly within?: Span | "anywhere";
  /** What its message or one of its labels must say. */
  readonly matching?: RegExp;
  /** Replaces a message that would name what the user has not written. */
  readonly headline?: string;
  readonly text: string;
}

export type PlacedAdvice = Advice & Required<Pick<Advice, "within">>;

/** What the crates around a call do for its macro. */
export interface Host {
  /** Makes a file of the macro's crate. */
  readonly fileOf: (text: string) => SourceFile;
  readonly advise: (advice: PlacedAdvice) => void;
}

interface Writer extends Host {
  readonly expansion: Expansion;
  readonly hygiene: Hygiene;
}

function fill(writer: Writer, tokens: readonly Token[], holes: readonly Token[]): Token[] {
  const output: Token[] = [];
  const { expansion, hygiene } = writer;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.kind === "$") {
      const following = tokens[++at];
      const isCrate = following.kind === "crate";
      output.push(
        isCrate ? { ...following, kind: "$crate", text: "$crate", expansion } : holes[Number(following.text)],
      );
    } else if (isGroup(token)) output.push({ ...token, expansion, contents: fill(writer, contentsOf(token), holes) });
    else
      output.push({ ...token, expansion, hygiene: token.kind === "ident" || token.kind === "self" ? hygiene : null });
  }
  return output;
}

function write(writer: Writer, template: TemplateStringsArray, pieces: readonly Piece[]): Token[] {
  const holes: Token[] = [];
  const textOf = (piece: Piece): string => {
    if (!piece) return "";
    if (typeof piece === "string") return piece;
    return "kind" in piece ? ` $${holes.push(piece) - 1} ` : piece.map(textOf).join(" ");
  };
  const text = template.map((part, index) => part + textOf(pieces[index])).join("");
  return fill(writer, tokenTrees(writer.fileOf(text), []), holes);
}

function quoteWith(writer: Writer): Quote {
  const quote = (template: TemplateStringsArray, ...pieces: readonly Piece[]) => write(writer, template, pieces);
  const at = (callSite: Span) => quoteWith({ ...writer, expansion: { ...writer.expansion, callSite } });
  const span = writer.expansion.callSite;
  return Object.assign(quote, { span, at, advise: (advice: Advice) => writer.advise({ within: span, ...advice }) });
}

export function quoteFor(name: string, callSite: Span, host: Host): Quote {
  return quoteWith({ ...host, expansion: { kind: "macro", name, callSite }, hygiene: { parent: null, macro: {} } });
}

function fragmentToken(span: Span, fragment: Fragment): Token {
  return { ...makeToken("fragment", "", span), contents: NO_TOKENS, fragment };
}

/** Parsed syntax as one token, like a `$name:fragment` of `macro_rules!`. */
export const syntax = {
  expr: (expr: Expr) => fragmentToken(expr.span, { kind: "expr", expr }),
  type: (type: Type) => fragmentToken(type.span, { kind: "ty", type }),
  pattern: (pattern: Pattern) => fragmentToken(pattern.span, { kind: "pat", pattern }),
  path: (path: Path) => fragmentToken(path.span, { kind: "path", path }),
  block: (block: Block) => fragmentToken(block.span, { kind: "block", block }),
  item: (item: Item) => fragmentToken(item.span, { kind: "item", item }),
  visibility: (visibility: Visibility | null) =>
    visibility && fragmentToken(visibility.span, { kind: "vis", visibility }),
};

/** The name of a field, or its index in a tuple struct. */
export function memberToken(field: { readonly name: Token | null; readonly span: Span }, index: number): Token {
  return field.name ?? makeToken("literal", String(index), field.span);
}
