/** The story of a loan that meets a conflicting access, or outlasts what it borrows. */

import type { BorrowError, Loan, LoanReason, UniversalRegion } from "../../borrowck/facts.ts";
import { accessSpans, closureNoun } from "../../borrowck/report/access-spans.ts";
import { type BlockId, type Body, instructionAt, type Place, type Point, successorsOf } from "../../mir/mir.ts";
import { isPrefixOf, placeTy, samePlace } from "../../mir/place.ts";
import { describePlace } from "../../mir/place-names.ts";
import { filled } from "../../syntax/collections.ts";
import { spanText } from "../../syntax/span.ts";
import { dropImplOf } from "../../types/properties.ts";
import { destinationOf, isFromEarlierTurn, type Scene, variableBehind } from "../trace.ts";
import { calleeName, code, lineOf, macroAround, placeName, quote, typeName, variableName } from "../words.ts";
import { borrowClause, isMutable, moveClause } from "./accesses.ts";
import { demandSubject, hiddenDemands } from "./demands.ts";
import { hopSteps, hopsOf } from "./flow.ts";
import { type Step, step } from "./step.ts";

function startSteps(scene: Scene, loan: Loan, reason: LoanReason, isEarlierTurn: boolean): Step[] {
  const { body } = scene;
  const hops = hopsOf(scene, reason.chain);
  const direct = hops[0]?.passages.length === 0 && hops[0].holder ? hops.shift() : undefined;
  const name = placeName(body, loan.place);
  const isTemporary = isOfTemporary(scene, loan);
  const clause = isTemporary
    ? `${quote(body.locals[loan.place.local].span)} makes a temporary, a value that no variable owns, which is borrowed`
    : borrowClause(scene, loan);
  const held = direct ? `${clause.includes(",") ? ";" : ", and"} ${direct.holder} holds the borrow` : "";
  const message = isTemporary ? "a temporary is borrowed" : `${name} is borrowed${isMutable(loan) ? " mutably" : ""}`;
  const sentence = `${isEarlierTurn ? "in one turn of the loop, " : ""}${clause}${held}`;
  const { outer, inner } = accessSpans(body, loan);
  const first = step("loan", outer.file.isUser ? outer : inner, message, sentence);
  if (hops.length === 0) return [first];
  const steps = [first].concat(hopSteps(scene, hops, "the borrow"));
  const kept = "local" in reason ? body.locals[reason.local] : null;
  const last = steps[steps.length - 1];
  if (!isMutable(loan) || !kept?.variable || kept.ty.kind !== "ref" || kept.ty.mutable) return steps;
  const remark = `It stays a mutable borrow, although ${code(kept.variable.name)} can only read.`;
  return steps.with(-1, { ...last, sentence: `${last.sentence} ${remark}` });
}

function isOfTemporary({ body }: Scene, { place }: Loan): boolean {
  const isOwned = place.projections.every(({ kind }) => kind !== "deref");
  return isOwned && (describePlace(body, place) === null || !body.locals[place.local].span.file.isUser);
}

function extentOf({ body }: Scene, { kind, name }: UniversalRegion): string {
  if (kind === "static") return "for `'static`, the rest of the program";
  const end = `after the ${body.closure && body.closure.form !== "asyncFn" ? closureNoun(body.closure) : "function"} returns`;
  return name ? `for all of ${code(name)}, which goes on ${end}` : `until ${end}`;
}

