/** The obligations of one body, each taken up again only when a variable that it waits for is inferred. */
import type { InferContext, InferVar } from "../infer/context.ts";
import type { Failure, Obligation } from "./obligation.ts";
import { step } from "./step.ts";

export interface Fulfilment {
  ready: Obligation[];
  /** In the order in which they came. */
  readonly stalled: Set<Obligation>;
  readonly waitingFor: Map<InferVar, Obligation[]>;
  /** How much of the trail has been looked at. */
  trailSeen: number;
}

export const newFulfilment = (): Fulfilment => ({ ready: [], stalled: new Set(), waitingFor: new Map(), trailSeen: 0 });

function wake(cx: InferContext, work: Fulfilment): void {
  for (; work.trailSeen < cx.trail.length; work.trailSeen++) {
    const variable = cx.trail[work.trailSeen];
    if (variable.kind === "region") continue;
    for (const goal of work.waitingFor.get(variable) ?? []) if (work.stalled.delete(goal)) work.ready.push(goal);
  }
}

function stall(work: Fulfilment, goal: Obligation): void {
  work.stalled.add(goal);
  for (const variable of goal.stalledOn ?? []) {
    if (!work.waitingFor.get(variable)?.push(goal)) work.waitingFor.set(variable, [goal]);
  }
}

/** Must not be called inside a probe or an attempt. */
export function makeProgress(cx: InferContext, work: Fulfilment, onFailure: (failure: Failure) => void): void {
  for (wake(cx, work); work.ready.length > 0; wake(cx, work)) {
    const stack = work.ready.reverse();
    work.ready = [];
    for (let goal = stack.pop(); goal; goal = stack.pop()) {
      const progress = step(cx, goal);
      if (progress === "ambiguous") stall(work, goal);
      else if ("failed" in progress) onFailure(progress);
      else for (let index = progress.length - 1; index >= 0; index--) stack.push(progress[index]);
    }
  }
}

/** For when something other than a variable has become known: the captures of closures. */
export function retryAll(work: Fulfilment): void {
  work.ready.push(...work.stalled);
  work.stalled.clear();
}

export function obligationsOn(work: Fulfilment, variable: InferVar): Obligation[] {
  return (work.waitingFor.get(variable) ?? []).filter((goal) => work.stalled.has(goal));
}
