/** The engine behind a worker, which is replaced if it crashes or hangs. */
import { type Remote, wrap } from "comlink";
import type { Analysis, Edition, Options } from "../../engine/index.ts";
import { type Abridged, restorer } from "./abridged.ts";

interface EngineApi {
  analyze(source: string, options: Options): Abridged;
}

export type Analyzer = (source: string, edition: Edition) => Promise<Analysis>;

const PATIENCE_SECONDS = 30;

export type Ask<Api> = <Answer>(question: (engine: Remote<Api>) => Promise<Answer>) => Promise<Answer>;

/** Starts its worker at once. */
export function workerAnalyzer(startWorker: () => Worker): Analyzer {
  const ask = guardedWorker<EngineApi>(startWorker, true);
  const restore = restorer();
  return (source, edition) => ask((engine) => engine.analyze(source, { edition }).then(restore));
}

interface Running<Api> {
  readonly worker: Worker;
  readonly engine: Remote<Api>;
  /** Rejects each question that has no answer yet. */
  readonly waiting: Set<(error: unknown) => void>;
}

export function guardedWorker<Api>(startWorker: () => Worker, startsAtOnce = false): Ask<Api> {
  let running: Running<Api> | null = null;

  function abandon(failed: Running<Api>, error: unknown): void {
    failed.worker.terminate();
    if (running === failed) running = null;
    for (const reject of failed.waiting) reject(error);
  }

  function start(): Running<Api> {
    const worker = startWorker();
    const started: Running<Api> = { worker, engine: wrap<Api>(worker), waiting: new Set() };
    worker.onerror = (event) => abandon(started, new Error(event.message || "its script did not load"));
    return started;
  }

  try {
    if (startsAtOnce) running = start();
  } catch {
    // The first question tries again, and has someone to tell.
  }
  return <Answer>(question: (engine: Remote<Api>) => Promise<Answer>) =>
    new Promise<Answer>((resolve, reject) => {
      running ??= start();
      const asked = running;
      const giveUp = () => abandon(asked, new Error(`no answer in ${PATIENCE_SECONDS} s`));
      const timer = setTimeout(giveUp, PATIENCE_SECONDS * 1000);
      const fail = (error: unknown) => {
        clearTimeout(timer);
        reject(error);
      };
      asked.waiting.add(fail);
      question(asked.engine).then(
        (answer) => {
          clearTimeout(timer);
          asked.waiting.delete(fail);
          resolve(answer);
        },
        (error) => abandon(asked, error),
      );
    });
}
