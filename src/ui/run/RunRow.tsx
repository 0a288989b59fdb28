import { ROW_HEIGHT, rowTop } from "../timeline/metrics.ts";
import { useView } from "../view.ts";
import { markedStep, useRun } from "./store.ts";

/** The line of the current step, across the timeline. */
export function RunRow() {
  const line = useRun((run) => markedStep(run)?.range.startLine);
  const zoom = useView((view) => view.zoom);
  if (line === undefined) return null;
  const style = { top: rowTop(line) * zoom, height: ROW_HEIGHT * zoom };
  return <div className="run-line run-row" data-line={line} style={style} />;
}
