/** The stories of a value that is gone, that may not be moved, or that may not be changed. */
import type { BorrowError } from "../../borrowck/facts.ts";
import { moveObstacle } from "../../borrowck/moves/move-paths.ts";
import { immutablePrefix } from "../../borrowck/mutability.ts";
import { accessSpans, closureNoun } from "../../borrowck/report/access-spans.ts";
import { instructionAt, type Place, type Point } from "../../mir/mir.ts";
import { capturedRoot, isPrefixOf, operandTy, placeTy, prefixOf, samePlace } from "../../mir/place.ts";
import type { Span } from "../../syntax/span.ts";
import { printTy } from "../../types/print.ts";
import { callBehind, destinationOf, isFromEarlierTurn, type Scene } from "../trace.ts";
import { calleeName, code, macroAround, placeName, typeName, variableName } from "../words.ts";
import { borrowClause, moveClause, notCopyClause } from "./accesses.ts";
import { type Step, step, stepOfLabel } from "./step.ts";

function userOf(scene: Scene, point: Point, place: Place): string {
  const target = destinationOf(scene, point, place.local);
  if (target.kind === "closure") return `this ${closureNoun(target.closure)}`;
  if (target.kind !== "argument") return macroAround(instructionAt(scene.body, point).span) ?? "this";
  if (target.call.origin === "for") return "this loop";
  const isNamed = target.call.origin === "call" || target.call.origin === "method";
  return isNamed ? calleeName(target.call) : "this";
}

export function movedSteps(scene: Scene, { problem, moves }: BorrowError, point: Point, place: Place): Step[] {
  const { body, facts } = scene;
  const [first] = moves;
  const moved = placeName(body, first.place);
  const isEarlierTurn = moves.every((move) => isFromEarlierTurn(scene, move, point));
  const steps = moves.slice(0, 3).map((move, index) => {
    const lead = index > 0 ? "or else " : isEarlierTurn ? "in one turn of the loop, " : "";
    const isAlternative = samePlace(move.place, first.place);
    const sentence = `${isAlternative ? lead : ""}${moveClause(scene, move)}`;
    return step("move", accessSpans(body, move).outer, `${placeName(body, move.place)} moves`, sentence);
  });
  const ty = placeTy(body, first.place);
  const root = body.locals[first.place.local];
  const captured = capturedRoot(body, first.place);
  const declared = captured ? body.captures[captured.index].place.variable.span : root.span;
  const origin = ty.kind === "closure" ? ty.closure.kindOrigin : null;
  const nature =
    origin && ty.kind === "closure" && ty.closure.callKind === "FnOnce"
      ? step(
          "declaration",
          origin.span,
          "the closure gives this away",
          `the closure gives away ${code(origin.place.variable.name)}, which it can do only once`,
        )
      : step(
          "declaration",
          declared,
          `${moved} is not \`Copy\``,
          `using ${moved} by value moves it: ${notCopyClause(scene, ty)}`,
        );
  const name = placeName(body, place);
  const loan = facts.loans.find((one) => one.point === point);

  const use = isEarlierTurn
    ? `the next turn needs ${name} again`
    : loan
      ? borrowClause(scene, loan)
      : `${userOf(scene, point, place)} needs ${name}`;
  const isPart = isPrefixOf(place, first.place) && !samePlace(place, first.place);
  const isCertain = isEarlierTurn || facts.initState(first.place, point) !== "maybe";
  const gone = isCertain ? "is gone" : "is gone on some paths to here";
  const lack = isPart ? `it is no longer whole: ${moved} ${gone}` : `${moved === name ? "its value" : moved} ${gone}`;
  return [nature, ...steps, step("conflict", problem.span, "needed after the move", `${use}, but ${lack}`)];
}

/** Why a place cannot be left empty. */
function obstacleClause(scene: Scene, place: Place): string | null {
  const { body, program } = scene;
  const obstacle = moveObstacle(program, body, place);
  if (!obstacle) return null;
  const { kind, staticDef } = body.locals[place.local];
  if (staticDef) return `${code(staticDef.name)} is a static, which must keep its value`;
  if (kind === "guardReference") return "a guard may fail, and the next arm then needs the value";
  if (obstacle.kind === "destructor") return `the destructor of ${typeName(obstacle.ty)} needs every field to be there`;
  if (obstacle.kind === "element") return "the compiler cannot keep track of which elements are gone";
  const captured = capturedRoot(body, place);
  if (captured && obstacle.length < captured.length)
    return `this is an ${code(body.closure?.callKind ?? "Fn")} closure, which must keep what it captured for its next call`;
  const call = obstacle.length === 0 ? callBehind(scene, place.local) : null;
  if (call)
    return `${calleeName(call)} ${call.origin === "index" || call.origin === "deref" ? "is called here, and " : ""}only lends the value, through a ${typeName(obstacle.ty)}`;
  return `${placeName(body, prefixOf(place, obstacle.length))} is a ${typeName(obstacle.ty)}, which only borrows the value and cannot give it away`;
}

