/** The explicit stack: entering and leaving frames, unwinding, switching threads, and the loop that runs ops. */
import { spend } from "../syntax/effort.ts";
import type { Program } from "../types/program.ts";
import { free } from "./access.ts";
import { type Code, jump, opsOf } from "./compile/code.ts";
import {
  currentOp,
  Frame,
  type Limits,
  type Machine,
  type Op,
  type Request,
  type Routine,
  type Stream,
  type Task,
  type Thread,
  unwinding,
} from "./machine.ts";
import type { Allocation, Cell } from "./memory.ts";
import { abortBecause, Stop } from "./stop.ts";

const newStream = (): Stream => ({ text: "", bytes: 0, decoder: new TextDecoder("utf-8", { ignoreBOM: true }) });

export function newMachine(program: Program, limits: Limits, isRejected: boolean): Machine {
  const taskOp: Op = {
    run(frame) {
      const step = resumeTask(frame.task as Task, frame.cells);
      if (step) advance(m, frame, step);
      else unwind(m, frame);
    },
    finish(frame, result, start) {
      frame.cells = start === 0 ? (result as Cell[]) : result.slice(start);
      frame.index = 0;
    },
    span: null,
    unwind: null,
  };
  const frame = new Frame(null, null, null, [], []);
  const thread: Thread = { id: 0, frame, state: "finished", panics: [] };
  const m: Machine = {
    program,
    limits,
    isRejected,
    isCompileTime: false,
    frame,
    thread,
    threads: [],
    taskOps: [taskOp],
    panicSpan: null,
    steps: 0,
    cellsInUse: 0,
    stdout: newStream(),
    stderr: newStream(),
    onOutput: undefined,
    recorder: null,
    shapes: new Map(),
    routines: new Map(),
    functionPointers: new Map(),
    constants: new Map(),
    statics: new Map(),
    texts: new Map(),
    addressed: [],
    nextAddress: 0x10_0000,
  };
  return m;
}

/** Far more than a real stack holds. */
const mostStackCells = 32_000_000;

function push(m: Machine, frame: Frame): void {
  if (frame.depth > m.limits.depth || frame.cellsBelow > mostStackCells)
    throw new Stop("depth", "The calls nest too deeply: the stack would overflow.");
  m.frame = frame;
}

/** Calls from the current op, whose `finish` gets the result. */
export function call(m: Machine, callee: Routine, args: Cell[]): void {
  let routine = callee;
  while (routine.kind === "forward") routine = routine.choose(args);
  const caller = m.frame;
  if (routine.kind === "code") push(m, new Frame(caller, routine, null, args, opsOf(routine, 0)));
  else if (routine.kind === "task") callTask(m, routine.start(args));
  else if (routine.kind === "unwind") unwind(m, new Frame(caller, null, null, [], []));
  else caller.ops[caller.index - 1].finish?.(caller, routine.run(args), 0);
}

export function callTask(m: Machine, task: Task): void {
  push(m, new Frame(m.frame, null, task, [], m.taskOps));
}

function advance(m: Machine, frame: Frame, step: IteratorResult<Request, readonly Cell[]>): void {
  if (step.done) {
    leave(m, frame, step.value, 0);
    return;
  }
  const request = step.value;
  if ("routine" in request) call(m, request.routine, request.args);
  else if ("task" in request) callTask(m, request.task);
  else {
    const resumed = new Frame(frame, request.code, null, [], opsOf(request.code, request.block));
    resumed.resumption = request;
    push(m, resumed);
  }
}

function freeLocals(m: Machine, frame: Frame, code: Code): void {
  for (let index = code.allocated.length - 1; index >= 0; index--) {
    const allocation = frame.cells[code.allocated[index]] as Allocation | undefined;
    if (allocation) free(m, allocation, currentOp(frame)?.span ?? null);
  }
}

export function leave(m: Machine, frame: Frame, result: readonly Cell[], start: number): void {
  const { parent, code } = frame;
  if (code && code.allocated.length > 0) freeLocals(m, frame, code);
  if (!parent) {
    m.thread.state = "finished";
    m.thread.frame.cells = result as Cell[];
    if (m.threads.includes(m.thread)) switchThread(m);
    return;
  }
  m.frame = parent;
  parent.ops[parent.index - 1].finish?.(parent, result, start);
}

