/** Marks the current step in the editor and, at the end of a run that went wrong, the places that took part. */
import type { SourceRange } from "../../engine/index.ts";
import { monaco } from "../editor/monaco.ts";
import { placesOf } from "./ending.ts";
import { markedStep, type RunState, useRun } from "./store.ts";

type Decoration = monaco.editor.IModelDeltaDecoration;

/** A range of many lines, such as a whole loop, is marked on its first only. */
const firstLineOf = ({ startLine, startColumn, endLine, endColumn }: SourceRange) =>
  new monaco.Range(startLine, startColumn, startLine, endLine === startLine ? endColumn : Number.MAX_SAFE_INTEGER);

function decorationsOf(run: RunState): Decoration[] {
  const step = markedStep(run);
  const { report, snapshot } = run;
  if (!step || !report) return [];
  const range = firstLineOf(step.range);
  const line = { isWholeLine: true, className: "run-line", marginClassName: "run-line" };
  const current = { range, options: { ...line, linesDecorationsClassName: "run-pointer" } };
  const isAtFault = report.trace.outcome === "violation" && snapshot?.index === report.stepCount - 1;
  if (!isAtFault) return [current, { range, options: { className: "run-code" } }];
  const places = placesOf(report).flatMap(({ span, message, isPrimary }, index): Decoration[] => {
    const tone = isPrimary ? " primary" : "";
    const after = {
      content: `${index + 1} · ${message}`,
      inlineClassName: `run-note${tone}`,
      cursorStops: monaco.editor.InjectedTextCursorStops.None,
    };
    return [
      { range: firstLineOf(span), options: { className: `run-place${tone}` } },
      { range: new monaco.Range(span.startLine, 1, span.startLine, Number.MAX_SAFE_INTEGER), options: { after } },
    ];
  });
  return [current, ...places];
}

export function showRun(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  const decorations = editor.createDecorationsCollection();
  const reveal = () => {
    const step = markedStep(useRun.getState());
    if (step) editor.revealLineInCenterIfOutsideViewport(step.range.startLine, monaco.editor.ScrollType.Immediate);
  };
  const show = () => {
    decorations.set(decorationsOf(useRun.getState()));
    reveal();
  };
  show();
  editor.onDidLayoutChange(reveal);
  // An edit is reported from within the editor's own change, during which its decorations must stay as they are.
  return useRun.subscribe((run, before) => markedStep(run) !== markedStep(before) && queueMicrotask(show));
}
