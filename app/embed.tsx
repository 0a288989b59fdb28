import { createRoot } from "react-dom/client";
import { Embed } from "../src/ui/embed/Embed.tsx";
import { readLink } from "../src/ui/share/link.ts";
import { analyzeSnippetsWith } from "../src/ui/snippet/analysis.ts";
import { analyzer } from "./engine.ts";

export function showEmbed(root: HTMLElement): void {
  const address = new URL(window.location.href);
  const theme = address.searchParams.get("theme");
  const systemTheme = window.matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  document.documentElement.dataset.theme = theme === "light" || theme === "dark" ? theme : systemTheme;
  window.addEventListener("hashchange", () => window.location.reload());
  analyzeSnippetsWith(analyzer);

  createRoot(root).render(<Embed link={readLink(address)} asksFirst={address.searchParams.has("ask")} />);
}
