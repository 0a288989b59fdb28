/** Turns the builder's blocks into a body's: drops the unreachable, orders the rest and numbers their points. */
import { at, type Block, type BlockId, type Body, type Terminator } from "../mir.ts";
import type { Builder } from "./builder.ts";

function successorsOf(terminator: Terminator): BlockId[] {
  switch (terminator.kind) {
    case "goto":
      return [terminator.target];
    case "switch":
      return [...terminator.cases.map(({ target }) => target), terminator.otherwise];
    case "call":
    case "drop":
    case "assert":
      return [terminator.target, terminator.unwind].filter((block) => block !== null);
    case "yield":
      return [terminator.target, terminator.drop];
    case "falseEdge":
      return [terminator.target, terminator.imaginary];
    case "return":
    case "resumeUnwind":
    case "futureDropped":
    case "unreachable":
      return [];
  }
}

function retarget(terminator: Terminator, to: (block: BlockId) => BlockId): Terminator {
  const toOptional = (block: BlockId | null) => (block === null ? null : to(block));
  switch (terminator.kind) {
    case "goto":
      return { ...terminator, target: to(terminator.target) };
    case "switch": {
      const cases = terminator.cases.map(({ value, target }) => ({ value, target: to(target) }));
      return { ...terminator, cases, otherwise: to(terminator.otherwise) };
    }
    case "call":
      return { ...terminator, target: toOptional(terminator.target), unwind: toOptional(terminator.unwind) };
    case "drop":
    case "assert":
      return { ...terminator, target: to(terminator.target), unwind: toOptional(terminator.unwind) };
    case "yield":
      return { ...terminator, target: to(terminator.target), drop: to(terminator.drop) };
    case "falseEdge":
      return { ...terminator, target: to(terminator.target), imaginary: to(terminator.imaginary) };
    default:
      return terminator;
  }
}

/** Like rustc, visits the last successor first, so that the first comes first in the result. */
function reversePostorder(successors: (block: BlockId) => BlockId[], count: number): BlockId[] {
  const order: BlockId[] = [];
  const isSeen = new Uint8Array(count);
  const stack = [{ block: 0, pending: successors(0) }];
  isSeen[0] = 1;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.pending.pop();
    if (next === undefined) {
      order.push(top.block);
      stack.pop();
    } else if (!isSeen[next]) {
      isSeen[next] = 1;
      stack.push({ block: next, pending: successors(next) });
    }
  }
  return order.reverse();
}

export function finishGraph(b: Builder): Pick<Body, "blocks" | "pointCount" | "blockOfPoint" | "waypoints"> {
  const unreachable: Terminator = { kind: "unreachable", span: b.span, cause: "desugaring" };
  const terminatorOf = (block: BlockId) => at(b.blocks, block).terminator ?? unreachable;
  const hasWaypoint = new Set(b.waypoints.map((waypoint) => waypoint.block));
  // Every loop has a false edge at its head, so this ends.
  const skipEmpty = (start: BlockId): BlockId => {
    for (let block = start; ; ) {
      const { statements, terminator } = at(b.blocks, block);
      if (statements.length > 0 || terminator?.kind !== "goto" || terminator.cause !== "desugaring") return block;
      if (hasWaypoint.has(block)) return block;
      block = terminator.target;
    }
  };
  const order = reversePostorder((block) => successorsOf(terminatorOf(block)).map(skipEmpty), b.blocks.length);
  const newIds = new Int32Array(b.blocks.length).fill(-1);
  for (const [id, block] of order.entries()) newIds[block] = id;
  let pointCount = 0;
  const blocks = order.map((old): Block & { readonly predecessors: BlockId[] } => {
    const { statements, isCleanup, sourceRank } = at(b.blocks, old);
    const terminator = retarget(terminatorOf(old), (block) => at(newIds, skipEmpty(block)));
    const firstPoint = pointCount;
    pointCount += statements.length + 1;
    return {
      statements,
      terminator,
      isCleanup,
      firstPoint,
      sourceRank,
      successors: successorsOf(terminator),
      predecessors: [],
    };
  });
  const blockOfPoint = new Int32Array(pointCount);
  for (const [id, block] of blocks.entries()) {
    blockOfPoint.fill(id, block.firstPoint, block.firstPoint + block.statements.length + 1);
    for (const successor of block.successors) at(blocks, successor).predecessors.push(id);
  }
  const waypoints = b.waypoints
    .map((waypoint) => ({ ...waypoint, block: at(newIds, waypoint.block) }))
    .filter((waypoint) => waypoint.block >= 0);
  return { blocks, pointCount, blockOfPoint, waypoints };
}
