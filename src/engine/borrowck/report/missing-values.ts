/** A place is used that has been moved from, or was never given a value. */
import { instructionAt, isInCleanup } from "../../mir/mir.ts";
import { isPrefixOf, placeKey, placeTy } from "../../mir/place.ts";
import { errorAt, type Label, label } from "../../syntax/problem.ts";
import { printTy } from "../../types/print.ts";
import { type Checker, groupedError, isDistinctAtEachMention, refuse, report, reportInGroup } from "../checker.ts";
import type { Move } from "../facts.ts";
import type { Access } from "../mentions.ts";
import { assignmentsTo, movesReaching } from "../moves/history.ts";
import type { MovePath } from "../moves/move-paths.ts";
import { accessLabels, accessSpans, closureNoun, quotePlace } from "./access-spans.ts";

export type Need = "use" | "borrow" | "assign" | "assignPart";

const nouns: Record<Need, string> = {
  use: "use of",
  borrow: "borrow of",
  assign: "assign of",
  assignPart: "assign to part of",
};
const participles: Record<Need, string> = {
  use: "used",
  borrow: "borrowed",
  assign: "assigned",
  assignPart: "partially assigned",
};

function declarationLabels({ body }: Checker, path: MovePath, message: string): Label[] {
  const { variable, span } = body.locals[path.place.local];
  return variable?.isWritten ? [label(span, message, "declaration")] : [];
}

function reportUninitialized(checker: Checker, access: Access, path: MovePath, need: Need): void {
  const { body } = checker;
  if (!refuse(checker, `uninitialized ${access.place.local}`)) return;
  const name = quotePlace(body, path.place);
  const isSometimesSet = checker.init.mayHoldValue(path, access.point);
  const isAssigned = need === "assign" || need === "assignPart";
  const state = isAssigned
    ? "isn't fully initialized"
    : isSometimesSet
      ? "is possibly-uninitialized"
      : "isn't initialized";
  const spans = accessSpans(body, access);
  const assignments = isSometimesSet
    ? assignmentsTo(checker.moves, path).filter((point) => !isInCleanup(body, point))
    : [];
  const labels = [
    ...declarationLabels(checker, path, `${name} is declared here, without a value`),
    ...assignments.map((point) =>
      label(instructionAt(body, point).span, "not every path goes through this assignment"),
    ),
    ...accessLabels(spans, `${name} is ${participles[need]} here`, "conflict"),
  ];
  report(
    checker,
    errorAt(spans.outer, "E0381", `${isAssigned ? participles[need] : "used"} binding ${name} ${state}`, labels),
    access,
  );
}

function moveLabels({ body }: Checker, move: Move, isFromEarlierIteration: boolean): Label[] {
  const spans = accessSpans(body, move);
  const target = spans.captured ? `into the ${closureNoun(spans.captured.closure)} ` : "";
  const when = isFromEarlierIteration ? ", in an earlier turn of the loop" : "";
  return accessLabels(spans, `${quotePlace(body, move.place)} is moved ${target}here${when}`, "move");
}

/** `path` is the part of the accessed place, or the place around it, that may lack its value. */
export function reportMissingValue(checker: Checker, access: Access, path: MovePath, need: Need): void {
  const { body } = checker;
  const { moves, isFromEarlierIteration } = movesReaching(body, checker.moves, path, access.point);
  if (moves.length === 0) {
    reportUninitialized(checker, access, path, need);
    return;
  }
  // The same moves get one error: the first use, unless a later one is not of that place or of one around it.
  const group = `moved ${moves.map((move) => `${move.point} ${placeKey(move.place)}`)}`;
  const reported = groupedError(checker, group)?.place;
  if (reported && isPrefixOf(access.place, reported) && !isDistinctAtEachMention(access.place)) return;
  const isPartial = moves.some(({ place }) => place.projections.length > access.place.projections.length);
  const spans = accessSpans(body, access);
  const moved = moves[0].place;
  const reason = `${quotePlace(body, moved).replace(/^value$/, "the moved value")} has the type \`${printTy(placeTy(body, moved))}\`, which is not \`Copy\``;
  const labels = declarationLabels(checker, path, reason);
  for (const move of moves) labels.push(...moveLabels(checker, move, isFromEarlierIteration));
  labels.push(...accessLabels(spans, `${participles[need]} here, after the move`, "conflict"));
  const subject = quotePlace(body, isPartial ? access.place : path.place);
  const message = `${nouns[need]} ${isPartial ? "partially " : ""}moved value${subject === "value" ? "" : `: ${subject}`}`;
  reportInGroup(checker, group, errorAt(spans.outer, "E0382", message, labels), access, moves);
}
