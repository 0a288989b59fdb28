/** One pass over a body that lists what it does to each place. The analyses read these lists, not the instructions. */

import {
  type Body,
  type Local,
  type LocalId,
  type Operand,
  type Place,
  type Point,
  returnLocal,
  type Statement,
  statementAt,
  type Terminator,
} from "../mir/mir.ts";
import { isWholeLocal, localPlace, placeTy, prefixTy } from "../mir/place.ts";
import { type LocalUse, operandsOf } from "../mir/uses.ts";
import { filled } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import type { Span } from "../syntax/span.ts";
import { Has } from "../types/ty.ts";
import { type Action, actions } from "./actions.ts";
import type { Loan, RegionId } from "./facts.ts";

export interface Access {
  readonly place: Place;
  readonly span: Span;
  readonly point: Point;
}

export interface Mention extends Access {
  readonly action: Action;
  /** The two-phase borrow that becomes exclusive here. */
  readonly activates: Loan | null;
  /** The earliest loan in force that forbids it. */
  forbiddenBy: Loan | null;
  /** The one before it of the same local. */
  readonly earlier: Mention | null;
}

/** Its regions are filled in when the body is typed. */
export interface Borrow extends Loan {
  region: RegionId;
  /** The region of the reference that it goes through last. */
  through: RegionId | null;
  activation: Point | null;
}

/** "field": a temporary that holds a field of a struct or variant about to be built. */
const Flag = { field: 1, dropped: 2 } as const;

export function roleOf({ place, action: { role } }: Mention): LocalUse | null {
  return role === null || place.projections.length === 0 ? role : "use";
}

/** The index of the first item from `point` on. */
export function firstFrom(items: readonly { readonly point: Point }[], point: Point): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (items[middle].point < point) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Nothing done to a shared reference or a raw pointer can harm what it points at. */
function restrictsPlace(body: Body, place: Place): boolean {
  for (let index = 0; index < place.projections.length; index++) {
    if (place.projections[index].kind !== "deref") continue;
    const base = prefixTy(body, place, index);
    if (base.kind === "ref" ? !base.mutable : base.kind === "pointer") return false;
  }
  return body.locals[place.local].kind !== "promoted";
}

/** A temporary that is never borrowed and holds no loan, which lowering fills and uses once. No analysis asks about it. */
const isInert = ({ kind, isPlaceTemporary, ty }: Local) =>
  kind === "temporary" && !isPlaceTemporary && !(ty.flags & Has.anyRegion);

/** All its lists are ordered by point. */
export class Mentions {
  /** Those of one instruction come in the order of evaluation. */
  readonly all: Mention[] = [];
  /** By local, as are the three lists below. */
  readonly latest: (Mention | null)[];
  /** All of them in order, once that has been asked for. */
  private readonly listed: (readonly Mention[] | null)[];
  private readonly flags: number[];
  /** The two-phase borrows that its next use activates. */
  private readonly reserved: (Borrow[] | null)[];
  readonly loans: Borrow[] = [];
  private readonly body: Body;
  private point: Point = 0;
  private span: Span;

  constructor(body: Body) {
    this.body = body;
    this.span = body.span;
    const { length } = body.locals;
    this.latest = filled(length, null);
    this.listed = filled(length, null);
    this.flags = filled(length, 0);
    this.reserved = filled(length, null);
    for (let id = 0; id < body.blocks.length; id++) {
      const { lastPoint, terminator } = body.blocks[id];
      for (; this.point < lastPoint; this.point++) this.addStatement(statementAt(body, this.point));
      this.addTerminator(terminator);
      this.point++;
    }
  }

  private add(place: Place, action: Action): void {
    const { projections } = place;
    if (projections.length === 0 && isInert(this.body.locals[place.local])) return;
    for (let index = 0; index < projections.length; index++) {
      const step = projections[index];
      if (step.kind === "index") this.add(localPlace(step.local), actions.name);
    }
    const reserved = this.reserved[place.local];
    const mention = this.newMention(place, action, null);
    if (reserved && roleOf(mention) === "use") {
      for (let index = 0; index < reserved.length; index++) this.activate(reserved[index]);
      this.reserved[place.local] = null;
    }
    this.all.push(mention);
  }

  private newMention(place: Place, action: Action, activates: Loan | null): Mention {
    const { span, point, latest } = this;
    const mention = { place, span, point, action, activates, forbiddenBy: null, earlier: latest[place.local] };
    latest[place.local] = mention;
    return mention;
  }

  /** That comes before all else that the instruction does. */
  private activate(loan: Borrow): void {
    loan.activation = this.point;
    if (!loan.restrictsPlace) return;
    const { all } = this;
    let index = all.length;
    for (; all[index - 1].point === this.point && !all[index - 1].activates; index--) all[index] = all[index - 1];
    all[index] = this.newMention(loan.place, actions.activate[loan.kind], loan);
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
          span: this.span,
          place,
          kind: borrow,
          cause: statement.cause,
          region: -1,
          through: null,
          destination,
          activation: waits ? body.pointCount : null,
          restrictsPlace: restrictsPlace(body, place),
        };
        this.loans.push(loan);
        if (waits && !this.reserved[destination.local]?.push(loan)) this.reserved[destination.local] = [loan];
        break;
      }
      case "rawPointer":
        this.add(rvalue.place, rvalue.mutable ? actions.borrow.mutable : actions.borrow.shared);
        break;
      case "length":
      case "discriminant":
        // The length of an array is in its type, so nothing is read.
        this.add(rvalue.place, placeTy(body, rvalue.place).kind === "array" ? actions.fakeRead : actions[rvalue.kind]);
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

  private addStatement(statement: Statement): void {
    this.span = statement.span;
    switch (statement.kind) {
      case "storageDead":
        this.add(localPlace(statement.local), actions.storageDead);
        break;
      case "storageLive":
        this.add(localPlace(statement.local), actions.storageLive);
        break;
      case "assign":
        this.addAssignment(statement);
        break;
      case "fakeRead":
        this.add(statement.place, actions.fakeRead);
        break;
      case "mention":
        this.add(statement.place, actions.name);
        break;
      default:
    }
  }

  private addTerminator(terminator: Terminator): void {
    this.span = terminator.span;
    switch (terminator.kind) {
      case "call":
        this.addOperand(terminator.callee);
        this.addOperands(terminator.args);
        this.add(terminator.destination, actions.result);
        break;
      case "drop":
        this.add(terminator.place, terminator.cause === "overwrite" ? actions.replace : actions.drop);
        if (isWholeLocal(terminator.place)) this.flags[terminator.place.local] |= Flag.dropped;
        break;
      case "switch":
        this.addOperand(terminator.operand);
        break;
      case "assert":
        this.addOperands(operandsOf(terminator.check));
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

  of(local: LocalId): readonly Mention[] {
    const known = this.listed[local];
    if (known) return known;
    const latest = this.latest[local];
    let count = 0;
    for (let mention = latest; mention; mention = mention.earlier) count++;
    const listed = new Array<Mention>(count);
    for (let mention = latest; mention; mention = mention.earlier) listed[--count] = mention;
    this.listed[local] = listed;
    return listed;
  }

  pointsOf(local: LocalId, role: LocalUse): Point[] {
    const latest = this.latest[local];
    let count = 0;
    for (let mention = latest; mention; mention = mention.earlier) if (roleOf(mention) === role) count++;
    spend(count);
    const points = new Array<Point>(count);
    for (let mention = latest; mention && count > 0; mention = mention.earlier)
      if (roleOf(mention) === role) points[--count] = mention.point;
    return points;
  }
}
