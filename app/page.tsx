import { StrictMode, startTransition } from "react";
import { createRoot } from "react-dom/client";
import { analyzeOnEveryChange } from "../src/ui/analysis/result.ts";
import { inspectIn } from "../src/ui/explain/questions.ts";
import { isLessonVisit } from "../src/ui/lessons/address.ts";
import { Playground } from "../src/ui/Playground.tsx";
import { runProgramsIn } from "../src/ui/run/store.ts";
import { openFromAddress } from "../src/ui/share/address.ts";
import { openDroppedFiles } from "../src/ui/share/dropping.ts";
import { keepForOffline } from "../src/ui/share/offline.ts";
import { analyzeSnippetsWith } from "../src/ui/snippet/analysis.ts";
import { analyzer, startWorker } from "./engine.ts";

export function showPage(root: HTMLElement): void {
  runProgramsIn(startWorker);
  inspectIn(startWorker);
  openFromAddress();
  window.addEventListener("hashchange", (event) => isLessonVisit(event) || openFromAddress());
  analyzeOnEveryChange(analyzer);
  analyzeSnippetsWith(analyzer);
  openDroppedFiles();
  keepForOffline();

  // In slices, since the worker gets its first question only when this thread has a moment.
  startTransition(() => {
    createRoot(root).render(
      <StrictMode>
        <Playground />
      </StrictMode>,
    );
  });
}
