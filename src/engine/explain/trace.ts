/** Follows a value through the compiler's temporaries, to what the user wrote. */

import type { BodyFacts } from "../borrowck/facts.ts";
import { type Body, instructionAt, type LocalId, type Place, type Point, returnLocal } from "../mir/mir.ts";
import { isWholeLocal } from "../mir/place.ts";
import { forEachPlace, type PlaceUse } from "../mir/uses.ts";
import { filled } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import { outermostSpan } from "../syntax/span.ts";
import type { Closure } from "../types/closure.ts";
import type { Program } from "../types/program.ts";
import { type Call, code, macroAround, variableName } from "./words.ts";

/** A body, and the tables that are made of it when a story first needs them. */
export interface Scene {
  readonly program: Program;
  readonly facts: BodyFacts;
  readonly body: BodyFacts["body"];
  /** By local, the first point that gives it a whole value. */
  firstStores: (Point | undefined)[] | null;
}

export function sceneOf(program: Program, facts: BodyFacts): Scene {
  return { program, facts, body: facts.body, firstStores: null };
}

function firstStoresIn({ instructions, locals }: Body): (Point | undefined)[] {
  const stores = filled<Point | undefined>(locals.length, undefined);
  for (let point = 0; point < instructions.length; point++) {
    const instruction = instructions[point];
    if (instruction.kind !== "assign" && instruction.kind !== "call") continue;
    const stored = instruction.kind === "call" ? instruction.destination : instruction.place;
    if (isWholeLocal(stored)) stores[stored.local] ??= point;
  }
  return stores;
}

function firstStoreOf(scene: Scene, local: LocalId): Point | undefined {
  scene.firstStores ??= firstStoresIn(scene.body);
  return scene.firstStores[local];
}

/** The first point that takes or borrows the value of a temporary, which cannot lie before it has one. */
function firstUseOf(scene: Scene, local: LocalId): Point | undefined {
  const { body } = scene;
  let isFound = false;
  const visit = (place: Place, use: PlaceUse) => {
    isFound ||= place.local === local && (use === "move" || use === "copy" || use === "borrow");
  };
  const start = firstStoreOf(scene, local) ?? 0;
  let point = start - 1;
  while (!isFound && ++point < body.pointCount) forEachPlace(instructionAt(body, point), visit);
  spend((point - start) >> 3);
  return isFound ? point : undefined;
}

export type Destination =
  | { readonly kind: "argument"; readonly call: Call; readonly index: number; readonly point: Point }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "closure"; readonly closure: Closure }
  | { readonly kind: "aggregate"; readonly name: string }
  | { readonly kind: "result" | "elsewhere" };

/** Where the instruction at a point puts what it takes of a local. */
export function destinationOf(scene: Scene, point: Point, source: LocalId): Destination {
  const instruction = instructionAt(scene.body, point);
  if (instruction.kind === "call") {
    const index = instruction.args.findIndex((arg) => arg.kind !== "constant" && arg.place.local === source);
    return index < 0 ? { kind: "elsewhere" } : { kind: "argument", call: instruction, index, point };
  }
  if (instruction.kind !== "assign") return { kind: "elsewhere" };
  const { rvalue, place } = instruction;
  if (rvalue.kind !== "aggregate") return onwardFrom(scene, point, place.local);
  const { aggregate } = rvalue;
  if (aggregate.kind === "closure" && aggregate.body.closure)
    return { kind: "closure", closure: aggregate.body.closure };
  const next = onwardFrom(scene, point, place.local);
  // The arguments of a closure travel as a tuple.
  if (next.kind === "argument" && next.call.origin === "callable" && aggregate.kind === "tuple") return next;
  const name = aggregate.kind === "adt" ? code(aggregate.variant.name) : aggregate.kind;
  return { kind: "aggregate", name: macroAround(instruction.span) ?? `the new ${name}` };
}

/** Where a value ends up that was stored in a local at a point. */
export function onwardFrom(scene: Scene, point: Point, local: LocalId): Destination {
  const name = variableName(scene.body, local);
  if (name) return { kind: "variable", name };
  if (local === returnLocal) return { kind: "result" };
  const next = firstUseOf(scene, local);
  return next !== undefined && next > point ? destinationOf(scene, next, local) : { kind: "elsewhere" };
}

/** The call whose result a temporary holds. */
export function callBehind(scene: Scene, local: LocalId): Call | null {
  const { body } = scene;
  const point = body.locals[local].variable ? undefined : firstStoreOf(scene, local);
  const instruction = point === undefined ? null : instructionAt(body, point);
  return instruction?.kind === "call" ? instruction : null;
}

/** The variable that a temporary is a copy or a borrow of. */
export function variableBehind(scene: Scene, start: LocalId): string | null {
  const { body } = scene;
  for (let local = start, before = body.pointCount; ; ) {
    const name = variableName(body, local);
    if (name) return name;
    const point = firstStoreOf(scene, local);
    if (point === undefined || point >= before) return null;
    const instruction = instructionAt(body, point);
    if (instruction.kind !== "assign") return null;
    const { rvalue } = instruction;
    const source = "operand" in rvalue ? rvalue.operand : rvalue;
    if (!("place" in source)) return null;
    local = source.place.local;
    before = point;
  }
}

/** Whether something that has happened by the time of a point can only have done so in an earlier turn of a loop. */
export function isFromEarlierTurn({ body }: Scene, event: { readonly point: Point }, point: Point): boolean {
  const startOf = (at: Point) => outermostSpan(instructionAt(body, at).span).start;
  return event.point >= point && startOf(event.point) >= startOf(point);
}
