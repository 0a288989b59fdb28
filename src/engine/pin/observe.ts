/** Records, at each point of the body under analysis, what its picture will need. */
import { at, type LocalId, returnLocal, type Statement, type Terminator } from "../mir/mir.ts";
import { type Cell, rootOf } from "./cells.ts";
import { type Here, localCell } from "./context.ts";
import { endPin } from "./contract.ts";
import type { Phase } from "./facts.ts";
import { load } from "./state.ts";
import { forEachReachable } from "./unseen.ts";
import { holdsUninit, pointersIn, uninit } from "./values.ts";

export function observeBefore({ walk: { log }, frame: { point }, state }: Here): void {
  log.pinsAt[point] ??= [];
  if (!log.pinsAt[point].includes(state.pins)) log.pinsAt[point].push(state.pins);
  for (const slot of log.slots) {
    const value = load(state, slot);
    if (!holdsUninit(value)) continue;
    const phases = log.slotsAt.get(point) ?? new Map<Cell, Phase>();
    log.slotsAt.set(point, phases.set(slot, value === uninit ? "uninitialised" : "initialising"));
  }
}

/** A place without a name of its own is called after the first variable that leads to it. */
export function noteHolder(here: Here, local: LocalId): void {
  const { log } = here.walk;
  const { variable } = at(here.frame.body.locals, local);
  if (!variable?.isWritten || !variable.span.file.isUser) return;
  const value = load(here.state, localCell(here, local));
  for (const { pins } of pointersIn(value)) if (pins && !log.handles.has(pins)) log.handles.set(pins, local);
  forEachReachable(here, [value], ({ target }) => {
    if (!log.pointers.has(rootOf(target))) log.pointers.set(rootOf(target), local);
  });
}

/** A pinned allocation that was leaked, or given to code that is not followed, leaves the picture. */
function loseSight(here: Here): void {
  const { state } = here;
  const onHeap = [...state.pins.keys()].filter(({ origin }) => origin.kind === "heap");
  if (onHeap.length === 0) return;
  const reached = new Set<Cell>();
  const held = [...state.memory].flatMap(([{ origin }, value]) => (origin.kind === "heap" ? [] : [value]));
  forEachReachable(here, held, ({ target }) => reached.add(rootOf(target)));
  for (const cell of onHeap) if (!reached.has(rootOf(cell))) endPin(here, cell, "outOfSight");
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

export function observeAfter(here: Here, instruction: Statement | Terminator): void {
  if (instruction.kind === "assign" || instruction.kind === "call") {
    const { local } = instruction.kind === "call" ? instruction.destination : instruction.place;
    noteHolder(here, local);
    if (local === returnLocal) checkResult(here);
    // A method such as `push` gives its receiver something new to point at.
    const borrowed = instruction.kind === "assign" && instruction.rvalue.kind === "ref" && instruction.rvalue.place;
    if (borrowed) noteHolder(here, borrowed.local);
  }
  if (instruction.kind === "call" || instruction.kind === "drop") loseSight(here);
}
