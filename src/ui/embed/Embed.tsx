import { lazy, startTransition, useState } from "react";
import { Part } from "../panels/Part.tsx";
import type { LinkContent } from "../share/link.ts";
import type { Snippet } from "../share/snippet.ts";
import { SnippetView } from "../snippet/SnippetView.tsx";
import { OpenInFull } from "./OpenInFull.tsx";
import "../theme.css";
import "../page.css";
import "../panels/panels.css";
import "./embed.css";

const EmbeddedEditor = lazy(() =>
  import("./EmbeddedEditor.tsx").then((module) => ({ default: module.EmbeddedEditor })),
);

function EmbeddedSnippet({ snippet, asksFirst }: { snippet: Snippet; asksFirst: boolean }) {
  const [mode, setMode] = useState(asksFirst ? "asking" : "reading");
  const reading = (
    <SnippetView snippet={snippet} label="Code and timelines" hidesVerdict={mode === "asking"} fillsHeight showsLegend>
      <div className="button-row">
        <button
          type="button"
          className="button"
          onClick={() => startTransition(() => setMode(mode === "asking" ? "reading" : "editing"))}
        >
          {mode === "asking" ? "Show the answer" : "Edit"}
        </button>
        <OpenInFull snippet={snippet} />
      </div>
    </SnippetView>
  );
  return <Part>{mode === "editing" ? <EmbeddedEditor snippet={snippet} /> : reading}</Part>;
}

function trouble(link: Exclude<LinkContent, { kind: "snippet" }>): string {
  if (link.kind === "broken") return link.reason;
  if (link.kind === "deck") return "A frame shows one snippet, and this link holds a deck.";
  return "This frame's address holds no code. In Borrowline, Share gives the HTML to embed.";
}

/** One snippet in another page's frame. It stores nothing, and loads the editor only when someone asks to edit. */
export function Embed({ link, asksFirst }: { link: LinkContent; asksFirst: boolean }) {
  return (
    <main className="embed">
      <h1 className="for-screen-readers">Rust code with its borrows</h1>
      {link.kind === "snippet" ? (
        <EmbeddedSnippet snippet={link.snippet} asksFirst={asksFirst} />
      ) : (
        <p className="notice problem" role="alert">
          {trouble(link)}
        </p>
      )}
    </main>
  );
}
