import { type ReactNode, type RefObject, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Analysis } from "../../engine/index.ts";
import { type Story, storiesOf } from "../analysis/steps.ts";
import { highlight } from "../editor/highlight.ts";
import { Prose } from "../panels/Prose.tsx";
import { type Outcome, VerdictBadge } from "../panels/Verdict.tsx";
import type { Snippet } from "../share/snippet.ts";
import { Drawing } from "../timeline/Drawing.tsx";
import { LegendOf } from "../timeline/Legend.tsx";
import { layOut } from "../timeline/layout.ts";
import { ROW_HEIGHT, rowTop } from "../timeline/metrics.ts";
import { testOnlyLines } from "../timeline/test-code.ts";
import type { Caption } from "../timeline/words.ts";
import { useAnalysis } from "./analysis.ts";
import { CodeColumn } from "./CodeColumn.tsx";
import { upToLine, withoutVerdict } from "./conceal.ts";
import { fitInto, type Needs, needsOf, withinWidth } from "./fit.ts";
import { Narration } from "./Narration.tsx";
import { narrate } from "./narrate.ts";
import "./snippet.css";

interface SheetOptions {
  readonly snippet: Snippet;
  /** Names it for a screen reader. Two on one page need different names. */
  readonly label: string;
  /** The last line whose timeline is drawn: 0 for the code alone, absent for everything. */
  readonly revealUpTo?: number;
  /** Lines to draw the eye to, such as those in which two snippets differ. */
  readonly markedLines?: readonly number[];
  /** Takes the height that its parent gives it and scrolls within, instead of being as long as the code. */
  readonly fillsHeight?: boolean;
  /** It grows to this zoom where there is room. */
  readonly maxZoom?: number;
  /** It scrolls rather than shrink below this zoom. */
  readonly minZoom?: number;
  /** What to make room for, if more than this snippet. */
  readonly needs?: Needs;
  /** With this, the code can be typed in. */
  readonly onEdit?: (source: string) => void;
}

export interface SnippetViewProps extends SheetOptions {
  /** Leaves out the verdict, the errors and every mark that would give them away. */
  readonly hidesVerdict?: boolean;
  readonly showsLegend?: boolean;
  /** Controls to stand beside the verdict. */
  readonly children?: ReactNode;
}

const NOTHING: Outcome = { verdict: "unknown", timelines: [], stories: [] };

/** Any snippet with its timeline and its verdict. It needs neither Monaco nor the open program. */
export function SnippetView(props: SnippetViewProps) {
  return <AnalysedSnippet {...props} analysis={useAnalysis(props.snippet, props.onEdit !== undefined)} />;
}

/** For a caller that needs the analysis itself. */
export function AnalysedSnippet(props: SnippetViewProps & { readonly analysis: Analysis | null }) {
  const { snippet, analysis, hidesVerdict, revealUpTo } = props;
  const shown = useMemo((): Outcome => {
    if (!analysis) return NOTHING;
    if (hidesVerdict) return { ...NOTHING, timelines: withoutVerdict(analysis.timelines) };
    return { verdict: analysis.verdict, timelines: analysis.timelines, stories: storiesOf(analysis.diagnostics) };
  }, [analysis, hidesVerdict]);
  // While lines are revealed one by one, only the newest is read out.
  const told = narrate(snippet.source, shown.timelines, shown.stories).filter(
    ({ line }) => line === (revealUpTo ?? line),
  );
  return (
    <div className={props.fillsHeight ? "snippet filling" : "snippet"}>
      <Sheet {...props} outcome={shown} />
      <section
        className="for-screen-readers"
        aria-label={`${props.label}: its timeline as text`}
        aria-live={revealUpTo === undefined ? "off" : "polite"}
      >
        <Narration lines={told} />
      </section>
      <div className="snippet-outcome">
        {hidesVerdict ? (
          <div className="verdict concealed" role="status">
            Does it compile?
          </div>
        ) : (
          <VerdictBadge outcome={analysis && shown} />
        )}
        <Headlines stories={shown.stories} />
        {props.children}
      </div>
      {props.showsLegend && <LegendOf timelines={shown.timelines} isBrief />}
    </div>
  );
}

