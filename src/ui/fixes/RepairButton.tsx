/** Repairs of what copying did to the text. They come with the analysis, so they need no search. */
import type { Repair } from "../../engine/index.ts";
import { applyEdits } from "../../engine/text.ts";
import { useResult } from "../analysis/result.ts";
import { useProgram } from "../program.ts";
import { applyOffer } from "./store.ts";

export function RepairButton({ repair: { title, edits } }: { repair: Repair }) {
  const source = useResult((result) => result.source);
  const isCurrent = useProgram((program) => program.source === source);
  const apply = () =>
    applyOffer({ edits, before: { source, edition: useProgram.getState().edition }, after: applyEdits(source, edits) });
  return (
    <button type="button" className="button repair" disabled={!isCurrent} onClick={apply}>
      {title}
    </button>
  );
}

export function IndentationOffer() {
  const indentation = useResult((result) => result.indentation);
  if (!indentation) return null;
  return (
    <p className="indentation-offer">
      This code has lost its indentation. <RepairButton repair={indentation} />
    </p>
  );
}
