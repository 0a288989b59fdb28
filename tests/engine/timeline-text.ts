/** Prints a timeline beside its code, so that a snapshot can be read as the picture is. */
import { analyze, type Lane, type Mark, type Stretch, type Timeline } from "../../src/engine/index.ts";

const OWNER = { owned: "│", partlyMoved: "╎", maybeMoved: "?", empty: "." };
const BAND = { reserved: "r", movedOn: ".", released: "~", dangling: "!" };

const covers = ({ from, to }: Stretch, line: number) => from.line <= line && line <= to.line;

/** `│` owns, `M` and `S` are mutable and shared loans, `/` and `=` lent out, `>` move, `_` drop, `X` conflict. */
function glyphs(mark: Mark, line: number): string {
  if (!covers(mark, line)) return "";
  if (mark.kind === "region") return ":";
  if (mark.kind === "move") return ">";
  if (mark.kind === "drop") return "_";
  if (mark.kind === "conflict") return "X";

  const lent = mark.lendings.filter((one) => covers(one, line)).map(({ mutable }) => (mutable ? "/" : "="));
  const hatch = [...new Set(lent)].join("");
  if (mark.kind === "owner") return OWNER[mark.segments.findLast((one) => covers(one, line))?.state ?? "owned"] + hatch;
  const state = mark.runs.flatMap((run) => run.segments).findLast((one) => covers(one, line))?.state;
  const loop = mark.backEdges.some(({ from }) => from.line === line) ? "↑" : "";
  return state ? (BAND[state] ?? (mark.mutable ? "M" : "S")) + hatch + loop : "";
}

const heading = ({ title, detail }: Lane) => (title === null ? `(${detail})` : title);

function table({ lanes, marks, notes, range }: Timeline, lines: string[]): string {
  const rows = [["", ...lanes.map(heading), ""]];
  for (let line = range.startLine; line <= range.endLine; line++) {
    const cell = ({ id }: Lane) => marks.filter(({ lane }) => lane === id).map((mark) => glyphs(mark, line));
    const cells = lanes.map((lane) =>
      cell(lane)
        .reverse()
        .sort((a, b) => +/[>_X]/.test(a) - +/[>_X]/.test(b))
        .join(""),
    );
    rows.push([lines[line - 1], ...cells, notes.find(({ at }) => at.line === line)?.text.replaceAll("`", "") ?? ""]);
  }
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((text, column) => text.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

export function timelinesOf(source: string): readonly Timeline[] {
  const onInternalError = (error) => {
    throw error;
  };
  return analyze(source, { onInternalError }).timelines;
}

function withoutPins(timeline: Timeline): Timeline {
  const marks = timeline.marks.filter(({ kind }) => kind !== "pin");
  const ids = new Set(marks.map(({ id }) => id));
  const lanes = timeline.lanes.filter(({ id }) => ids.has(id));
  return { ...timeline, marks, lanes, notes: timeline.notes.filter(({ mark }) => ids.has(mark)) };
}

export function picture(source: string): string {
  const tables = timelinesOf(source).map((timeline) => table(withoutPins(timeline), source.split("\n")));
  return `\n${tables.join("\n\n")}\n`;
}