function laterStep(scene: Scene, reason: LoanReason & { kind: "use" | "drop" }, refused: Refusal): Step {
  const { body, program } = scene;
  const { local, point, span } = reason;
  const holder = variableBehind(scene, local);
  const refusedLine = lineOf(refused.step.span);
  const isSameLine = lineOf(span) === refusedLine;
  const still =
    refused.step.role === "drop"
      ? "when what it borrows is gone"
      : `so the borrow is not over ${isSameLine ? "yet" : `on ${refusedLine}`}`;
  if (reason.kind === "drop") {
    const { ty, span: made, variable } = body.locals[local];
    const isScopeEnd = variable && instructionAt(body, point).cause === "scopeEnd" && refused.step.role !== "drop";
    const subject = variableName(body, local) ?? `the temporary ${quote(made)}`;
    const owner =
      ty.kind === "adt" && dropImplOf(program, ty.def) ? `the destructor of ${typeName(ty)}` : "a destructor in it";
    const sentence =
      point === refused.point
        ? `${subject} holds a borrow of itself, which ${owner} could use after that part is gone`
        : `${subject} is dropped only ${isScopeEnd ? "at the end of its scope" : "here"}, and ${owner} could use the borrow then, ${still}`;
    return step("laterUse", span, `dropping ${variableName(body, local) ?? "a temporary"} needs the borrow`, sentence);
  }
  const instruction = instructionAt(body, point);
  const next = holder ? null : destinationOf(scene, point, local);
  if (next?.kind === "argument" && next.call.origin === "for") {
    const sentence = `the loop's iterator holds the borrow and is needed for the next turn, ${still}`;
    return step("laterUse", span, "the next turn needs the borrow", sentence);
  }
  if (instruction.kind === "call" && !variableName(body, local) && !macroAround(instruction.span)) {
    const callee = calleeName(instruction);
    const sentence = `${callee} runs only once all its arguments are ready, and one of them holds the borrow, ${still}`;
    return step("laterUse", span, `${callee} still needs the borrow`, sentence);
  }
  if (instruction.kind === "fakeRead" && instruction.reason === "let")
    return step(
      "laterUse",
      span,
      "the borrow is stored here",
      `${holder ?? "the pattern"} gets its value only after that, ${still}`,
    );
  const isNextTurn = point < refused.point && span.start <= refused.step.span.start;
  const when = isNextTurn
    ? "in the next turn of the loop"
    : isSameLine && instruction.kind !== "call"
      ? "next"
      : "afterwards";
  const subject = variableName(body, local) ?? "the borrow";
  return step("laterUse", span, `${subject} is still needed`, `${subject} is used ${when}, ${still}`);
}

interface Refusal {
  readonly step: Step;
  readonly point: Point;
}

/** By block, whether it is reached from `start` without unwinding. */
function reachedBlocks(body: Body, start: BlockId, direction: "successors" | "predecessors"): boolean[] {
  const { blocks } = body;
  const isReached = filled(blocks.length, false);
  const pending = [start];
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    for (const next of direction === "successors" ? successorsOf(body, blocks[id]) : blocks[id].predecessors) {
      if (isReached[next] || blocks[next].isCleanup) continue;
      isReached[next] = true;
      pending.push(next);
    }
  }
  return isReached;
}

/** Whether the chain passes through code that runs neither before nor after the point. */
function isOnAnotherPath({ body }: Scene, { chain }: LoanReason, point: Point): boolean {
  const own = body.blockOfPoint[point];
  const before = reachedBlocks(body, own, "predecessors");
  const after = reachedBlocks(body, own, "successors");
  return chain.some((one) => {
    const block = one.point === null ? own : body.blockOfPoint[one.point];
    return block !== own && !before[block] && !after[block];
  });
}

/** Puts the refused step where it falls: before the later use, or after the demand that makes the loan endless. */
function around(scene: Scene, start: Step[], refusal: Refusal, reason: LoanReason): Step[] {
  const refused = refusal.step;
  if (reason.kind === "unexplained") return [...start, refused];
  if (reason.kind !== "outlives") return [...start, refused, laterStep(scene, reason, refusal)];
  const { chain, region } = reason;
  // rustc may blame a step on the way, but it is the `impl Trait` that asks for the lifetime.
  const blamed = chain.find(({ category }) => category === "opaqueType") ?? reason.blamed;
  const isElsewhere = refused.role === "conflict" && isOnAnotherPath(scene, reason, refusal.point);
  const path = isElsewhere
    ? `. The checker applies that to every path, even the one through ${lineOf(refused.span)}`
    : "";
  const sentence = `${demandSubject(scene, blamed, chain)} requires the borrow to last ${extentOf(scene, region)}${path}`;
  const message = region.name ? `it must last for ${code(region.name)}` : "it must outlast this call";
  const isStored = chain.some(({ category }) => category === "callArgument") && start.length > 1;
  const hidden = isStored ? [] : hiddenDemands(scene, chain);
  return [...start, ...hidden, step("laterUse", blamed.span, message, sentence), refused];
}

