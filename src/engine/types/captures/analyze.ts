/** Decides what a closure or an async block captures, how, and which `Fn` trait that allows. */

import type { Variable } from "../../resolve/hir.ts";
import { mapped, sorted } from "../../syntax/collections.ts";
import type { Span } from "../../syntax/span.ts";
import type { Marks } from "../body/tables.ts";
import type { Capture, Closure } from "../closure.ts";
import type { ParamEnv } from "../param-env.ts";
import type { Program } from "../program.ts";
import { isCopy } from "../properties.ts";
import type { ExprOf } from "../thir/thir.ts";
import { erasedRegion, refTy, type Ty } from "../ty.ts";
import {
  type Access,
  asCapturedPlace,
  restrictBorrow,
  restrictByValue,
  restrictToSafeSteps,
  stopBehindSharedRef,
  truncate,
  tyBefore,
} from "./precision.ts";
import { collectUses, placeTy, type Use, type UsedPlace, type UseStep } from "./uses.ts";

/** A span is null where a mere mention, and no use, is the reason. */
interface Candidate extends Access {
  readonly pathSpan: Span | null;
  readonly modeSpan: Span | null;
}

const preciseUse = (use: Use) =>
  use.place.steps.length === 0 ? use : stopBehindSharedRef(restrictToSafeSteps(restrictBorrow(use)));

/** Inner closures must have been analysed already. */
export function analyzeCaptures(
  program: Program,
  env: ParamEnv,
  expr: ExprOf<"closure">,
  mutableVariables: Marks<Variable>,
): void {
  const { closure } = expr;
  const copies = (ty: Ty) => isCopy(program, env, ty);
  const isDisjoint = closure.span.file.edition >= 2021;
  const { uses, matched, mentions } = collectUses(expr, copies);
  const precise = mapped(uses, preciseUse);
  if (closure.callKind === null) inferCallKind(closure, precise, isDisjoint);

  const byVariable = new Map<Variable, Candidate[]>();
  const add = (candidate: Candidate) => {
    const { variable } = candidate.place;
    const known = byVariable.get(variable);
    byVariable.set(variable, known ? merged(known, candidate) : [candidate]);
  };
  for (const use of precise) {
    const { place, mode } = closure.isMove || use.mode === "value" ? restrictByValue(program, use, copies) : use;
    add({ place, mode, pathSpan: use.span, modeSpan: use.span });
  }
  if (!isDisjoint) {
    for (const [variable, { ty }] of mentions) {
      const place = { variable, variableTy: ty, steps: [] };
      add({ place, mode: closure.isMove ? "value" : "shared", pathSpan: null, modeSpan: null });
    }
  }

  const captures: Capture[] = [];
  byVariable.forEach((candidates, variable) => {
    for (const { place, mode, pathSpan, modeSpan } of sorted(candidates, inFieldOrder)) {
      const span = modeSpan ?? pathSpan ?? mentions.get(variable)?.span ?? closure.span;
      captures.push({
        place: asCapturedPlace(place),
        mode,
        ty: mode === "value" ? placeTy(place) : refTy(erasedRegion, mode !== "shared", placeTy(place)),
        isMutable: isAssignable(place, mutableVariables.has(variable)),
        pathSpan: pathSpan ?? span,
        modeSpan: span,
      });
    }
  });
  closure.captures = captures;
  // rustc blames the closure's head for reading the very place that was moved, and nothing behind a pointer is that.
  const blamesHead = ({ steps }: UsedPlace) => byVariable.size > 0 && steps.every(({ kind }) => kind !== "deref");
  closure.fakeReads = mapped(matched, ({ place, span, isInInnerClosure }) => ({
    place: asCapturedPlace(restrictToSafeSteps(restrictBorrow({ place, mode: "shared", span })).place),
    span: !isInInnerClosure && blamesHead(place) ? closure.headerSpan : span,
  }));
}

/** `move` plays no part: the kind follows from what the body does. */
function inferCallKind(closure: Closure, uses: readonly Use[], isDisjoint: boolean): void {
  const origin = uses.find((use) => use.mode === "value") ?? uses.find((use) => use.mode !== "shared");
  closure.callKind = !origin ? "Fn" : origin.mode === "value" ? "FnOnce" : "FnMut";
  if (!origin) return;
  const { place } = isDisjoint ? origin : truncate(origin, 0);
  closure.kindOrigin = { span: origin.span, place: asCapturedPlace(place) };
}

const strength: Record<Capture["mode"], number> = { shared: 0, unique: 1, mutable: 2, value: 3 };
const position = (step: UseStep | undefined) => (step?.kind === "field" ? step.index : -1);

function isPrefix(prefix: UsedPlace, place: UsedPlace): boolean {
  return (
    prefix.steps.length <= place.steps.length &&
    prefix.steps.every((step, index) => position(step) === position(place.steps[index]))
  );
}

/** `outer` with the stronger of the two modes. `inner` lies within it. */
function absorb(outer: Candidate, inner: Candidate): Candidate {
  const { mode, modeSpan, pathSpan } = truncate(inner, outer.place.steps.length);
  const gain = strength[mode] - strength[outer.mode];
  if (gain < 0 || (gain === 0 && outer.modeSpan !== null)) return outer;
  const isSamePlace = inner.place.steps.length === outer.place.steps.length;
  return { place: outer.place, mode, modeSpan, pathSpan: isSamePlace ? pathSpan : outer.pathSpan };
}

/** Adds a capture of one variable so that no captured place lies within another. */
function merged(known: readonly Candidate[], added: Candidate): Candidate[] {
  const outer = known.find((candidate) => isPrefix(candidate.place, added.place));
  if (outer) return mapped(known, (candidate) => (candidate === outer ? absorb(outer, added) : candidate));
  const inner = known.filter((candidate) => isPrefix(added.place, candidate.place));
  return [...known.filter((candidate) => !inner.includes(candidate)), inner.reduce(absorb, added)];
}

/** The fields of one variable are dropped in the order of their declaration, captured or not. */
function inFieldOrder(a: Candidate, b: Candidate): number {
  for (const [index, step] of a.place.steps.entries()) {
    const order = position(step) - position(b.place.steps[index]);
    if (order !== 0) return order;
  }
  return 0;
}

function isAssignable(place: UsedPlace, isDeclaredMutable: boolean): boolean {
  let isMutable = isDeclaredMutable;
  for (let index = 0; index < place.steps.length; index++) {
    const pointer = tyBefore(place, index);
    if (place.steps[index].kind !== "deref" || pointer.kind !== "ref") continue;
    if (!pointer.mutable) return false;
    isMutable = true;
  }
  return isMutable;
}
