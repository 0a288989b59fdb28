/** Where a future can be suspended, what it keeps meanwhile, and which of its loans point into itself. */
import type { BodyFacts } from "../borrowck/facts.ts";
import { at, type Body, environmentLocal, instructionAt, type Place, type Point } from "../mir/mir.ts";
import { isIndirect, localPlace } from "../mir/place.ts";
import { localsAcrossYields } from "../mir/saved-values.ts";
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
  if (!body.blocks.some(({ terminator }) => terminator.kind === "yield")) return [];
  const captures = body.captures.map(
    ({ ty, place }, index): Place => ({
      local: environmentLocal,
      projections: [{ kind: "field", index, name: place.variable.name, ty }],
    }),
  );
  const inward = loans.filter(
    ({ kind, place, restrictsPlace }) => restrictsPlace && kind !== "fake" && !isIndirect(place),
  );
  const position = (point: Point) => outermostSpan(instructionAt(body, point).span).start;
  return [...localsAcrossYields(body)]
    .sort(([a], [b]) => position(a) - position(b))
    .map(([point, locals]) => ({
      point,
      awaited: awaitedAt(body, point),
      stored: [
        ...captures.filter((place) => facts.initState(place, point) !== "uninitialized"),
        ...locals.map(localPlace),
      ],
      selfReferences: inward.filter((loan) => facts.livePoints(loan).has(point)),
    }));
}
