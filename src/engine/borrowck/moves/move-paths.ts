/** The places that are moved out of or assigned as a whole, as one tree for each local, and where that happens. */
import { type Body, instructionAt, type Local, type Place, type Point, type Projection } from "../../mir/mir.ts";
import { localPlace, prefixOf, prefixTy, project, projectionKey } from "../../mir/place.ts";
import { forEachPlace } from "../../mir/uses.ts";
import type { Program } from "../../types/program.ts";
import { dropImplOf } from "../../types/properties.ts";
import type { Ty } from "../../types/ty.ts";
import type { Move } from "../facts.ts";

export interface MovePath {
  readonly id: number;
  readonly place: Place;
  readonly parent: MovePath | null;
  readonly children: Map<string, MovePath>;
}

/** "result": a call stores its value, unless it unwinds. "storage": the local begins or ends, without a value. */
export type PathEvent = { readonly path: MovePath } & (
  | { readonly kind: "move"; readonly move: Move }
  | { readonly kind: "assign" | "result" | "drop" | "storage" }
);

export interface MoveData {
  readonly pathCount: number;
  /** By local. Null for one that lowering always initialises before its only use. */
  readonly roots: readonly (MovePath | null)[];
  /** By point, in order. */
  readonly events: readonly (readonly PathEvent[] | undefined)[];
  readonly moves: readonly Move[];
}

/** What forbids a move out of a place. `length` projections lead to the pointer or container at fault. */
export interface MoveObstacle {
  readonly kind: "borrowed" | "destructor" | "element";
  readonly length: number;
  readonly ty: Ty;
}

export const isUnion = (ty: Ty) => ty.kind === "adt" && ty.def.form === "union";
export const hasDestructor = (program: Program, ty: Ty) => ty.kind === "adt" && dropImplOf(program, ty.def) !== null;

export function moveObstacle(program: Program, body: Body, place: Place): MoveObstacle | null {
  for (const [length, { kind }] of place.projections.entries()) {
    const ty = prefixTy(body, place, length);
    if (kind === "deref" && ty.kind !== "adt") return { kind: "borrowed", length, ty };
    if (kind === "field" && hasDestructor(program, ty)) return { kind: "destructor", length, ty };
    if (kind === "index" || ty.kind === "slice") return { kind: "element", length, ty };
  }
  return null;
}

/** The path of the longest prefix that has one. */
export function closestPath({ roots }: MoveData, place: Place): MovePath | null {
  let path = roots[place.local];
  for (const projection of place.projections) {
    const child = path?.children.size ? path.children.get(projectionKey(projection)) : undefined;
    if (!child) break;
    path = child;
  }
  return path;
}

export function exactPath(data: MoveData, place: Place): MovePath | null {
  const path = closestPath(data, place);
  return path?.place.projections.length === place.projections.length ? path : null;
}

/** The path itself or one within it that passes the test. As in rustc, the newest comes first. */
export function findWithin(path: MovePath, test: (path: MovePath) => boolean): MovePath | null {
  if (test(path)) return path;
  if (path.children.size === 0) return null;
  for (const child of [...path.children.values()].reverse()) {
    const found = findWithin(child, test);
    if (found) return found;
  }
  return null;
}

/** A part of an array stands for its elements, so that `[a, ..]` and `[_, rest @ ..]` are told apart. */
export function elementsOf(place: Place): Place[] {
  const last = place.projections.at(-1);
  if (last?.kind !== "subslice" || last.ty.kind !== "array") return [place];
  const array = prefixOf(place, place.projections.length - 1);
  const element = { kind: "constantIndex", ty: last.ty.element, minLength: last.to, fromEnd: false } as const;
  return Array.from(
    { length: last.to - last.from },
    (_, step): Projection => ({ ...element, offset: last.from + step }),
  ).map((projection) => project(array, projection));
}

const isTracked = ({ kind, isPlaceTemporary }: Local) => kind === "argument" || kind === "variable" || isPlaceTemporary;

export function gatherMoves(program: Program, body: Body): MoveData {
  let pathCount = 0;
  const newPath = (place: Place, parent: MovePath | null): MovePath => ({
    id: pathCount++,
    place,
    parent,
    children: new Map(),
  });
  const roots = body.locals.map((local) => (isTracked(local) ? newPath(localPlace(local.id), null) : null));
  /** The fields of a union share one path. */
  const pathFor = (root: MovePath, place: Place): MovePath => {
    let path = root;
    for (const [length, projection] of place.projections.entries()) {
      if (isUnion(prefixTy(body, place, length))) break;
      const key = projectionKey(projection);
      const child = path.children.get(key) ?? newPath(prefixOf(place, length + 1), path);
      path.children.set(key, child);
      path = child;
    }
    return path;
  };
  const events = new Array<PathEvent[] | undefined>(body.pointCount).fill(undefined);
  const moves: Move[] = [];
  const record = (point: Point, event: PathEvent) => {
    if (!events[point]?.push(event)) events[point] = [event];
  };
  for (let point = 0; point < body.pointCount; point++) {
    const instruction = instructionAt(body, point);
    forEachPlace(instruction, (place, use) => {
      const root = roots[place.local];
      if (!root || !(use === "move" || use === "store" || use === "drop" || use === "storage")) return;
      if (moveObstacle(program, body, place)) return;
      if (use === "move") {
        const move = { place, point, span: instruction.span };
        moves.push(move);
        for (const part of elementsOf(place)) record(point, { kind: "move", path: pathFor(root, part), move });
        return;
      }
      const path = pathFor(root, place);
      const isWholeValue = place.projections.length - path.place.projections.length <= (use === "store" ? 1 : 0);
      const kind = use !== "store" ? use : instruction.kind === "call" ? "result" : "assign";
      if (isWholeValue) record(point, { kind, path });
    });
  }
  return { pathCount, roots, events, moves };
}
