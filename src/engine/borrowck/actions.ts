/** The things that an instruction can do to a place, and what each means to the analyses. */
import type { BorrowKind } from "../mir/mir.ts";
import type { LocalUse } from "../mir/uses.ts";
import type { Depth } from "./loans/places-conflict.ts";

export interface Action {
  /** "replace" drops the old value before an assignment. "end" drops a value for good, or ends its storage. */
  readonly kind: "copy" | "move" | "assign" | "replace" | "end" | "borrow" | "reserve" | "activate" | "exit" | "other";
  /** Null where no loan can forbid it. */
  readonly depth: Depth | null;
  readonly borrow: BorrowKind | null;
  /** What it is to a local that it names as a whole. */
  readonly role: LocalUse | null;
  /** What must be initialised: all of the value, the value but for its parts, or what the place lies in. */
  readonly needs: "whole" | "own" | "parent" | null;
  /** "result": a call stores its value, unless it unwinds. "storage": the local begins or ends, without a value. */
  readonly effect: "move" | "assign" | "result" | "drop" | "storage" | null;
  readonly isRead: boolean;
}

export const isExclusive = (kind: BorrowKind | null) => kind === "mutable" || kind === "unique";

function action(
  kind: Action["kind"],
  depth: Action["depth"],
  role: Action["role"],
  needs: Action["needs"] = null,
  effect: Action["effect"] = null,
  borrow: Action["borrow"] = null,
): Action {
  const isRead = kind === "copy" || (kind === "borrow" && !isExclusive(borrow));
  return { kind, depth, borrow, role, needs, effect, isRead };
}

function byBorrowKind(kind: Action["kind"], role: Action["role"], needs: Action["needs"]): Record<BorrowKind, Action> {
  const of = (borrow: BorrowKind) => action(kind, borrow === "fake" ? "surface" : "deep", role, needs, null, borrow);
  return { shared: of("shared"), mutable: of("mutable"), unique: of("unique"), fake: of("fake") };
}

export const actions = {
  copy: action("copy", "deep", "use", "whole"),
  move: action("move", "deep", "use", "whole", "move"),
  length: action("copy", "surface", "use", "own"),
  discriminant: action("copy", "shallow", "use", "own"),
  /** The length of an array is in its type, so nothing is read. */
  arrayLength: action("other", null, "use", "whole"),
  fakeRead: action("other", null, "use", "whole"),
  name: action("other", null, "use"),
  /** The local is the index within another place. */
  index: action("other", null, "use"),
  assign: action("assign", "shallow", "definition", "parent", "assign"),
  result: action("assign", "shallow", "definition", "parent", "result"),
  replace: action("replace", "drop", "drop", null, "drop"),
  drop: action("end", "drop", "drop", null, "drop"),
  storageLive: action("other", null, "definition", null, "storage"),
  storageDead: action("end", "drop", "definition", null, "storage"),
  return: action("exit", null, "use"),
  unwind: action("exit", null, null),
  borrow: byBorrowKind("borrow", "use", "whole"),
  reserve: byBorrowKind("reserve", "use", "whole"),
  activate: byBorrowKind("activate", null, null),
};
