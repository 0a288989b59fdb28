/** Turns the builder's blocks into a body's: drops the unreachable, orders the rest and numbers their points. */
import { appended, singleton } from "../../syntax/collections.ts";
import type { Block, BlockId, Body, Statement, Terminator, Waypoint } from "../mir.ts";
import { type Builder, noStatements, type OpenBlock } from "./builder.ts";
import { type AnyTerminator, newTerminator } from "./instructions.ts";

/** Every loop has a false edge at its head, so this ends. */
function skipEmpty(blocks: readonly OpenBlock[], start: BlockId): BlockId {
  for (let id = start; ; ) {
    const { statements, terminator, hasWaypoint } = blocks[id];
    if (statements.length > 0 || hasWaypoint || terminator === null || terminator.target === null) return id;
    if (terminator.kind !== "goto" || terminator.cause !== "desugaring") return id;
    id = terminator.target;
  }
}

function addEdges(blocks: readonly OpenBlock[], terminator: AnyTerminator, targets: BlockId[]): void {
  const { target, cases } = terminator;
  const last = terminator.unwind ?? terminator.otherwise ?? terminator.imaginary ?? terminator.drop;
  if (target !== null) targets.push(skipEmpty(blocks, target));
  for (let index = 0; cases && index < cases.length; index++) targets.push(skipEmpty(blocks, cases[index].target));
  if (last !== null) targets.push(skipEmpty(blocks, last));
}

/** The inverse of `addEdges`. */
function retarget({ terminator, firstEdge, endEdge }: ReachedBlock, targets: readonly BlockId[]): void {
  if (firstEdge === endEdge) return;
  const { cases } = terminator;
  const last = targets[endEdge - 1];
  if (terminator.target !== null) terminator.target = targets[firstEdge];
  if (terminator.unwind !== null) terminator.unwind = last;
  else if (terminator.imaginary !== null) terminator.imaginary = last;
  else if (terminator.drop !== null) terminator.drop = last;
  else if (cases !== null) {
    for (let index = 0; index < cases.length; index++) cases[index].target = targets[firstEdge + index];
    terminator.otherwise = last;
  }
}

type ReachedBlock = OpenBlock & { terminator: AnyTerminator };

/** Until the blocks are numbered, `finalId` counts the successors that are left to visit. */
function reach(b: Builder, block: OpenBlock, targets: BlockId[]): ReachedBlock {
  block.terminator ??= newTerminator("unreachable", b.span, "desugaring");
  block.firstEdge = targets.length;
  addEdges(b.blocks, block.terminator, targets);
  block.endEdge = targets.length;
  block.finalId = block.endEdge - block.firstEdge;
  return block as ReachedBlock;
}

/** Like rustc, visits the last successor first, so that the first comes first in the result. */
function reversePostorder(b: Builder, targets: BlockId[]): ReachedBlock[] {
  const order: ReachedBlock[] = [];
  const waiting: ReachedBlock[] = [];
  for (let block: ReachedBlock | undefined = reach(b, b.blocks[0], targets); block; ) {
    if (block.finalId === 0) {
      order.push(block);
      block = waiting.pop();
      continue;
    }
    const next: OpenBlock = b.blocks[targets[block.firstEdge + --block.finalId]];
    if (next.finalId >= 0) continue;
    waiting.push(block);
    block = reach(b, next, targets);
  }
  return order.reverse();
}

type Graph = Pick<Body, "blocks" | "edgeTargets" | "blockOfPoint" | "instructions">;

function numbered(order: readonly ReachedBlock[], edgeTargets: readonly BlockId[]): Graph {
  let pointCount = 0;
  for (let id = 0; id < order.length; id++) pointCount += order[id].statements.length + 1;
  const blockOfPoint = new Array<BlockId>(pointCount);
  const instructions = new Array<Statement | Terminator>(pointCount);
  for (let id = 0, point = 0; id < order.length; id++) {
    const block = order[id];
    const { statements, terminator } = block;
    block.finalId = id;
    block.firstPoint = point;
    block.lastPoint = point + statements.length;
    block.statements = noStatements;
    for (let index = 0; index <= statements.length; index++, point++) {
      blockOfPoint[point] = id;
      instructions[point] = index < statements.length ? statements[index] : (terminator as Terminator);
    }
  }
  return { blocks: order as readonly Block[], edgeTargets, blockOfPoint, instructions };
}

export function finishGraph(b: Builder): Graph {
  const targets: BlockId[] = [];
  const order = reversePostorder(b, targets);
  const graph = numbered(order, targets);
  order[0].predecessors = [];
  for (let id = 0; id < order.length; id++) {
    const block = order[id];
    for (let edge = block.firstEdge; edge < block.endEdge; edge++) {
      const successor = b.blocks[targets[edge]];
      targets[edge] = successor.finalId;
      successor.predecessors = successor.predecessors ? appended(successor.predecessors, id) : singleton(id);
    }
    retarget(block, targets);
  }
  return graph;
}

export function reachedWaypoints({ blocks, waypoints }: Builder): readonly Waypoint[] {
  let count = 0;
  for (let index = 0; index < waypoints.length; index++) {
    const waypoint = waypoints[index];
    waypoint.block = blocks[waypoint.block].finalId;
    if (waypoint.block >= 0) waypoints[count++] = waypoint;
  }
  return count === waypoints.length ? waypoints : waypoints.slice(0, count);
}
