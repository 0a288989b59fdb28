/** The legend's entries for pinning. Each is shown only while the picture has its symbol. */
import type { PinMark, PinState, Timeline } from "../../engine/index.ts";
import {
  floor,
  pauseGlyph,
  pinGlyph,
  selfReferenceGlyph,
  sleeve,
  storedGlyph,
  uncheckedOutline,
  warningBadge,
} from "./pin-shapes.ts";
import { line, type Shape } from "./shapes.ts";

interface PinEntry {
  readonly name: string;
  readonly meaning: string;
  readonly shapes: readonly Shape[];
  readonly width: number;
  readonly occursIn: (mark: PinMark) => boolean;
}

const hasState =
  (...states: PinState[]) =>
  (mark: PinMark) =>
    mark.role === "place" && mark.segments.some(({ state }) => states.includes(state));

const PIN_ENTRIES: readonly PinEntry[] = [
  {
    name: "uninitialised",
    meaning: "The memory holds no value yet. It is grey while the value is written, part by part.",
    shapes: [sleeve("uninitialised", 12, 1, 11), sleeve("initialising", 12, 11, 21)],
    width: 24,
    occursIn: hasState("uninitialised", "initialising"),
  },
  {
    name: "unchecked reference",
    meaning: "A reference of another language, such as C++. It is no loan, so it may alias others.",
    shapes: [uncheckedOutline(10, 1, 21)],
    width: 20,
    occursIn: ({ role }) => role === "unchecked",
  },
  {
    name: "dangling",
    meaning: "What the unchecked reference points at is gone. rustc accepts this.",
    shapes: [uncheckedOutline(10, 1, 21, true)],
    width: 20,
    occursIn: (mark) => mark.role === "unchecked" && mark.danglesFrom !== null,
  },
  {
    name: "pinned",
    meaning: "The value must stay at its address until it is dropped. Dashed: on some paths only.",
    shapes: [...pinGlyph(5, 7), sleeve("pinned", 24, 1, 21)],
    width: 36,
    occursIn: hasState("pinned", "maybePinned"),
  },
  {
    name: "pinned, no effect",
    meaning: "The type is Unpin, so the value may move although it is behind a Pin.",
    shapes: [...pinGlyph(5, 7, false), sleeve("noEffect", 24, 1, 21)],
    width: 36,
    occursIn: hasState("noEffect"),
  },
  {
    name: "dropped in place",
    meaning: "The pinned value is dropped where it lies, as was promised.",
    shapes: [sleeve("pinned", 13, 2, 19), floor(13, 19)],
    width: 26,
    occursIn: (mark) => mark.role === "place" && mark.droppedAt.length > 0,
  },
  {
    name: "pin broken",
    meaning: "A pinned value is moved, or loses its memory without a drop. rustc accepts this.",
    shapes: warningBadge("breach", 12, 11),
    width: 24,
    occursIn: ({ role }) => role === "breach",
  },
  {
    name: "pin at risk",
    meaning: "A plain &mut to a pinned value lets safe code move it.",
    shapes: warningBadge("exposure", 12, 11),
    width: 24,
    occursIn: ({ role }) => role === "exposure",
  },
  {
    name: "await",
    meaning: "The future can be suspended here.",
    shapes: pauseGlyph(9, 11),
    width: 18,
    occursIn: ({ role }) => role === "await",
  },
  {
    name: "stored in the future",
    meaning: "The variable is kept inside the future while it is suspended.",
    shapes: [line("pin-line", 0, 11, 18, 11), storedGlyph(9, 11)],
    width: 18,
    occursIn: (mark) => mark.role === "await" && mark.stored.length > 0,
  },
  {
    name: "self-reference",
    meaning: "This loan points from the future into itself, so the future must not move.",
    shapes: selfReferenceGlyph(10, 11),
    width: 20,
    occursIn: (mark) => mark.role === "await" && mark.selfReferences.length > 0,
  },
];

export function pinEntriesFor(timelines: readonly Timeline[]): PinEntry[] {
  const marks = timelines.flatMap(({ marks }) => marks.filter((mark) => mark.kind === "pin"));
  return PIN_ENTRIES.filter(({ occursIn }) => marks.some(occursIn));
}
