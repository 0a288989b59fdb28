/** Retypes a body with a variable for every region, and gathers what each instruction asks of them. */
import {
  type Body,
  instructionAt,
  type Place,
  type Point,
  returnLocal,
  type Statement,
  type Terminator,
  terminatorPoint,
} from "../../mir/mir.ts";
import { isWholeLocal } from "../../mir/place.ts";
import type { OpaqueDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { openSig } from "../../types/fold.ts";
import { traitPredicate } from "../../types/predicate.ts";
import type { Program } from "../../types/program.ts";
import { callableSig } from "../../types/solve/callable.ts";
import { refTy, type Ty } from "../../types/ty.ts";
import type { ConstraintCategory } from "../facts.ts";
import type { Mentions } from "../mentions.ts";
import { type Site, siteAt } from "../regions/constraints.ts";
import { annotatedTy, checkLocalAnnotations, writtenTy } from "./annotations.ts";
import {
  newRegion,
  newTyping,
  normalizeAt,
  proveAll,
  proveWellFormed,
  relateTys,
  renumber,
  type Typing,
} from "./context.ts";
import { type InstructionSite, instructionSite, originAt, tyOfOperand } from "./operands.ts";
import { flushOutlives } from "./outlives.ts";
import { tyOfPlace } from "./places.ts";
import { checkRvalue } from "./rvalues.ts";
import { checkSignature } from "./signature.ts";

function storeCategory({ closure, owner, locals }: Body, place: Place): ConstraintCategory {
  if (!isWholeLocal(place)) return "assignment";
  if (place.local !== returnLocal) return locals[place.local].variable?.isWritten ? "assignment" : "boring";
  if (closure) return "return";
  // The body of an `async fn` only makes the future, whose own body returns what the user wrote.
  if (owner.kind === "fn") return owner.isAsync ? "boring" : "return";
  return owner.kind === "static" ? "useAsStatic" : "useAsConst";
}

/** An `async fn` assigns its parameters anew inside its future. */
function isInParameter({ closure, owner }: Body, span: Span): boolean {
  const written = closure?.form === "asyncFn" ? (owner.body?.params ?? []) : [];
  return written.some(
    ({ span: outer }) => outer.file === span.file && outer.start <= span.start && span.end <= outer.end,
  );
}

function checkAssignment(typing: Typing, statement: Statement & { kind: "assign" }, site: InstructionSite): void {
  const { body } = typing;
  const { place, rvalue, span } = statement;
  const value = checkRvalue(typing, rvalue, site);
  if (!value) return;
  let category = typing.mentions.locals[place.local].isField ? "usage" : storeCategory(body, place);
  if (category === "assignment" && isInParameter(body, span)) category = "boring";
  relateTys(typing, value, tyOfPlace(typing, place, site), "covariant", { ...site, category });
  const userTy = rvalue.kind === "aggregate" && rvalue.aggregate.kind === "adt" ? rvalue.aggregate.userTy : null;
  if (userTy)
    relateTys(typing, writtenTy(typing, userTy, span), value, "invariant", { ...site, category: "genericArgument" });
  if (value.kind === "projection") {
    proveAll(typing, [traitPredicate(typing.program.lang.Sized, [value])], { ...site, category: "sizedBound" });
  }
}

/** The future of an async closure can copy the closure's shared references, and then borrows nothing of the closure. */
function lendsNothing(callee: Ty): boolean {
  const closure = callee.kind === "ref" && callee.target.kind === "closure" ? callee.target.closure : null;
  return (
    closure?.form === "asyncClosure" && (closure.captures ?? []).every(({ ty }) => ty.kind === "ref" && !ty.mutable)
  );
}

function checkCall(typing: Typing, call: Terminator & { kind: "call" }, site: InstructionSite): void {
  const declared = callableSig(typing.program, tyOfOperand(typing, call.callee, site));
  const args = call.args.map((arg) => tyOfOperand(typing, arg, site));
  if (!declared) return;
  const [first] = args;
  if (call.origin === "callable" && first?.kind === "ref" && lendsNothing(first)) {
    args[0] = refTy(newRegion(typing, originAt(site)), first.mutable, first.target);
  }
  const sig = openSig(declared, () => newRegion(typing, originAt(site)));
  const [output, ...inputs] = [sig.output, ...sig.inputs].map((ty) => {
    proveWellFormed(typing, ty, site);
    const normal = normalizeAt(typing, ty, site);
    if (normal !== ty) proveWellFormed(typing, normal, site);
    return normal;
  });
  if (call.target !== null) {
    const stored = storeCategory(typing.body, call.destination);
    const category = call.origin === "for" || call.origin === "await" ? "boring" : stored;
    relateTys(typing, output, tyOfPlace(typing, call.destination, site), "covariant", { ...site, category });
  }
  const argumentSite: Site = call.cause === "written" ? { ...site, category: "callArgument" } : site;
  for (const [index, input] of inputs.entries())
    if (args[index]) relateTys(typing, args[index], input, "covariant", argumentSite);
}

function checkInstruction(typing: Typing, point: Point): void {
  const instruction = instructionAt(typing.body, point);
  const { kind, span } = instruction;
  if (kind === "assign") checkAssignment(typing, instruction, instructionSite(span, point));
  else if (kind === "call") checkCall(typing, instruction, instructionSite(span, point));
  else if (kind === "ascribe") {
    const { place, annotation, variance } = instruction;
    const site = siteAt("annotation", span);
    relateTys(typing, tyOfPlace(typing, place, site), annotatedTy(typing, annotation), variance, site);
  }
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
  firstRegions.push(problem.origins.length);
  for (let local = 0; local < body.locals.length; local++) {
    localTys.push(renumber(typing, body.locals[local].ty, { kind: "local", local }));
    firstRegions.push(problem.origins.length);
  }
  checkSignature(typing, hiddenTys);
  checkLocalAnnotations(typing);
  // Of two equally short chains of constraints, the one that comes first in the source gets the blame.
  for (const block of body.blocks.toSorted((a, b) => a.sourceRank - b.sourceRank)) {
    for (let point = block.firstPoint; point <= terminatorPoint(block); point++) {
      flushOutlives(typing);
      checkInstruction(typing, point);
    }
  }
  flushOutlives(typing);
  return typing;
}
