/** Where a future can be suspended, what it keeps meanwhile, and which of its loans point into itself. */

import type { BodyFacts, Loan } from "../borrowck/facts.ts";
import { rangesOf } from "../borrowck/intervals.ts";
import { at, type Body, environmentLocal, instructionAt, type Place, type Point } from "../mir/mir.ts";
import { isIndirect, localPlace } from "../mir/place.ts";
import { localsAcrossYields } from "../mir/saved-values.ts";
import { countUpTo } from "../syntax/collections.ts";
import { outermostSpan } from "../syntax/span.ts";
import { type Ty, tyAt } from "../types/ty.ts";
import type { Await } from "./facts.ts";

/** The nearest call of `poll` before a "yield" is that of the future that is awaited. */
function awaitedAt(body: Body, point: Point): Ty | null {
  const earlier = new Set([at(body.blockOfPoint, point)]);
  for (const id of earlier) {
    const { terminator, predecessors } = at(body.blocks, id);
    if (terminator.kind === "call" && terminator.origin === "await" && terminator.args.length === 2) {
      const { callee } = terminator;
      return callee.kind === "constant" && callee.ty.kind === "fnDef" ? tyAt(callee.ty.args, 0) : null;
    }
    for (const predecessor of predecessors) earlier.add(predecessor);
  }
  return null;
}

export function awaitsOf(facts: BodyFacts): Await[] {
  const { body, loans } = facts;
  if (!body.closure || !body.blocks.some(({ terminator }) => terminator.kind === "yield")) return [];
  const captures = body.captures.map(
    ({ ty, place }, index): Place => ({
      local: environmentLocal,
      projections: [{ kind: "field", index, name: place.variable.name, ty }],
    }),
  );
  const across = localsAcrossYields(body);
  const points = [...across.keys()];
  const selfReferences = points.map((): Loan[] => []);
  for (const loan of loans) {
    if (!loan.restrictsPlace || loan.kind === "fake" || isIndirect(loan.place)) continue;
    for (const [start, end] of rangesOf(facts.livePoints(loan).bounds)) {
      for (let index = countUpTo(points, start - 1); index < points.length && points[index] < end; index++) {
        selfReferences[index].push(loan);
      }
    }
  }
  const position = ({ point }: Await) => outermostSpan(instructionAt(body, point).span).start;
  return [...across]
    .map(([point, locals], index) => ({
      point,
      awaited: awaitedAt(body, point),
      stored: captures
        .filter((place) => facts.initState(place, point) !== "uninitialized")
        .concat(locals.map(localPlace)),
      selfReferences: selfReferences[index],
    }))
    .sort((a, b) => position(a) - position(b));
}
