/** Retypes a body with a variable for every region, and gathers what each instruction asks of them. */

import { type Block, type Body, type Point, returnLocal, type Statement, statementAt } from "../../mir/mir.ts";
import type { OpaqueDef } from "../../resolve/defs.ts";
import { pooled, sorted } from "../../syntax/collections.ts";
import type { Span } from "../../syntax/span.ts";
import { traitPredicate } from "../../types/predicate.ts";
import type { Program } from "../../types/program.ts";
import { Has, type Ty } from "../../types/ty.ts";
import type { Mentions } from "../mentions.ts";
import { categorized, type RegionOrigin, siteAt } from "../regions/constraints.ts";
import { annotatedTy, checkLocalAnnotations, writtenTy } from "./annotations.ts";
import { checkCall } from "./calls.ts";
import { newTyping, proveAt, relateTys, renumber, type Typing } from "./context.ts";
import { instructionSite } from "./operands.ts";
import { flushOutlives } from "./outlives.ts";
import { storeCategory, tyOfPlace } from "./places.ts";
import { checkRvalue } from "./rvalues.ts";
import { checkSignature } from "./signature.ts";

/** An `async fn` assigns its parameters anew inside its future. */
function isInParameter({ closure, owner }: Body, span: Span): boolean {
  if (closure?.form !== "asyncFn" || !owner.body) return false;
  return owner.body.params.some(
    ({ span: outer }) => outer.file === span.file && outer.start <= span.start && span.end <= outer.end,
  );
}

function checkAssignment(typing: Typing, { place, rvalue, span }: Statement & { kind: "assign" }, point: Point): void {
  const { body } = typing;
  const site = instructionSite(span, point);
  const value = checkRvalue(typing, rvalue, site);
  if (!value) return;
  const stored = tyOfPlace(typing, place, site);
  if ((value.flags | stored.flags) & Has.anyRegion) {
    let category = typing.mentions.isField(place.local) ? "usage" : storeCategory(body, place);
    if (category === "assignment" && isInParameter(body, span)) category = "boring";
    relateTys(typing, value, stored, "covariant", categorized(site, category));
  }
  const userTy = rvalue.kind === "aggregate" && rvalue.aggregate.kind === "adt" ? rvalue.aggregate.userTy : null;
  if (userTy)
    relateTys(typing, writtenTy(typing, userTy, span), value, "invariant", categorized(site, "genericArgument"));
  if (value.kind === "projection") {
    proveAt(typing, traitPredicate(typing.program.lang.Sized, [value]), categorized(site, "sizedBound"));
  }
}

function checkBlock(typing: Typing, { terminator, firstPoint, lastPoint }: Block): void {
  for (let point = firstPoint; point < lastPoint; point++) {
    const statement = statementAt(typing.body, point);
    if (statement.kind === "assign") checkAssignment(typing, statement, point);
    else if (statement.kind === "ascribe") {
      const { place, annotation, variance } = statement;
      const site = siteAt("annotation", statement.span);
      relateTys(typing, tyOfPlace(typing, place, site), annotatedTy(typing, annotation), variance, site);
    } else continue;
    flushOutlives(typing);
  }
  if (terminator.kind !== "call") return;
  checkCall(typing, terminator, instructionSite(terminator.span, lastPoint));
  flushOutlives(typing);
}

const originIn = pooled((local): RegionOrigin => ({ kind: "local", local }));

const bySourceRank = (a: Block, b: Block) => a.sourceRank - b.sourceRank;

/** Of two equally short chains of constraints, the one that comes first in the source gets the blame. */
function typedBlocksInSourceOrder({ blocks }: Body): Block[] {
  const typed: Block[] = [];
  for (let id = 0; id < blocks.length; id++) {
    const block = blocks[id];
    if (block.lastPoint > block.firstPoint || block.terminator.kind === "call") typed.push(block);
  }
  return sorted(typed, bySourceRank);
}

export function typeBody(
  program: Program,
  body: Body,
  mentions: Mentions,
  hiddenTys: ReadonlyMap<OpaqueDef, Ty>,
  requirements: Typing["requirements"],
): Typing {
  const typing = newTyping(program, body, mentions, requirements);
  const { localTys, firstRegions, problem } = typing;
  firstRegions[0] = problem.origins.length;
  for (let local = 0; local < body.locals.length; local++) {
    const { ty } = body.locals[local];
    localTys[local] = ty.flags & Has.anyRegion ? renumber(typing, ty, originIn(local)) : ty;
    firstRegions[local + 1] = problem.origins.length;
  }
  checkSignature(typing, hiddenTys);
  checkLocalAnnotations(typing);
  flushOutlives(typing);
  const blocks = typedBlocksInSourceOrder(body);
  for (let index = 0; index < blocks.length; index++) checkBlock(typing, blocks[index]);
  for (let local = returnLocal + 1; local < localTys.length; local++) localTys[local] = null;
  return typing;
}
