/** The analysis of any snippet, apart from the program that is open. */
import { useEffect, useState } from "react";
import type { Analysis } from "../../engine/index.ts";
import type { Analyzer } from "../analysis/engine-worker.ts";
import { keepLastPictures } from "../analysis/stale.ts";
import type { Snippet } from "../share/snippet.ts";

let analyzer: Analyzer = () => Promise.reject(new Error("it was never started"));
let queue: Promise<unknown> = Promise.resolve();

export function analyzeSnippetsWith(chosen: Analyzer): void {
  analyzer = chosen;
}

/** One at a time, so that a snippet that stops the worker takes no other with it. */
function inTurn<Answer>(job: () => Promise<Answer>): Promise<Answer> {
  const answer = queue.then(job);
  queue = answer;
  return answer;
}

function analyze({ source, edition }: Snippet): Promise<Analysis> {
  return analyzer(source, edition).catch((error) => {
    const message = `the checker stopped (${error instanceof Error ? error.message : error})`;
    const span = { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };
    const diagnostics = [{ severity: "unsupported", code: null, message, span, labels: [] }] as const;
    return { verdict: "unknown", diagnostics, timelines: [] };
  });
}

export function analysisOf(snippet: Snippet): Promise<Analysis> {
  return inTurn(() => analyze(snippet));
}

type Known = Snippet & { readonly analysis: Analysis };

/** A function that does not parse for the moment keeps its picture, as in the playground. */
function afterEdit(before: Known, { source, edition, analysis }: Known): Known {
  const hasSyntaxError = analysis.diagnostics.some(({ severity, code }) => severity === "error" && code === null);
  const previous = { source: before.source, timelines: before.analysis.timelines };
  const timelines = keepLastPictures(previous, { source, timelines: analysis.timelines }, hasSyntaxError);
  return { source, edition, analysis: { ...analysis, timelines } };
}

/** Null until the answer for exactly this snippet is there. While it is typed in, the last answer stands meanwhile. */
export function useAnalysis(snippet: Snippet | undefined, isTypedIn = false): Analysis | null {
  const { source, edition } = snippet ?? {};
  const [known, setKnown] = useState<Known | null>(null);
  useEffect(() => {
    if (source === undefined || edition === undefined) return setKnown(null);
    let isWanted = true;
    void inTurn(async () => {
      if (!isWanted) return;
      const answer = { source, edition, analysis: await analyze({ source, edition }) };
      setKnown((before) => (isTypedIn && before ? afterEdit(before, answer) : answer));
    });
    return () => {
      isWanted = false;
    };
  }, [source, edition, isTypedIn]);
  return known && (isTypedIn || (known.source === source && known.edition === edition)) ? known.analysis : null;
}

/** For the at most two snippets of a slide. */
export function useAnalyses(snippets: readonly Snippet[], isTypedIn = false): (Analysis | null)[] {
  return [useAnalysis(snippets[0], isTypedIn), useAnalysis(snippets[1], isTypedIn)].slice(0, snippets.length);
}
