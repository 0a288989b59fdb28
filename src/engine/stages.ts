/** The checks that each body goes through, in rustc's order. */
import type { BodyFacts } from "./borrowck/facts.ts";
import { checkBorrows } from "./borrowck/index.ts";
import { mirOf } from "./mir/index.ts";
import type { BodyOwner } from "./resolve/defs.ts";
import type { TimelineStatus } from "./timeline/model.ts";
import { bodyProblemsOf, typedBodyOf } from "./types/body/index.ts";
import { checkTypedBody } from "./types/checks/body.ts";
import { privateTypesIn } from "./types/checks/privacy.ts";
import { newInferContext } from "./types/infer/context.ts";
import { paramEnvOf } from "./types/param-env.ts";
import type { Program } from "./types/program.ts";
import { requireAll } from "./types/solve/report.ts";
import type { TypedBody } from "./types/thir/thir.ts";

/** A body on its way through the stages. */
export interface Progress {
  readonly owner: BodyOwner;
  /** It goes on to the next stage only while this is "checked". */
  status: TimelineStatus;
  typed: TypedBody | null;
  facts: readonly BodyFacts[];
  /** No stage has had a word to say about it. */
  isClean: boolean;
}

export const newProgress = (owner: BodyOwner): Progress => ({
  owner,
  status: "checked",
  typed: null,
  facts: [],
  isClean: true,
});

export function abandon(body: Progress): void {
  body.status = "unsupported";
  body.facts = [];
  body.isClean = false;
}

function hasGaps({ user, problems }: Program): boolean {
  return [...user.problems, ...problems].some((problem) => problem.severity === "unsupported");
}

function inferTypes(program: Program, body: Progress): void {
  const { owner } = body;
  const flaw = owner.body?.flaw;
  if (flaw === "syntax") {
    body.status = "syntaxError";
    return;
  }
  body.typed = typedBodyOf(program, owner);
  const problems = bodyProblemsOf(program, owner);
  if (problems.length > 0) program.problems.push(...problems);
  if (body.typed) return;
  const isWrong = flaw === "error" || problems.some((problem) => problem.severity === "error");
  const isWrongElsewhere = !flaw && problems.length === 0 && !hasGaps(program);
  body.status = isWrong || isWrongElsewhere ? "typeError" : "unsupported";
}

function checkTypes(program: Program, body: Progress): void {
  if (body.typed && !checkTypedBody(program, body.typed)) body.status = "typeError";
}

function lowerToMir(program: Program, { typed }: Progress): void {
  if (typed) mirOf(program, typed);
}

function checkLoans(program: Program, body: Progress): void {
  const { owner, typed } = body;
  if (!typed) return;
  body.facts = checkBorrows(program, typed);
  for (let index = 0; index < body.facts.length; index++) {
    const { errors } = body.facts[index];
    if (errors.length > 0) program.problems.push(...errors.map((error) => error.problem));
  }
  if (typed.deferred.length === 0) return;
  const cx = newInferContext(program, paramEnvOf(program, owner));
  for (const { predicate, span } of typed.deferred) requireAll(cx, [predicate], span);
}

function checkPrivacy(program: Program, body: Progress): void {
  if (!body.typed || !body.isClean) return;
  const problems = privateTypesIn(program, body.typed);
  if (problems.length === 0) return;
  body.isClean = false;
  // Otherwise a path has most likely been refused for naming that type.
  if (program.user.problems.length === 0) program.problems.push(...problems);
}

export const STAGES = [inferTypes, checkTypes, lowerToMir, checkLoans, checkPrivacy];
