/** A move out of a place that must keep its value. */

import { instructionAt } from "../../mir/mir.ts";
import { capturedRoot, placeTy, prefixOf } from "../../mir/place.ts";
import { describePlace } from "../../mir/place-names.ts";
import { errorAt, label } from "../../syntax/problem.ts";
import { printTy } from "../../types/print.ts";
import { isSized } from "../../types/properties.ts";
import { type Checker, groupedError, report, reportInGroup, spanKey } from "../checker.ts";
import type { Access } from "../mentions.ts";
import { closestPath, type MoveObstacle } from "../moves/move-paths.ts";
import { accessSpans, quotePlace } from "./access-spans.ts";
import { describeOverloaded } from "./pointers.ts";

function describeBorrowed(checker: Checker, { place }: Access, { length, ty }: MoveObstacle): string {
  const { body } = checker;
  const local = body.locals[place.local];
  const name = quotePlace(body, place);
  if (local.kind === "guardReference") return `${name} in pattern guard`;
  if (local.staticDef) return `static item ${name}`;
  const captured = capturedRoot(body, place);
  if (captured && length < captured.length)
    return `${name}, a captured variable in an \`${body.closure?.form === "asyncClosure" ? "Async" : ""}${body.closure?.callKind}\` closure`;
  const overloaded = describeOverloaded(checker, prefixOf(place, length));
  const pointer = ty.kind !== "ref" ? "a raw pointer" : ty.mutable ? "a mutable reference" : "a shared reference";
  if (overloaded || describePlace(body, place) === null) return overloaded ?? pointer;
  const downcastAt = place.projections.findIndex(({ kind }) => kind === "downcast");
  const downcast = place.projections[downcastAt];
  if (downcast?.kind !== "downcast") return `${name} which is behind ${pointer}`;
  const enumName = describePlace(body, prefixOf(place, downcastAt))?.replace(/^\*+/, "");
  return `\`${enumName}\` as enum variant \`${downcast.variant.name}\` which is behind ${pointer}`;
}

function wordingOf(checker: Checker, access: Access, obstacle: MoveObstacle): [code: string, source: string] {
  const type = `type \`${printTy(obstacle.ty)}\``;
  if (obstacle.kind === "destructor") return ["E0509", `${type}, which implements the \`Drop\` trait`];
  if (obstacle.kind === "element") return ["E0508", `${type}, a non-copy ${obstacle.ty.kind}`];
  const { kind, staticDef } = checker.body.locals[access.place.local];
  const target = access.place.projections[obstacle.length].ty;
  if ((target.kind === "array" || target.kind === "slice") && kind !== "guardReference" && !staticDef) {
    return ["E0508", `type \`${printTy(target)}\`, a non-copy ${target.kind}`];
  }
  return ["E0507", describeBorrowed(checker, access, obstacle)];
}

/** The variables that one pattern takes out of one place share an error, which points at the matched value. */
export function reportIllegalMove(checker: Checker, access: Access, obstacle: MoveObstacle): void {
  const { body } = checker;
  const instruction = instructionAt(body, access.point);
  const isBinding = instruction.kind === "assign" && instruction.cause === "binding";
  const matchedSpan = isBinding ? body.locals[instruction.place.local].matchedSpan : null;
  const spans = accessSpans(body, access);
  // The future of an async closure takes what it moves when it is made.
  const isTakenByFuture =
    body.closure?.form === "asyncClosure" && capturedRoot(body, access.place) && obstacle.length === 0;
  const span = isTakenByFuture ? body.closure.headerSpan : (matchedSpan ?? spans.outer);
  const group = `illegal ${spanKey(span)} ${closestPath(checker.moves, access.place)?.id}`;
  const earlier = groupedError(checker, group)?.problem;
  const moved = label(
    spans.inner,
    `this moves a \`${printTy(placeTy(body, access.place))}\`, which is not \`Copy\``,
    "conflict",
  );
  const [code, source] = wordingOf(checker, access, obstacle);
  const problem = earlier
    ? errorAt(earlier.span, earlier.code, earlier.message, [...earlier.labels, moved])
    : errorAt(span, code, `cannot move out of ${source}`, [moved]);
  reportInGroup(checker, group, problem, access);
}

/** What is moved goes into a temporary, which needs a size. The error points at that. */
export function reportIfUnsized(checker: Checker, { place, point }: Access): void {
  const { program, body, typing } = checker;
  const ty = placeTy(body, place);
  const instruction = instructionAt(body, point);
  if (instruction.kind !== "assign" || !body.owner.crate.isUser || isSized(program, typing.cx.env, ty)) return;
  const { span } = body.locals[instruction.place.local];
  const message = `cannot move a value of type \`${printTy(ty)}\``;
  report(checker, errorAt(span, "E0161", message, [label(span, "its size is not known at compile time", "conflict")]));
}
