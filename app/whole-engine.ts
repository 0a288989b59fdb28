/** All that the worker offers. worker.ts loads it when the core of the engine is not enough. */
import { createAnalyzer } from "../src/engine/index.ts";
import type { EngineApi } from "../src/ui/analysis/engine-worker.ts";
import { createInspector } from "../src/ui/explain/inspector.ts";
import { createSession } from "../src/ui/run/session.ts";

const engine: EngineApi = { analyze: createAnalyzer() };
export const whole = { ...engine, ...createInspector(), run: createSession() };
