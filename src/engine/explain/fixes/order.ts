/** Fixes that change when things happen: statements change places, or a value is dropped early. */
import { instructionAt } from "../../mir/mir.ts";
import { outermostSpan, type Span } from "../../syntax/span.ts";
import { code, lineOf } from "../words.ts";
import { contains, insert, type Range } from "./edits.ts";
import { statementsAround, textOf, tokensIn, wordsIn } from "./find.ts";
import { addAfter, addBefore, cut } from "./layout.ts";
import { addMut } from "./mutability.ts";
import type { Outline, StatementNode } from "./outline.ts";
import { type Case, hasCode, type Proposal, whyLoanLives } from "./proposal.ts";

type Run = readonly StatementNode[];

const rangeOf = (run: Run): Range => ({ start: run[0].start, end: run[run.length - 1].end });
const indexOf = (node: StatementNode) => node.siblings.indexOf(node);
const lineOfStatement = ({ statement }: StatementNode) => lineOf(statement.span);

/** The two statements of one block that hold the two spans. */
function siblingsHolding(outline: Outline, first: Span, second: Span): [StatementNode, StatementNode] | null {
  const others = statementsAround(outline, second);
  for (const node of statementsAround(outline, first)) {
    const other = others.find(({ siblings }) => siblings === node.siblings);
    if (other) return other.start > node.start ? [node, other] : null;
  }
  return null;
}

function namesDeclaredBy(outline: Outline, run: Run): string[] {
  const patterns = run.flatMap(({ statement }) => (statement.kind === "let" ? statement.pattern : []));
  return outline.bindings.flatMap(({ matched, pattern }) =>
    patterns.includes(matched.pattern) ? pattern.name.text : [],
  );
}

const LEAVES = /^(return|break|continue|loop|panic|unreachable|todo|unimplemented|exit|abort)$/;

/** A recheck would pass code that has become unreachable, or whose names now mean other variables. */
export function canChangePlaces(outline: Outline, earlier: Run, later: Run): boolean {
  const mayLeave = (run: Run) => tokensIn(outline, rangeOf(run)).some(({ text }) => LEAVES.test(text));
  const declaresFor = (run: Run, other: Run) =>
    namesDeclaredBy(outline, run).some((name) => wordsIn(outline, rangeOf(other)).has(name));
  return !mayLeave(earlier) && !mayLeave(later) && !declaresFor(earlier, later) && !declaresFor(later, earlier);
}

function lacksSemicolon(outline: Outline, node: StatementNode): boolean {
  return node === node.siblings.at(-1) && !/[;}]$/.test(textOf(outline, node));
}

function reordering(outline: Outline, moved: StatementNode, target: StatementNode): Proposal[] {
  const { siblings } = moved;
  const isUp = target.start < moved.start;
  const [from, to] = [indexOf(moved), indexOf(target)];
  const crossed = isUp ? siblings.slice(to, from) : siblings.slice(from + 1, to + 1);
  if (crossed.length === 0 || !canChangePlaces(outline, [moved], crossed)) return [];
  const { removal, text } = cut(outline, moved, target);
  const own = textOf(outline, moved);
  const ended = lacksSemicolon(outline, moved) ? text.replace(own, () => `${own};`) : text;
  const edits = isUp
    ? [addBefore(outline, target, ended), removal]
    : [removal, ...(lacksSemicolon(outline, target) ? [insert(target.end, ";")] : []), addAfter(outline, target, text)];
  const [line, other] = [lineOfStatement(moved), lineOfStatement(target)];
  const [what, where] = line === other ? ["the statement", isUp ? "an earlier one" : "a later one"] : [line, other];
  const cost = isUp
    ? `The order of events changes: ${what} now runs earlier, and may see older values.`
    : `The order of events changes: ${what} now runs later, so the code before it may see older values.`;
  return [{ kind: "reorder", title: `Move ${what} ${isUp ? "above" : "below"} ${where}`, cost, edits }];
}

/** Makes the code at `second` run before that at `first`. */
function swaps(outline: Outline, first: Span, second: Span): Proposal[] {
  const pair = siblingsHolding(outline, first, second);
  return pair ? [...reordering(outline, pair[1], pair[0]), ...reordering(outline, pair[0], pair[1])] : [];
}

function loanOrderFixes(at: Case): Proposal[] {
  const { outline, problem, cause } = at;
  const reason = whyLoanLives(at);
  if (!cause?.loan || !reason || hasCode(at, "E0597", "E0716", "E0515", "E0373")) return [];
  const { facts, loan } = cause;
  const borrowLater = swaps(outline, loan.span, problem.span).reverse();
  const pair = reason.kind === "use" && siblingsHolding(outline, problem.span, reason.span);
  if (!pair) return borrowLater;
  const [conflict, use] = pair;
  const live = facts.livePoints(loan).toArray();
  const spans = live.map((point) => outermostSpan(instructionAt(facts.body, point).span));
  const last = conflict.siblings.findLast((node) => spans.some((span) => contains(node, span))) ?? use;
  const useEarlier = last === use ? reordering(outline, use, conflict) : [];
  return [...useEarlier, ...reordering(outline, conflict, last), ...borrowLater];
}

export function orderFixes(at: Case): Proposal[] {
  const { outline, problem, cause } = at;
  if (!cause?.place) return [];
  if (cause.moves.length > 0) return swaps(outline, cause.moves[0].span, problem.span);
  if (!hasCode(at, "E0381")) return loanOrderFixes(at);
  const { local } = cause.place;
  const assignments = cause.facts.body.instructions.filter((one) => one.kind === "assign" && one.place.local === local);
  return assignments.slice(0, 1).flatMap(({ span }) => swaps(outline, problem.span, span));
}

/** Only a destructor keeps the loan alive, as that of a lock guard does. */
export function earlyDropFixes(at: Case): Proposal[] {
  const { outline, problem, cause } = at;
  const reason = whyLoanLives(at);
  const variable = reason?.kind === "drop" ? cause?.facts.body.locals[reason.local].variable : null;
  if (!variable?.isWritten) return [];
  const name = code(variable.name);
  const call = `drop(${variable.name});`;
  const cost = `The destructor of ${name} runs earlier, so whatever it guards or holds is released earlier.`;
  const around = statementsAround(outline, problem.span);
  if (hasCode(at, "E0597")) {
    const lender = cause?.place && statementsAround(outline, cause.facts.body.locals[cause.place.local].span)[0];
    const last = lender?.siblings.at(-1);
    if (!last) return [];
    const edit = lacksSemicolon(outline, last) ? addBefore(outline, last, call) : addAfter(outline, last, call);
    return [{ kind: "drop", title: `Drop ${name} before what it borrows`, cost, edits: [edit] }];
  }
  return around.slice(0, 2).map((node) => ({
    kind: "drop",
    title: `Drop ${name} before ${lineOfStatement(node)}`,
    cost,
    edits: [addBefore(outline, node, call)],
    sequels: [addMut],
  }));
}
