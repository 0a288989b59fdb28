/** Follows a value through the compiler's temporaries, to what the user wrote. */
import type { BodyFacts, RegionId } from "../borrowck/facts.ts";
import { instructionAt, type LocalId, type Point, returnLocal } from "../mir/mir.ts";
import { isWholeLocal } from "../mir/place.ts";
import { forEachPlace } from "../mir/uses.ts";
import { outermostSpan } from "../syntax/span.ts";
import type { Closure } from "../types/closure.ts";
import type { Program } from "../types/program.ts";
import { type Call, code, macroAround, variableName } from "./words.ts";

export interface Scene {
  readonly program: Program;
  readonly facts: BodyFacts;
  readonly body: BodyFacts["body"];
  /** By local, the first point that takes or borrows its value. */
  readonly firstUses: ReadonlyMap<LocalId, Point>;
  readonly firstStores: ReadonlyMap<LocalId, Point>;
  /** The local in whose type a region of the body's own stands. */
  readonly localOfRegion: ReadonlyMap<RegionId, LocalId>;
}

export function sceneOf(program: Program, facts: BodyFacts): Scene {
  const { body } = facts;
  const firstUses = new Map<LocalId, Point>();
  const firstStores = new Map<LocalId, Point>();
  for (let point = body.pointCount - 1; point >= 0; point--) {
    forEachPlace(instructionAt(body, point), (place, use) => {
      if (use === "move" || use === "copy" || use === "borrow") firstUses.set(place.local, point);
      else if (use === "store" && isWholeLocal(place)) firstStores.set(place.local, point);
    });
  }
  const localOfRegion = new Map<RegionId, LocalId>();
  for (const { id } of body.locals) {
    for (const region of facts.regionsOfLocal(id)) if (!facts.universalRegions[region]) localOfRegion.set(region, id);
  }
  return { program, facts, body, firstUses, firstStores, localOfRegion };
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
  const next = scene.firstUses.get(local);
  return next !== undefined && next > point ? destinationOf(scene, next, local) : { kind: "elsewhere" };
}

/** The call whose result a temporary holds. */
export function callBehind({ body, firstStores }: Scene, local: LocalId): Call | null {
  const point = body.locals[local].variable ? undefined : firstStores.get(local);
  const instruction = point === undefined ? null : instructionAt(body, point);
  return instruction?.kind === "call" ? instruction : null;
}

/** The variable that a temporary is a copy or a borrow of. */
export function variableBehind({ body, firstStores }: Scene, start: LocalId): string | null {
  for (let local = start, before = body.pointCount; ; ) {
    const name = variableName(body, local);
    const point = firstStores.get(local);
    if (name || point === undefined || point >= before) return name;
    const instruction = instructionAt(body, point);
    if (instruction.kind !== "assign") return null;
    const { rvalue } = instruction;
    const source = "operand" in rvalue ? rvalue.operand : rvalue;
    if (!("place" in source)) return null;
    [local, before] = [source.place.local, point];
  }
}

/** Whether something that has happened by the time of a point can only have done so in an earlier turn of a loop. */
export function isFromEarlierTurn({ body }: Scene, event: { readonly point: Point }, point: Point): boolean {
  const startOf = (at: Point) => outermostSpan(instructionAt(body, at).span).start;
  return event.point >= point && startOf(event.point) >= startOf(point);
}