/** Leaves a frame by a panic, up to the nearest cleanup code. */
export function unwind(m: Machine, from: Frame): void {
  for (let frame = from; frame.parent; frame = frame.parent) {
    const { code, parent } = frame;
    if (code) freeLocals(m, frame, code);
    const owner = code?.body.closure ? null : code?.body.owner;
    if (owner?.kind === "fn" && owner.abi !== "Rust" && !owner.abi.endsWith("-unwind")) {
      throw abortBecause("a panic reached a function that cannot unwind");
    }
    m.frame = parent;
    if (parent.code) {
      const cleanup = parent.ops[parent.index - 1].unwind;
      if (cleanup === null) throw abortBecause("a destructor panicked while another panic was unwinding");
      jump(parent, parent.code, cleanup);
      return;
    }
    const step = resumeTask(parent.task as Task, null);
    if (step) {
      advance(m, parent, step);
      return;
    }
  }
  throw new Stop("panic", "The program panicked.");
}

/** Hands a task the result that it waits for, or with null a panic. Returns null if the task unwinds. */
function resumeTask(task: Task, result: readonly Cell[] | null): IteratorResult<Request, readonly Cell[]> | null {
  try {
    return result ? task.next(result) : task.throw(unwinding);
  } catch (error) {
    if (error === unwinding) return null;
    throw error;
  }
}

function newThread(m: Machine, id: number, task: Task): Thread {
  return { id, frame: new Frame(null, null, task, [], m.taskOps), state: "runnable", panics: [] };
}

export function spawnThread(m: Machine, task: Task): number {
  const thread = newThread(m, m.threads.length, task);
  if (m.threads.push(thread) === 1) {
    m.thread = thread;
    m.frame = thread.frame;
  }
  return thread.id;
}

/** Gives the turn to the next runnable thread in the order of their creation. */
export function switchThread(m: Machine): void {
  const { threads, thread } = m;
  thread.frame = m.frame;
  for (let distance = 1; distance <= threads.length; distance++) {
    const next = threads[(thread.id + distance) % threads.length];
    if (next.state !== "runnable") continue;
    m.thread = next;
    m.frame = next.frame;
    return;
  }
  const notes = threads.flatMap(({ id, state, frame: { user } }) =>
    state === "blocked" && user
      ? [
          {
            span: currentOp(user)?.span ?? null,
            message: `${id === 0 ? "the main thread" : `thread ${id}`} waits here`,
          },
        ]
      : [],
  );
  throw new Stop("deadlock", "Deadlock: every thread is waiting, and none is left to wake them.", notes);
}

const tooManySteps = () => new Stop("steps", "The program has not ended within the steps that a run may take.");

/** Runs at most `count` ops. Only a `Stop` ends a run. */
export function runOps(m: Machine, count: number): void {
  const allowed = Math.min(count, m.limits.steps - m.steps);
  if (allowed <= 0) throw tooManySteps();
  const { recorder } = m;
  let done = 0;
  try {
    if (recorder) {
      for (; done < allowed; done++) {
        const { frame } = m;
        const op = frame.ops[frame.index++];
        op.run(frame);
        recorder.afterOp(frame, op);
      }
    }
    for (; done < allowed; done++) {
      const { frame } = m;
      frame.ops[frame.index++].run(frame);
    }
  } finally {
    m.steps += done;
  }
}

/** Runs the initialiser of a constant or a static to its end, on a stack of its own. */
export function evaluate(m: Machine, routine: Routine, name: string): readonly Cell[] {
  const { frame, thread } = m;
  function* task(): Task {
    try {
      return yield { routine, args: [] };
    } catch {
      throw new Stop("rejected", `Computing \`${name}\` panics, so rustc rejects the program.`);
    }
  }
  const own = newThread(m, thread.id, task());
  m.thread = own;
  m.frame = own.frame;
  while (own.state !== "finished") {
    if (m.steps++ > m.limits.steps) throw tooManySteps();
    // Each constant has its own limit, but a file may have thousands.
    if (m.isCompileTime && m.steps % 4 === 0) spend();
    const top: Frame = m.frame;
    top.ops[top.index++].run(top);
  }
  m.thread = thread;
  m.frame = frame;
  return own.frame.cells;
}
