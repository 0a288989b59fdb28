/** Questions go to a worker of their own, started by the first of them, so that none holds up a keystroke. */
import type { Chains, Hint, SourcePosition, VariableInfo } from "../../engine/index.ts";
import { type Ask, guardedWorker } from "../analysis/engine-worker.ts";
import type { Offers } from "../fixes/finder.ts";
import type { Snippet } from "../share/snippet.ts";
import type { Inspector } from "./inspector.ts";

let ask: Ask<Inspector> = () => Promise.reject(new Error("no worker has been given"));

export function inspectIn(startWorker: () => Worker): void {
  ask = guardedWorker(startWorker);
}

// Whatever stops this worker also stops the analysis, which tells the reader.
export const hintsOf = (snippet: Snippet): Promise<Hint[]> => ask((engine) => engine.hints(snippet)).catch(() => []);

export const variableAt = (snippet: Snippet, position: SourcePosition): Promise<VariableInfo | null> =>
  ask((engine) => engine.variableAt(snippet, position)).catch(() => null);

export const chainsAt = (snippet: Snippet, position: SourcePosition): Promise<Chains | null> =>
  ask((engine) => engine.chainsAt(snippet, position)).catch(() => null);

export const offersFor = (snippet: Snippet): Promise<Offers[]> =>
  ask((engine) => engine.offers(snippet)).catch(() => []);
