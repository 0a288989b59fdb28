/** The code and its timeline as one SVG file that needs nothing else. It uses no DOM, so the command line shares it. */
import type { Analysis } from "../../engine/index.ts";
import { type Story, storiesOf } from "../analysis/steps.ts";
import { highlight, type Token } from "../editor/highlight.ts";
import themeCss from "../theme.css?raw";
import { layOut } from "../timeline/layout.ts";
import { legendEntriesFor } from "../timeline/legend-entries.ts";
import { CODE_FONT_SIZE, LEFT_MARGIN, NOTE_SIZE, ROW_HEIGHT, rowTop } from "../timeline/metrics.ts";
import { sceneOf } from "../timeline/scene.ts";
import { line, type Shape, shape } from "../timeline/shapes.ts";
import { testOnlyLines } from "../timeline/test-code.ts";
import { codeWidth, partsOf, partsWidth, wrap } from "../timeline/text.ts";
import exportCss from "./export.css?raw";
import { themeVariables, withInlineStyles } from "./inline-styles.ts";

export interface Picture {
  readonly text: string;
  readonly width: number;
  readonly height: number;
}

const drawingCss = Object.values(
  import.meta.glob<string>("../timeline/*.css", { query: "?raw", import: "default", eager: true }),
);
const CODE_COLOURS = "--code-type: light-dark(#0b6e75, #6fd0cf); --code-literal: light-dark(#27702f, #98d48f);";
const TIMELINE_WIDTH = 720;
const GUTTER = 56;
const FOOTER_ROW = 24;

/** XML has no way to write most control characters, or half of a surrogate pair. */
function escaped(text: string): string {
  const writable = text.replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
  return writable.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function markup({ tag, attributes, content }: Shape): string {
  const written = Object.entries(attributes).filter(([name]) => name !== "tabindex");
  const inside = typeof content === "string" ? escaped(content) : content.map(markup).join("");
  return `<${tag}${written.map(([name, value]) => ` ${name}="${escaped(String(value))}"`).join("")}>${inside}</${tag}>`;
}

function codeRow(tokens: readonly Token[], index: number): Shape[] {
  const y = rowTop(index + 1) + ROW_HEIGHT / 2 + 5;
  return [
    shape("text", { class: "line-number", x: GUTTER - 18, y, "text-anchor": "end" }, String(index + 1)),
    shape(
      "text",
      { x: GUTTER, y, "xml:space": "preserve" },
      tokens.map(({ kind, text }) => shape("tspan", { class: kind }, text)),
    ),
  ];
}

function headlines(stories: readonly Story[], top: number, width: number): Shape[] {
  const rows = stories.flatMap(({ diagnostic: { severity, code, message, span } }) => {
    const text = `Line ${span.startLine}, ${severity === "unsupported" ? "not modelled" : (code ?? severity)}: ${message}`;
    return wrap(text, NOTE_SIZE + 1, width - 2 * LEFT_MARGIN).map((row) => ({
      row,
      tone: severity === "error" ? "error" : "unknown",
    }));
  });
  return rows.map(({ row, tone }, index) =>
    shape(
      "text",
      { class: `caption ${tone}`, x: LEFT_MARGIN, y: top + index * FOOTER_ROW + 16, "font-size": NOTE_SIZE + 1 },
      partsOf(row).map((part) => shape("tspan", part.isCode ? { class: "code" } : {}, part.text)),
    ),
  );
}

function legend({ timelines }: Analysis, top: number, width: number): { shapes: Shape[]; bottom: number } {
  let [x, y] = [LEFT_MARGIN, top];
  const shapes = legendEntriesFor(timelines).map(({ name, shapes, width: sampleWidth = 18 }) => {
    const needed = sampleWidth + partsWidth(partsOf(name), NOTE_SIZE) + 26;
    if (x + needed > width) [x, y] = [LEFT_MARGIN, y + FOOTER_ROW + 4];
    const label = shape("text", { class: "legend-name", x: sampleWidth + 5, y: 15, "font-size": NOTE_SIZE }, name);
    const entry = shape("g", { transform: `translate(${Math.round(x)} ${y})` }, [...shapes, label]);
    x += needed;
    return entry;
  });
  return { shapes, bottom: y + FOOTER_ROW + 8 };
}

export function svgOf(
  source: string,
  analysis: Analysis,
  theme: "light" | "dark",
  timelineWidth = TIMELINE_WIDTH,
): Picture {
  const lines = highlight(source.trimEnd().replaceAll("\t", "    "));
  const widest = lines.reduce(
    (most, tokens) => Math.max(most, codeWidth(tokens.map(({ text }) => text).join(""), CODE_FONT_SIZE)),
    160,
  );
  const left = Math.ceil(GUTTER + widest + 24);
  const stories = storiesOf(analysis.diagnostics);
  const layout = layOut(analysis.timelines, stories, timelineWidth, testOnlyLines(source));
  const width = Math.ceil(left + layout.width + LEFT_MARGIN);
  const bottom = rowTop(lines.length + 2);
  const messages = headlines(stories, bottom + 8, width);
  const key = legend(analysis, bottom + 12 + messages.length * FOOTER_ROW, width);
  const height = key.bottom;

  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const root = shape("svg", { xmlns: "http://www.w3.org/2000/svg", class: "drawing", ...size }, [
    shape("title", {}, `Rust code with its timeline of borrows: ${analysis.verdict}`),
    shape("rect", { class: "sheet", width, height }),
    ...layout.errorLines.map((number) =>
      shape("rect", { class: "error-row", y: rowTop(number), width: left, height: ROW_HEIGHT }),
    ),
    shape("g", { class: "source", "font-size": CODE_FONT_SIZE }, lines.flatMap(codeRow)),
    line("divider", left, 0, left, bottom),
    line("divider", 0, bottom, width, bottom),
    shape("g", { transform: `translate(${left} 0)` }, sceneOf(layout)),
    ...messages,
    ...key.shapes,
  ]);
  const variables = { ...themeVariables(themeCss + CODE_COLOURS, theme), "--tone": "var(--ink)" };
  const styled = withInlineStyles(
    root,
    `.drawing { font-family: var(--font-prose); } ${drawingCss.join("")}${exportCss}`,
    variables,
  );
  return { text: `${markup(styled)}\n`, width, height };
}
