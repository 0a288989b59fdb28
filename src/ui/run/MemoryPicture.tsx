import { type PointerEvent, useEffect, useLayoutEffect, useMemo, useRef } from "react";
import { light, useView } from "../view.ts";
import { type Arrangement, arrange } from "./arrangement.ts";
import { draw, emphasise } from "./draw.ts";
import { outlineOf } from "./outline.ts";
import type { Snapshot } from "./session.ts";
import "./memory.css";

/** What a step is about, most telling first. */
const SIGHTS = [".row.dangling", ".stack .changed", ".changed", "[data-tone=current], [data-tone=unwinding]"];

/** Scrolls this element only: `scrollIntoView` would move the panels around it too. */
function reveal(scroller: HTMLElement): void {
  const sight = SIGHTS.map((selector) => scroller.querySelector(selector)).find(Boolean);
  if (!sight) return;
  const [view, box] = [scroller.getBoundingClientRect(), sight.getBoundingClientRect()];
  const below = Math.max(0, box.bottom + 24 - view.bottom);
  scroller.scrollTop += Math.min(below, box.top - 48 - view.top);
}

const rangeAt = ({ cards }: Arrangement, key: string | null) =>
  cards.flatMap(({ rows }) => rows).find(({ item }) => item.key === key)?.item.range;

export function MemoryPicture({ snapshot, isStale }: { snapshot: Snapshot; isStale: boolean }) {
  const zoom = Math.max(
    0.85,
    useView((view) => view.zoom),
  );
  const scroller = useRef<HTMLElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const pointed = useRef<string | null>(null);
  const arrangement = useMemo(() => arrange(outlineOf(snapshot)), [snapshot]);
  useLayoutEffect(() => {
    if (svg.current) draw(svg.current, arrangement);
    if (scroller.current) reveal(scroller.current);
  }, [arrangement]);
  useEffect(() => () => light([]), []);

  const point = (event: PointerEvent<SVGSVGElement>, target: EventTarget | null) => {
    const key = (target instanceof Element && target.closest<SVGElement>("[data-key]")?.dataset.key) || null;
    if (key === pointed.current) return;
    pointed.current = key;
    emphasise(event.currentTarget, key);
    const range = rangeAt(arrangement, key);
    light(range && !isStale ? [range] : []);
  };
  const { width, height, cards } = arrangement;
  const { omitted } = snapshot.memory;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section ref={scroller} className="memory-pane" aria-label="Memory" tabIndex={0}>
      {/* biome-ignore lint/a11y/useSemanticElements: no HTML element can stand in for a drawing */}
      <svg
        ref={svg}
        className="memory"
        role="group"
        aria-label="The stack and the heap after this step"
        width={width * zoom}
        height={height * zoom}
        viewBox={`0 0 ${width} ${height}`}
        onPointerMove={(event) => point(event, event.target)}
        onPointerLeave={(event) => point(event, null)}
      />
      {cards.length === 0 && <p>Nothing is left in memory. Step back to see what was there.</p>}
      {omitted > 0 && <p>More is in memory than can be drawn here.</p>}
    </section>
  );
}
