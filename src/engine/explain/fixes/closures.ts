/** Fixes to how a closure captures, and to the bound that it must meet. */
import { accessSpans } from "../../borrowck/report/access-spans.ts";
import { capturedRoot } from "../../mir/place.ts";
import { isFuture } from "../../types/closure.ts";
import { code } from "../words.ts";
import { contains, insert, replace } from "./edits.ts";
import { calleeName, exprAt, functionAround, functionsNamed, headerOf, tokensIn } from "./find.ts";
import { addMut, lendMutably } from "./mutability.ts";
import { type Case, hasCode, type Proposal, type Sequel } from "./proposal.ts";

/** A closure borrows a variable that it outlives. */
export function moveKeywordFixes(at: Case): Proposal[] {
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

export const addMove: Sequel = (caused) => moveKeywordFixes(caused)[0]?.edits ?? null;

const CALL_COSTS = {
  FnMut: "Whoever calls the closure then needs exclusive access to it.",
  FnOnce: "The closure can then be called only once.",
};

/** A closure does more than the bound that it must meet allows. */
export function closureBoundFixes(at: Case): Proposal[] {
  const { outline, problem, cause } = at;
  const isInClosure = cause?.place && capturedRoot(cause.facts.body, cause.place);
  if (!hasCode(at, "E0525") && !(isInClosure && hasCode(at, "E0594", "E0596", "E0507"))) return [];
  const wanted = hasCode(at, "E0525")
    ? (["FnMut", "FnOnce"] as const)
    : ([hasCode(at, "E0507") ? "FnOnce" : "FnMut"] as const);
  const spans = [problem.span, ...problem.labels.map(({ span }) => span)];
  const calls = outline.exprs.filter((node) => spans.some((span) => contains(node, span))).reverse();
  const callees = calls.flatMap(({ expr }) => functionsNamed(outline, calleeName(expr) ?? ""));
  return [...new Set([...callees, functionAround(outline, problem.span)])].flatMap((fn) =>
    wanted.flatMap((bound): Proposal[] => {
      if (!fn) return [];
      const written = tokensIn(outline, headerOf(fn)).filter(({ text }) => /^Fn(Mut)?$/.test(text) && text !== bound);
      const title = `Let ${code(fn.name.text)} ask only for ${code(bound)}`;
      const edits = written.map((token) => replace(token, bound));
      return [{ kind: "closureBound", title, cost: CALL_COSTS[bound], edits, sequels: [addMut, lendMutably] }];
    }),
  );
}
