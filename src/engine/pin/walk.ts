/** Follows a body's control flow. Unwinding is left to the run. */

import {
  at,
  type Block,
  type BlockId,
  type Body,
  instructionAt,
  isUsersText,
  type Statement,
  statementAt,
  type Terminator,
} from "../mir/mir.ts";
import { spend } from "../syntax/effort.ts";
import { query } from "../types/program.ts";
import { callValue, skipCall } from "./calls.ts";
import type { Cell } from "./cells.ts";
import { type Here, localCell } from "./context.ts";
import { pinsIn, reportBreaches, reuse } from "./contract.ts";
import { dropCell } from "./drops.ts";
import { observeAfter, observeBefore } from "./observe.ts";
import { actualPlaceTy, assignTo, evaluateOperand, locate, operandTy } from "./places.ts";
import { evaluateRvalue } from "./rvalues.ts";
import { assuming, copyState, joinInto, load, type State, setPin, store } from "./state.ts";
import { composite, lasting, nothing, type Value } from "./values.ts";

/** Rounds of a loop that are followed one by one, before all later ones are taken together. */
const SEPARATE_ROUNDS = 8;
/** The joined state settles long before this. Should it not, the walk still ends. */
const MOST_ROUNDS = 64;

type Edge = readonly [BlockId, State];

/** The blocks from which the body can return. The others of a callee only build a panic's message. */
const returningBlocks = query((_, { blocks }: Body): Set<BlockId> => {
  const found = new Set(blocks.flatMap(({ terminator }, id) => (terminator.kind === "return" ? id : [])));
  for (const id of found) for (const predecessor of at(blocks, id).predecessors) found.add(predecessor);
  return found;
});

/** In how many loops each block lies. */
const loopDepths = query((_, { blocks }: Body): number[] => {
  const depths = blocks.map(() => 0);
  for (const [head, { predecessors }] of blocks.entries()) {
    const inside = new Set(predecessors.filter((id) => id >= head));
    for (const id of inside) {
      depths[id]++;
      if (id !== head) for (const earlier of at(blocks, id).predecessors) if (earlier >= head) inside.add(earlier);
    }
  }
  return depths;
});

function followStatement(here: Here, statement: Statement): void {
  if (statement.kind === "assign") {
    assignTo(here, statement.place, evaluateRvalue(here, statement.rvalue, actualPlaceTy(here, statement.place)));
  } else if (statement.kind === "storageLive") store(here.state, localCell(here, statement.local), nothing);
  else if (statement.kind === "storageDead") {
    const cell = localCell(here, statement.local);
    reuse(here, cell, "storageEnds");
    here.state.memory.delete(cell);
  }
}

/** The state in which a test has shown an enum to be in one variant. */
function inVariant(here: Here, cell: Cell, variant: number): State {
  const state = copyState(here.state);
  const value = load(state, cell);
  const parts = value?.kind === "composite" ? [...value.parts].filter(([key]) => key.startsWith(`${variant}.`)) : [];
  store(state, cell, composite(variant, parts));
  for (const child of cell.children?.values() ?? []) {
    if (child.step?.kind !== "field" || child.step.variant?.index === variant) continue;
    for (const [pinned] of pinsIn(here, child)) setPin(state, pinned, null);
  }
  return state;
}

function knownCase({ state }: Here, tested: Value): number | null {
  if (tested?.kind === "number") return Number(tested.value);
  const value = tested?.kind === "variantOf" ? load(state, tested.cell) : undefined;
  return value?.kind === "composite" ? value.variant : null;
}

function followSwitch(here: Here, { operand, cases, otherwise }: Terminator & { kind: "switch" }): Edge[] {
  const tested = evaluateOperand(here, operand);
  const known = here.walk.takesEveryBranch && !here.frame.caller ? null : knownCase(here, tested);
  if (known !== null) return [[cases.find(({ value }) => value === known)?.target ?? otherwise, here.state]];
  if (tested?.kind === "flagOf") {
    return [0, 1].map((value) => [
      cases.find((one) => one.value === value)?.target ?? otherwise,
      assuming(here.state, { cell: tested.cell, value: BigInt(tested.isNegated ? 1 - value : value) }),
    ]);
  }
  if (tested?.kind !== "variantOf") {
    return [...cases.map(({ target }): Edge => [target, copyState(here.state)]), [otherwise, here.state]];
  }
  const { cell } = tested;
  const variants = cell.ty.kind === "adt" && cell.ty.def.form === "enum" ? cell.ty.def.variants : [];
  const others = variants.filter(({ index }) => !cases.some(({ value }) => value === index));
  return [
    ...cases.map(({ value, target }): Edge => [target, inVariant(here, cell, value)]),
    [otherwise, others.length === 1 ? inVariant(here, cell, others[0].index) : here.state],
  ];
}

