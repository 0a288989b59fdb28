/** Where a variable is dropped, and the marks and words for that. */
import { at, environmentLocal, instructionAt, type Point } from "../mir/mir.ts";
import { isWholeLocal } from "../mir/place.ts";
import { type TickId, tickOf } from "./clock.ts";
import type { DropMark } from "./model.ts";
import { addNote, type Owner, type Sheet, shownRange, stretch } from "./sheet.ts";
import { arrivesWithCall, laneOption, type Subject } from "./subjects.ts";
import { capitalized, nameOf, sequence } from "./wording.ts";

export interface Drop extends Pick<DropMark, "cause" | "runs"> {
  readonly tick: TickId;
  readonly point: Point;
}

/** A closure that can be called again keeps its captures. One that is called once drops them itself. */
export const staysInClosure = ({ body }: Sheet, { kind }: Subject) =>
  kind === "capture" && at(body.locals, environmentLocal).ty.kind === "ref";

function dropPoints({ facts, subjects }: Sheet, { kind, ty, drops }: Subject): readonly Point[] {
  if (kind !== "capture" || !facts.needsDrop(ty)) return drops;
  return [...drops, ...(subjects.locals.get(environmentLocal)?.drops ?? [])];
}

export function dropsOf(sheet: Sheet, subject: Subject): Drop[] {
  const points = dropPoints(sheet, subject);
  const hasDestructor = points.length > 0;
  if (!hasDestructor && arrivesWithCall(subject) && !staysInClosure(sheet, subject)) {
    const tick = sheet.clock.ticks.length - 1;
    if (dropByPanic(sheet, subject, tick).length > 0) return [];
    return [{ tick, point: at(sheet.clock.ticks, tick).point, cause: "scopeEnd", runs: "nothing" }];
  }
  return (hasDestructor ? points : subject.deaths)
    .flatMap((point): Drop | [] => {
      const tick = tickOf(sheet.clock, point);
      const { cause } = instructionAt(sheet.body, point);
      if (tick === null || (cause !== "scopeEnd" && cause !== "earlyExit" && cause !== "overwrite")) return [];
      return { tick, point, cause, runs: hasDestructor ? "destructor" : "nothing" };
    })
    .sort((a, b) => a.tick - b.tick);
}

/** Where a scope ends in a panic instead of at its brace, the drop that unwinding runs. */
export function dropByPanic({ body, clock }: Sheet, { place }: Subject, tick: TickId): Drop[] {
  const { point } = at(clock.ticks, tick);
  const call = instructionAt(body, point);
  if (call.kind !== "call" || call.target !== null || call.callee.kind !== "constant") return [];
  const { ty } = call.callee;
  if (ty.kind !== "fnDef" || ty.def.crate.isUser || !ty.def.name.includes("panic")) return [];
  for (let id = call.unwind; id !== null; ) {
    const { terminator, successors } = at(body.blocks, id);
    if (terminator.kind === "drop" && isWholeLocal(terminator.place) && terminator.place.local === place.local)
      return [{ tick, point, cause: "panic", runs: "destructor" }];
    id = successors[0] ?? null;
  }
  return [];
}

export function drawDrop(sheet: Sheet, { id, subject }: Owner, { tick, point, cause, runs }: Drop): void {
  const name = nameOf(subject);
  const { span, exitSpan } = instructionAt(sheet.body, point);
  const event = {
    scopeEnd: `${capitalized(name)} is dropped at the end of its scope${runs === "maybe" ? ", if it still holds a value" : ""}. Later variables are dropped first.`,
    earlyExit: `${capitalized(name)} is dropped here if control leaves its scope early.`,
    panic: `The panic unwinds the stack, and drops ${name} on its way.`,
    overwrite: `The old value of ${name} is dropped before the new one is stored.`,
  }[cause];
  sheet.marks.push({
    kind: "drop",
    id: sheet.newId(`drop ${subject.name}`),
    lane: id,
    ...stretch(sheet, tick),
    sentence: runs === "nothing" ? `${capitalized(name)} goes out of scope. It has no destructor to run.` : event,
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

/** One note for the drops of a line, which come in the order of their variables' declarations. */
export function noteDrops(sheet: Sheet, drops: readonly (Drop & { readonly owner: Owner })[]): void {
  // Drops at one tick are those of a panic, last declared first, or of a closure's captures, in order.
  const isUnwinding = drops.some(({ cause }) => cause === "panic");
  const inOrder = (isUnwinding ? drops.toReversed() : drops).toSorted((a, b) => a.tick - b.tick);
  const namesakes: { readonly name: string; count: number }[] = [];
  for (const { owner, runs } of new Map(inOrder.map((drop) => [drop.owner, drop])).values()) {
    const remarks = [runs === "maybe" && "if not moved", laneOption(owner.subject.ty, "on_drop")].filter(Boolean);
    const name = nameOf(owner.subject) + (remarks.length > 0 ? ` (${remarks.join(", ")})` : "");
    const last = namesakes.at(-1);
    if (last?.name === name) last.count++;
    else namesakes.push({ name, count: 1 });
  }
  const names = namesakes.map(({ name, count }) => (count > 1 ? `each ${name.replace(/^the /, "")}` : name));
  const { owner, tick, cause } = at(inOrder, 0);
  addNote(sheet, "drop", owner.id, tick, `${VERBS[cause]} ${sequence(names)}`);
}
