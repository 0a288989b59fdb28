import { expose } from "comlink";
import { analyze } from "../src/engine/index.ts";
import type { EngineApi } from "../src/ui/analysis/engine-worker.ts";
import { createSession } from "../src/ui/run/session.ts";

const engine: EngineApi = { analyze };
expose({ ...engine, run: createSession() });
