/** Follows the outlives constraints through the temporaries, from one named thing to the next. */
import type { BodyFacts, Constraint, Loan, RegionId, UniversalRegion } from "../borrowck/facts.ts";
import type { Point } from "../mir/mir.ts";
import { append } from "./lists.ts";
import type { Subject, Subjects } from "./subjects.ts";

export interface Flow {
  readonly facts: BodyFacts;
  readonly outgoing: ReadonlyMap<RegionId, readonly Constraint[]>;
  readonly incoming: ReadonlyMap<RegionId, readonly Constraint[]>;
  /** The variable or iterator in whose type a region stands. */
  readonly subjectOfRegion: ReadonlyMap<RegionId, Subject>;
}

export interface Receivers {
  /** The variables that the reference is stored in first, each with the points at which that happens. */
  readonly subjects: ReadonlyMap<Subject, readonly Point[]>;
  /** A lifetime of the signature that it reaches without passing a variable. */
  readonly universal: UniversalRegion | null;
  readonly isReturned: boolean;
}

export function flowOf(facts: BodyFacts, subjects: Subjects): Flow {
  const outgoing = new Map<RegionId, Constraint[]>();
  const incoming = new Map<RegionId, Constraint[]>();
  for (const constraint of facts.constraints) {
    append(outgoing, constraint.longer, constraint);
    append(incoming, constraint.shorter, constraint);
  }
  const subjectOfRegion = new Map<RegionId, Subject>();
  for (const [local, subject] of subjects.locals) {
    if (subject.kind === "temporary") continue;
    for (const region of facts.regionsOfLocal(local)) subjectOfRegion.set(region, subject);
  }
  return { facts, outgoing, incoming, subjectOfRegion };
}

export function receiversOf(flow: Flow, loan: Loan): Receivers {
  const subjects = new Map<Subject, Point[]>();
  let universal: UniversalRegion | null = null;
  let isReturned = false;
  const reached = new Set([loan.region]);
  for (const region of reached) {
    for (const { shorter, point, category } of flow.outgoing.get(region) ?? []) {
      const subject = flow.subjectOfRegion.get(shorter);
      isReturned ||= category === "return";
      if (subject) append(subjects, subject, point ?? loan.point);
      else if (shorter < flow.facts.universalRegions.length) universal ??= flow.facts.universalRegions[shorter];
      else reached.add(shorter);
    }
  }
  return { subjects, universal, isReturned };
}

/** The nearest variable whose references end up in `subject` by its assignment at `point`. */
export function sourceOf(
  flow: Flow,
  subject: Subject,
  point: Point,
  passes: (other: Subject) => boolean,
): Subject | null {
  const first = flow.facts.regionsOfLocal(subject.place.local).flatMap((region) => flow.incoming.get(region) ?? []);
  const reached = new Set(first.filter((constraint) => constraint.point === point).map(({ longer }) => longer));
  for (const region of reached) {
    const other = flow.subjectOfRegion.get(region);
    if (other && !passes(other)) return other;
    if (region < flow.facts.universalRegions.length) continue;
    for (const { longer } of flow.incoming.get(region) ?? []) reached.add(longer);
  }
  return null;
}
