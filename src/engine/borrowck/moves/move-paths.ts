/** The places that are moved out of or assigned as a whole, as one tree for each local, and where that happens. */
import type { Body, Local, Place, Projection } from "../../mir/mir.ts";
import { localPlace, prefixOf, prefixTy, project, projectionKey } from "../../mir/place.ts";
import { filled } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import type { Program } from "../../types/program.ts";
import { dropImplOf } from "../../types/properties.ts";
import { isUnion, type Ty } from "../../types/ty.ts";
import type { Action } from "../actions.ts";
import type { Move } from "../facts.ts";
import type { Mentions } from "../mentions.ts";

export interface MovePath {
  readonly id: number;
  readonly place: Place;
  readonly parent: MovePath | null;
  /** As in rustc, the newest of the parts comes first. */
  firstPart: MovePath | null;
  readonly nextPart: MovePath | null;
  partsByKey: Map<string, MovePath> | null;
}

/** What happens to the paths, as lists by event. Those of a point go from `starts[point]` up to `starts[point + 1]`. */
export interface PathEvents {
  readonly kinds: NonNullable<Action["effect"]>[];
  readonly paths: MovePath[];
  readonly moves: (Move | null)[];
  readonly starts: number[];
}

export interface MoveData {
  readonly pathCount: number;
  /** By local. Null for one that lowering always initialises before its only use. */
  readonly roots: readonly (MovePath | null)[];
  readonly events: PathEvents;
  readonly moves: readonly Move[];
}

/** What forbids a move out of a place. `length` projections lead to the pointer or container at fault. */
export interface MoveObstacle {
  readonly kind: "borrowed" | "destructor" | "element";
  readonly length: number;
  readonly ty: Ty;
}

export const hasDestructor = (program: Program, ty: Ty) => ty.kind === "adt" && dropImplOf(program, ty.def) !== null;

export function moveObstacle(program: Program, body: Body, place: Place): MoveObstacle | null {
  for (let length = 0; length < place.projections.length; length++) {
    const { kind } = place.projections[length];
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
  for (let index = 0; path?.partsByKey && index < place.projections.length; index++) {
    const child = path.partsByKey.get(projectionKey(place.projections[index]));
    if (!child) break;
    path = child;
  }
  return path;
}

export function exactPath(data: MoveData, place: Place): MovePath | null {
  const path = closestPath(data, place);
  return path?.place.projections.length === place.projections.length ? path : null;
}

/** A part of an array stands for its elements, so that `[a, ..]` and `[_, rest @ ..]` are told apart. */
export function elementsOf(place: Place): Place[] {
  const last = place.projections.at(-1);
  if (last?.kind !== "subslice" || last.ty.kind !== "array") return [place];
  spend(10 * (last.to - last.from));
  const array = prefixOf(place, place.projections.length - 1);
  const element = { kind: "constantIndex", ty: last.ty.element, minLength: last.to, fromEnd: false } as const;
  return Array.from(
    { length: last.to - last.from },
    (_, step): Projection => ({ ...element, offset: last.from + step }),
  ).map((projection) => project(array, projection));
}

const isTracked = ({ kind, isPlaceTemporary }: Local) => kind === "argument" || kind === "variable" || isPlaceTemporary;

interface Gathered extends MoveData {
  pathCount: number;
  readonly roots: (MovePath | null)[];
  readonly moves: Move[];
}

function newPath(data: Gathered, place: Place, parent: MovePath | null): MovePath {
  const nextPart = parent?.firstPart ?? null;
  const path = { id: data.pathCount++, place, parent, firstPart: null, nextPart, partsByKey: null };
  if (parent) parent.firstPart = path;
  return path;
}

/** The fields of a union share one path. */
function pathFor(data: Gathered, body: Body, root: MovePath, place: Place): MovePath {
  let path = root;
  for (let length = 0; length < place.projections.length && !isUnion(prefixTy(body, place, length)); length++) {
    const key = projectionKey(place.projections[length]);
    path.partsByKey ??= new Map();
    const child = path.partsByKey.get(key) ?? newPath(data, prefixOf(place, length + 1), path);
    path.partsByKey.set(key, child);
    path = child;
  }
  return path;
}

export function gatherMoves(program: Program, body: Body, mentions: Mentions): MoveData {
  const events: PathEvents = { kinds: [], paths: [], moves: [], starts: new Array(body.pointCount + 1) };
  const { kinds, paths, moves, starts } = events;
  const data: Gathered = { pathCount: 0, roots: filled(body.locals.length, null), events, moves: [] };
  for (let id = 0; id < body.locals.length; id++) {
    if (isTracked(body.locals[id])) data.roots[id] = newPath(data, localPlace(id), null);
  }
  let point = 0;
  for (let id = 0; id < mentions.count; id++) {
    while (point <= mentions.points[id]) starts[point++] = paths.length;
    const { kind, effect } = mentions.actions[id];
    const place = mentions.places[id];
    const root = data.roots[place.local];
    if (!root || effect === null || moveObstacle(program, body, place)) continue;
    const move = effect === "move" ? mentions.at(id) : null;
    if (move) {
      data.moves.push(move);
      for (const part of elementsOf(place)) paths.push(pathFor(data, body, root, part));
    } else {
      const path = pathFor(data, body, root, place);
      const stepsIntoUnion = place.projections.length - path.place.projections.length;
      if (stepsIntoUnion <= (kind === "assign" ? 1 : 0)) paths.push(path);
    }
    while (kinds.length < paths.length) {
      kinds.push(effect);
      moves.push(move);
    }
  }
  while (point <= body.pointCount) starts[point++] = paths.length;
  return data;
}
