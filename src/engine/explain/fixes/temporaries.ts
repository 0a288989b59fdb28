import type { Expr } from "../../syntax/ast.ts";
import { quote } from "../words.ts";
import { contains, insert, replace } from "./edits.ts";
import { exprAt, statementsAround, textOf, unusedName, wordsIn } from "./find.ts";
import { addBefore, indentAt, reindented, separatorAt } from "./layout.ts";
import { addMut } from "./mutability.ts";
import type { ExprNode, Outline, StatementNode } from "./outline.ts";
import { type Case, hasCode, type Proposal, type Sequel, whyLoanLives } from "./proposal.ts";

/** Whether an expression runs exactly once each time that the statement does. */
export function runsOnceIn(outline: Outline, node: ExprNode, statement: StatementNode): boolean {
  const skipsOrRepeats = (expr: Expr) => {
    if (expr.kind === "if") return !contains(expr.condition.span, node);
    if (expr.kind === "match") return !contains(expr.scrutinee.span, node);
    if (expr.kind === "for") return !contains(expr.iterated.span, node);
    if (expr.kind === "binary") return /^(&&|\|\|)$/.test(expr.operator.kind) && contains(expr.right.span, node);
    return ["while", "loop", "closure", "async"].includes(expr.kind);
  };
  const around = outline.exprs.filter((one) => one !== node && contains(one, node) && contains(statement, one));
  return !around.some(({ expr }) => skipsOrRepeats(expr));
}

/** Computes an expression in a `let` of its own, before the statement that it stands in or one around that. */
function hoistings(outline: Outline, node: ExprNode, purpose: string, cost: string): Proposal[] {
  const { expr } = node;
  const name = unusedName(outline, expr.span, "value");
  const words = wordsIn(outline, node);
  const losesName = (statement: StatementNode) =>
    outline.bindings.some(
      ({ start, pattern, matched }) =>
        statement.start < start &&
        start < node.start &&
        words.has(pattern.name.text) &&
        !(matched.value && contains(matched.value.span, node)),
    );
  return statementsAround(outline, expr.span)
    .filter((statement) => runsOnceIn(outline, node, statement) && !losesName(statement))
    .map((statement) => {
      const value = reindented(
        outline,
        (expr.kind === "paren" ? expr.inner : expr).span,
        indentAt(outline, statement.start),
      );
      const edits = [addBefore(outline, statement, `let ${name} = ${value};`), replace(node, name)];
      return { kind: "binding", title: `${purpose} ${quote(expr.span)} in a \`let\``, cost, edits, sequels: [addMut] };
    });
}

export function temporaryFixes(at: Case): Proposal[] {
  const node = hasCode(at, "E0716") && exprAt(at.outline, at.problem.span);
  const cost = "The value is made before the statement, and is dropped only at the end of the block.";
  return node ? hoistings(at.outline, node, "Keep", cost) : [];
}

export const keepTemporary: Sequel = (caused) => temporaryFixes(caused)[0]?.edits ?? null;

/** The loan and what conflicts with it stand in one statement, as in `f(&mut v, v.len())`. */
export function operandFixes(at: Case): Proposal[] {
  const { outline, problem, cause } = at;
  if (!cause?.loan || !hasCode(at, "E0499", "E0502", "E0503", "E0505", "E0506")) return [];
  const { loan } = cause;
  const [statement] = statementsAround(outline, loan.span);
  if (!statement || !contains(statement, problem.span)) return [];
  const operands = [
    outline.exprs.find((one) => contains(one, problem.span) && !contains(one, loan.span)),
    outline.exprs.find((one) => contains(one, loan.span) && !contains(one, problem.span)),
  ];
  const cost = "It is computed before the rest of the statement, and its temporaries end before that starts.";
  const computes = ({ expr, parent }: ExprNode) =>
    !["borrow", "block", "closure", "let"].includes(expr.kind) && !(parent?.kind === "binary" && parent.left === expr);
  const values = operands.flatMap(
    (node) => (node?.expr.kind === "let" ? exprAt(outline, node.expr.value.span) : node) ?? [],
  );
  return values.filter(computes).flatMap((node) => hoistings(outline, node, "First compute", cost).slice(0, 1));
}

/** The temporaries of a block's last expression outlive the block's variables, before edition 2024. */
export function tailFixes(at: Case): Proposal[] {
  const { outline, problem } = at;
  const reason = whyLoanLives(at);
  const holder = reason?.kind === "drop" && at.cause?.facts.body.locals[reason.local];
  if (!hasCode(at, "E0597") || !holder || holder.variable) return [];
  const cost = "Nothing but the order of drops: the temporaries now end before the variables of the block.";
  return statementsAround(outline, holder.span).flatMap((tail): Proposal[] => {
    if (tail !== tail.siblings.at(-1) || textOf(outline, tail).endsWith(";")) return [];
    const name = unusedName(outline, problem.span, "result");
    const edits = [
      insert(tail.start, `let ${name} = `),
      insert(tail.end, `;${separatorAt(outline, tail.start)}${name}`),
    ];
    return [
      { kind: "drop", title: "End the last expression with `;`", cost, edits: [insert(tail.end, ";")] },
      { kind: "drop", title: "Keep the block's result in a `let`", cost, edits },
    ];
  });
}
