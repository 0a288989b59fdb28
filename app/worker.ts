import { expose } from "comlink";
import { createAnalyzer } from "../src/engine/index.ts";
import type { EngineApi } from "../src/ui/analysis/engine-worker.ts";
import { createInspector } from "../src/ui/explain/inspector.ts";
import { createSession } from "../src/ui/run/session.ts";

const engine: EngineApi = { analyze: createAnalyzer() };
expose({ ...engine, ...createInspector(), run: createSession() });
