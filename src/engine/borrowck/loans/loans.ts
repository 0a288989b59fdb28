/** The points at which each loan is in force, and the accesses that it forbids there. */
import { type Body, type LocalId, type Point, successorPoints, successorsOf } from "../../mir/mir.ts";
import { filled } from "../../syntax/collections.ts";
import { spend } from "../../syntax/effort.ts";
import type { Program } from "../../types/program.ts";
import { type Action, isExclusive } from "../actions.ts";
import type { Loan } from "../facts.ts";
import { contains, type Intervals, noPoints } from "../intervals.ts";
import type { Borrow, MentionId, Mentions } from "../mentions.ts";
import type { Solution } from "../regions/solution.ts";
import { conflictsWithLoan, overlapOf } from "./places-conflict.ts";
import type { Walker } from "./walks.ts";

/** By block, its place in a depth-first walk that takes the last successor first, as rustc's does. */
function preorderRanks(body: Body): number[] {
  const ranks = filled(body.blocks.length, 0);
  const pending = [0];
  let visited = 0;
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (ranks[id] > 0) continue;
    ranks[id] = ++visited;
    for (const next of successorsOf(body, body.blocks[id])) pending.push(next);
  }
  return ranks;
}

const isWrite = (action: Action) => action.depth !== null && !action.isRead && action.kind !== "reserve";

const MOST_SCANNED = 16;

export class Loans {
  private readonly body: Body;
  private readonly mentions: Mentions;
  private readonly solution: Solution;
  private readonly walker: Walker;
  /** By loan. */
  private readonly scopes: (Intervals | null)[];
  /** By local, the mentions that even a shared loan may forbid, if it has many others. */
  private writes: Map<LocalId, readonly MentionId[]> | null = null;
  private afterActivation: Map<Loan, Intervals> | null = null;
  /** For a mention, the earliest loan in force that forbids it. */
  private conflicts: Map<MentionId, Loan> | null = null;
  private ranks: readonly number[] | null = null;

  constructor(body: Body, mentions: Mentions, solution: Solution, walker: Walker) {
    this.body = body;
    this.mentions = mentions;
    this.solution = solution;
    this.walker = walker;
    this.scopes = filled(mentions.loans.length, null);
  }

  /** Where there are few, the reads are left among them. */
  private writesOf({ place: { local } }: Loan): readonly MentionId[] {
    const all = this.mentions.of(local);
    if (all.length <= MOST_SCANNED) return all;
    this.writes ??= new Map();
    const writes = this.writes.get(local) ?? all.filter((id) => isWrite(this.mentions.actions[id]));
    this.writes.set(local, writes);
    return writes;
  }

  /** After `p = …`, the name `*p` means something else, so that a loan of the old `*p` no longer restricts it. */
  firstStop(loan: Loan, start: Point, end: Point): Point {
    const { actions, places, points } = this.mentions;
    const writes = this.writesOf(loan);
    for (let index = this.mentions.firstFrom(writes, start); index < writes.length; index++) {
      const id = writes[index];
      if (points[id] >= end) break;
      const isDefinition = actions[id].role === "definition" && isWrite(actions[id]);
      if (isDefinition && overlapOf(this.body, loan.place, places[id], false) !== "disjoint") return points[id];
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

  private forbids(loan: Borrow, id: MentionId): boolean {
    const action = this.mentions.actions[id];
    if (action.kind === "activate") return id !== loan.activatedBy;
    if (action.kind === "move") return loan.kind !== "fake";
    return action.borrow !== "fake" && (!action.isRead || this.isActive(loan, this.mentions.points[id]));
  }

  /** Negative if `a` is the one to name, where both would do. */
  compare(a: Loan, b: Loan): number {
    const { blockOfPoint } = this.body;
    this.ranks ??= preorderRanks(this.body);
    return this.ranks[blockOfPoint[a.point]] - this.ranks[blockOfPoint[b.point]] || a.id - b.id;
  }

  /** Notes the mentions that the loan forbids. */
  markConflicts(program: Program, loan: Borrow): void {
    const { mentions } = this;
    const forbidsReads = isExclusive(loan.kind);
    const exposed = forbidsReads ? mentions.of(loan.place.local) : this.writesOf(loan);
    const scope = exposed.length > 0 ? this.scopeOf(loan) : noPoints;
    for (let bound = 0; bound < scope.length; bound += 2) {
      for (let index = mentions.firstFrom(exposed, scope[bound]); index < exposed.length; index++) {
        const id = exposed[index];
        if (mentions.points[id] >= scope[bound + 1]) break;
        const action = mentions.actions[id];
        spend();
        if (action.depth === null || !(forbidsReads || isWrite(action))) continue;
        if (!conflictsWithLoan(program, this.body, loan, mentions.places[id], action.depth)) continue;
        if (!this.forbids(loan, id)) continue;
        const other = this.forbidding(id);
        if (!other || this.compare(loan, other) < 0) this.conflicts = (this.conflicts ?? new Map()).set(id, loan);
      }
    }
  }

  forbidding(id: MentionId): Loan | undefined {
    return this.conflicts?.get(id);
  }
}