function overlapClause({ body }: Scene, place: Place, loan: Loan, reason: LoanReason): string {
  const holder = "local" in reason && reason.local !== loan.place.local && variableName(body, reason.local);
  const lent = `${placeName(body, loan.place)} is still lent${holder ? "" : " out"}${isMutable(loan) ? " mutably" : ""}${holder ? ` to ${holder}` : ""}`;
  const hasIndex = (one: Place) => one.projections.some(({ kind }) => kind === "index");
  if (hasIndex(place) && hasIndex(loan.place)) return `${lent}, and the checker does not tell one index from another`;
  return isPrefixOf(place, loan.place) || isPrefixOf(loan.place, place) ? lent : `${lent}, and the two may overlap`;
}

function refusedStep(
  scene: Scene,
  { problem }: BorrowError,
  point: Point,
  place: Place,
  loan: Loan,
  reason: LoanReason,
): Step {
  const { body, facts } = scene;
  const name = placeName(body, place);
  const refuse = (message: string, clause: string) =>
    step("conflict", problem.span, message, `${clause}. But ${overlapClause(scene, place, loan, reason)}`);
  if (problem.code === "E0503") return refuse(`${name} is read while lent`, `${name} is read`);
  if (problem.code === "E0506") return refuse(`${name} is assigned while lent`, `${name} is given a new value`);
  if (problem.code === "E0505")
    return refuse(`${name} moves while lent`, moveClause(scene, { place, point, span: problem.span }));
  const second = facts.loans.find(
    (one) => (one.point === point || one.activation === point) && samePlace(one.place, place),
  );
  if (!second) return refuse(`${name} is borrowed again`, `${name} is borrowed again`);
  const message = `${name} is borrowed ${isMutable(second) ? "mutably " : ""}while lent`;
  if (second === loan) return refuse(message, `the next turn borrows ${name} again`);
  const clause = borrowClause(scene, second);
  return refuse(
    message,
    clause.startsWith(`${name} is borrowed`)
      ? `this asks for a ${isMutable(second) ? "mutable" : "shared"} borrow of ${name}`
      : clause,
  );
}

function endStep(scene: Scene, { problem }: BorrowError, point: Point, loan: Loan, reason: LoanReason): Step {
  const { body, program } = scene;
  const end = instructionAt(body, point);
  const owner = body.locals[loan.place.local];
  const name = isOfTemporary(scene, loan)
    ? "the temporary"
    : (variableName(body, owner.id) ?? placeName(body, loan.place));
  const dropped = (sentence: string) => step("drop", end.span, `${name} is dropped while lent`, sentence);
  if (problem.code === "E0713" && end.kind === "drop") {
    const ty = placeTy(body, end.place);
    const whose =
      ty.kind === "adt" && dropImplOf(program, ty.def) ? `the destructor of ${typeName(ty)}` : "a destructor in it";
    return dropped(`${name} is dropped, and ${whose} gets mutable access to ${placeName(body, loan.place)}`);
  }
  if (isOfTemporary(scene, loan) && spanText(end.span) === ";")
    return dropped("the temporary is dropped at the end of its statement");
  if (reason.kind === "outlives") {
    const scope = body.closure && body.closure.form !== "asyncFn" ? closureNoun(body.closure) : "function";
    return dropped(`but ${name} belongs to this ${scope}, and is dropped here`);
  }
  const isSameScope = reason.kind === "drop" && reason.span.start === end.span.start && owner.variable;
  const holder = reason.kind === "drop" && variableName(body, reason.local);
  if (isSameScope && holder && body.locals[reason.local].span.start < owner.span.start)
    return dropped(`${name} is dropped before ${holder}, as variables are dropped in reverse order of declaration`);
  return dropped(`${name} ${owner.variable ? "goes out of scope and " : ""}is dropped`);
}

const CONFLICTS = new Set(["E0499", "E0500", "E0501", "E0502", "E0503", "E0505", "E0506", "E0524"]);

export function loanSteps(scene: Scene, error: BorrowError, loan: Loan, point: Point, place: Place): Step[] {
  const reason = scene.facts.whyLive(loan, point);
  if (!CONFLICTS.has(error.problem.code ?? "")) {
    const end = endStep(scene, error, point, loan, reason);
    return around(scene, startSteps(scene, loan, reason, false), { step: end, point }, reason);
  }
  const refused = refusedStep(scene, error, point, place, loan, reason);
  const start = startSteps(scene, loan, reason, isFromEarlierTurn(scene, loan, point));
  return around(scene, start, { step: refused, point }, reason);
}
