import { useCallback } from "react";
import type { SourcePosition } from "../../engine/index.ts";
import { type Result, useResult } from "../analysis/result.ts";
import { useDockHeight } from "../panels/dock-state.ts";
import { useProgram } from "../program.ts";
import { useView } from "../view.ts";
import { useAnswer } from "./answer.ts";
import { ChainTree } from "./ChainTree.tsx";
import { chainsAt } from "./questions.ts";
import "./chain.css";

/** Before there is a cursor: the first error, or else the end of the line that makes the first named reborrow. */
function firstOfInterest({ stories, timelines }: Result): SourcePosition {
  const span = stories[0]?.diagnostic.span;
  if (span) return { line: span.startLine, column: span.startColumn };
  const named = timelines.flatMap(({ marks, lanes }) => {
    const titled = new Set(lanes.flatMap(({ id, title }) => (title ? id : [])));
    return marks.filter(({ lane }) => titled.has(lane));
  });
  const mark = named.find(({ kind }) => kind === "reborrow") ?? named.find(({ kind }) => kind === "loan");
  return { line: mark?.from.line ?? 1, column: Number.MAX_SAFE_INTEGER };
}

export function ChainPanel() {
  useDockHeight(260);
  const source = useProgram((program) => program.source);
  const edition = useProgram((program) => program.edition);
  const result = useResult();
  const { line, column } = useView((view) => view.cursor) ?? firstOfInterest(result);
  const chains = useAnswer(
    useCallback(() => chainsAt({ source, edition }, { line, column }), [source, edition, line, column]),
  );
  if (chains === undefined) return <p className="dock-note">Looking…</p>;
  if (chains === null) {
    return (
      <p className="dock-note">Put the cursor in a function whose types check, to see who borrows from whom there.</p>
    );
  }
  return (
    <section className="chains" aria-label="Reborrow chain">
      <p aria-live="polite">
        <strong>Just before line {chains.before.line}</strong>
        {chains.roots.length === 0 && ", no variable borrows from another"}. Move the cursor to go through time.
      </p>
      {chains.roots.map((root) => (
        <ChainTree key={`${root.span.startLine}:${root.span.startColumn}`} root={root} />
      ))}
    </section>
  );
}
