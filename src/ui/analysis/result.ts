/** The newest analysis of the open program. */
import { create } from "zustand";
import type { Analysis, Timeline } from "../../engine/index.ts";
import { type ProgramState, useProgram } from "../program.ts";
import type { Analyzer } from "./engine-worker.ts";
import { latestOnly } from "./scheduler.ts";
import { keepLastPictures } from "./stale.ts";
import { type Story, storiesOf } from "./steps.ts";

export interface Result {
  /** False from when a program is opened until its first analysis arrives. */
  readonly hasResult: boolean;
  readonly source: string;
  readonly lineCount: number;
  readonly verdict: Analysis["verdict"];
  readonly canRun?: boolean;
  readonly indentation: Analysis["indentation"];
  readonly stories: readonly Story[];
  readonly timelines: readonly Timeline[];
}

const NO_RESULT: Result = {
  hasResult: false,
  source: "",
  lineCount: 1,
  verdict: "unknown",
  canRun: false,
  indentation: null,
  stories: [],
  timelines: [],
};

export const useResult = create<Result>(() => NO_RESULT);

export function analyzeOnEveryChange(analyzer: Analyzer): void {
  const request = latestOnly(async ({ source, edition, opening }: ProgramState) => {
    const analysis = await analyzer(source, edition).catch(failure);
    if (opening === useProgram.getState().opening) useResult.setState(resultOf(source, analysis));
  });
  useProgram.subscribe((program, before) => {
    const isAnother = program.opening !== before.opening;
    if (isAnother) useResult.setState(NO_RESULT);
    if (isAnother || program.source !== before.source || program.edition !== before.edition) request(program);
  });
  request(useProgram.getState());
}

function resultOf(source: string, { verdict, diagnostics, timelines, canRun, indentation }: Analysis): Result {
  // Syntax errors have no code. A few others have none either, but they leave every function in its place.
  const hasSyntaxError = diagnostics.some(({ severity, code }) => severity === "error" && code === null);
  return {
    hasResult: true,
    source,
    lineCount: source.split("\n").length,
    verdict,
    canRun,
    indentation,
    stories: diagnostics.length > 0 ? storiesOf(diagnostics) : NO_RESULT.stories,
    timelines: keepLastPictures(useResult.getState(), { source, timelines }, hasSyntaxError),
  };
}

function failure(error: unknown): Analysis {
  const cause = error instanceof Error ? error.message : String(error);
  const message = `the checker stopped (${cause}); your text is safe, and the next edit starts it again`;
  const span = { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };
  return {
    verdict: "unknown",
    diagnostics: [{ severity: "unsupported", code: null, message, span, labels: [] }],
    timelines: [],
  };
}
