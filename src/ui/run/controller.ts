/** Drives the worker of a run, and moves through its steps. */
import { type Remote, wrap } from "comlink";
import { latestOnly } from "../analysis/scheduler.ts";
import type { Snippet } from "../share/snippet.ts";
import type { Report, Session } from "./session.ts";
import { type RunState, runWorker, useRun } from "./store.ts";

interface Connection {
  readonly worker: Worker;
  readonly session: Remote<Session>;
  isBusy: boolean;
  isStopping: boolean;
}

/** A worker that does not answer Stop in this time is ended, and its recording with it. */
const STOP_PATIENCE_MILLISECONDS = 5000;

let connection: Connection | null = null;

function disconnect(): void {
  connection?.worker.terminate();
  connection = null;
}

function fail(failure: string): void {
  disconnect();
  useRun.setState({ status: "failed", failure, report: null, snapshot: null, step: null });
}

const crashed = (cause: unknown) =>
  fail(`The run crashed (${cause instanceof Error ? cause.message : cause}). Your code is safe.`);

function connect(): Connection {
  if (!runWorker.start) throw new Error("this page cannot run programs");
  const worker = runWorker.start();
  worker.onerror = (event) => crashed(event.message || "its script did not load");
  const { run } = wrap<{ run: Session }>(worker);
  return { worker, session: run as unknown as Remote<Session>, isBusy: false, isStopping: false };
}

useRun.subscribe((run, before) => {
  if (run.snippet !== before.snippet && connection?.isBusy) disconnect();
});

export async function start(snippet: Snippet, step: number | null): Promise<void> {
  const isWanted = () => useRun.getState().snippet === snippet && useRun.getState().status === "running";
  if (!isWanted()) return;
  try {
    connection ??= connect();
    const own = Object.assign(connection, { isBusy: true, isStopping: false });
    const limits = await own.session.start(snippet);
    if (isWanted()) useRun.setState({ limits });
    while (isWanted()) {
      const answer = await (own.isStopping ? own.session.stop() : own.session.advance());
      if (!isWanted() || answer === null) return;
      if (typeof answer === "string") useRun.setState({ output: answer });
      else {
        own.isBusy = false;
        useRun.setState({ status: "ended", report: answer, output: "" });
        goTo(step === null ? answer.opening : (answer.userSteps[step] ?? answer.stepCount - 1));
      }
    }
  } catch (error) {
    if (isWanted()) crashed(error);
  }
}

export function stop(): void {
  const { snippet } = useRun.getState();
  const giveUp = () => {
    const run = useRun.getState();
    if (run.snippet === snippet && run.status === "running") fail("You stopped the run.");
  };
  if (connection?.isBusy) {
    connection.isStopping = true;
    setTimeout(giveUp, STOP_PATIENCE_MILLISECONDS);
  } else giveUp();
}

/** The number of the last of the user's steps up to this index. */
function userStepAt({ userSteps }: Report, index: number): number {
  let [low, high] = [0, userSteps.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (userSteps[middle] <= index) low = middle + 1;
    else high = middle;
  }
  return Math.max(0, low - 1);
}

// A dragged slider asks faster than pictures can be made, so the steps in between are skipped.
const fetchSnapshot = latestOnly(async ({ report, index, step, showsLibrary }: RunState) => {
  const previous = showsLibrary ? index - 1 : (report?.userSteps[(step ?? 0) - 1] ?? -1);
  try {
    const snapshot = await connection?.session.snapshot(index, previous < 0 ? null : previous);
    if (useRun.getState().report === report) useRun.setState({ snapshot: snapshot ?? null });
  } catch (error) {
    crashed(error);
  }
});

function goTo(wanted: number): void {
  const { report } = useRun.getState();
  if (!report?.stepCount) return;
  const index = Math.max(0, Math.min(report.stepCount - 1, wanted));
  useRun.setState({ index, step: userStepAt(report, index) });
  fetchSnapshot(useRun.getState());
}

/** Positions count the steps that are on offer: all of them, or the user's own. */
export const positionOf = (run: RunState) => (run.showsLibrary ? run.index : (run.step ?? 0));
export const positionCount = ({ report, showsLibrary }: RunState) =>
  (showsLibrary ? report?.stepCount : report?.userSteps.length) ?? 0;

export function goToPosition(position: number): void {
  const run = useRun.getState();
  const bounded = Math.max(0, Math.min(positionCount(run) - 1, position));
  goTo(run.showsLibrary ? bounded : (run.report?.userSteps[bounded] ?? 0));
}

export function stepBy(distance: number): void {
  goToPosition(positionOf(useRun.getState()) + distance);
}

export function showLibrary(showsLibrary: boolean): void {
  useRun.setState({ showsLibrary });
  stepBy(0);
}
