import { useLayoutEffect, useRef, useState } from "react";
import type { Layout } from "../timeline/layout.ts";
import { render } from "../timeline/render.ts";
import { sceneOf } from "../timeline/scene.ts";
import { type Anchor, Tooltip } from "../timeline/Tooltip.tsx";
import "../timeline/timeline.css";
import "../timeline/pin.css";

interface Props {
  readonly layout: Layout;
  readonly zoom: number;
  /** At 100% zoom. Whatever lies below it is cut off. */
  readonly height: number;
}

/** A finished layout, whose marks say what they are when pointed at or focused. */
export function Drawing({ layout, zoom, height }: Props) {
  const svg = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => {
    if (svg.current) render(svg.current, sceneOf(layout));
  }, [layout]);

  const [pointed, setPointed] = useState<{ id: string; anchor: Anchor } | null>(null);
  const point = (target: EventTarget, anchor: Anchor) => {
    const id = target instanceof Element ? target.closest<SVGElement>("[data-id]")?.dataset.id : undefined;
    setPointed((before) => (id === undefined ? null : before?.id === id ? before : { id, anchor }));
  };
  const pointAtFocus = (target: Element) => {
    const { right, top } = target.getBoundingClientRect();
    point(target, { x: right - 8, y: top });
  };
  const mark =
    pointed && layout.timelines.flatMap(({ timeline }) => timeline.marks).find(({ id }) => id === pointed.id);
  return (
    <>
      {/* biome-ignore lint/a11y/useSemanticElements: no HTML element can stand in for a drawing */}
      <svg
        ref={svg}
        className="drawing"
        role="group"
        aria-label="Owners and loans, level with the lines of code"
        width={layout.width * zoom}
        height={height * zoom}
        viewBox={`0 0 ${layout.width} ${height}`}
        onPointerMove={(event) => point(event.target, { x: event.clientX, y: event.clientY })}
        onPointerLeave={(event) => event.pointerType === "mouse" && setPointed(null)}
        onFocus={(event) => pointAtFocus(event.target)}
        onBlur={() => setPointed(null)}
      />
      {mark && <Tooltip text={mark.sentence} anchor={pointed.anchor} />}
    </>
  );
}
