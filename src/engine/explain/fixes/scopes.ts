/** Fixes that give a value a longer life, a name or a first value. */
import { accessSpans } from "../../borrowck/report/access-spans.ts";
import type { Expr } from "../../syntax/ast.ts";
import { isFuture } from "../../types/closure.ts";
import { isFloating, isIntegral, type Ty } from "../../types/ty.ts";
import { code, lineOf, quote } from "../words.ts";
import { addDerive } from "./clones.ts";
import { contains, insert, replace } from "./edits.ts";
import { bindingAt, exprAt, statementsAround, textOf, tokensIn, unusedName, wordsIn } from "./find.ts";
import { addBefore, cut, indentAt, reindented, separatorAt } from "./layout.ts";
import { addMut } from "./mutability.ts";
import { canChangePlaces } from "./order.ts";
import type { ExprNode, Outline, StatementNode } from "./outline.ts";
import { type Case, hasCode, type Proposal, type Sequel, whyLoanLives } from "./proposal.ts";

/** Whether an expression runs exactly once each time that the statement does. */
function runsOnceIn(outline: Outline, node: ExprNode, statement: StatementNode): boolean {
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

function temporaryFixes(at: Case): Proposal[] {
  const node = hasCode(at, "E0716") && exprAt(at.outline, at.problem.span);
  const cost = "The value is made before the statement, and is dropped only at the end of the block.";
  return node ? hoistings(at.outline, node, "Keep", cost) : [];
}

export const keepTemporary: Sequel = (caused) => temporaryFixes(caused)[0]?.edits ?? null;

/** The loan and what conflicts with it stand in one statement, as in `f(&mut v, v.len())`. */
function operandFixes(at: Case): Proposal[] {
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
function tailFixes(at: Case): Proposal[] {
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

function liftFixes(at: Case): Proposal[] {
  const { outline, cause } = at;
  const reason = whyLoanLives(at);
  if (!cause?.loan || !hasCode(at, "E0597") || !reason || !("local" in reason)) return [];
  const { locals } = cause.facts.body;
  const { variable } = locals[cause.loan.place.local];
  const [own, ...outer] = variable ? statementsAround(outline, variable.span) : [];
  if (!variable || own?.statement.kind !== "let") return [];
  const { pattern, type, value } = own.statement;
  const name = code(variable.name);
  // Variables are dropped in reverse, so for a destructor it must come before the one that borrows it.
  const holder = reason.kind === "drop" ? statementsAround(outline, locals[reason.local].span).slice(0, 1) : [];
  const node = value && exprAt(outline, value.span);
  if (holder[0] === own && pattern.kind === "tuple" && !value && !type) {
    const [first, second] = [locals[reason.local].span, variable.span].map((span) => bindingAt(outline, span));
    if (!first || !second) return [];
    const edits = [replace(first, textOf(outline, second)), replace(second, textOf(outline, first))];
    const other = code(first.pattern.name.text);
    const cost = `Nothing but the order of drops: ${other} now goes before ${name}.`;
    return [{ kind: "lift", title: `Declare ${name} before ${other}`, cost, edits }];
  }
  return [...outer, ...holder].flatMap((target): Proposal[] => {
    const passed = { start: target.start, end: own.start };
    if (target.start >= own.start || wordsIn(outline, passed).has(variable.name)) return [];
    const title = `Declare ${name} before ${lineOf(target.statement.span)}`;
    const crossed = outline.statements.filter((one) => contains(passed, one));
    const isIndependent = crossed.length === 0 || canChangePlaces(outline, [own], crossed);
    const isConstant = tokensIn(outline, value?.span ?? own).every(({ kind }) => kind !== "ident");
    if (!node || (isIndependent && runsOnceIn(outline, node, target) && (isConstant || crossed.length < 2))) {
      const { removal, text } = cut(outline, own, target);
      const cost = `${name} is made earlier and dropped later, so it holds on to what it owns for longer.`;
      return [{ kind: "lift", title, cost, edits: [addBefore(outline, target, text), removal] }];
    }
    if (pattern.kind !== "name") return [];
    const head = { start: own.start, end: (type ?? pattern).span.end };
    const edits = [addBefore(outline, target, `${textOf(outline, head)};`), replace(head, variable.name)];
    const cost = `${name} gets its value where it did, but is dropped later, so it holds on to what it owns for longer.`;
    return [{ kind: "lift", title, cost, edits }];
  });
}

function firstValue(ty: Ty): string {
  if (isIntegral(ty) || isFloating(ty)) return isIntegral(ty) ? "0" : "0.0";
  if (ty.kind === "primitive" && ty.name === "bool") return "false";
  if (ty.kind === "ref" && ty.target.kind === "primitive")
    return ty.target.name === "str" ? '""' : `&${firstValue(ty.target)}`;
  const name = ty.kind === "adt" && !ty.def.crate.isUser ? ty.def.name : "";
  return name === "Option" ? "None" : name === "String" || name === "Vec" ? `${name}::new()` : "Default::default()";
}

export function initializeFixes(at: Case): Proposal[] {
  const { outline, cause } = at;
  const local = cause?.place && hasCode(at, "E0381") && cause.facts.body.locals[cause.place.local];
  const binding = local && bindingAt(outline, local.span);
  if (!binding || binding.parent || binding.matched.value) return [];
  const [name, value] = [code(binding.pattern.name.text), firstValue(local.ty)];
  const cost = `A path that forgets to set ${name} now goes on with this value, and the compiler no longer tells you.`;
  const edits = [insert(binding.matched.type?.span.end ?? binding.end, ` = ${value}`)];
  const plain: Proposal = {
    kind: "initialize",
    title: `Start ${name} at ${code(value)}`,
    cost,
    edits,
    sequels: [addMut],
  };
  const { ty } = local;
  if (ty.kind !== "adt" || !ty.def.crate.isUser) return [plain];
  const title = `${plain.title}, and derive \`Default\``;
  return [plain, { ...plain, title, edits: [...edits, ...addDerive(outline, ty.def, "Default")] }];
}

/** A closure borrows a variable that it outlives. */
export function captureFixes(at: Case): Proposal[] {
  const { outline, cause } = at;
  if (!cause?.loan || !hasCode(at, "E0373", "E0597", "E0515", "E0521")) return [];
  const { captured } = accessSpans(cause.facts.body, cause.loan);
  const node = captured && !captured.closure.isMove && exprAt(outline, captured.closure.span);
  if (!node) return [];
  const [first, second] = tokensIn(outline, node);
  const noun = isFuture(captured.closure) ? "block" : "closure";
  const name = code(captured.capture.place.variable.name);
  const cost = `The ${noun} owns all that it uses: outside it, ${name} is gone, or is a copy that no longer follows.`;
  const edits = [insert((first.kind === "async" ? second : first).start, "move ")];
  return [{ kind: "move", title: `Add \`move\` to the ${noun}`, cost, edits }];
}

export const scopeFixes = (at: Case) => [
  ...tailFixes(at),
  ...temporaryFixes(at),
  ...liftFixes(at),
  ...operandFixes(at),
];

export const addMove: Sequel = (caused) => captureFixes(caused)[0]?.edits ?? null;
