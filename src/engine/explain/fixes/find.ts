/** Looks things up in an outline. */
import { type Expr, type FnItem, type Item, lastName, soleName } from "../../syntax/ast.ts";
import { outermostSpan, type Span } from "../../syntax/span.ts";
import type { Token } from "../../syntax/token.ts";
import { contains, type Range, sameRange } from "./edits.ts";
import type { BindingNode, ExprNode, Outline, StatementNode } from "./outline.ts";

export const textOf = ({ source }: Outline, { start, end }: Range) => source.slice(start, end);

export const tokensIn = ({ tokens }: Outline, range: Range): Token[] => tokens.filter((one) => contains(range, one));

/** Null inside the definition of a macro, where an edit would change every use. */
export function exprAt({ exprs }: Outline, span: Span): ExprNode | null {
  return exprs.findLast((node) => sameRange(node, outermostSpan(span))) ?? null;
}

export function bindingAt({ bindings }: Outline, span: Span): BindingNode | null {
  const isIt = (node: BindingNode) => node.start <= span.start && node.pattern.name.end >= span.start + 1;
  return span.file.isUser ? (bindings.findLast(isIt) ?? null) : null;
}

/** The same variable in each alternative of an or-pattern. */
export function alternativesOf({ bindings }: Outline, { matched, pattern }: BindingNode): BindingNode[] {
  return bindings.filter((other) => other.matched === matched && other.pattern.name.text === pattern.name.text);
}

/** The nearest earlier binding of the variable that an expression names. A wrong guess fails its recheck. */
export function bindingNamedBy({ bindings }: Outline, expr: Expr): BindingNode | null {
  const name = expr.kind === "path" ? soleName(expr.path) : null;
  const isIt = ({ pattern, matched, end }: BindingNode) =>
    pattern.name.text === name?.text && end <= name.start && !(matched.value && contains(matched.value.span, name));
  return bindings.findLast(isIt) ?? null;
}

/** The statements around a span, from the innermost to the one that stands directly in its function. */
export function statementsAround({ statements }: Outline, span: Span): StatementNode[] {
  const chain: StatementNode[] = [];
  const range = outermostSpan(span);
  for (let node = statements.findLast((one) => contains(one, range)) ?? null; node; node = node.parent)
    chain.push(node);
  return chain.filter(({ statement }) => ["let", "expr", "macroItem"].includes(statement.kind));
}

/** Innermost first. */
export function itemsAround({ items }: Outline, span: Span): Item[] {
  return items.flatMap((node) => (contains(node, outermostSpan(span)) ? node.item : [])).reverse();
}

export function functionAround(outline: Outline, span: Span): FnItem | null {
  return itemsAround(outline, span).find((item) => item.kind === "fn") ?? null;
}

/** All of that name, so that a method changes together with its trait and the trait's other impls. */
export function functionsNamed({ items }: Outline, name: string): FnItem[] {
  return items.flatMap(({ item }) => (item.kind === "fn" && item.name.text === name ? item : []));
}

/** A function, and for a method of a trait its other declarations. */
export function withCounterparts(outline: Outline, fn: FnItem): FnItem[] {
  const isOfTrait = (one: FnItem) => {
    const holder = itemsAround(outline, one.span)[1];
    return holder?.kind === "trait" || (holder?.kind === "impl" && holder.trait !== null);
  };
  return isOfTrait(fn) ? functionsNamed(outline, fn.name.text).filter(isOfTrait) : [fn];
}

export function calleeName(call: Expr | null): string | null {
  if (call?.kind === "methodCall") return call.segment.name.text;
  return call?.kind === "call" && call.callee.kind === "path" ? lastName(call.callee.path).text : null;
}

/** From a function's first word to its body. */
export const headerOf = (fn: FnItem): Range => ({
  start: fn.span.start,
  end: fn.body && typeof fn.body !== "function" ? fn.body.start : fn.span.end,
});

export const wordsIn = (outline: Outline, range: Range) => new Set(textOf(outline, range).match(/[\p{L}\p{N}_]+/gu));

export function unusedName(outline: Outline, near: Span, wanted: string): string {
  const taken = wordsIn(outline, functionAround(outline, near)?.span ?? { start: 0, end: outline.source.length });
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  return name;
}
