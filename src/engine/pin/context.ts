/** The walk through one of the user's bodies, and through what it calls. */
import { at, type Body, instructionAt, type LocalId, type Point } from "../mir/mir.ts";
import type { VariantDef } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import { substitute } from "../types/fold.ts";
import type { ParamEnv } from "../types/param-env.ts";
import type { Program } from "../types/program.ts";
import { normalizeErased } from "../types/properties.ts";
import { type Args, Has, type Ty } from "../types/ty.ts";
import { type Cell, newRoot } from "./cells.ts";
import type { Ending, Filling, Phase, UncheckedReference } from "./facts.ts";
import type { Breach, Pin, State } from "./state.ts";
import type { TypeQuestions } from "./type-questions.ts";

/** For each field that some code pins because its parent is pinned, where it does so. */
export type StructuralFields = Map<VariantDef, Map<number, Span>>;

export interface Finding extends Breach {
  /** In the body under analysis. */
  readonly point: Point;
  /** In the innermost of the user's functions, which may be one that the body calls. */
  readonly innerSpan: Span;
}

export interface Exposure {
  readonly cell: Cell;
  readonly pin: Pin;
  readonly isReturned: boolean;
}

/** What has been seen, by the points of the body under analysis. */
export interface Log {
  readonly pinsAt: (State["pins"][] | undefined)[];
  readonly slotsAt: Map<Point, Map<Cell, Phase>>;
  /** The cells that have held uninitialised memory. */
  readonly slots: Set<Cell>;
  readonly fillings: Map<Cell, Filling>;
  readonly unchecked: Map<LocalId, UncheckedReference>;
  /** The first pin of each cell that has had one. */
  readonly pinned: Map<Cell, Pin>;
  readonly events: { readonly cell: Cell; readonly point: Point; readonly event: "pinned" | Ending }[];
  readonly findings: Finding[];
  readonly exposures: Map<Point, Exposure>;
  /** Exposures that turned out to be a step towards another `Pin`, a raw pointer, or a finding. */
  readonly excused: Set<Point>;
  readonly fieldBorrows: Map<Cell, Point>;
  /** The first variable seen to lead to a root cell, and the first to hold a `Pin` of a cell. */
  readonly pointers: Map<Cell, LocalId>;
  readonly handles: Map<Cell, LocalId>;
}

export interface Walk {
  readonly program: Program;
  readonly env: ParamEnv;
  readonly types: TypeQuestions;
  readonly structural: StructuralFields;
  readonly log: Log;
  /** The points that the borrow checker refuses, which need no warning besides. */
  readonly refused: ReadonlySet<Point>;
  /** Those among them that ask for a `&mut` which is not to be had. Nothing is followed through such a borrow. */
  readonly withheld: ReadonlySet<Point>;
  /** Takes both ways at each branch of the body itself, even where the condition is known. */
  readonly takesEveryBranch: boolean;
  /** How many more instructions of callees may be followed. */
  fuel: number;
  rootCount: number;
  /** A state in which every pinned allocation was within reach. */
  sighted: State;
}

/** One chain of calls. It is kept for the next round of a loop, so that its cells stay the same. */
export interface Frame {
  readonly body: Body;
  /** Null for the body under analysis, whose parameters stand for themselves. */
  readonly args: Args | null;
  readonly caller: Frame | null;
  readonly depth: number;
  readonly isUserCode: boolean;
  readonly locals: Map<LocalId, Cell>;
  readonly tys: Map<Ty, Ty>;
  readonly callees: Map<string, Frame>;
  /** Roots that its instructions have made. */
  readonly made: Map<string, Cell>;
  point: Point;
}

/** An instruction being followed. */
export interface Here {
  readonly walk: Walk;
  readonly frame: Frame;
  state: State;
}

export function newFrame(body: Body, args: Args | null, caller: Frame | null): Frame {
  return {
    body,
    args,
    caller,
    depth: caller ? caller.depth + 1 : 0,
    isUserCode: body.owner.crate.isUser,
    locals: new Map(),
    tys: new Map(),
    callees: new Map(),
    made: new Map(),
    point: 0,
  };
}

export function newLog(): Log {
  return {
    pinsAt: [],
    slotsAt: new Map(),
    slots: new Set(),
    fillings: new Map(),
    unchecked: new Map(),
    pinned: new Map(),
    events: [],
    findings: [],
    exposures: new Map(),
    excused: new Set(),
    fieldBorrows: new Map(),
    pointers: new Map(),
    handles: new Map(),
  };
}

/** A type of the frame's body, in the terms of the body under analysis. */
export function actualTy({ walk, frame }: Here, ty: Ty): Ty {
  if (!(ty.flags & (Has.param | Has.projection | Has.opaque))) return ty;
  let actual = frame.tys.get(ty);
  if (!actual) {
    actual = normalizeErased(walk.program, walk.env, frame.args ? substitute(ty, frame.args) : ty);
    frame.tys.set(ty, actual);
  }
  return actual;
}

export function localCell(here: Here, id: LocalId): Cell {
  const { frame } = here;
  let cell = frame.locals.get(id);
  if (!cell) {
    const local = at(frame.body.locals, id);
    cell = newRoot(
      frame.caller ? { kind: "callee" } : { kind: "own", local },
      here.walk.rootCount++,
      actualTy(here, local.ty),
    );
    frame.locals.set(id, cell);
  }
  return cell;
}

/** The root that this instruction makes under `name`: the same one each time that it runs. */
export function madeCell({ walk, frame }: Here, name: string, kind: "callee" | "heap" | "elsewhere", ty: Ty): Cell {
  const key = `${frame.point} ${name}`;
  let cell = frame.made.get(key);
  if (!cell) {
    cell = newRoot({ kind }, walk.rootCount++, ty);
    frame.made.set(key, cell);
  }
  return cell;
}

/** Where the body under analysis stands. */
export const outerPoint = (frame: Frame): Point => (frame.caller ? outerPoint(frame.caller) : frame.point);

export function innerUserSpan(frame: Frame): Span {
  return frame.isUserCode || !frame.caller ? instructionAt(frame.body, frame.point).span : innerUserSpan(frame.caller);
}
