/** The obligations of one body, each taken up again only when a variable that it waits for is inferred. */
import type { InferContext, InferVar } from "../infer/context.ts";
import { type Failure, isFailure, noObligations, type Obligation } from "./obligation.ts";
import { step } from "./step.ts";

export interface Fulfilment {
  ready: Obligation[];
  /** In the order in which they stalled, with null for those that have been woken. */
  readonly stalled: (Obligation | null)[];
  /** How much of the trail has been looked at. */
  trailSeen: number;
  readonly onFailure: (failure: Failure) => void;
}

export function newFulfilment(onFailure: Fulfilment["onFailure"]): Fulfilment {
  return { ready: [], stalled: [], trailSeen: 0, onFailure };
}

function wake(work: Fulfilment, goal: Obligation): void {
  if (goal.stalledAt < 0) return;
  work.stalled[goal.stalledAt] = null;
  goal.stalledAt = -1;
  work.ready.push(goal);
}

function wakeInferred({ trail }: InferContext, work: Fulfilment): void {
  for (; work.trailSeen < trail.length; work.trailSeen++) {
    const variable = trail[work.trailSeen];
    if (variable.kind !== "infer" || !variable.waiting) continue;
    for (let index = 0; index < variable.waiting.length; index++) wake(work, variable.waiting[index]);
    variable.waiting = null;
  }
}

function stall(work: Fulfilment, goal: Obligation): void {
  goal.stalledAt = work.stalled.push(goal) - 1;
  const variables = goal.stalledOn;
  for (let index = 0; variables && index < variables.length; index++) {
    const variable = variables[index];
    if (variable.waiting) variable.waiting.push(goal);
    else variable.waiting = [goal];
  }
}

function takeUp(cx: InferContext, work: Fulfilment, goals: readonly Obligation[]): void {
  for (let index = 0; index < goals.length; index++) {
    const progress = step(cx, goals[index]);
    if (progress === "ambiguous") stall(work, goals[index]);
    else if (isFailure(progress)) work.onFailure(progress);
    else if (progress.length > 0) takeUp(cx, work, progress);
  }
}

/** Must not be called inside a probe or an attempt. */
export function makeProgress(cx: InferContext, work: Fulfilment): void {
  for (wakeInferred(cx, work); work.ready.length > 0; wakeInferred(cx, work)) {
    const goals = work.ready;
    work.ready = [];
    takeUp(cx, work, goals);
  }
}

export const stalledGoals = (work: Fulfilment) => work.stalled.filter((goal) => goal !== null);

/** For when something other than a variable has become known: the captures of closures. */
export function retryAll(work: Fulfilment): void {
  for (let index = 0; index < work.stalled.length; index++) {
    const goal = work.stalled[index];
    if (goal) wake(work, goal);
  }
}

export const obligationsOn = (variable: InferVar) =>
  variable.waiting?.filter((goal) => goal.stalledAt >= 0) ?? noObligations;
