import { type Body, isInCleanup, type Point, predecessorPoints, successorPoints } from "../mir/mir.ts";

/** The points reached from `start`, nearest first and without unwinding, going on only from those that pass the test. */
export function walk(
  body: Body,
  direction: "forwards" | "backwards",
  start: Point,
  goesOn: (point: Point) => boolean = () => true,
): Set<Point> {
  const neighbours = direction === "forwards" ? successorPoints : predecessorPoints;
  const isNormal = (point: Point) => !isInCleanup(body, point);
  const reached = new Set(neighbours(body, start).filter(isNormal));
  for (const point of reached) {
    if (goesOn(point)) for (const next of neighbours(body, point)) if (isNormal(next)) reached.add(next);
  }
  return reached;
}
