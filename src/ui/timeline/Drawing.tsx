import { type RefObject, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Mark, SourceRange } from "../../engine/index.ts";
import type { Layout } from "./layout.ts";
import { marksAt, type Position } from "./lighting.ts";
import { type Outlook, paint } from "./painting.ts";
import { type Anchor, Tooltip } from "./Tooltip.tsx";
import "./timeline.css";
import "./pin.css";

interface Props {
  readonly layout: Layout;
  readonly zoom: number;
  /** At 100% zoom. Whatever lies below it is cut off. */
  readonly height: number;
  /** The marks of the code here are lit, while none is pointed at. */
  readonly cursor?: Position | null;
  /** Told of the code of the mark that is pointed at. */
  readonly onPoint?: (ranges: readonly SourceRange[]) => void;
  /** With this, what is in view is redrawn first. */
  readonly outlook?: Outlook;
}

/** A finished layout, whose marks say what they are when pointed at or focused. */
export function Drawing({ layout, zoom, height, cursor = null, onPoint, outlook }: Props) {
  const svg = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => (svg.current ? paint(svg.current, layout, outlook) : undefined), [layout, outlook]);

  // The ranges and sentences of a dimmed picture speak of text that is gone.
  const marks = useMemo(
    () => layout.timelines.flatMap(({ timeline }) => (timeline.status === "checked" ? timeline.marks : [])),
    [layout],
  );
  const [pointed, setPointed] = useState<{ readonly id: string; readonly anchor: Anchor } | null>(null);
  const mark = pointed ? marks.find(({ id }) => id === pointed.id) : undefined;
  useEffect(() => onPoint?.(mark?.ranges ?? []), [onPoint, mark]);
  useLitMarks(svg, marks, mark, cursor);

  const point = (target: EventTarget, anchor: Anchor) => {
    const element = target instanceof Element ? target.closest<SVGElement>("[data-id], [data-for]") : null;
    const id = element?.dataset.id ?? element?.dataset.for;
    setPointed((before) => (id === undefined ? null : before?.id === id ? before : { id, anchor }));
  };
  const pointAtFocus = (target: Element) => {
    const { right, top } = target.getBoundingClientRect();
    const viewTop = target.closest("section")?.getBoundingClientRect().top ?? 0;
    point(target, { x: right - 8, y: Math.max(top, viewTop) });
  };
  return (
    <>
      {/* biome-ignore lint/a11y/useSemanticElements: no HTML element can stand in for a drawing */}
      <svg
        ref={svg}
        className="drawing beside-code"
        role="group"
        aria-label="Owners and loans, level with the lines of code"
        width={layout.width * zoom}
        height={height * zoom}
        viewBox={`0 0 ${layout.width} ${height}`}
        onPointerMove={(event) => point(event.target, { x: event.clientX, y: event.clientY })}
        onPointerLeave={(event) => event.pointerType === "mouse" && setPointed(null)}
        onFocus={(event) => pointAtFocus(event.target)}
        onBlur={() => setPointed(null)}
        onKeyDown={(event) => event.key === "Escape" && setPointed(null)}
      />
      {mark && pointed && <Tooltip text={mark.sentence} anchor={pointed.anchor} />}
    </>
  );
}

function useLitMarks(
  svg: RefObject<SVGSVGElement | null>,
  marks: readonly Mark[],
  pointed: Mark | undefined,
  cursor: Position | null,
): void {
  useLayoutEffect(() => {
    const lit = pointed ? [pointed] : cursor ? marksAt(marks, cursor) : [];
    if (!svg.current || lit.length === 0) return;
    const elements = svg.current.querySelectorAll(lit.map(({ id }) => `[data-id="${CSS.escape(id)}"]`).join());
    for (const element of elements) element.toggleAttribute("data-lit", true);
    return () => {
      for (const element of elements) element.removeAttribute("data-lit");
    };
  }, [svg, marks, pointed, cursor]);
}
