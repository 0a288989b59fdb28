/** The ways to start a run. They load with the page, and the rest only when one is used. */
import { useEffect } from "react";
import { useResult } from "../analysis/result.ts";
import { runProgram } from "./store.ts";
import "./marks.css";

export const RUN_SHORTCUT = /Mac|iP/.test(navigator.platform) ? "⌘ Enter" : "Ctrl+Enter";

export function RunButton() {
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat) runProgram();
    };
    // Ahead of the editor, which would insert a line.
    window.addEventListener("keydown", onKey, { capture: true });
    return () => window.removeEventListener("keydown", onKey, { capture: true });
  }, []);
  return (
    <button
      type="button"
      className="button run-button"
      title={`Run the program (${RUN_SHORTCUT})`}
      aria-keyshortcuts="Control+Enter Meta+Enter"
      onClick={() => runProgram()}
    >
      <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
        <path d="M5 3.8v8.4L12 8z" fill="currentColor" />
      </svg>
      Run
    </button>
  );
}

/** Offered where only the borrow checker stands in the way of a run, or a pin is in danger. */
export function WhatWouldGoWrong() {
  const isOffered = useResult((result) => result.canRun && result.stories.length > 0);
  if (!isOffered) return null;
  return (
    <button type="button" className="button run-button go-wrong" onClick={() => runProgram()}>
      Show what would go wrong
    </button>
  );
}
