/** Polling and dropping the futures of async code. A future's first cell is its state; its locals follow. */
import { at, type Body, environmentLocal, type Terminator } from "../mir/mir.ts";
import { follow, inspectVacant, noteChange } from "./access.ts";
import { type Code, newCode } from "./compile/code.ts";
import { dropFields } from "./drop.ts";
import { futureStates } from "./future-states.ts";
import { type Machine, noCells, type Task } from "./machine.ts";
import { type Cell, isVacant, Pointer } from "./memory.ts";
import { panicWith } from "./panics.ts";
import type { FutureParts, Shape } from "./shape.ts";

const [unstarted, finished, panicked, running] = [0, 1, 2, 3];

/** The state of a future that waits at this `yield`. */
export const suspendedAt = (body: Body, terminator: Terminator) =>
  futureStates.length + body.blocks.findIndex((block) => block.terminator === terminator);

function yieldOf(body: Body, state: number): (Terminator & { kind: "yield" }) | null {
  const terminator = body.blocks[state - futureStates.length]?.terminator;
  return terminator?.kind === "yield" ? terminator : null;
}

function codeOf(m: Machine, shape: Shape): Code {
  const key = `future ${shape.id}`;
  const parts = shape.future as FutureParts;
  const code = (m.routines.get(key) as Code | undefined) ?? newCode(m, parts.body, parts.args, parts);
  m.routines.set(key, code);
  return code;
}

function setState(m: Machine, { allocation, offset }: Pointer, state: Cell): void {
  allocation.cells[offset] = state;
  noteChange(m, allocation, offset, 1);
}

/** Runs the body from a block until it yields or ends, and returns its value in the latter case. */
function* resume(m: Machine, shape: Shape, home: Pointer, block: number, context: Cell): Task {
  const { lentClosure, homes } = shape.future as FutureParts;
  const { allocation, offset } = home;
  if (lentClosure)
    allocation.cells[offset + (homes.get(environmentLocal) ?? 0)] = new Pointer(
      allocation,
      offset + lentClosure.offset,
    );
  setState(m, home, running);
  let ending = panicked;
  try {
    const result = yield { code: codeOf(m, shape), block, home, context };
    ending = allocation.cells[offset] === running ? finished : (allocation.cells[offset] as number);
    return result;
  } finally {
    if (lentClosure && ending < running) yield* dropFields(m, [lentClosure], home);
    setState(m, home, ending);
  }
}

export function* pollFuture(m: Machine, shape: Shape, [pin, context]: Cell[]): Task {
  const home = follow(m, pin as Pointer, shape);
  const { body } = shape.future as FutureParts;
  const cell = home.allocation.cells[home.offset];
  const state = (isVacant(cell) ? inspectVacant(m, cell, shape, home.allocation.origin) : cell) as number;
  const suspension = yieldOf(body, state);
  if (state !== unstarted && !suspension) {
    return yield* panicWith(m, `\`async fn\` resumed after ${state === finished ? "completion" : "panicking"}`);
  }
  const value = yield* resume(m, shape, home, suspension?.target ?? 0, context);
  const [ready, pending] = [0, 1];
  return home.allocation.cells[home.offset] === finished ? [ready, ...value] : [pending];
}

export function* dropFuture(m: Machine, shape: Shape, home: Pointer): Task {
  const { body, inputs } = shape.future as FutureParts;
  const state = at(home.allocation.cells, home.offset) as number;
  const suspension = yieldOf(body, state);
  if (suspension) return yield* resume(m, shape, home, suspension.drop, undefined);
  return state === unstarted ? yield* dropFields(m, inputs, home) : noCells;
}
