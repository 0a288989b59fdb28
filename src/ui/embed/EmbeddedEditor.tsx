import { useLayoutEffect } from "react";
import { analyzeOnEveryChange, useResult } from "../analysis/result.ts";
import { NoticeBar } from "../panels/NoticeBar.tsx";
import { Verdict } from "../panels/Verdict.tsx";
import { openWithoutSaving, useProgram } from "../program.ts";
import type { Snippet } from "../share/snippet.ts";
import { analysisOf } from "../snippet/analysis.ts";
import { Headlines } from "../snippet/SnippetView.tsx";
import { Legend } from "../timeline/Legend.tsx";
import { IS_NARROW, useView, ZOOMS } from "../view.ts";
import { Workbench } from "../Workbench.tsx";
import { OpenInFull } from "./OpenInFull.tsx";

analyzeOnEveryChange((source, edition) => analysisOf({ source, edition }));

export function EmbeddedEditor({ snippet }: { snippet: Snippet }) {
  const program = useProgram();
  const stories = useResult((result) => result.stories);
  useLayoutEffect(() => {
    const { theme } = document.documentElement.dataset;
    if (theme === "light" || theme === "dark") useView.setState({ theme });
    // The frame is no wider than a column of text.
    if (!IS_NARROW) useView.setState({ zoom: ZOOMS[1] });
    openWithoutSaving(snippet);
    // Whoever pressed Edit wants to type.
    document.querySelector<HTMLElement>(".plain-editor textarea")?.focus();
  }, [snippet]);
  return (
    <>
      <NoticeBar />
      <Workbench />
      <div className="snippet-outcome">
        <Verdict />
        <Headlines stories={stories} />
        <div className="button-row">
          <button type="button" className="button" onClick={() => openWithoutSaving(snippet)}>
            Reset
          </button>
          <OpenInFull snippet={program} />
        </div>
      </div>
      <Legend />
    </>
  );
}
