/** One pass over a body that lists what it does to each place. The analyses read these lists, not the instructions. */

import {
  type Body,
  type LocalId,
  type Operand,
  type Place,
  type Point,
  returnLocal,
  type Statement,
  type Terminator,
} from "../mir/mir.ts";
import { isWholeLocal, localPlace, placeTy, prefixTy } from "../mir/place.ts";
import { type LocalUse, operandsOf } from "../mir/uses.ts";
import { countUpTo, filled } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import type { Span } from "../syntax/span.ts";
import { type Action, actions } from "./actions.ts";
import type { Loan, RegionId } from "./facts.ts";

export interface Access {
  readonly place: Place;
  readonly span: Span;
  readonly point: Point;
}

export interface Mention extends Access {
  readonly action: Action;
}

/** An index into the lists of `Mentions`. */
export type MentionId = number;

export const NO_MENTION = -1;

/** Its regions are filled in when the body is typed. */
export interface Borrow extends Loan {
  region: RegionId;
  /** The region of the reference that it goes through last. */
  through: RegionId | null;
  activation: Point | null;
  activatedBy: MentionId;
}

/** "field": a temporary that holds a field of a struct or variant about to be built. */
const Flag = { field: 1, dropped: 2 } as const;

/** Nothing done to a shared reference or a raw pointer can harm what it points at. */
function restrictsPlace(body: Body, place: Place): boolean {
  for (let index = 0; index < place.projections.length; index++) {
    if (place.projections[index].kind !== "deref") continue;
    const base = prefixTy(body, place, index);
    if (base.kind === "ref" ? !base.mutable : base.kind === "pointer") return false;
  }
  return body.locals[place.local].kind !== "promoted";
}

/**
 * Mentions are numbered by point, and within an instruction in the order of evaluation. A long body has so many that an
 * object for each would keep the garbage collector busy.
 */
export class Mentions {
  count = 0;
  /** By mention, as are the three lists below. */
  readonly places: Place[];
  readonly actions: Action[];
  readonly points: Point[];
  /** The one before it of the same local. */
  readonly earlier: MentionId[];
  /** By local, as are the three lists below. */
  readonly latest: MentionId[];
  /** All of them in order, once that has been asked for. */
  private readonly listed: (readonly MentionId[] | null)[];
  private readonly flags: number[];
  /** The two-phase borrows that its next use activates. */
  private readonly reserved: (Borrow[] | null)[];
  readonly loans: Borrow[] = [];
  private readonly loanPoints: Point[] = [];
  /** The two-phase borrows that restrict a place, in the order in which they become exclusive. */
  readonly activated: Borrow[] = [];
  private readonly body: Body;
  private point: Point = 0;

  constructor(body: Body) {
    this.body = body;
    const expected = 2 * body.pointCount;
    this.places = new Array(expected);
    this.actions = new Array(expected);
    this.points = new Array(expected);
    this.earlier = new Array(expected);
    const { length } = body.locals;
    this.latest = filled(length, NO_MENTION);
    this.listed = filled(length, null);
    this.flags = filled(length, 0);
    this.reserved = filled(length, null);
    for (; this.point < body.pointCount; this.point++) this.addInstruction(body.instructions[this.point]);
  }

  private add(place: Place, action: Action): void {
    const { local, projections } = place;
    for (let index = 0; index < projections.length; index++) {
      const step = projections[index];
      if (step.kind === "index") this.add(localPlace(step.local), actions.index);
    }
    const id = this.append(place, action);
    const reserved = this.reserved[local];
    if (!reserved || this.roleOf(id) !== "use") return;
    for (let index = 0; index < reserved.length; index++) this.activate(reserved[index]);
    this.reserved[local] = null;
  }

  private append(place: Place, action: Action): MentionId {
    const id = this.count++;
    this.places[id] = place;
    this.actions[id] = action;
    this.points[id] = this.point;
    this.earlier[id] = this.latest[place.local];
    this.latest[place.local] = id;
    return id;
  }

  private activate(loan: Borrow): void {
    loan.activation = this.point;
    if (!loan.restrictsPlace) return;
    loan.activatedBy = this.append(loan.place, actions.activate[loan.kind]);
    this.activated.push(loan);
  }

  private addOperand(operand: Operand): void {
    if (operand.kind !== "constant") this.add(operand.place, operand.kind === "move" ? actions.move : actions.copy);
  }

  private addOperands(operands: readonly Operand[]): void {
    for (let index = 0; index < operands.length; index++) this.addOperand(operands[index]);
  }

