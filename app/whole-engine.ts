/** All that the worker offers. worker.ts loads it when the core of the engine is not enough. */
import { createAnalyzer } from "../src/engine/index.ts";
import { createInspector } from "../src/ui/explain/inspector.ts";
import { createSession } from "../src/ui/run/session.ts";

export const whole = { analyze: createAnalyzer(), ...createInspector(), run: createSession() };
