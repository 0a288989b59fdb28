/**
 * The loans that a variable would keep alive if it were used at a point. That reaches past its last use, where the
 * checker itself has stopped looking: one more use there stretches its loans over all that has happened since.
 */
import type { Loan } from "../../borrowck/facts.ts";
import { conflictsWithLoan, type Depth } from "../../borrowck/loans/places-conflict.ts";
import { reachable } from "../../borrowck/regions/graph.ts";
import { instructionAt, type LocalId, type Place, type Point } from "../../mir/mir.ts";
import { isIndirect, isPrefixOf } from "../../mir/place.ts";
import { forEachLocalUse, forEachPlace } from "../../mir/uses.ts";
import type { Span } from "../../syntax/span.ts";
import { walk } from "../paths.ts";
import { isMutable } from "../story/accesses.ts";
import type { Scene } from "../trace.ts";

/** An access that a loan cannot survive. */
export interface Breach {
  readonly place: Place;
  readonly span: Span;
  readonly participle: "read" | "borrowed" | "borrowed mutably" | "moved" | "assigned" | "dropped";
}

export interface Holding {
  readonly loan: Loan;
  readonly breach: Breach | null;
}

function regionsFlowingInto({ facts }: Scene, local: LocalId): Set<number> {
  return reachable(facts.incoming, "longer", facts.regionsOfLocal(local), (region) => !facts.universalRegions[region]);
}

function breachAt({ program, body }: Scene, loan: Loan, point: Point): Breach | null {
  const instruction = instructionAt(body, point);
  if (instruction.kind === "fakeRead" || instruction.kind === "mention" || instruction.kind === "storageLive")
    return null;
  const isExclusive =
    instruction.kind === "assign" && instruction.rvalue.kind === "ref" && instruction.rvalue.borrow !== "shared";
  let breach: Breach | null = null;
  forEachPlace(instruction, (place, use) => {
    const meet = (participle: Breach["participle"], depth: Depth) => {
      if (!breach && conflictsWithLoan(program, body, loan, place, depth))
        breach = { place, span: instruction.span, participle };
    };
    if (use === "move") meet("moved", "deep");
    else if (use === "store") meet("assigned", "shallow");
    else if (use === "drop" || use === "storage")
      meet(instruction.cause === "overwrite" ? "assigned" : "dropped", "drop");
    else if (use === "borrow" && isExclusive) meet("borrowed mutably", "deep");
    else if (isMutable(loan) && use === "borrow") meet("borrowed", "deep");
    else if (isMutable(loan) && (use === "copy" || use === "inspect"))
      meet("read", use === "copy" ? "deep" : "shallow");
  });
  return breach;
}

/** Pointing a reference elsewhere releases what was borrowed through it. */
function releases({ body }: Scene, loan: Loan, point: Point): boolean {
  let isReleased = false;
  forEachPlace(instructionAt(body, point), (place, use) => {
    isReleased ||= (use === "store" || use === "storage") && isPrefixOf(place, loan.place);
  });
  return isReleased && isIndirect(loan.place);
}

export function holdingsOf(scene: Scene, local: LocalId, point: Point): Holding[] {
  const { body, facts } = scene;
  const sources = regionsFlowingInto(scene, local);
  const loans = facts.loans.filter(({ region, kind }) => kind !== "fake" && sources.has(region));
  if (loans.length === 0) return [];
  const defines = (at: Point) => {
    let isDefined = false;
    forEachLocalUse(instructionAt(body, at), (other, use) => {
      isDefined ||= other === local && use === "definition";
    });
    return isDefined;
  };
  const needed = new Set([...walk(body, "backwards", point, (at) => !defines(at))].filter((at) => !defines(at)));
  return loans.flatMap((loan) => {
    const isInRegion = (at: Point) => needed.has(at) || facts.firstOutsideRegion(loan.region, at) > at;
    if (!walk(body, "forwards", loan.point, isInRegion).has(point)) return [];
    const inForce = walk(body, "forwards", loan.point, (at) => isInRegion(at) && !releases(scene, loan, at));
    let breach: Breach | null = null;
    for (const at of loan.restrictsPlace ? inForce : []) {
      const isReserved = loan.activation !== null && loan.point < at && at <= loan.activation;
      if (needed.has(at) && !isReserved) breach ??= breachAt(scene, loan, at);
    }
    return { loan, breach };
  });
}
