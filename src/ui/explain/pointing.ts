import type { SourceRange } from "../../engine/index.ts";
import { light, useView } from "../view.ts";

/** Pointing at the element lights up the code, and pressing it puts the cursor there. */
export function leadsTo(span: SourceRange, ...related: SourceRange[]) {
  const show = () => light([span, ...related]);
  return {
    onClick: () => useView.setState({ jump: { ...span } }),
    onPointerEnter: show,
    onFocus: show,
    onPointerLeave: () => light([]),
    onBlur: () => light([]),
  };
}
