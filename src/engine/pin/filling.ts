/** Notes where an initialiser, running inside one call, writes into memory that held nothing. */
import { instructionAt } from "../mir/mir.ts";
import { outermostSpan, type Span, userSpan } from "../syntax/span.ts";
import type { Cell } from "./cells.ts";
import { type Frame, type Here, outerPoint } from "./context.ts";
import { load } from "./state.ts";
import { holdsUninit, pointersIn, type Value } from "./values.ts";

export const leadsToUninit = ({ state }: Here, value: Value) =>
  pointersIn(value).some(({ target }) => holdsUninit(load(state, target)));

/** The narrowest part of the outermost call's text that is running: in an initialiser, the entry for one field. */
function runningText({ body, point, caller }: Frame): Span {
  const { span } = instructionAt(body, point);
  if (!caller) return outermostSpan(span);
  const [outer, inner] = [runningText(caller), userSpan(span)];
  return inner.file === outer.file && outer.start <= inner.start && inner.end <= outer.end ? inner : outer;
}

export function noteFilling({ walk, frame, state }: Here, cell: Cell, value: Value): void {
  if (!frame.caller || cell.origin.kind === "callee" || value?.kind === "uninit") return;
  if (load(state, cell)?.kind !== "uninit" || walk.log.fillings.has(cell)) return;
  walk.log.fillings.set(cell, { point: outerPoint(frame), span: runningText(frame) });
}
