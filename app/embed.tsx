import { createRoot } from "react-dom/client";
import { workerAnalyzer } from "../src/ui/analysis/engine-worker.ts";
import { Embed } from "../src/ui/embed/Embed.tsx";
import { loadingFontsAfter } from "../src/ui/fonts.ts";
import { readLink } from "../src/ui/share/link.ts";
import { analyzeSnippetsWith } from "../src/ui/snippet/analysis.ts";

const address = new URL(window.location.href);
const theme = address.searchParams.get("theme");
const systemTheme = window.matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
document.documentElement.dataset.theme = theme === "light" || theme === "dark" ? theme : systemTheme;
window.addEventListener("hashchange", () => window.location.reload());
const startWorker = () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
analyzeSnippetsWith(loadingFontsAfter(workerAnalyzer(startWorker)));

const root = document.getElementById("root");
if (root) createRoot(root).render(<Embed link={readLink(address)} asksFirst={address.searchParams.has("ask")} />);
