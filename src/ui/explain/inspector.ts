/** The worker's side: keeps the newest inspection, so that moving the cursor checks nothing again. */
import { type Inspection, inspect, type SourcePosition } from "../../engine/index.ts";
import { findOffers } from "../fixes/finder.ts";
import type { Snippet } from "../share/snippet.ts";

export function createInspector() {
  let newest: (Snippet & { readonly inspection: Inspection }) | null = null;
  const inspectionOf = ({ source, edition }: Snippet) => {
    if (newest?.source !== source || newest.edition !== edition) {
      newest = { source, edition, inspection: inspect(source, { edition }) };
    }
    return newest.inspection;
  };
  return {
    offers: findOffers,
    hints: (snippet: Snippet) => inspectionOf(snippet).hints(),
    variableAt: (snippet: Snippet, position: SourcePosition) => inspectionOf(snippet).variableAt(position),
    chainsAt: (snippet: Snippet, position: SourcePosition) => inspectionOf(snippet).chainsAt(position),
  };
}

export type Inspector = ReturnType<typeof createInspector>;
