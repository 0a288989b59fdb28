import { expose } from "comlink";
import { analyze } from "../src/engine/index.ts";
import type { EngineApi } from "../src/ui/analysis/engine-worker.ts";

expose({ analyze } satisfies EngineApi);
