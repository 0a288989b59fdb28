/** Edits to the generic parameters and bounds of an item. */
import type { Generics, Item } from "../../syntax/ast.ts";
import type { Span } from "../../syntax/span.ts";
import { type Edit, insert, replace } from "./edits.ts";
import { itemsAround, textOf, tokensIn } from "./find.ts";
import type { Outline } from "./outline.ts";

export type GenericItem = Extract<Item, { readonly generics: Generics }>;

/** The item around a span, then the impl or trait that this is a member of. */
export function genericItemsAround(outline: Outline, span: Span): GenericItem[] {
  const [own, holder] = itemsAround(outline, span);
  const isMember = holder?.kind === "impl" || holder?.kind === "trait";
  return (isMember ? [own, holder] : own ? [own] : []).filter((item) => "generics" in item);
}

export function lifetimesInScope(outline: Outline, span: Span): string[] {
  const params = genericItemsAround(outline, span).flatMap(({ generics }) => generics.params);
  return params.flatMap(({ kind, name }) => (kind === "lifetimeParam" ? name.text : []));
}

export function unusedLifetime(outline: Outline, span: Span): string {
  const scope = genericItemsAround(outline, span).at(-1)?.headerSpan ?? span;
  const own = genericItemsAround(outline, span).at(0)?.span ?? span;
  const taken = new Set([...tokensIn(outline, scope), ...tokensIn(outline, own)].map(({ text }) => text));
  return [..."abcdefgh"].map((letter) => `'${letter}`).find((name) => !taken.has(name)) ?? "'life";
}

export function declareLifetime(outline: Outline, item: GenericItem, name: string): Edit {
  const { params } = item.generics;
  const last = params.findLast(({ kind }) => kind === "lifetimeParam");
  if (last) return insert(last.span.end, `, ${name}`);
  if (params.length > 0) return insert(params[0].span.start, `${name}, `);
  const before = "name" in item ? item.name : tokensIn(outline, item.span).find(({ kind }) => kind === "impl");
  return insert(before?.end ?? item.span.start, `<${name}>`);
}

/** Names a lifetime that is left out at `&`, at `'_`, or after a path such as `Formatter`. */
export function nameLifetime(outline: Outline, span: Span, name: string, hiddenCount = 1): Edit {
  const text = textOf(outline, span);
  if (text.startsWith("&")) return insert(span.start + 1, `${name} `);
  if (text.startsWith("'")) return replace(span, name);
  const end = span.start + (/^[^<]*/.exec(text)?.[0].length ?? 0);
  const names = Array(hiddenCount).fill(name).join(", ");
  return outline.source[end] === "<" ? insert(end + 1, `${names}, `) : insert(end, `<${names}>`);
}

/** Beside the parameter where the item declares it, or else in the item's `where` clause. */
export function addBound(item: GenericItem, subject: string, bound: string): Edit[] {
  const { params, predicates } = item.generics;
  const param = params.find(({ name }) => name.text === subject);
  const stated = predicates.find((one) => one.span.file.text.startsWith(`${subject}:`, one.span.start));
  const last = stated?.bounds.at(-1) ?? param?.bounds.at(-1);
  if (last) return [insert(last.span.end, ` + ${bound}`)];
  if (param) return [insert(param.name.end, `: ${bound}`)];
  const clause = predicates.at(-1);
  if (clause) return [insert(clause.span.end, `, ${subject}: ${bound}`)];
  const end = item.kind === "fn" ? (item.output?.span ?? item.paramsSpan).end : item.headerSpan.end;
  return [insert(end, ` where ${subject}: ${bound}`)];
}
