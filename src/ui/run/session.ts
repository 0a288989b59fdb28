/** The worker's side of a run. The recording stays here, and the page asks for one picture at a time. */
import {
  defaultLimits,
  type Limits,
  type Memory,
  openRecording,
  type Replay,
  type Step,
  startRun,
  type Trace,
} from "../../engine/index.ts";
import type { Snippet } from "../share/snippet.ts";

export interface Report {
  readonly trace: Omit<Trace, "recording">;
  readonly wasStopped: boolean;
  /** The run went on after the last recorded step. */
  readonly isCutShort: boolean;
  readonly stepCount: number;
  /** The indices of the steps in the user's own code. */
  readonly userSteps: Uint32Array;
  /** The index to open at. */
  readonly opening: number;
}

export interface Snapshot {
  readonly index: number;
  readonly step: Omit<Step, "stdout" | "stderr">;
  readonly printed: { readonly stdout: number; readonly stderr: number };
  readonly memory: Memory;
  /** The memory one step earlier, to tell what has changed. */
  readonly before: Memory | null;
}

const SLICE_MILLISECONDS = 80;
const STEPS_BETWEEN_CLOCKS = 2000;

/** Where things went wrong, or else the last step before `main` drops its variables and leaves nothing to see. */
function mostTelling(trace: Trace, replay: Replay, userSteps: readonly number[]): number {
  const last = replay.stepCount - 1;
  if (trace.recording?.isComplete === false) return last;
  if (trace.ending.kind === "panic") {
    const calm = userSteps.findLastIndex((index) => index < last && !replay.stepAt(index).isUnwinding);
    return userSteps[calm + 1] ?? last;
  }
  if (trace.outcome !== "returned") return last;
  const end = replay.stepAt(last);
  const isInBody = ({ functionName, range }: Step) => functionName === "main" && range.endLine < end.range.endLine;
  return end.functionName === "main" ? (userSteps.findLast((index) => isInBody(replay.stepAt(index))) ?? last) : last;
}

export function createSession() {
  let running: ReturnType<typeof startRun> | null = null;
  let replay: Replay | null = null;

  /** One step on or back needs a picture again that has just been made. */
  let recent: { index: number; memory: Memory }[] = [];

  function memoryAt(from: Replay, index: number): Memory {
    const entry = recent.find((one) => one.index === index) ?? { index, memory: from.memoryAt(index) };
    recent = [entry, ...recent.filter((one) => one !== entry)].slice(0, 4);
    return entry.memory;
  }

  function reportOn(whole: Trace, wasStopped: boolean): Report {
    const { recording, ...trace } = whole;
    running = null;
    replay = recording && openRecording(recording);
    const userSteps: number[] = [];
    for (let at = replay?.userStepFrom(-1, 1) ?? null; at !== null; at = replay?.userStepFrom(at, 1) ?? null)
      userSteps.push(at);
    return {
      trace,
      wasStopped,
      isCutShort: recording?.isComplete === false,
      stepCount: replay?.stepCount ?? 0,
      userSteps: Uint32Array.from(userSteps),
      opening: replay?.stepCount ? mostTelling(whole, replay, userSteps) : 0,
    };
  }

  return {
    start({ source, edition }: Snippet): Limits {
      replay = null;
      recent = [];
      running = startRun(source, { edition, record: true });
      return defaultLimits;
    },
    /** Runs for a moment. Gives the report if the program has ended, and otherwise its output so far. */
    advance(): Report | string {
      const until = performance.now() + SLICE_MILLISECONDS;
      while (running && performance.now() < until) {
        const trace = running.advance(STEPS_BETWEEN_CLOCKS);
        if (trace) return reportOn(trace, false);
      }
      return running?.stdout() ?? "";
    },
    stop: (): Report | null => running && reportOn(running.stop(), true),
    snapshot(index: number, previous: number | null): Snapshot | null {
      if (!replay?.stepCount) return null;
      const { stdout, stderr, ...step } = replay.stepAt(index);
      const before = previous === null ? null : memoryAt(replay, previous);
      const printed = { stdout: stdout.length, stderr: stderr.length };
      return { index, step, printed, memory: memoryAt(replay, index), before };
    },
  };
}

export type Session = ReturnType<typeof createSession>;
