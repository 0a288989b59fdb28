/** Looks back from a point for what has left a place without a value, or given it one. */
import { type Body, type Point, predecessorPoints } from "../../mir/mir.ts";
import { spend } from "../../syntax/effort.ts";
import type { Move } from "../facts.ts";
import type { MoveData, MovePath } from "./move-paths.ts";

export interface MoveHistory {
  readonly moves: readonly Move[];
  /** The moves are reached only by going round a loop. */
  readonly isFromEarlierIteration: boolean;
}

function encloses(outer: MovePath, inner: MovePath | null): boolean {
  return inner !== null && (outer === inner || encloses(outer, inner.parent));
}

/** Those that concern the path, or one around it. */
function eventsAt({ events: { paths, starts } }: MoveData, point: Point, path: MovePath): number[] {
  const found: number[] = [];
  for (let event = starts[point]; event < starts[point + 1]; event++)
    if (encloses(paths[event], path)) found.push(event);
  return found;
}

const assigns = ({ events: { kinds } }: MoveData, events: readonly number[]) =>
  events.some((event) => kinds[event] === "assign" || kinds[event] === "result");

/** No moves are found for a place that may never have had a value. */
export function movesReaching(body: Body, data: MoveData, path: MovePath, from: Point): MoveHistory {
  const moves: Move[] = [];
  const visited = new Set<Point>();
  const backEdges: Point[] = [];
  let reachesStart = false;
  const search = (pending: Point[], crossesBackEdges: boolean) => {
    for (let point = pending.pop(); point !== undefined; point = pending.pop()) {
      if (visited.has(point)) continue;
      visited.add(point);
      spend(3);
      const events = eventsAt(data, point, path);
      const moved = events.map((event) => data.events.moves[event]).find((move) => move);
      if (moved) moves.push(moved);
      if (moved || assigns(data, events)) continue;
      reachesStart ||= point === 0;
      enqueue(point, pending, crossesBackEdges);
    }
  };
  const enqueue = (point: Point, pending: Point[], crossesBackEdges: boolean) => {
    for (const earlier of predecessorPoints(body, point))
      (earlier < point || crossesBackEdges ? pending : backEdges).push(earlier);
    return pending;
  };
  search(enqueue(from, [], false), false);
  const isFromEarlierIteration = moves.length === 0 && (!reachesStart || path.place.local <= body.argumentCount);
  if (isFromEarlierIteration) search(backEdges, true);
  return { moves, isFromEarlierIteration };
}

/** The points that give the path, or one around it, a value. */
export function assignmentsTo(data: MoveData, path: MovePath): Point[] {
  const points: Point[] = [];
  const { starts } = data.events;
  spend(starts.length >> 1);
  for (let point = 0; point < starts.length - 1; point++) {
    if (starts[point] < starts[point + 1] && assigns(data, eventsAt(data, point, path))) points.push(point);
  }
  return points;
}
