/** The run that the page shows. Small, since it loads with the page: the work is in controller.ts and the worker. */
import { create } from "zustand";
import type { Limits } from "../../engine/index.ts";
import { useDock } from "../panels/dock-state.ts";
import { useProgram } from "../program.ts";
import type { Snippet } from "../share/snippet.ts";
import type { Report, Snapshot } from "./session.ts";

export interface RunState {
  readonly status: "idle" | "running" | "ended" | "failed";
  /** The program that was run. */
  readonly snippet: Snippet | null;
  /** The program has been edited since. */
  readonly isStale: boolean;
  /** What has been printed, while the run goes on or after it has failed. */
  readonly output: string;
  readonly failure: string;
  readonly limits: Limits | null;
  readonly report: Report | null;
  /** From 0, among the steps of the user's own code, so that it keeps its meaning when the library changes. */
  readonly step: number | null;
  /** The same among all steps. `snapshot` follows it a moment later. */
  readonly index: number;
  readonly snapshot: Snapshot | null;
  readonly showsLibrary: boolean;
  /** The panel is in sight, and so the run is marked in the code. */
  readonly isInSight: boolean;
}

const NO_RUN = {
  status: "idle",
  snippet: null,
  isStale: false,
  output: "",
  failure: "",
  limits: null,
  report: null,
  step: null,
  index: 0,
  snapshot: null,
} as const;

export const useRun = create<RunState>(() => ({ ...NO_RUN, showsLibrary: false, isInSight: false }));

export const runWorker: { start: (() => Worker) | null } = { start: null };

/** Says how to start the worker that runs programs. It is another instance of the checker's script. */
export function runProgramsIn(start: () => Worker): void {
  runWorker.start = start;
}

/** Runs the open program and shows it at `step`, or else at its most telling one. */
export function runProgram(options: { readonly step?: number } = {}): void {
  const { source, edition } = useProgram.getState();
  const snippet = { source, edition };
  useRun.setState({ ...NO_RUN, status: "running", snippet });
  useDock.setState({ panel: "run" });
  import("./controller.ts").then(
    ({ start }) => start(snippet, options.step ?? null),
    () => useRun.setState({ status: "failed", failure: "The runner did not load. Reload the page to try again." }),
  );
}

/** The step to mark in the editor and the timeline. */
export const markedStep = (run: RunState) => (run.isInSight && !run.isStale ? (run.snapshot?.step ?? null) : null);

useProgram.subscribe((program, before) => {
  const { snippet } = useRun.getState();
  if (!snippet) return;
  if (program.opening !== before.opening) useRun.setState(NO_RUN);
  else useRun.setState({ isStale: program.source !== snippet.source || program.edition !== snippet.edition });
});