export function immovableSteps(scene: Scene, { problem }: BorrowError, point: Point, place: Place): Step[] {
  const { body } = scene;
  const { span } = instructionAt(body, point);
  const obstacle = obstacleClause(scene, place);
  if (!obstacle) return [];
  const sentence = `${moveClause(scene, { place, point, span })}. It cannot be copied: ${notCopyClause(scene, placeTy(body, place))}`;
  return [
    step("move", accessSpans(body, { place, point, span }).inner, "this would move the value", sentence),
    step("conflict", problem.span, "it cannot be taken from here", `but ${obstacle}`),
  ];
}

/** What makes a place immutable, given the prefix that is to blame. */
export function immutableCause(scene: Scene, culprit: Place): { span: Span; message: string; clause: string } {
  const { body } = scene;
  const local = body.locals[culprit.local];
  const captured = capturedRoot(body, culprit);
  const isBehindPointer = culprit.projections.at(-1)?.kind === "deref";
  const plain = (span: Span, clause: string, message = clause) => ({ span, message, clause });
  if (local.staticDef && culprit.projections.length === 1)
    return plain(local.staticDef.nameSpan, `${code(local.staticDef.name)} is a static without \`mut\``);
  if (local.kind === "guardReference") return plain(local.span, "a guard may only look at what the pattern binds");
  if (body.closure && culprit.local === 1 && isBehindPointer && culprit.projections.length <= (captured?.length ?? 1)) {
    const clause = "the closure has to be `Fn` here, so its calls get only shared access to what it captured";
    return plain(body.closure.headerSpan, clause, "this closure must be `Fn`");
  }
  const variable = captured ? body.captures[captured.index].place.variable : local.variable;
  const span = variable?.span ?? local.span;
  if (!isBehindPointer) return plain(span, `${code(variable?.name ?? "it")} is declared without \`mut\``);
  const pointer = prefixOf(culprit, culprit.projections.length - 1);
  const ty = typeName(placeTy(body, pointer));
  const call = pointer.projections.length === 0 ? callBehind(scene, pointer.local) : null;
  if (call?.origin === "deref" || call?.origin === "index") {
    const [base] = call.args;
    const through = operandTy(body, base);
    const trait = call.origin === "deref" ? "Deref" : "Index";
    const clause = `${typeName(through.kind === "ref" ? through.target : through)} has ${code(trait)} but no ${code(`${trait}Mut`)}, so it gives only a ${ty}`;
    return plain(call.span, clause, "this gives only shared access");
  }
  const subject = call ? `${calleeName(call)} returns` : `${placeName(body, pointer)} is`;
  const remark = variableName(body, pointer.local) && local.isMutable ? ", even from a `mut` variable" : "";
  return plain(span, `${subject} a ${ty}, which allows only reading${remark}`, "only shared access");
}

export function immutableSteps(scene: Scene, { problem }: BorrowError, point: Point, place: Place): Step[] {
  const { body, facts } = scene;
  const loan = facts.loans.find((one) => one.point === point);
  const culprit = immutablePrefix(body, place, loan?.kind === "unique");
  if (!culprit) return [];
  const { span, message, clause } = immutableCause(scene, culprit);
  const [first, ...others] = problem.labels.filter(({ role }) => role === "conflict");
  const ty = placeTy(body, place);
  const isOfReference = loan?.cause === "written" && ty.kind === "ref" && ty.mutable && place.projections.length === 0;
  const remark = isOfReference
    ? `: the variable itself, not what it points to, which gives a ${code(`&mut ${printTy(ty)}`)}`
    : "";
  const change = loan ? borrowClause(scene, loan) + remark : `this assigns to ${placeName(body, place)}`;
  return [
    step("declaration", span, message, clause),
    step("conflict", first?.span ?? problem.span, first?.message ?? "changed here", `but ${change}`),
    ...others.map(stepOfLabel),
  ];
}

export function reassignedSteps({ body }: Scene, { problem }: BorrowError, place: Place): Step[] {
  const name = placeName(body, place);
  const { span, kind } = body.locals[place.local];
  const first = problem.labels.find(({ role }) => role === "note");
  const isApart = first && first.span.start !== span.start;
  const again = first || kind === "argument" ? "a second value" : "a value in every turn of the loop";
  return [
    step(
      "declaration",
      span,
      `${name} is not \`mut\``,
      `${name} is declared without \`mut\`, so it keeps its first value`,
    ),
    ...(isApart ? [step("note", first.span, "its first value", `${name} gets that value here`)] : []),
    step("conflict", problem.span, `${name} is assigned again`, `but this gives ${name} ${again}`),
  ];
}

export function unsetSteps({ body }: Scene, { problem }: BorrowError, place: Place): Step[] {
  const name = placeName(body, place);
  const earlier = problem.labels.filter(({ role, span }) => role !== "conflict" && span.start < problem.span.end);
  const lack = problem.message.includes("possibly") ? "on some path to here it has no value" : "it has no value yet";
  return [
    ...earlier.map(stepOfLabel),
    step("conflict", problem.span, "needed without a value", `this needs ${name}, but ${lack}`),
  ];
}
