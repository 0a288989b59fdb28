import { useResult } from "../analysis/result.ts";
import { useProgram } from "../program.ts";
import { markedStep, useRun } from "../run/store.ts";
import { useView } from "../view.ts";
import { Sheet } from "./SnippetView.tsx";

/** The open program on a narrow screen, where the editor and the picture have no room beside each other. */
export function Reading() {
  const program = useProgram();
  const result = useResult();
  const step = useRun(markedStep);
  const lit = useView((view) => view.lit[0]);
  const zoom = useView((view) => view.zoom);
  const focus = lit ?? step?.range ?? program.selection;
  const markedLines = focus
    ? Array.from(
        { length: Math.min(focus.endLine - focus.startLine + 1, result.lineCount) },
        (_, index) => focus.startLine + index,
      )
    : [];
  return (
    <div className="snippet filling">
      <Sheet
        snippet={program}
        outcome={result}
        label="Code and timelines"
        markedLines={markedLines}
        minZoom={zoom}
        fillsHeight
      />
    </div>
  );
}
