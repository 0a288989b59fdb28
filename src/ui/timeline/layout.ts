/** Lays out a whole file. Plain data in and out: no DOM, so a command line can draw the same picture. */
import type { Diagnostic, Timeline, TimelineStatus } from "../../engine/index.ts";
import type { Story } from "../analysis/steps.ts";
import { type PlacedTimeline, placeLanes } from "./lanes.ts";
import { LEFT_MARGIN } from "./metrics.ts";
import type { Space } from "./space.ts";
import { type Caption, clearOfLanes, type PlacedCaption, placeNote, placeSteps } from "./words.ts";

export interface Layout {
  readonly timelines: readonly PlacedTimeline[];
  readonly captions: readonly PlacedCaption[];
  readonly errorLines: readonly number[];
  readonly warningLines: readonly number[];
  /** At least the width asked for; more where the lanes need it. */
  readonly width: number;
}

/** A caption without a number. A revealing one is worth its room even beside an error. */
type Note = Caption & { readonly isRevealing: boolean };

const ROOM_FOR_A_STEP = 280;

const REASONS: Record<Exclude<TimelineStatus, "checked">, string> = {
  syntaxError: "does not parse",
  typeError: "has an error that comes before borrow checking",
  unsupported: "uses something that is not modelled",
};

const REASONS_WITHOUT_A_MESSAGE: typeof REASONS = {
  ...REASONS,
  typeError: "depends on code that has an error",
  unsupported: "is too large, or depends on code that is not modelled",
};

/**
 * A timeline that has lanes although it is not "checked" is an earlier picture, which is drawn dimmed.
 * `testLines` are where code starts that only a build of the tests has.
 */
export function layOut(
  timelines: readonly Timeline[],
  stories: readonly Story[],
  viewWidth: number,
  testLines: readonly number[] = [],
): Layout {
  const space: Space = new Map();
  const placed = timelines.map((timeline) => placeLanes(space, timeline));
  const width = rightmost(space, viewWidth);

  const steps = new Map<number, Caption[]>();
  for (const step of stories.flatMap((story) => stepCaptions(story, columnOf(space, story, width))))
    steps.set(step.line, [...(steps.get(step.line) ?? []), step]);
  const lastLine = timelines.reduce((last, { range }) => Math.max(last, range.endLine), 0);
  const takenRows = new Set([lastLine + 1, ...steps.keys()]);
  const captions = [...steps.values()].flatMap((row) => placeSteps(space, row, width, takenRows));

  // One note a row is as much as can be read at a glance, and an error comes first.
  const noted = new Set<number>();
  const notes = [
    ...timelines.flatMap((timeline) => statusCaption(timeline, stories)),
    ...placed.flatMap(noteCaptions),
    ...testLines.map(testCaption),
  ];
  for (const { isRevealing, ...note } of notes) {
    if (noted.has(note.line) || (takenRows.has(note.line) && !isRevealing)) continue;
    noted.add(note.line);
    captions.push(...placeNote(space, note, width));
  }

  const linesOf = (severity: Diagnostic["severity"]) => [
    ...new Set(
      stories.flatMap(({ diagnostic }) => (diagnostic.severity === severity ? diagnostic.span.startLine : [])),
    ),
  ];
  return {
    timelines: placed,
    captions,
    errorLines: linesOf("error"),
    warningLines: linesOf("warning"),
    width: captions.reduce((widest, { box }) => Math.max(widest, box.right), width),
  };
}

/** Once the lanes overflow the view, it scrolls anyway, and the words may as well have room. */
function rightmost(space: Space, viewWidth: number): number {
  let right = 0;
  for (const claims of space.values()) for (const { box } of claims) right = Math.max(right, box.right);
  return right <= viewWidth ? viewWidth : right + 200;
}

/** The steps of an error line up, clear of the lanes, where that leaves them room. */
function columnOf(space: Space, { steps }: Story, width: number): number {
  const column = Math.max(LEFT_MARGIN, ...steps.map(({ span }) => clearOfLanes(space, span.startLine)));
  return width - column >= ROOM_FOR_A_STEP ? column : LEFT_MARGIN;
}

function stepCaptions({ diagnostic, steps }: Story, column: number): Caption[] {
  return steps.map((step) => ({
    key: `step:${step.number}`,
    line: step.span.startLine,
    text: step.message,
    tone: ({ error: step.isPrimary ? "error" : "plain", warning: "pin", unsupported: "unknown" } as const)[
      diagnostic.severity
    ],
    step: step.number,
    beside: column,
    mark: null,
  }));
}

function statusCaption({ key, name, kind, range, status, lanes }: Timeline, stories: readonly Story[]): Note[] {
  if (status === "checked" || kind !== "function") return [];
  const isOwn = ({ diagnostic: { span } }: Story) =>
    range.startLine <= span.startLine && span.startLine <= range.endLine;
  const reason = (stories.some(isOwn) ? REASONS : REASONS_WITHOUT_A_MESSAGE)[status];
  const text = `${lanes.length > 0 ? "last picture" : "not drawn"}: \`${name}\` ${reason}`;
  const line = range.startLine;
  return [
    { key: `status:${key}`, line, text, tone: "unknown", step: null, beside: null, mark: null, isRevealing: true },
  ];
}

function testCaption(line: number, index: number): Note {
  const text = "not drawn: only `cargo test` compiles this";
  return { key: `test:${index}`, line, text, tone: "plain", step: null, beside: null, mark: null, isRevealing: true };
}

function noteCaptions({ timeline, lanes }: PlacedTimeline): Note[] {
  if (timeline.status !== "checked") return [];
  const laneOfMark = new Map(timeline.marks.map((mark) => [mark.id, lanes.get(mark.lane)]));
  return timeline.notes.map((note) => ({
    key: `note:${note.mark}:${note.text}`,
    line: note.at.line,
    text: note.text,
    tone: note.tone,
    step: null,
    beside: laneOfMark.get(note.mark)?.x ?? null,
    mark: note.mark,
    isRevealing: note.isRevealing,
  }));
}
