/** Intrinsics for output, panics and threads. */
import { hasAttribute } from "../../resolve/defs.ts";
import { rangeOf } from "../../syntax/lines.ts";
import { outermostSpan, type Span } from "../../syntax/span.ts";
import { methodOf } from "../../types/lang.ts";
import { adtTy, erasedRegion, type Ty, unitTy } from "../../types/ty.ts";
import { allocateValue, constantOrigin, follow, noteChange, readBytes, readText, staticText } from "../access.ts";
import { load } from "../builtins.ts";
import { instanceRoutine } from "../callables.ts";
import { spawnThread, switchThread } from "../execute.ts";
import { currentOp, currentSpan, type Frame, type Machine, noCells, type Task, unwinding } from "../machine.ts";
import { type Cell, fillCells, Pointer, Vacancy } from "../memory.ts";
import { checkMove } from "../pins.ts";
import { type Shape, shapeOf } from "../shape.ts";
import { exitWith, notModelled, Stop, undefinedBehavior } from "../stop.ts";
import { sizedShape } from "../unsized.ts";
import { direct, type Intrinsics, task } from "./table.ts";

const callOnce = (m: Machine, callee: Shape, inputs: Ty) =>
  instanceRoutine(m, methodOf(m.program.lang.FnOnce, "call_once"), [callee.ty, inputs]);

function writeTo(m: Machine, name: "stdout" | "stderr") {
  const stream = m[name];
  return direct(([slice]) => {
    const bytes = readBytes(m, slice as Pointer);
    stream.bytes += bytes.length;
    if (stream.bytes > m.limits.output) throw new Stop("output", "The program prints more than a run may show.");
    const text = stream.decoder.decode(bytes, { stream: true });
    stream.text += text;
    m.onOutput?.(name, text);
    return noCells;
  });
}

function* catchUnwind(m: Machine, body: Shape, args: Cell[]): Task {
  const [ok, err] = [0, 1];
  try {
    return [ok, ...(yield { routine: callOnce(m, body, unitTy), args })];
  } catch (error) {
    if (error !== unwinding) throw error;
    return [err, m.thread.panics.pop()];
  }
}

function* callAlone(m: Machine, body: Shape, args: Cell[]): Task {
  return yield { routine: callOnce(m, body, unitTy), args };
}

function callerSpan(m: Machine): Span | null {
  let frame: Frame | null | undefined = m.frame.user;
  const tracks = ({ code }: Frame) => code && !code.body.closure && hasAttribute(code.body.owner, "track_caller");
  while (frame && tracks(frame) && frame.parent?.user) frame = frame.parent.user;
  const op = frame && currentOp(frame);
  const call = frame?.code?.body.blocks.find(({ terminator }) => terminator.span === op?.span)?.terminator;
  return call?.kind === "call" ? call.fnSpan : (op?.span ?? null);
}

function callerLocation(m: Machine): Pointer {
  const def = m.program.std.lookup("panic::Location");
  if (def?.kind !== "adt") throw notModelled("`Location`");
  const span = callerSpan(m);
  const { startLine, startColumn } = span ? rangeOf(outermostSpan(span)) : { startLine: 1, startColumn: 1 };
  const cells = [staticText(m, m.program.user.root.span.file.name), startLine, startColumn];
  return new Pointer(allocateValue(m, constantOrigin, shapeOf(m, adtTy(def, [erasedRegion])), cells), 0);
}

const switching = (m: Machine, state: "runnable" | "blocked") =>
  direct(() => {
    m.thread.state = state;
    switchThread(m);
    return noCells;
  });

export const controlIntrinsics: Intrinsics = {
  write_stdout: (m) => writeTo(m, "stdout"),
  write_stderr: (m) => writeTo(m, "stderr"),
  start_panic: (m) => ({
    kind: "forward",
    choose([payload]) {
      m.thread.panics.push(payload);
      m.panicSpan = currentSpan(m);
      return { kind: "unwind" };
    },
  }),
  catch_unwind: (m, _result, body) => task((args) => catchUnwind(m, body, args)),
  panicking: (m) => direct(() => [m.thread.panics.length > 0 ? 1 : 0]),
  exit: () =>
    direct(([status]) => {
      throw exitWith(status as number);
    }),
  undefined_behavior: (m) =>
    direct(([reason]) => {
      throw undefinedBehavior(readText(m, reason));
    }),
  unsupported: (m) =>
    direct(([what]) => {
      throw notModelled(readText(m, what));
    }),
  task_context: (m) =>
    direct(() => {
      let frame = m.frame;
      while (!frame.resumption && frame.parent) frame = frame.parent;
      return [frame.resumption?.context];
    }),
  spawn_thread: (m, body) => direct((args) => [spawnThread(m, callAlone(m, body, args))]),
  current_thread: (m) => direct(() => [m.thread.id]),
  yield_thread: (m) => switching(m, "runnable"),
  block_thread: (m) => switching(m, "blocked"),
  wake_thread: (m) =>
    direct(([id]) => {
      const thread = m.threads[id as number];
      if (thread?.state === "blocked") thread.state = "runnable";
      return noCells;
    }),
  call_once_in_place: (m, inputs, callee) => ({
    kind: "forward",
    choose(args) {
      const { allocation, offset, metadata } = follow(m, args[0] as Pointer, callee);
      const actual = sizedShape(m, callee, metadata);
      args.splice(0, 1, ...load(m, args[0], actual));
      checkMove(allocation, offset, actual);
      fillCells(allocation.cells, offset, actual.cells, new Vacancy("moved", currentSpan(m), undefined));
      noteChange(m, allocation, offset, actual.cells);
      return callOnce(m, actual, inputs.ty);
    },
  }),
  caller_location: (m) => direct(() => [callerLocation(m)]),
};