function followCall(here: Here, terminator: Terminator & { kind: "call" }): Edge[] {
  const { callee, args, destination, target, origin } = terminator;
  const call = {
    tys: args.map((arg) => operandTy(here, arg)),
    values: args.map((arg) => lasting(evaluateOperand(here, arg))),
    resultTy: actualPlaceTy(here, destination),
  };
  if (target === null) return [];
  // What a `poll` does is found when its own body is analysed.
  const isPoll = origin === "await" && args.length === 2;
  const returned = isPoll ? skipCall(here, call) : callValue(here, operandTy(here, callee), call);
  if (!returned) return [];
  assignTo(here, destination, returned.value);
  return [[target, here.state]];
}

function followTerminator(here: Here, terminator: Terminator): Edge[] {
  switch (terminator.kind) {
    case "switch":
      return followSwitch(here, terminator);
    case "call":
      return followCall(here, terminator);
    case "drop": {
      const found = locate(here, terminator.place);
      if (found) dropCell(here, found.cell, actualPlaceTy(here, terminator.place));
      return [[terminator.target, here.state]];
    }
    // Polling once more would show nothing new, and the way on is the one where the poll was ready.
    case "yield":
      return [];
    case "return":
      for (let id = 1; id <= here.frame.body.argumentCount; id++) reuse(here, localCell(here, id), "storageEnds");
      return [];
    case "goto":
    case "assert":
    case "falseEdge":
      return [[terminator.target, here.state]];
    default:
      return [];
  }
}

function followBlock(here: Here, { terminator, firstPoint, lastPoint }: Block): Edge[] {
  const length = lastPoint - firstPoint + 1;
  spend(length);
  const { frame, walk } = here;
  if (frame.caller) walk.fuel -= length;
  let edges: Edge[] = [];
  for (let point = firstPoint; point <= lastPoint; point++) {
    frame.point = point;
    if (!frame.caller) observeBefore(here);
    if (point < lastPoint) followStatement(here, statementAt(frame.body, point));
    else edges = followTerminator(here, terminator);
    if (frame.isUserCode && here.state.breaches.length > 0) reportBreaches(here);
    if (!frame.caller) observeAfter(here, instructionAt(frame.body, point));
  }
  return edges;
}

/** The state in which the body returns, or null if it cannot. */
export function walkBody(here: Here): State | null {
  const { walk, frame } = here;
  const { blocks } = frame.body;
  const useful = frame.caller && returningBlocks(walk.program, frame.body);
  const waiting = new Map<BlockId, State>([[0, here.state]]);
  const loops = new Map<BlockId, { rounds: number; seen: State }>();
  const isUserCode = isUsersText(frame.body);
  let exit: State | null = null;

  /** Null if this round of the loop can show nothing new. */
  const aroundLoop = (head: BlockId, state: State): State | null => {
    const loop = loops.get(head) ?? { rounds: 0, seen: state };
    loops.set(head, loop);
    if (loop.rounds >= MOST_ROUNDS) return null;
    const isSeparate = loop.rounds < SEPARATE_ROUNDS && walk.fuel > 0;
    if (loop.rounds++ > 0 && !joinInto(loop.seen, state, isUserCode)) return null;
    if (!isSeparate) return copyState(loop.seen);
    loop.seen = copyState(state);
    return state;
  };

  // A loop is finished before its exits are taken. Apart from that, reverse postorder lets the branches of an `if`
  // meet before going on.
  const depths = loopDepths(walk.program, frame.body);
  while (waiting.size > 0) {
    const id = [...waiting.keys()].reduce((a, b) => ((depths[b] - depths[a] || a - b) < 0 ? a : b));
    here.state = waiting.get(id) ?? here.state;
    waiting.delete(id);
    const block = at(blocks, id);
    for (const [target, reached] of followBlock(here, block)) {
      if (useful && !useful.has(target)) continue;
      const state = target <= id ? aroundLoop(target, reached) : reached;
      const other = waiting.get(target);
      if (state && other) joinInto(other, state, isUserCode);
      else if (state) waiting.set(target, state);
    }
    if (block.terminator.kind !== "return") continue;
    if (exit) joinInto(exit, here.state, isUserCode);
    else exit = here.state;
  }
  return exit;
}
