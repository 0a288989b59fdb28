/** What the legend shows, as plain data, for the page and for exports. */
import type { Timeline } from "../../engine/index.ts";
import { pinEntriesFor } from "./pin-legend.ts";
import { backEdge, bar, capsule, conflictBadge, dot, downArrow, line, type Shape, sidewaysArrow } from "./shapes.ts";

export interface Entry {
  readonly name: string;
  readonly meaning: string;
  /** Drawn in a box 22 high, around x = 9. */
  readonly shapes: readonly Shape[];
  readonly width?: number;
}

const WHOLE = { top: true, bottom: true };
const OPEN = { top: false, bottom: false };

const ENTRIES: readonly Entry[] = [
  {
    name: "owns",
    meaning: "A variable holds a value. The line is thin once a part is moved out, and dashed if it may be moved.",
    shapes: [line("owner", 9, 5, 9, 21), dot("birth", 9, 5, 4)],
  },
  {
    name: "moved",
    meaning: "The value leaves this variable.",
    shapes: [line("owner", 3, 2, 3, 14), sidewaysArrow("move", 3, 20, 13)],
    width: 22,
  },
  {
    name: "dropped",
    meaning: "The value's life ends. A small bar means that there is no destructor to run.",
    shapes: [line("owner", 9, 2, 9, 18), line("drop", 3, 18, 15, 18)],
  },
  {
    name: "&mut loan",
    meaning: "An exclusive loan is live.",
    shapes: [capsule("band mutable", 9, 1, 21, WHOLE)],
  },
  { name: "& loan", meaning: "A shared loan is live.", shapes: [capsule("band shared", 9, 1, 21, WHOLE)] },
  {
    name: "lent out for now",
    meaning: "Slanted: unusable until the loan ends. Level: read-only until then. Half width: only a part is lent.",
    shapes: [bar("lent mutable", 8, 7, 2, 20), bar("lent shared", 25, 7, 2, 20)],
    width: 33,
  },
  {
    name: "last use",
    meaning: "The reference is not used again, so its loan ends.",
    shapes: [capsule("band mutable", 9, 2, 20, { top: false, bottom: true }), dot("last-use mutable", 9, 13, 3)],
  },
  {
    name: "written",
    meaning: "A borrow that is written in the code.",
    shapes: [line("link mutable", 0, 11, 18, 11)],
  },
  {
    name: "implicit",
    meaning: "A borrow or reborrow that the compiler inserts.",
    shapes: [line("link mutable implicit", 0, 11, 18, 11)],
  },
  {
    name: "loop",
    meaning: "The loan stays live because the next round of the loop needs it.",
    shapes: [capsule("band shared", 8, 1, 21, OPEN), backEdge("link shared", 8, 18, 5)],
    width: 30,
  },
  {
    name: "lifetime",
    meaning: "A lifetime of the signature. The caller chooses it, and it goes on after the return.",
    shapes: [bar("region", 9, 7, 1, 13, 2), downArrow("tail", 9, 13, 21)],
  },
  { name: "conflict", meaning: "The borrow checker rejects this access.", shapes: conflictBadge(9, 11) },
];

export function legendEntriesFor(timelines: readonly Timeline[]): Entry[] {
  return [...ENTRIES, ...pinEntriesFor(timelines)];
}
