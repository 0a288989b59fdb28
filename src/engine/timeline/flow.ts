/** Follows the outlives constraints through the temporaries, from one named thing to the next. */

import { type BodyFacts, type Loan, NO_EDGE, type RegionId, type UniversalRegion } from "../borrowck/facts.ts";
import type { Point } from "../mir/mir.ts";
import { appended, filled } from "../syntax/collections.ts";
import { spendOnScan, Visits } from "./lists.ts";
import type { Subject } from "./subjects.ts";

export interface Flow {
  readonly facts: BodyFacts;
  /** By region, the variable or iterator in whose type it stands. */
  readonly subjectOfRegion: readonly (Subject | null)[];
  readonly visits: Visits;
}

export interface Receiver {
  readonly subject: Subject;
  /** Where the reference is stored in it. */
  readonly points: Point[];
}

export interface Receivers {
  /** The variables that the reference is stored in first. */
  readonly variables: readonly Receiver[];
  /** A lifetime of the signature that it reaches without passing a variable. */
  readonly universal: UniversalRegion | null;
  readonly isReturned: boolean;
}

export function flowOf(facts: BodyFacts, subjects: readonly Subject[]): Flow {
  const regionCount = facts.outgoing.first.length;
  const subjectOfRegion: (Subject | null)[] = filled(regionCount, null);
  for (let index = 0; index < subjects.length; index++) {
    const subject = subjects[index];
    if (subject.kind === "temporary" || subject.kind === "capture") continue;
    for (const region of facts.regionsOfLocal(subject.place.local)) subjectOfRegion[region] = subject;
  }
  return { facts, subjectOfRegion, visits: new Visits(regionCount) };
}

function withReceiver(variables: readonly Receiver[], subject: Subject, point: Point): readonly Receiver[] {
  spendOnScan(variables.length);
  let index = 0;
  while (index < variables.length && variables[index].subject !== subject) index++;
  if (index === variables.length) return appended(variables, { subject, points: [point] });
  variables[index].points.push(point);
  return variables;
}

export function receiversOf({ facts, subjectOfRegion, visits }: Flow, loan: Loan): Receivers {
  const { constraints, universalRegions, outgoing } = facts;
  let variables: readonly Receiver[] = [];
  let universal: UniversalRegion | null = null;
  let isReturned = false;
  visits.beginWalk();
  const reached = [loan.region];
  for (let index = 0; index < reached.length; index++) {
    for (let edge = outgoing.first[reached[index]]; edge !== NO_EDGE; edge = outgoing.next[edge]) {
      const shorter = constraints.shorter[edge];
      const subject = subjectOfRegion[shorter];
      isReturned ||= constraints.categories[edge] === "return";
      if (subject) variables = withReceiver(variables, subject, constraints.points[edge] ?? loan.point);
      else if (shorter < universalRegions.length) universal ??= universalRegions[shorter];
      else if (shorter !== loan.region && visits.isFirst(shorter)) reached.push(shorter);
    }
  }
  spendOnScan(reached.length);
  return { variables, universal, isReturned };
}

/** The nearest variable whose references end up in `subject` by its assignment at `point`. */
export function sourceOf(
  { facts, subjectOfRegion, visits }: Flow,
  subject: Subject,
  point: Point,
  passes: (other: Subject) => boolean,
): Subject | null {
  const { constraints, universalRegions, incoming } = facts;
  const reached: RegionId[] = [];
  visits.beginWalk();
  const goBack = (region: RegionId, only: Point | null) => {
    let count = 0;
    for (let edge = incoming.first[region]; edge !== NO_EDGE; edge = incoming.next[edge], count++) {
      const longer = constraints.longer[edge];
      if ((only === null || constraints.points[edge] === only) && visits.isFirst(longer)) reached.push(longer);
    }
    spendOnScan(count);
  };
  for (const region of facts.regionsOfLocal(subject.place.local)) goBack(region, point);
  for (let index = 0; index < reached.length; index++) {
    const other = subjectOfRegion[reached[index]];
    if (other && !passes(other)) return other;
    if (reached[index] >= universalRegions.length) goBack(reached[index], null);
  }
  return null;
}
