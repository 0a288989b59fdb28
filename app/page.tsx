import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { workerAnalyzer } from "../src/ui/analysis/engine-worker.ts";
import { analyzeOnEveryChange } from "../src/ui/analysis/result.ts";
import { Playground } from "../src/ui/Playground.tsx";
import { openFromAddress } from "../src/ui/program.ts";

openFromAddress();
window.addEventListener("hashchange", openFromAddress);
analyzeOnEveryChange(workerAnalyzer(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" })));

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <Playground />
    </StrictMode>,
  );
}
