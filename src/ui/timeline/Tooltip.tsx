import { useLayoutEffect, useRef } from "react";
import { Prose } from "../panels/Prose.tsx";

export interface Anchor {
  readonly x: number;
  readonly y: number;
}

const GAP = 18;
const EDGE = 8;

/** A sentence below and to the right of a point of the window, or wherever else it fits. */
export function Tooltip({ text, anchor }: { text: string; anchor: Anchor }) {
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!card.current) return;
    const { offsetWidth, offsetHeight, style } = card.current;
    const fitsBelow = anchor.y + GAP + offsetHeight + EDGE <= window.innerHeight;
    style.left = `${Math.max(EDGE, Math.min(anchor.x + GAP, window.innerWidth - offsetWidth - EDGE))}px`;
    style.top = `${fitsBelow ? anchor.y + GAP : anchor.y - GAP - offsetHeight}px`;
  });
  return (
    <div ref={card} className="tooltip" role="tooltip">
      <Prose text={text} />
    </div>
  );
}
