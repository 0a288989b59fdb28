/** Records, at each point of the body under analysis, what its picture will need. */

import { at, type LocalId, returnLocal, type Statement, type Terminator } from "../mir/mir.ts";
import { type Cell, rootOf } from "./cells.ts";
import { type Here, localCell } from "./context.ts";
import { endPin, pinsIn } from "./contract.ts";
import type { Phase } from "./facts.ts";
import { copyState, load } from "./state.ts";
import { noteDangling, noteUncheckedReference } from "./unchecked-references.ts";
import { forEachReachable } from "./unseen.ts";
import { holdsUninit, type Pointer, pointersIn, uninit } from "./values.ts";

export function observeBefore(here: Here): void {
  const { state } = here;
  const { log } = here.walk;
  const { point } = here.frame;
  noteDangling(here);
  log.pinsAt[point] ??= [];
  if (!log.pinsAt[point].includes(state.pins)) log.pinsAt[point].push(state.pins);
  for (const slot of log.slots) {
    const value = load(state, slot);
    // A caller's place is being initialised until the initialiser ends, whatever it holds by then.
    if (!holdsUninit(value) && slot.origin.kind !== "elsewhere") continue;
    const phases = log.slotsAt.get(point) ?? new Map<Cell, Phase>();
    log.slotsAt.set(point, phases.set(slot, value === uninit ? "uninitialised" : "initialising"));
  }
}

/** A place without a name of its own is called after the first variable that leads to it. */
export function noteHolder(here: Here, local: LocalId): void {
  const { log } = here.walk;
  const { variable } = at(here.frame.body.locals, local);
  // The parameter of a closure that a macro has written is all that names the place it fills.
  const isParameter = here.frame.body.closure && local <= here.frame.body.argumentCount;
  if (!variable?.isWritten || !(variable.span.file.isUser || isParameter)) return;
  noteUncheckedReference(here, local);
  const value = load(here.state, localCell(here, local));
  for (const { pins } of pointersIn(value)) if (pins && !log.handles.has(pins)) log.handles.set(pins, local);
  forEachReachable(here, [value], ({ target }) => {
    if (!log.pointers.has(rootOf(target))) log.pointers.set(rootOf(target), local);
  });
}

/** The pinned allocations that may have gone out of reach: the new ones, and those behind what has been overwritten. */
function rootsInDoubt({ walk, frame, state }: Here): Set<Cell> {
  const { sighted } = walk;
  const roots = new Set<Cell>();
  const doubt = (cell: Cell) => cell.origin.kind === "heap" && roots.add(rootOf(cell));
  for (const [cell] of state.pins.beyond(sighted.pins)) doubt(cell);
  const lost = sighted.memory.beyond(state.memory).map(([, value]) => value);
  forEachReachable({ walk, frame, state: sighted }, lost, ({ target }) => {
    if (pinsIn({ walk, frame, state }, rootOf(target)).length > 0) doubt(target);
  });
  return roots;
}

/** A pinned allocation that was leaked, or given to code that is not followed, leaves the picture. */
function loseSight(here: Here): void {
  const { walk, state } = here;
  if (state.pins.size === 0) return;
  const unseen = rootsInDoubt(here);
  const see = ({ target }: Pointer) => unseen.delete(rootOf(target));
  state.memory.some(({ origin }, value) => {
    if (unseen.size > 0 && value && origin.kind !== "heap") forEachReachable(here, [value], see);
    return unseen.size === 0;
  });
  for (const root of unseen) for (const [cell] of pinsIn(here, root)) endPin(here, cell, "outOfSight");
  walk.sighted = copyState(state);
}

/** A safe function that returns a `&mut` to a pinned value lets any caller move it. */
function checkResult(here: Here): void {
  const { body, point } = here.frame;
  const result = localCell(here, returnLocal);
  if (body.closure || body.owner.kind !== "fn" || body.owner.isUnsafe) return;
  const value = load(here.state, result);
  if (result.ty.kind !== "ref" || !result.ty.mutable || value?.kind !== "pointer" || !value.pins) return;
  const pin = here.state.pins.get(value.target);
  if (pin?.binds) here.walk.log.exposures.set(point, { cell: value.target, pin, isReturned: true });
}

/** A call such as `project` borrows fields of a pinned value for its caller. */
function noteProjections(here: Here, result: LocalId): void {
  const { walk, state, frame } = here;
  for (const { target } of pointersIn(load(state, localCell(here, result)))) {
    const isField = target.step?.kind === "field" && target.step.variant?.crate.isUser;
    if (isField && target.parent && state.pins.get(target.parent)?.binds && !walk.log.fieldBorrows.has(target))
      walk.log.fieldBorrows.set(target, frame.point);
  }
}

export function observeAfter(here: Here, instruction: Statement | Terminator): void {
  if (instruction.kind === "assign" || instruction.kind === "call") {
    const { local } = instruction.kind === "call" ? instruction.destination : instruction.place;
    noteHolder(here, local);
    if (instruction.kind === "call") noteProjections(here, local);
    if (local === returnLocal) checkResult(here);
    // A method such as `push` gives its receiver something new to point at.
    const borrowed = instruction.kind === "assign" && instruction.rvalue.kind === "ref" && instruction.rvalue.place;
    if (borrowed) noteHolder(here, borrowed.local);
  }
  if (instruction.kind === "call" || instruction.kind === "drop") loseSight(here);
}