/** The code and the drawing alone. */
export function Sheet(props: SheetOptions & { readonly outcome: Outcome }) {
  const { snippet, label, revealUpTo, markedLines, fillsHeight, maxZoom = 1, onEdit } = props;
  const { timelines, stories } = props.outcome;
  const scroller = useRef<HTMLElement>(null);
  const { width, height } = useSize(scroller);
  const text = onEdit ? snippet.source : snippet.source.trimEnd();
  const lines = useMemo(() => highlight(text), [text]);
  const needs = useMemo(() => props.needs ?? needsOf(text, timelines), [props.needs, text, timelines]);
  const room = {
    width,
    height: fillsHeight && !onEdit ? height : null,
    minZoom: props.minZoom,
    maxZoom,
    canWrap: !onEdit,
  };
  const { zoom, codeWidth, timelineWidth, scrollsSideways } = fitInto(room, needs);

  const { layout: whole, footnotes } = useMemo(() => {
    const layout = layOut(timelines, stories, timelineWidth, testOnlyLines(text));
    return withinWidth(layout, scrollsSideways ? layout.width : timelineWidth);
  }, [text, timelines, stories, timelineWidth, scrollsSideways]);
  const layout = useMemo(() => (revealUpTo === undefined ? whole : upToLine(whole, revealUpTo)), [whole, revealUpTo]);
  const fullHeight = rowTop(lines.length + 1) + 12;

  const lineToShow = revealUpTo ?? whole.errorLines[0] ?? whole.warningLines[0];
  const followsLine = fillsHeight && !onEdit;
  useEffect(() => {
    if (!followsLine || lineToShow === undefined || !scroller.current) return;
    keepInView(scroller.current, rowTop(lineToShow) * zoom, 3 * ROW_HEIGHT * zoom);
  }, [followsLine, lineToShow, zoom]);

  const classOf = (line: number) =>
    [
      line === revealUpTo && "current",
      markedLines?.includes(line) && "marked",
      layout.errorLines.includes(line) && "error-line",
      layout.warningLines.includes(line) && "warning-line",
    ]
      .filter(Boolean)
      .join(" ");
  const typing = onEdit && { label: `${label}: Rust code`, source: text, onEdit };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={scroller} className="snippet-scroller" aria-label={label} tabIndex={0}>
      <div className="snippet-sheet" style={{ height: fullHeight * zoom }}>
        {!!revealUpTo && (
          <div className="cursor-row" style={{ top: rowTop(revealUpTo) * zoom, height: ROW_HEIGHT * zoom }} />
        )}
        <CodeColumn lines={lines} classOf={classOf} zoom={zoom} width={codeWidth} typing={typing} />
        <Drawing layout={layout} zoom={zoom} height={revealUpTo === undefined ? fullHeight : rowTop(revealUpTo + 1)} />
      </div>
      <Footnotes steps={footnotes.filter(({ line }) => line <= (revealUpTo ?? line))} />
    </section>
  );
}

/** The words of the steps for which the picture has too little room. */
function Footnotes({ steps }: { steps: readonly Caption[] }) {
  return (
    <ul className="footnotes" aria-hidden="true">
      {steps.map(({ key, step, text, tone }) => (
        <li key={key} className={tone}>
          <b>{step}</b> <Prose text={text} />
        </li>
      ))}
    </ul>
  );
}

/** Unlike `scrollIntoView`, it never moves the page around a frame. */
function keepInView(scroller: HTMLElement, y: number, margin: number): void {
  const { scrollTop, clientHeight } = scroller;
  scroller.scrollTop = Math.min(Math.max(scrollTop, y + margin - clientHeight), y - margin);
}

const MOST_HEADLINES = 3;

export function Headlines({ stories }: { stories: readonly Story[] }) {
  return (
    <ul className="headlines">
      {stories.slice(0, MOST_HEADLINES).map(({ diagnostic: { severity, code, message, span }, steps }) => (
        <li key={steps[0]?.number} className={severity}>
          <span className="tag">{severity === "unsupported" ? "not modelled" : (code ?? severity)}</span>{" "}
          <Prose text={message} /> <span className="where">(line {span.startLine})</span>
        </li>
      ))}
      {stories.length > MOST_HEADLINES && <li className="where">and {stories.length - MOST_HEADLINES} more</li>}
    </ul>
  );
}

/** Only a change of the window makes it lower, so that the type keeps its size when an error appears below it. */
function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 800, height: 600, windowHeight: 0 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const measure = () => {
      const now = { width: target.clientWidth, height: target.offsetHeight, windowHeight: window.innerHeight };
      setSize((before) => {
        const isSameWindow = now.width === before.width && now.windowHeight === before.windowHeight;
        return now.width === 0 || (isSameWindow && now.height <= before.height) ? before : now;
      });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}
