import { type KeyboardEvent, type RefObject, useLayoutEffect, useMemo, useRef, useState } from "react";
import { useResult } from "../analysis/result.ts";
import { useProgram } from "../program.ts";
import { RunRow } from "../run/RunRow.tsx";
import { light, useScrollSync, useView } from "../view.ts";
import { Drawing } from "./Drawing.tsx";
import { partWithin, useDrawnLines } from "./drawn-lines.ts";
import { layOut } from "./layout.ts";
import type { Position } from "./lighting.ts";
import { lineAt, ROW_HEIGHT, rowTop } from "./metrics.ts";
import type { Outlook } from "./painting.ts";
import { StickyTitles } from "./StickyTitles.tsx";
import { testOnlyLines } from "./test-code.ts";

/** The drawing grows by so many rows at a time, since a new size lays out all its text again. The sheet cuts it off. */
const HEIGHT_STEP = 64;

export function TimelinePane() {
  const { source, timelines, stories, lineCount, hasResult } = useResult();
  const zoom = useView((view) => view.zoom);
  const cursor = useCursorInResult();
  const scroller = useRef<HTMLElement>(null);
  const size = useSize(scroller);
  const viewWidth = size.width / zoom;
  useScrollSync(scroller);

  const [firstLine, lastLine] = useDrawnLines(lineCount);
  const testLines = useMemo(() => testOnlyLines(source), [source]);
  const layout = useMemo(
    () => layOut(...partWithin(timelines, stories, firstLine, lastLine), viewWidth, testLines),
    [timelines, stories, firstLine, lastLine, viewWidth, testLines],
  );
  const outlook = useMemo(() => outlookOf(size.height, zoom), [size.height, zoom]);

  return (
    <section ref={scroller} className="timeline-pane" aria-label="Timelines" onKeyDown={moveFocus}>
      <div
        className="timeline-sheet"
        style={{ width: Math.floor(layout.width * zoom), height: rowTop(lineCount + 2) * zoom }}
      >
        <CursorRow />
        <StickyTitles layout={layout} />
        <RunRow />
        <Drawing
          layout={layout}
          zoom={zoom}
          height={rowTop(Math.ceil((lineCount + 2) / HEIGHT_STEP) * HEIGHT_STEP)}
          cursor={cursor}
          onPoint={light}
          outlook={outlook}
        />
      </div>
      {hasResult && timelines.length + stories.length + testLines.length === 0 && (
        <p className="timeline-empty">Write a function or a few statements, and their owners and loans appear here.</p>
      )}
    </section>
  );
}

const isOutdated = () => useProgram.getState().source !== useResult.getState().source;

/** The cursor stays where it was until the picture has caught up with the text. */
function useCursorInResult(): Position | null {
  const held = useRef<Position | null>(null);
  const cursor = useView((view) => (isOutdated() ? held.current : view.cursor));
  useLayoutEffect(() => {
    held.current = cursor;
  }, [cursor]);
  return cursor;
}

function outlookOf(height: number, zoom: number): Outlook {
  return {
    linesInView() {
      const { scrollTop } = useView.getState();
      return { first: lineAt(scrollTop / zoom), last: lineAt((scrollTop + height) / zoom) };
    },
    watch: (onMove) => useView.subscribe((view, before) => view.scrollTop !== before.scrollTop && onMove()),
    isOutdated,
  };
}

function CursorRow() {
  const line = useView((view) => view.cursor?.line);
  const zoom = useView((view) => view.zoom);
  if (line === undefined) return null;
  return <div className="cursor-row" style={{ translate: `0 ${rowTop(line) * zoom}px`, height: ROW_HEIGHT * zoom }} />;
}

const FOCUS_STEPS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** The arrow keys walk the marks in the order of their lines. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = FOCUS_STEPS[event.key];
  if (step === undefined || event.target === event.currentTarget) return;
  event.preventDefault();
  const elements = [...event.currentTarget.querySelectorAll<SVGElement>("[data-mark]")].sort(
    (a, b) => Number(a.dataset.fromLine) - Number(b.dataset.fromLine),
  );
  elements[elements.findIndex((element) => element.matches(":focus")) + step]?.focus();
}

function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 600, height: window.innerHeight });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: contentRect.height }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
