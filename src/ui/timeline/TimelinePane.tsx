import { type KeyboardEvent, type RefObject, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Mark } from "../../engine/index.ts";
import { useResult } from "../analysis/result.ts";
import { RunRow } from "../run/RunRow.tsx";
import { light, useScrollSync, useView } from "../view.ts";
import { partWithin, useDrawnLines } from "./drawn-lines.ts";
import { layOut } from "./layout.ts";
import { marksAt } from "./lighting.ts";
import { ROW_HEIGHT, rowTop } from "./metrics.ts";
import { render } from "./render.ts";
import { StickyTitles } from "./StickyTitles.tsx";
import { sceneOf } from "./scene.ts";
import { type Anchor, Tooltip } from "./Tooltip.tsx";
import "./timeline.css";
import "./pin.css";

interface Pointed {
  readonly id: string;
  readonly anchor: Anchor;
}

export function TimelinePane() {
  const { timelines, stories, lineCount, hasResult } = useResult();
  const zoom = useView((view) => view.zoom);
  const scroller = useRef<HTMLElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const viewWidth = useWidth(scroller) / zoom;
  useScrollSync(scroller);

  const [firstLine, lastLine] = useDrawnLines(lineCount);
  const layout = useMemo(
    () => layOut(...partWithin(timelines, stories, firstLine, lastLine), viewWidth),
    [timelines, stories, firstLine, lastLine, viewWidth],
  );
  useLayoutEffect(() => {
    if (svg.current) render(svg.current, sceneOf(layout));
  }, [layout]);

  // The ranges and sentences of a dimmed picture speak of text that is gone.
  const marks = useMemo(() => timelines.flatMap((one) => (one.status === "checked" ? one.marks : [])), [timelines]);
  const [pointed, setPointed] = useState<Pointed | null>(null);
  const mark = marks.find(({ id }) => id === pointed?.id);
  useEffect(() => light(mark?.ranges ?? []), [mark]);
  useLitMarks(svg, marks, mark);

  const point = (target: EventTarget, anchor: Anchor) => {
    const element = target instanceof Element ? target.closest<SVGElement>("[data-id], [data-for]") : null;
    const id = element?.dataset.id ?? element?.dataset.for;
    setPointed((before) => (id === undefined ? null : before?.id === id ? before : { id, anchor }));
  };
  const pointAtFocus = (target: Element) => {
    const { right, top } = target.getBoundingClientRect();
    const viewTop = scroller.current?.getBoundingClientRect().top ?? 0;
    point(target, { x: right - 8, y: Math.max(top, viewTop) });
  };
  const height = rowTop(lineCount + 2);

  return (
    <section ref={scroller} className="timeline-pane" aria-label="Timelines">
      <div className="timeline-sheet" style={{ width: Math.floor(layout.width * zoom) }}>
        <StickyTitles layout={layout} />
        <CursorRow />
        <RunRow />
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
          onKeyDown={(event) => (event.key === "Escape" ? setPointed(null) : moveFocus(event))}
        />
      </div>
      {hasResult && timelines.length === 0 && stories.length === 0 && (
        <p className="timeline-empty">Write a function or a few statements, and their owners and loans appear here.</p>
      )}
      {mark && pointed && <Tooltip text={mark.sentence} anchor={pointed.anchor} />}
    </section>
  );
}

function CursorRow() {
  const line = useView((view) => view.cursor?.line);
  const zoom = useView((view) => view.zoom);
  if (line === undefined) return null;
  return <div className="cursor-row" style={{ top: rowTop(line) * zoom, height: ROW_HEIGHT * zoom }} />;
}

/** Lights the mark that is pointed at, or else those of the code at the cursor. */
function useLitMarks(svg: RefObject<SVGSVGElement | null>, marks: readonly Mark[], pointed: Mark | undefined): void {
  const cursor = useView((view) => view.cursor);
  useEffect(() => {
    const ids = new Set((pointed ? [pointed] : cursor ? marksAt(marks, cursor) : []).map((mark) => mark.id));
    for (const element of svg.current?.querySelectorAll<SVGElement>("[data-id]") ?? []) {
      element.toggleAttribute("data-lit", ids.has(element.dataset.id ?? ""));
    }
  }, [svg, marks, pointed, cursor]);
}

const FOCUS_STEPS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** The arrow keys walk the marks in the order of their lines. */
function moveFocus(event: KeyboardEvent<SVGSVGElement>): void {
  const step = FOCUS_STEPS[event.key];
  if (step === undefined) return;
  event.preventDefault();
  const elements = [...event.currentTarget.querySelectorAll<SVGElement>("[data-mark]")].sort(
    (a, b) => Number(a.dataset.fromLine) - Number(b.dataset.fromLine),
  );
  elements[elements.findIndex((element) => element.matches(":focus")) + step]?.focus();
}

function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(600);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setWidth(Math.floor(entry.contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return width;
}
