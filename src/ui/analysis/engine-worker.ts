/** The engine behind a worker, which is replaced if it crashes or hangs. */
import { type Remote, wrap } from "comlink";
import type { Analysis, analyze, Edition } from "../../engine/index.ts";

export interface EngineApi {
  readonly analyze: typeof analyze;
}

export type Analyzer = (source: string, edition: Edition) => Promise<Analysis>;

const PATIENCE_SECONDS = 30;

export type Ask<Api> = <Answer>(question: (engine: Remote<Api>) => Promise<Answer>) => Promise<Answer>;

export function workerAnalyzer(startWorker: () => Worker): Analyzer {
  const ask = guardedWorker<EngineApi>(startWorker);
  return (source, edition) => ask((engine) => engine.analyze(source, { edition }));
}

export function guardedWorker<Api>(startWorker: () => Worker): Ask<Api> {
  let running: { worker: Worker; engine: Remote<Api> } | null = null;
  return async <Answer>(question: (engine: Remote<Api>) => Promise<Answer>) => {
    if (!running) {
      const worker = startWorker();
      running = { worker, engine: wrap<Api>(worker) };
    }
    const { worker, engine } = running;
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise<Answer>((resolve, reject) => {
        timer = setTimeout(() => reject(new Error(`no answer in ${PATIENCE_SECONDS} s`)), PATIENCE_SECONDS * 1000);
        worker.onerror = (event) => reject(new Error(event.message || "its script did not load"));
        question(engine).then(resolve, reject);
      });
    } catch (error) {
      worker.terminate();
      running = null;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  };
}
