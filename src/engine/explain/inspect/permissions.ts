/** What may be done with a place at a point, and why not. */
import type { Loan } from "../../borrowck/facts.ts";
import { conflictsWithLoan, type Depth } from "../../borrowck/loans/places-conflict.ts";
import { immutablePrefix } from "../../borrowck/mutability.ts";
import { instructionAt, type LocalId, type Place, type Point } from "../../mir/mir.ts";
import { isPrefixOf, isWholeLocal, localPlace, placeTy, project } from "../../mir/place.ts";
import { forEachLocalUse, forEachPlace } from "../../mir/uses.ts";
import { rangeOf } from "../../syntax/lines.ts";
import type { Span } from "../../syntax/span.ts";
import { paramEnvOf } from "../../types/param-env.ts";
import { isCopy, needsDrop } from "../../types/properties.ts";
import type { Permission, PlacePermissions } from "../model.ts";
import { walk } from "../paths.ts";
import { isMutable } from "../story/accesses.ts";
import { immutableCause } from "../story/values.ts";
import { type Scene, variableBehind } from "../trace.ts";
import { code, lineOf, placeName, typeName } from "../words.ts";
import type { Holding } from "./holdings.ts";

export interface Reason {
  readonly clause: string;
  readonly span: Span;
}

/** The latest instruction before a point that stores in a local, or moves from it. */
function latest({ body }: Scene, local: LocalId, point: Point, wanted: "move" | "store") {
  const find = (at: Point) => {
    let found: { place: Place; span: Span } | null = null;
    const instruction = instructionAt(body, at);
    let isBarrier = false;
    forEachPlace(instruction, (place, use) => {
      if (place.local !== local) return;
      if (use === wanted) found ??= { place, span: instruction.span };
      else isBarrier ||= use === "storage" || (use === "store" && isWholeLocal(place));
    });
    return { found: found as { place: Place; span: Span } | null, isBarrier };
  };
  for (const at of walk(body, "backwards", point, (earlier) => !find(earlier).isBarrier)) {
    const { found } = find(at);
    if (found) return found;
  }
  return null;
}

/** Why a variable has no value that can be used: it was moved or never set, or what it borrows has been taken back. */
export function lossOf(scene: Scene, local: LocalId, point: Point, holdings: readonly Holding[]): Reason | null {
  const { body, facts } = scene;
  const state = facts.initState(localPlace(local), point);
  if (state !== "initialized") {
    const move = latest(scene, local, point, "move");
    const { span } = body.locals[local];
    if (!move) return { clause: state === "maybe" ? "on some path it has no value yet" : "it has no value yet", span };
    const subject = isWholeLocal(move.place) ? "it" : placeName(body, move.place);
    return {
      clause: `${subject} ${state === "maybe" ? "may have been" : "was"} moved on ${lineOf(move.span)}`,
      span: move.span,
    };
  }
  const breach = holdings.findLast((holding) => holding.breach)?.breach;
  if (!breach) return null;
  const { place, participle, span } = breach;
  return { clause: `its borrow ended on ${lineOf(span)}, where ${placeName(body, place)} was ${participle}`, span };
}

/** The loan in force that forbids an access, with how long it lasts. */
export function lendingOf(scene: Scene, place: Place, point: Point, depth: Depth, isRead: boolean): Reason | null {
  const { program, body, facts } = scene;
  const forbids = (loan: Loan) =>
    loan.restrictsPlace &&
    loan.place.local === place.local &&
    (!isRead || (isMutable(loan) && (loan.activation === null || point > loan.activation || point <= loan.point))) &&
    conflictsWithLoan(program, body, loan, place, depth) &&
    facts.livePoints(loan).has(point);
  const loan = facts.loans.find(forbids);
  if (!loan) return null;
  const why = facts.whyLive(loan, point);
  const holder = "local" in why ? variableBehind(scene, why.local) : null;
  const subject = isPrefixOf(loan.place, place) ? "it" : placeName(body, loan.place);
  const lent = `${subject} was lent${isMutable(loan) ? " mutably" : ""} on ${lineOf(loan.span)}`;
  const need =
    why.kind === "unexplained"
      ? "is still in use"
      : why.kind === "outlives"
        ? "must outlast this call"
        : `${why.kind === "drop" ? "is dropped only" : "is still used"} on ${lineOf(why.span)}`;
  const isNamed = holder && holder !== placeName(body, localPlace(place.local));
  return { clause: `${lent}, and ${isNamed ? holder : "that borrow"} ${need}`, span: loan.span };
}

function immutabilityOf(scene: Scene, place: Place, point: Point): Reason | null {
  const { body } = scene;
  const culprit = immutablePrefix(body, place, false);
  const isFirstValue =
    isWholeLocal(place) && body.locals[place.local].kind !== "argument" && !latest(scene, place.local, point, "store");
  return culprit && !isFirstValue ? immutableCause(scene, culprit) : null;
}

function laterUseOf({ body, facts }: Scene, local: LocalId, point: Point): Reason | null {
  if (!facts.isUsedLater(local, point)) return null;
  for (const at of [point, ...walk(body, "forwards", point)]) {
    const instruction = instructionAt(body, at);
    let isUsed = false;
    forEachLocalUse(instruction, (other, use) => {
      isUsed ||= other === local && use === "use";
    });
    if (isUsed) return { clause: `but then its use on ${lineOf(instruction.span)} would fail`, span: instruction.span };
  }
  return null;
}

function permission(access: Permission["access"], refusal: Reason | null, remark: Reason | null = null): Permission {
  const reason = refusal ?? remark;
  return { access, isAllowed: !refusal, reason: reason?.clause ?? null, span: reason && rangeOf(reason.span) };
}

export function permissionsOf(
  scene: Scene,
  local: LocalId,
  point: Point,
  holdings: readonly Holding[],
): PlacePermissions[] {
  const { program, body } = scene;
  const env = paramEnvOf(program, body.owner);
  const { ty, span, variable } = body.locals[local];
  const name = variable?.name ?? "_";
  const loss = lossOf(scene, local, point, holdings);
  const of = (place: Place): Permission[] => {
    const isWhole = isWholeLocal(place);
    const valueTy = placeTy(body, place);
    const lack = loss && !isWhole ? { ...loss, clause: loss.clause.replace(/^it\b/, code(name)) } : loss;
    const read = lack ?? lendingOf(scene, place, point, "deep", true);
    const depth = needsDrop(program, env, valueTy) ? "drop" : "shallow";
    const write =
      (isWhole ? null : lack) ?? immutabilityOf(scene, place, point) ?? lendingOf(scene, place, point, depth, false);
    const move = isCopy(program, env, valueTy)
      ? permission("move", read, { clause: `as a copy: ${typeName(valueTy)} is \`Copy\``, span })
      : isWhole
        ? permission("move", loss ?? lendingOf(scene, place, point, "deep", false), laterUseOf(scene, local, point))
        : permission("move", { clause: "a reference does not own what it points to", span });
    return [
      permission("read", read),
      permission("write", write, loss && { ...loss, clause: "to give it a new value" }),
      move,
    ];
  };

  const own = { place: name, permissions: of(localPlace(local)) };
  if (ty.kind !== "ref") return [own];
  return [own, { place: `*${name}`, permissions: of(project(localPlace(local), { kind: "deref", ty: ty.target })) }];
}
