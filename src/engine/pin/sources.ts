/** Where a program can get a `Pin` from, which decides how much of the stage it needs. */
import type { BodyFacts } from "../borrowck/facts.ts";
import type { Body, LocalId } from "../mir/mir.ts";
import { fieldTysOf } from "../types/items.ts";
import type { Program } from "../types/program.ts";
import { Has, type Ty } from "../types/ty.ts";
import { awaitsOf } from "./awaits.ts";
import type { PinFacts } from "./facts.ts";
import { isPin, mentionsPin } from "./pin-type.ts";

/** "awaits": only those that `.await` makes. No code can name what they pin, so nothing can break them. */
export type PinSources = "none" | "awaits" | "any";

/** An `.await` pins a hidden variable with one call, and hands the result straight to `poll`. */
function awaitedPins(program: Program, { blocks, locals }: Body): Set<LocalId> {
  const pins = new Set<LocalId>();
  for (const { terminator } of blocks) {
    if (terminator.kind !== "call" || terminator.origin !== "await") continue;
    const { local } = terminator.destination;
    if (isPin(program, locals[local].ty)) pins.add(local);
  }
  return pins;
}

/** A parameter of such a type brings a pin along. */
function hasPinInField(program: Program): boolean {
  const mayBePin = (ty: Ty) => (ty.flags & Has.projection) !== 0 || mentionsPin(program, ty);
  return program.user
    .allDefs()
    .some((def) => def.kind === "adt" && def.variants.some((variant) => fieldTysOf(program, variant).some(mayBePin)));
}

export function pinSourcesOf(program: Program, checked: readonly BodyFacts[]): PinSources {
  if (program.crates.length > 2) return "any";
  let awaits = false;
  for (let index = 0; index < checked.length; index++) {
    const { body } = checked[index];
    let awaited: Set<LocalId> | undefined;
    for (let local = 0; local < body.locals.length; local++) {
      if (!mentionsPin(program, body.locals[local].ty)) continue;
      awaited ??= awaitedPins(program, body);
      if (!awaited.has(local)) return "any";
      awaits = true;
    }
  }
  return !awaits ? "none" : hasPinInField(program) ? "any" : "awaits";
}

/** The facts of a program that makes pins only by awaiting. Null if it needs `analyzePins`. */
export function pinsWithoutWalking(program: Program, checked: readonly BodyFacts[]): Map<Body, PinFacts> | null {
  const sources = pinSourcesOf(program, checked);
  if (sources === "any") return null;
  const results = new Map<Body, PinFacts>();
  for (const facts of sources === "awaits" ? checked : []) {
    const awaits = awaitsOf(facts);
    if (awaits.length > 0)
      results.set(facts.body, {
        isWalked: false,
        places: [],
        stretchesOf: () => new Map(),
        awaits,
        unchecked: [],
        warnings: [],
      });
  }
  return results;
}
