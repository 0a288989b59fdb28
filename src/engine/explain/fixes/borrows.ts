/** A borrow asks for more than it needs, or for less. */
import type { Span } from "../../syntax/span.ts";
import { code, lineOf, quote } from "../words.ts";
import { insert, remove } from "./edits.ts";
import { calleeName, exprAt, functionsNamed } from "./find.ts";
import { prefixed } from "./layout.ts";
import { addMut, lendMutably } from "./mutability.ts";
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

/** A parameter is a reference, and its argument is none, or a shared one where it must be mutable. */
export function argumentFixes(at: Case): Proposal[] {
  const node = hasCode(at, "E0308") ? exprAt(at.outline, at.problem.span) : null;
  const callee = node && calleeName(node.parent);
  if (!node || !callee) return [];
  const { expr } = node;
  const sequels = [addMut, lendMutably];
  const name = quote((expr.kind === "borrow" ? expr.operand : expr).span);
  const exclusive = `${code(callee)} may then change ${name}, and nothing else can use it during the call.`;
  if (expr.kind === "borrow") {
    const edits = expr.mutable ? [] : [insert(expr.operand.span.start, "mut ")];
    return [{ kind: "mutable", title: `Borrow ${name} with \`&mut\``, cost: exclusive, edits, sequels }];
  }
  if (["binary", "cast", "range", "closure"].includes(expr.kind)) return [];
  const shared = `Nothing is copied, but ${name} cannot change while it is lent.`;
  return [
    { kind: "borrow", title: `Lend ${name} with \`&\``, cost: shared, edits: prefixed(at.outline, node, "&") },
    {
      kind: "borrow",
      title: `Lend ${name} with \`&mut\``,
      cost: exclusive,
      edits: prefixed(at.outline, node, "&mut "),
      sequels,
    },
  ];
}