  private addAssignment(statement: Statement & { kind: "assign" }): void {
    const { body } = this;
    const { place: destination, rvalue } = statement;
    switch (rvalue.kind) {
      case "use":
        this.addOperand(rvalue.operand);
        break;
      case "ref": {
        const { place, borrow, isTwoPhase } = rvalue;
        this.add(place, (isTwoPhase ? actions.reserve : actions.borrow)[borrow]);
        const waits = isTwoPhase && isWholeLocal(destination) && body.locals[destination.local].kind === "temporary";
        const loan: Borrow = {
          id: this.loans.length,
          point: this.point,
          span: statement.span,
          place,
          kind: borrow,
          cause: statement.cause,
          region: -1,
          through: null,
          destination,
          activation: waits ? body.pointCount : null,
          activatedBy: NO_MENTION,
          restrictsPlace: restrictsPlace(body, place),
        };
        this.loans.push(loan);
        this.loanPoints.push(this.point);
        if (waits && !this.reserved[destination.local]?.push(loan)) this.reserved[destination.local] = [loan];
        break;
      }
      case "rawPointer":
        this.add(rvalue.place, rvalue.mutable ? actions.borrow.mutable : actions.borrow.shared);
        break;
      case "length":
      case "discriminant":
        this.add(
          rvalue.place,
          placeTy(body, rvalue.place).kind === "array" ? actions.arrayLength : actions[rvalue.kind],
        );
        break;
      case "aggregate":
        for (let index = 0; index < rvalue.operands.length; index++) {
          const operand = rvalue.operands[index];
          this.addOperand(operand);
          if (operand.kind !== "move" || rvalue.aggregate.kind !== "adt" || !isWholeLocal(operand.place)) continue;
          if (!body.locals[operand.place.local].variable) this.flags[operand.place.local] |= Flag.field;
        }
        break;
      default:
        this.addOperands(operandsOf(rvalue));
    }
    this.add(destination, actions.assign);
  }

  private addInstruction(instruction: Statement | Terminator): void {
    switch (instruction.kind) {
      case "storageDead":
        this.add(localPlace(instruction.local), actions.storageDead);
        break;
      case "storageLive":
        this.add(localPlace(instruction.local), actions.storageLive);
        break;
      case "assign":
        this.addAssignment(instruction);
        break;
      case "fakeRead":
        this.add(instruction.place, actions.fakeRead);
        break;
      case "mention":
        this.add(instruction.place, actions.name);
        break;
      case "call":
        this.addOperand(instruction.callee);
        this.addOperands(instruction.args);
        this.add(instruction.destination, actions.result);
        break;
      case "drop":
        this.add(instruction.place, instruction.cause === "overwrite" ? actions.replace : actions.drop);
        if (isWholeLocal(instruction.place)) this.flags[instruction.place.local] |= Flag.dropped;
        break;
      case "switch":
        this.addOperand(instruction.operand);
        break;
      case "assert":
        this.addOperands(operandsOf(instruction.check));
        break;
      case "return":
        this.add(localPlace(returnLocal), actions.return);
        break;
      case "resumeUnwind":
      case "futureDropped":
        this.add(localPlace(returnLocal), actions.unwind);
        break;
      default:
    }
  }

  isField(local: LocalId): boolean {
    return (this.flags[local] & Flag.field) !== 0;
  }

  isDropped(local: LocalId): boolean {
    return (this.flags[local] & Flag.dropped) !== 0;
  }

  at(id: MentionId): Mention {
    const point = this.points[id];
    return { place: this.places[id], span: this.body.instructions[point].span, point, action: this.actions[id] };
  }

  roleOf(id: MentionId): LocalUse | null {
    const { role } = this.actions[id];
    return role === null || this.places[id].projections.length === 0 ? role : "use";
  }

  of(local: LocalId): readonly MentionId[] {
    const known = this.listed[local];
    if (known) return known;
    const { earlier, latest } = this;
    let count = 0;
    for (let id = latest[local]; id !== NO_MENTION; id = earlier[id]) count++;
    const listed = new Array<MentionId>(count);
    for (let id = latest[local]; id !== NO_MENTION; id = earlier[id]) listed[--count] = id;
    this.listed[local] = listed;
    return listed;
  }

  pointsOf(local: LocalId, role: LocalUse): Point[] {
    const { earlier, latest } = this;
    let count = 0;
    for (let id = latest[local]; id !== NO_MENTION; id = earlier[id]) if (this.roleOf(id) === role) count++;
    spend(count);
    const points = new Array<Point>(count);
    for (let id = latest[local]; count > 0; id = earlier[id])
      if (this.roleOf(id) === role) points[--count] = this.points[id];
    return points;
  }

  /** The index in `some` of the first mention from `point` on. */
  firstFrom(some: readonly MentionId[], point: Point): number {
    let low = 0;
    for (let high = some.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.points[some[middle]] < point) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The loan that the instruction at a point issues. */
  loanAt(point: Point): Borrow {
    return this.loans[countUpTo(this.loanPoints, point) - 1];
  }
}
