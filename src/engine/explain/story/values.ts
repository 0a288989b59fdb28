/** The stories of a value that is gone, that may not be moved, or that may not be changed. */
import type { BorrowError } from "../../borrowck/facts.ts";
import { moveObstacle } from "../../borrowck/moves/move-paths.ts";
import { immutablePrefix } from "../../borrowck/mutability.ts";
import { accessSpans } from "../../borrowck/report/access-spans.ts";
import { instructionAt, type Place, type Point } from "../../mir/mir.ts";
import { capturedRoot, isPrefixOf, placeTy, prefixOf, samePlace } from "../../mir/place.ts";
import type { Span } from "../../syntax/span.ts";
import { callBehind, type Scene } from "../trace.ts";
import { calleeName, code, macroAround, placeName, typeName, variableName } from "../words.ts";
import { borrowClause, moveClause, notCopyClause } from "./accesses.ts";
import { type Step, step, stepOfLabel } from "./step.ts";

export function movedSteps(scene: Scene, { problem, moves }: BorrowError, point: Point, place: Place): Step[] {
  const { body, facts } = scene;
  const [first] = moves;
  const moved = placeName(body, first.place);
  const isEarlierTurn = moves.every((move) => move.point >= point);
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
  const macro = macroAround(problem.span);
  const use = isEarlierTurn
    ? `the next turn needs ${name} again`
    : loan
      ? borrowClause(scene, loan)
      : `${macro ?? "this"} needs ${name}`;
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
  return `${placeName(body, prefixOf(place, obstacle.length))} is a ${typeName(obstacle.ty)}, which does not own the value`;
}

export function immovableSteps(scene: Scene, { problem }: BorrowError, point: Point, place: Place): Step[] {
  const { body } = scene;
  const { span } = instructionAt(body, point);
  const obstacle = obstacleClause(scene, place);
  if (!obstacle) return [];
  const sentence = `${moveClause(scene, { place, point, span })}; ${notCopyClause(scene, placeTy(body, place))}`;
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
    const through = base.kind === "constant" ? base.ty : placeTy(body, base.place);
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
  const change = loan ? borrowClause(scene, loan) : `this assigns to ${placeName(body, place)}`;
  return [
    step("declaration", span, message, clause),
    step("conflict", first?.span ?? problem.span, first?.message ?? "changed here", `but ${change}`),
    ...others.map(stepOfLabel),
  ];
}
