/** The engine behind a worker, which is replaced if it crashes or hangs. */
import { type Remote, wrap } from "comlink";
import type { Analysis, analyze, Edition } from "../../engine/index.ts";

export interface EngineApi {
  readonly analyze: typeof analyze;
}

export type Analyzer = (source: string, edition: Edition) => Promise<Analysis>;

const PATIENCE_SECONDS = 30;

export function workerAnalyzer(startWorker: () => Worker): Analyzer {
  let running: { worker: Worker; engine: Remote<EngineApi> } | null = null;
  return async (source, edition) => {
    if (!running) {
      const worker = startWorker();
      running = { worker, engine: wrap<EngineApi>(worker) };
    }
    const { worker, engine } = running;
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise<Analysis>((resolve, reject) => {
        timer = setTimeout(() => reject(new Error(`no answer in ${PATIENCE_SECONDS} s`)), PATIENCE_SECONDS * 1000);
        worker.onerror = (event) => reject(new Error(event.message || "its script did not load"));
        engine.analyze(source, { edition }).then(resolve, reject);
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
