/** The points at which each loan is in force, and the accesses that it forbids there. */
import { type Body, type LocalId, type Point, successorPoints } from "../../mir/mir.ts";
import { filled } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import type { Program } from "../../types/program.ts";
import { isExclusive } from "../actions.ts";
import type { Loan } from "../facts.ts";
import { contains, type Intervals, noPoints } from "../intervals.ts";
import { firstFrom, type Mention, type Mentions } from "../mentions.ts";
import type { Solution } from "../regions/solution.ts";
import { conflictsWithLoan, overlapOf } from "./places-conflict.ts";
import type { Walker } from "./walks.ts";

/** By block, its place in a depth-first walk that takes the last successor first, as rustc's does. */
function preorderRanks({ blocks }: Body): number[] {
  const ranks = filled(blocks.length, 0);
  const pending = [0];
  let visited = 0;
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (ranks[id] > 0) continue;
    ranks[id] = ++visited;
    for (const next of blocks[id].successors) pending.push(next);
  }
  return ranks;
}

const isWrite = ({ action }: Mention) => action.depth !== null && !action.isRead && action.kind !== "reserve";

const MOST_SCANNED = 16;

export class Loans {
  private readonly body: Body;
  private readonly mentions: Mentions;
  private readonly solution: Solution;
  private readonly walker: Walker;
  /** By loan. */
  private readonly scopes: (Intervals | null)[];
  /** By local, the mentions that even a shared loan may forbid, if it has many others. */
  private writes: Map<LocalId, readonly Mention[]> | null = null;
  private afterActivation: Map<Loan, Intervals> | null = null;
  private ranks: readonly number[] | null = null;

  constructor(body: Body, mentions: Mentions, solution: Solution, walker: Walker) {
    this.body = body;
    this.mentions = mentions;
    this.solution = solution;
    this.walker = walker;
    this.scopes = filled(mentions.loans.length, null);
  }

  /** Where there are few, the reads are left among them. */
  private writesOf({ place: { local } }: Loan): readonly Mention[] {
    const all = this.mentions.of(local);
    if (all.length <= MOST_SCANNED) return all;
    this.writes ??= new Map();
    const writes = this.writes.get(local) ?? all.filter(isWrite);
    this.writes.set(local, writes);
    return writes;
  }

  /** After `p = …`, the name `*p` means something else, so that a loan of the old `*p` no longer restricts it. */
  firstStop(loan: Loan, start: Point, end: Point): Point {
    const writes = this.writesOf(loan);
    for (let index = firstFrom(writes, start); index < writes.length && writes[index].point < end; index++) {
      const { action, place, point } = writes[index];
      if (
        action.role === "definition" &&
        isWrite(writes[index]) &&
        overlapOf(this.body, loan.place, place, false) !== "disjoint"
      )
        return point;
      spend();
    }
    return end;
  }

  private pointsAfter(loan: Loan, from: Point): Intervals {
    if (this.firstStop(loan, from, from + 1) === from) return noPoints;
    return this.walker.forward(successorPoints(this.body, from), this.solution.valueOfRegion(loan.region), this, loan);
  }

  scopeOf(loan: Loan): Intervals {
    const scope = this.scopes[loan.id] ?? this.pointsAfter(loan, loan.point);
    this.scopes[loan.id] = scope;
    return scope;
  }

  /** False while a two-phase borrow is only reserved, and the place may still be read. */
  private isActive(loan: Loan, point: Point): boolean {
    if (loan.activation === null || point <= loan.point || point === loan.activation) return true;
    if (point < loan.activation) return false;
    this.afterActivation ??= new Map();
    const active = this.afterActivation.get(loan) ?? this.pointsAfter(loan, loan.activation);
    this.afterActivation.set(loan, active);
    return contains(active, point);
  }

  private forbids(loan: Loan, { action, activates, point }: Mention): boolean {
    if (activates) return loan !== activates;
    if (action.kind === "move") return loan.kind !== "fake";
    return action.borrow !== "fake" && (!action.isRead || this.isActive(loan, point));
  }

  /** Negative if `a` is the one to name, where both would do. */
  compare(a: Loan, b: Loan): number {
    const { blockOfPoint } = this.body;
    this.ranks ??= preorderRanks(this.body);
    return this.ranks[blockOfPoint[a.point]] - this.ranks[blockOfPoint[b.point]] || a.id - b.id;
  }

  /** Sets `forbiddenBy` on the mentions that the loan forbids. */
  markConflicts(program: Program, loan: Loan): void {
    const forbidsReads = isExclusive(loan.kind);
    const exposed = forbidsReads ? this.mentions.of(loan.place.local) : this.writesOf(loan);
    const scope = exposed.length > 0 ? this.scopeOf(loan) : noPoints;
    for (let bound = 0; bound < scope.length; bound += 2) {
      const end = scope[bound + 1];
      for (
        let index = firstFrom(exposed, scope[bound]);
        index < exposed.length && exposed[index].point < end;
        index++
      ) {
        const mention = exposed[index];
        const { action, place, forbiddenBy } = mention;
        spend();
        if (action.depth === null || !(forbidsReads || isWrite(mention))) continue;
        if (!conflictsWithLoan(program, this.body, loan, place, action.depth)) continue;
        if (this.forbids(loan, mention) && (!forbiddenBy || this.compare(loan, forbiddenBy) < 0)) {
          mention.forbiddenBy = loan;
        }
      }
    }
  }
}
