import { useMemo } from "react";
import { slideOf } from "../share/deck.ts";
import { saveDraft } from "../share/drafts.ts";
import type { Snippet } from "../share/snippet.ts";
import { useAnalyses } from "../snippet/analysis.ts";
import { SnippetRow } from "../snippet/SnippetRow.tsx";
import { browserStorage } from "../storage.ts";
import { LegendOf } from "../timeline/Legend.tsx";
import { SnippetSource } from "./SnippetSource.tsx";
import { StageBar } from "./StageBar.tsx";
import { type Comparing, type Side, setStage } from "./stage.ts";

/** Two snippets to type in. Each is saved as a draft of its own from its first edit on. */
export function Comparison({ stage, leave }: { stage: Comparing; leave: () => void }) {
  const { sides } = stage;
  const snippets = useMemo(() => sides.map(({ snippet }) => snippet), [sides]);
  const analyses = useAnalyses(snippets, true);
  const put = (index: number, side: Side, isUnsaved = stage.isUnsaved) =>
    setStage({ ...stage, sides: index === 0 ? [side, sides[1]] : [sides[0], side], isUnsaved });
  const edit = (index: number, snippet: Snippet) => {
    const { draft } = sides[index];
    try {
      put(index, { snippet, draft: saveDraft(browserStorage(), snippet, draft) }, false);
    } catch {
      put(index, { snippet, draft }, true);
    }
  };
  return (
    <>
      <StageBar stage={stage} deck={{ title: "", slides: [slideOf(...snippets)] }} leave={leave}>
        <h2>
          Compare <small>Type on either side. A bar marks the lines that differ.</small>
        </h2>
      </StageBar>
      <SnippetRow
        snippets={snippets}
        analyses={analyses}
        onEdit={(index, source) => edit(index, { ...snippets[index], source })}
        heading={(index, label) => (
          <SnippetSource
            label={label}
            snippet={snippets[index]}
            onEdit={(snippet) => edit(index, snippet)}
            onChoose={(snippet) => put(index, { snippet, draft: null })}
          />
        )}
      />
      <LegendOf timelines={analyses.flatMap((analysis) => analysis?.timelines ?? [])} />
    </>
  );
}
