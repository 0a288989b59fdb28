/** Two borrows conflict because one of them asks for more than it needs. */
import type { Span } from "../../syntax/span.ts";
import { code, lineOf, quote } from "../words.ts";
import { remove } from "./edits.ts";
import { calleeName, exprAt, functionsNamed } from "./find.ts";
import type { Outline } from "./outline.ts";
import { type Case, hasCode, type Proposal } from "./proposal.ts";

function sharing(outline: Outline, spans: readonly Span[]): Proposal[] {
  const exclusive = spans.flatMap((span) => {
    const expr = exprAt(outline, span)?.expr;
    return expr?.kind === "borrow" && expr.mutable && !expr.isRaw ? expr : [];
  });
  if (exclusive.length === 0) return [];
  const edits = exclusive.map(({ span, operand }) => remove(span.start + 1, operand.span.start));
  const [{ operand }] = exclusive;
  const where = exclusive.length > 1 ? "both times" : `on ${lineOf(operand.span)}`;
  const cost = "The value can then only be read through the reference, which is all that this code does.";
  return [{ kind: "borrow", title: `Borrow ${quote(operand.span)} with \`&\` ${where}`, cost, edits }];
}

/** `&'a mut self`, with the `'a` of the type, keeps the value borrowed for the rest of its life. */
function shorterReceivers(outline: Outline, span: Span): Proposal[] {
  const name = calleeName(exprAt(outline, span)?.parent ?? null);
  const edits = functionsNamed(outline, name ?? "").flatMap(({ hasSelf, params, generics }) => {
    const type = hasSelf ? params[0].type : null;
    const lifetime = type?.kind === "ref" ? type.lifetime : null;
    const isOwn = generics.params.some((param) => param.name.text === lifetime?.text);
    return lifetime && !isOwn ? remove(lifetime.start, lifetime.end + 1) : [];
  });
  const cost = "The method can then no longer store a borrow of `self` in `self`.";
  return name ? [{ kind: "lifetime", title: `Let ${code(name)} borrow \`self\` for less long`, cost, edits }] : [];
}

export function lighterBorrowFixes(at: Case): Proposal[] {
  const { outline, problem, cause } = at;
  if (!cause?.loan) return [];
  const shared = hasCode(at, "E0499", "E0502", "E0503") ? sharing(outline, [cause.loan.span, problem.span]) : [];
  return [...shorterReceivers(outline, cause.loan.span), ...shared];
}
