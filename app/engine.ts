/** Importing this starts the worker, which then compiles the engine while the rest of the page loads. */
import { workerAnalyzer } from "../src/ui/analysis/engine-worker.ts";
import { loadingFontsAfter } from "../src/ui/fonts.ts";

export const startWorker = () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
export const analyzer = loadingFontsAfter(workerAnalyzer(startWorker));
