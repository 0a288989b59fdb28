/** The analysis of any snippet, apart from the program that is open. */
import { useEffect, useState } from "react";
import type { Analysis } from "../../engine/index.ts";
import type { Analyzer } from "../analysis/engine-worker.ts";
import type { Snippet } from "../share/snippet.ts";

let analyzer: Analyzer = () => Promise.reject(new Error("it was never started"));
let queue: Promise<unknown> = Promise.resolve();

export function analyzeSnippetsWith(chosen: Analyzer): void {
  analyzer = chosen;
}

/** Waits its turn, so that a snippet that stops the worker takes no other with it. Null if no longer wanted by then. */
export function analysisOf({ source, edition }: Snippet, signal?: AbortSignal): Promise<Analysis | null> {
  const answer = queue.then(() => (signal?.aborted ? null : analyzer(source, edition).catch(stopped)));
  queue = answer;
  return answer;
}

function stopped(error: unknown): Analysis {
  const message = `the checker stopped (${error instanceof Error ? error.message : error})`;
  const span = { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };
  return {
    verdict: "unknown",
    diagnostics: [{ severity: "unsupported", code: null, message, span, labels: [] }],
    timelines: [],
  };
}

/** Null until the answer for exactly this snippet is there. */
export function useAnalysis({ source, edition }: Snippet): Analysis | null {
  const [known, setKnown] = useState<(Snippet & { readonly analysis: Analysis }) | null>(null);
  useEffect(() => {
    const request = new AbortController();
    void analysisOf({ source, edition }, request.signal).then((analysis) => {
      if (analysis && !request.signal.aborted) setKnown({ source, edition, analysis });
    });
    return () => request.abort();
  }, [source, edition]);
  return known?.source === source && known.edition === edition ? known.analysis : null;
}
