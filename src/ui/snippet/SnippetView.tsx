import { type ReactNode, type RefObject, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Analysis } from "../../engine/index.ts";
import { type Story, storiesOf } from "../analysis/steps.ts";
import { highlight, type Token } from "../editor/highlight.ts";
import { Prose } from "../panels/Prose.tsx";
import { VerdictBadge } from "../panels/Verdict.tsx";
import type { Snippet } from "../share/snippet.ts";
import { LegendOf } from "../timeline/Legend.tsx";
import { layOut } from "../timeline/layout.ts";
import { CODE_FONT_SIZE, ROW_HEIGHT, rowTop, TOP_MARGIN } from "../timeline/metrics.ts";
import { useAnalysis } from "./analysis.ts";
import { upToLine, withoutVerdict } from "./conceal.ts";
import { Drawing } from "./Drawing.tsx";
import { fit } from "./fit.ts";
import "./snippet.css";

export interface SnippetViewProps {
  readonly snippet: Snippet;
  /** Names it for a screen reader. Two on one page need different names. */
  readonly label: string;
  /** Leaves out the verdict, the errors and every mark that would give them away. */
  readonly hidesVerdict?: boolean;
  /** The last line whose timeline is drawn: 0 for the code alone, absent for everything. */
  readonly revealUpTo?: number;
  /** Lines to draw the eye to, such as those in which two snippets differ. */
  readonly markedLines?: readonly number[];
  readonly showsLegend?: boolean;
  /** Takes the height that its parent gives it and scrolls within, instead of being as long as the code. */
  readonly fillsHeight?: boolean;
  /** It grows to this zoom where there is room. */
  readonly maxZoom?: number;
  /** Controls to stand beside the verdict. */
  readonly children?: ReactNode;
}

/** Any snippet with its timeline, to be read and not edited. It needs neither Monaco nor the open program. */
export function SnippetView(props: SnippetViewProps) {
  return <AnalysedSnippet {...props} analysis={useAnalysis(props.snippet)} />;
}

/** For a caller that needs the analysis itself. */
export function AnalysedSnippet(props: SnippetViewProps & { readonly analysis: Analysis | null }) {
  const { snippet, analysis, label, hidesVerdict, revealUpTo, markedLines, fillsHeight, maxZoom = 1 } = props;
  const scroller = useRef<HTMLElement>(null);
  const { width, height } = useSize(scroller);
  const lines = useMemo(() => highlight(snippet.source.trimEnd().replaceAll("\t", "    ")), [snippet.source]);
  const roomDown = fillsHeight ? height : null;
  const { zoom, codeWidth, timelineWidth } = useMemo(() => {
    const texts = lines.map((tokens) => tokens.map(({ text }) => text).join(""));
    return fit(texts, analysis?.timelines ?? [], { width, height: roomDown, maxZoom });
  }, [lines, analysis, width, roomDown, maxZoom]);

  const { timelines, stories } = useMemo(() => {
    if (!analysis) return { timelines: [], stories: [] };
    if (hidesVerdict) return { timelines: withoutVerdict(analysis.timelines), stories: [] };
    return { timelines: analysis.timelines, stories: storiesOf(analysis.diagnostics) };
  }, [analysis, hidesVerdict]);
  const whole = useMemo(() => layOut(timelines, stories, timelineWidth), [timelines, stories, timelineWidth]);
  const layout = useMemo(() => (revealUpTo === undefined ? whole : upToLine(whole, revealUpTo)), [whole, revealUpTo]);
  const fullHeight = rowTop(lines.length + 1) + 12;

  useEffect(() => {
    if (fillsHeight && revealUpTo !== undefined)
      scroller.current?.querySelector(".current")?.scrollIntoView({ block: "nearest" });
  }, [fillsHeight, revealUpTo]);

  const classesOf = (line: number) =>
    [
      line === revealUpTo && "current",
      markedLines?.includes(line) && "marked",
      layout.errorLines.includes(line) && "error-line",
      layout.warningLines.includes(line) && "warning-line",
    ].filter(Boolean);
  const rowHeight = ROW_HEIGHT * zoom;
  const codeStyle = { width: codeWidth * zoom, paddingTop: TOP_MARGIN * zoom, fontSize: CODE_FONT_SIZE * zoom };
  return (
    <div className={fillsHeight ? "snippet filling" : "snippet"}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section ref={scroller} className="snippet-scroller" aria-label={label} tabIndex={0}>
        <div className="snippet-sheet" style={{ height: fullHeight * zoom }}>
          <ol className="snippet-code" style={codeStyle}>
            {lines.map((tokens, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: a line is known by its number
              <li key={index} className={classesOf(index + 1).join(" ")} style={{ height: rowHeight }}>
                <CodeLine tokens={tokens} />
              </li>
            ))}
          </ol>
          {revealUpTo ? (
            <div className="cursor-row" style={{ top: rowTop(revealUpTo) * zoom, height: rowHeight }} />
          ) : null}
          <Drawing
            layout={layout}
            zoom={zoom}
            height={revealUpTo === undefined ? fullHeight : rowTop(revealUpTo + 1)}
          />
        </div>
      </section>
      <div className="snippet-outcome">
        {hidesVerdict ? (
          <div className="verdict concealed" role="status">
            Does it compile?
          </div>
        ) : (
          <VerdictBadge outcome={analysis && { verdict: analysis.verdict, stories, timelines }} />
        )}
        <Headlines stories={stories} />
        {props.children}
      </div>
      {props.showsLegend && <LegendOf timelines={timelines} />}
    </div>
  );
}

function CodeLine({ tokens }: { tokens: readonly Token[] }) {
  return (
    <code>
      {tokens.map(({ kind, text }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the tokens have no identity but their order
        <span key={index} className={kind}>
          {text}
        </span>
      ))}
    </code>
  );
}

function Headlines({ stories }: { stories: readonly Story[] }) {
  return (
    <ul className="headlines">
      {stories.map(({ diagnostic: { severity, code, message, span }, steps }) => (
        <li key={steps[0]?.number} className={severity}>
          <span className="tag">{severity === "unsupported" ? "not modelled" : (code ?? severity)}</span>{" "}
          <Prose text={message} /> <span className="where">line {span.startLine}</span>
        </li>
      ))}
    </ul>
  );
}

function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 800, height: 600 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const measure = () => target.clientWidth > 0 && setSize({ width: target.clientWidth, height: target.offsetHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}
