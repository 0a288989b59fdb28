import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { workerAnalyzer } from "../src/ui/analysis/engine-worker.ts";
import { analyzeOnEveryChange } from "../src/ui/analysis/result.ts";
import { isLessonVisit } from "../src/ui/lessons/address.ts";
import { Playground } from "../src/ui/Playground.tsx";
import { openFromAddress } from "../src/ui/program.ts";
import { runProgramsIn } from "../src/ui/run/store.ts";
import { analyzeSnippetsWith } from "../src/ui/snippet/analysis.ts";

openFromAddress();
window.addEventListener("hashchange", (event) => isLessonVisit(event) || openFromAddress());
const startWorker = () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const analyzer = workerAnalyzer(startWorker);
runProgramsIn(startWorker);
analyzeOnEveryChange(analyzer);
analyzeSnippetsWith(analyzer);

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <Playground />
    </StrictMode>,
  );
}
