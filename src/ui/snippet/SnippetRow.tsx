import { type ReactNode, useMemo } from "react";
import type { Analysis } from "../../engine/index.ts";
import type { Snippet } from "../share/snippet.ts";
import { differingLines } from "./differences.ts";
import { greatestOf, needsOf } from "./fit.ts";
import { AnalysedSnippet, type SnippetViewProps } from "./SnippetView.tsx";

interface Props extends Pick<SnippetViewProps, "hidesVerdict" | "revealUpTo" | "maxZoom"> {
  readonly snippets: readonly Snippet[];
  readonly analyses: readonly (Analysis | null)[];
  readonly onEdit?: (index: number, source: string) => void;
  /** Controls above each snippet. */
  readonly heading?: (index: number, label: string) => ReactNode;
}

/** One snippet, or two side by side with their rows level and the lines that differ marked. */
export function SnippetRow({ snippets, analyses, onEdit, heading, ...options }: Props) {
  const [first, second] = analyses;
  const needs = useMemo(
    () => greatestOf(snippets.map(({ source }, index) => needsOf(source, [first, second][index]?.timelines ?? []))),
    [snippets, first, second],
  );
  const marked = useMemo(() => {
    if (snippets.length < 2) return [];
    const differing = differingLines(snippets[0].source, snippets[1].source);
    // Between two programs that have little in common, the marks would say nothing.
    const isAlike = differing.some(
      (lines, index) => lines.length <= snippets[index].source.trim().split("\n").length / 2,
    );
    return isAlike ? differing : [];
  }, [snippets]);
  const labels = snippets.length === 1 ? ["Snippet"] : ["First snippet", "Second snippet"];
  return (
    <div className="snippet-row">
      {snippets.map((snippet, index) => (
        <div key={labels[index]}>
          {heading?.(index, labels[index])}
          <AnalysedSnippet
            {...options}
            snippet={snippet}
            analysis={analyses[index] ?? null}
            label={labels[index]}
            needs={needs}
            markedLines={marked[index]}
            onEdit={onEdit && ((source) => onEdit(index, source))}
            fillsHeight
          />
        </div>
      ))}
    </div>
  );
}
