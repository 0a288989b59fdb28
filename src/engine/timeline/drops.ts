/** Where a variable is dropped, and the marks and words for that. */

import { at, environmentLocal, instructionAt, type Point } from "../mir/mir.ts";
import { isWholeLocal } from "../mir/place.ts";
import { sorted } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import { lastTick, momentOf, type TickId, tickOf } from "./clock.ts";
import type { DropMark } from "./model.ts";
import { addNote, newId, type Owner, type Sheet, shownRange } from "./sheet.ts";
import { arrivesWithCall, laneOption, localSubject, type Subject } from "./subjects.ts";
import { capitalized, nameOf, sequence } from "./wording.ts";

export interface Drop {
  readonly tick: TickId;
  readonly point: Point;
  readonly owner: Owner;
  readonly cause: DropMark["cause"];
  runs: DropMark["runs"];
}

const fromTheTop = (a: Drop, b: Drop) => a.tick - b.tick;

/** A closure that can be called again keeps its captures. One that is called once drops them itself. */
export const staysInClosure = ({ body }: Sheet, { kind }: Subject) =>
  kind === "capture" && at(body.locals, environmentLocal).ty.kind === "ref";

function dropPoints({ facts, subjects }: Sheet, { kind, ty, drops }: Subject): readonly Point[] {
  if (kind !== "capture" || !facts.needsDrop(ty)) return drops;
  return drops.concat(localSubject(subjects, environmentLocal).drops);
}

export function dropsOf(sheet: Sheet, owner: Owner): Drop[] {
  const { subject } = owner;
  const points = dropPoints(sheet, subject);
  const hasDestructor = points.length > 0;
  if (!hasDestructor && arrivesWithCall(subject) && !staysInClosure(sheet, subject)) {
    const tick = lastTick(sheet.clock);
    if (dropByPanic(sheet, owner, tick)) return [];
    return [{ tick, point: sheet.clock.points[tick], owner, cause: "scopeEnd", runs: "nothing" }];
  }
  const drops: Drop[] = [];
  for (const point of hasDestructor ? points : subject.deaths) {
    const tick = tickOf(sheet.clock, point);
    const { cause } = instructionAt(sheet.body, point);
    if (tick !== null && (cause === "scopeEnd" || cause === "earlyExit" || cause === "overwrite"))
      drops.push({ tick, point, owner, cause, runs: hasDestructor ? "destructor" : "nothing" });
  }
  return sorted(drops, fromTheTop);
}

/** Where a scope ends in a panic instead of at its brace, the drop that unwinding runs. */
export function dropByPanic({ body, clock }: Sheet, owner: Owner, tick: TickId): Drop | null {
  const { place } = owner.subject;
  const point = clock.points[tick];
  const call = instructionAt(body, point);
  if (call.kind !== "call" || call.target !== null || call.callee.kind !== "constant") return null;
  const { ty } = call.callee;
  if (ty.kind !== "fnDef" || ty.def.crate.isUser || !ty.def.name.includes("panic")) return null;
  for (let id = call.unwind; id !== null; ) {
    spend();
    const { terminator, firstEdge, endEdge } = at(body.blocks, id);
    if (terminator.kind === "drop" && isWholeLocal(terminator.place) && terminator.place.local === place.local)
      return { tick, point, owner, cause: "panic", runs: "destructor" };
    id = firstEdge < endEdge ? body.edgeTargets[firstEdge] : null;
  }
  return null;
}

function describeDrop({ owner, cause, runs }: Drop): string {
  const name = nameOf(owner.subject);
  if (runs === "nothing") return `${capitalized(name)} goes out of scope. It has no destructor to run.`;
  switch (cause) {
    case "scopeEnd":
      return `${capitalized(name)} is dropped at the end of its scope${runs === "maybe" ? ", if it still holds a value" : ""}. Later variables are dropped first.`;
    case "earlyExit":
      return `${capitalized(name)} is dropped here if control leaves its scope early.`;
    case "panic":
      return `The panic unwinds the stack, and drops ${name} on its way.`;
    case "overwrite":
      return `The old value of ${name} is dropped before the new one is stored.`;
  }
}

export function drawDrop(sheet: Sheet, drop: Drop): void {
  const { tick, point, owner, cause, runs } = drop;
  const { span, exitSpan } = instructionAt(sheet.body, point);
  sheet.marks.push({
    kind: "drop",
    id: newId(sheet, `drop ${owner.subject.name}`),
    lane: owner.id,
    from: momentOf(sheet.clock, tick),
    to: momentOf(sheet.clock, tick),
    sentence: describeDrop(drop),
    ranges: [shownRange(exitSpan ?? span)],
    cause,
    runs,
  });
}

const VERBS = {
  scopeEnd: "drops",
  earlyExit: "an exit here drops",
  overwrite: "drops the old",
  panic: "unwinding drops",
};

function nameInNote({ owner: { subject }, runs }: Drop): string {
  const name = nameOf(subject);
  const effect = laneOption(subject.ty, "on_drop");
  if (runs === "maybe") return `${name} (if not moved${effect ? `, ${effect}` : ""})`;
  return effect ? `${name} (${effect})` : name;
}

/** One note for the drops of a line, which come in the order of their variables' declarations. */
export function noteDrops(sheet: Sheet, drops: Drop[]): void {
  // Drops at one tick are those of a panic, last declared first, or of a closure's captures, in order.
  if (drops.some(({ cause }) => cause === "panic")) drops.reverse();
  sorted(drops, fromTheTop);
  const lastOfOwner = new Map<Owner, Drop>();
  for (const drop of drops) lastOfOwner.set(drop.owner, drop);
  const names: string[] = [];
  let previous = "";
  for (const drop of lastOfOwner.values()) {
    const name = nameInNote(drop);
    if (name === previous) names[names.length - 1] = `each ${name.replace(/^the /, "")}`;
    else names.push(name);
    previous = name;
  }
  const { owner, tick, cause } = drops[0];
  addNote(sheet, "drop", owner.id, tick, `${VERBS[cause]} ${sequence(names)}`);
}
