/** The pin states of the user's bodies, and warnings where the pin contract is broken. See docs/pins.md. */
import type { BodyFacts } from "../borrowck/facts.ts";
import { at, type Body } from "../mir/mir.ts";
import type { Problem } from "../syntax/problem.ts";
import { outermostSpan } from "../syntax/span.ts";
import { allParams } from "../types/generics.ts";
import { implTraitRef } from "../types/items.ts";
import { type ParamEnv, paramEnvOf, revealingEnv } from "../types/param-env.ts";
import type { Program } from "../types/program.ts";
import { awaitsOf } from "./awaits.ts";
import { type Finding, type Here, localCell, newFrame, newLog, type StructuralFields, type Walk } from "./context.ts";
import { pinStructuralFields } from "./contract.ts";
import type { PinFacts } from "./facts.ts";
import { noteHolder } from "./observe.ts";
import { mentionsPin } from "./pin-type.ts";
import { newState, store } from "./state.ts";
import { summarize } from "./summary.ts";
import { type TypeQuestions, typeQuestions } from "./type-questions.ts";
import { unseenValue } from "./unseen.ts";
import { walkBody } from "./walk.ts";
import { breachWarning, distinctFindings, exposureWarning, sameSpan, spanAt, standingExposures } from "./warnings.ts";

/** The instructions of callees that are followed for one body: a base, and more for each of its own. */
const FUEL = 20_000;
const FUEL_PER_POINT = 50;

interface Analysis {
  readonly program: Program;
  readonly structural: StructuralFields;
  readonly questions: Map<ParamEnv, TypeQuestions>;
}

function newWalk({ program, structural, questions }: Analysis, facts: BodyFacts, takesEveryBranch: boolean): Walk {
  const { body, errors } = facts;
  const isGeneric = allParams(body.owner).some(({ kind }) => kind !== "lifetimeParam");
  const env = isGeneric ? paramEnvOf(program, body.owner) : revealingEnv;
  const types = questions.get(env) ?? typeQuestions(program, env);
  questions.set(env, types);
  const fuel = FUEL + FUEL_PER_POINT * body.pointCount;
  const refused = new Set(errors.flatMap(({ point }) => point ?? []));
  const withheld = new Set(errors.flatMap(({ point, problem }) => (problem.code === "E0596" ? (point ?? []) : [])));
  return {
    program,
    env,
    types,
    structural,
    log: newLog(),
    refused,
    withheld,
    takesEveryBranch,
    fuel,
    rootCount: 0,
    sighted: newState(),
  };
}

function isDestructor(program: Program, { owner, closure }: Body): boolean {
  const container = owner.kind === "fn" && !closure ? owner.container : null;
  return container?.kind === "impl" && implTraitRef(program, container)?.trait === program.lang.Drop;
}

/** Null for a body that has nothing to do with pins. */
function walkFromEntry(analysis: Analysis, facts: BodyFacts, takesEveryBranch = false): Walk | null {
  const { body } = facts;
  const walk = newWalk(analysis, facts, takesEveryBranch);
  if (!body.locals.some(({ ty }) => walk.types.concernsPins(ty))) return null;
  const here: Here = { walk, frame: newFrame(body, null, null), state: newState() };
  for (let id = 1; id <= body.argumentCount; id++) {
    const cell = localCell(here, id);
    let value = walk.types.concernsPins(cell.ty) ? unseenValue(here, cell.ty, `parameter ${id}`, true) : undefined;
    // `drop` takes a plain `&mut self`, but must treat it as pinned.
    if (value?.kind === "pointer" && isDestructor(walk.program, body)) {
      pinStructuralFields(here, value.target, value.target.ty, null);
      value = { ...value, isRaw: true };
    }
    store(here.state, cell, value);
    noteHolder(here, id);
  }
  walkBody(here);
  return walk;
}

/** Whether a known condition has kept the walk from code that makes a `Pin`, which still wants its picture. */
function hasSkippedPins({ program, log }: Walk, { blocks, locals }: Body): boolean {
  return blocks.some((block) => {
    const { terminator, isCleanup } = block;
    if (isCleanup || terminator.kind !== "call" || log.pinsAt[block.lastPoint]) return false;
    return mentionsPin(program, at(locals, terminator.destination.local).ty);
  });
}

function warningsOf(walk: Walk, body: Body, isReportedInside: (finding: Finding) => boolean): Problem[] {
  return [
    ...distinctFindings(walk.log.findings)
      .filter((finding) => !isReportedInside(finding))
      .map((finding) => breachWarning(walk, body, finding)),
    ...standingExposures(walk).map(([point, exposure]) => exposureWarning(walk, body, point, exposure)),
  ];
}

/** Has an entry for each body that pins, or awaits. */
export function analyzePins(program: Program, checked: readonly BodyFacts[]): Map<Body, PinFacts> {
  const results = new Map<Body, PinFacts>();
  const analysis: Analysis = { program, structural: new Map(), questions: new Map() };
  const walkAll = () => checked.map((facts) => walkFromEntry(analysis, facts));
  // Which fields are structural is only known once every body has been seen.
  let walks = walkAll();
  if (analysis.structural.size > 0) walks = walkAll();

  // A function that is at fault whoever calls it gets the warning, and its callers do not.
  const faults = checked.flatMap(({ body }, index) =>
    (body.span.file.isUser ? (walks[index]?.log.findings ?? []) : []).map(({ point }) => ({
      body,
      span: spanAt(body, point),
    })),
  );
  for (const [index, facts] of checked.entries()) {
    const { body } = facts;
    const walk = walks[index];
    if (!walk) continue;
    const isReportedInside = ({ innerSpan }: Finding) =>
      faults.some((fault) => fault.body !== body && sameSpan(fault.span, outermostSpan(innerSpan)));
    const wider = hasSkippedPins(walk, body) ? walkFromEntry(analysis, facts, true) : null;
    const drawn = wider && wider.log.findings.length + walk.log.findings.length === 0 ? wider : walk;
    results.set(body, {
      isWalked: true,
      ...summarize(drawn, body),
      awaits: awaitsOf(facts),
      unchecked: [...drawn.log.unchecked.values()],
      // What a library's macro has written is that library's to answer for.
      warnings: body.span.file.isUser ? warningsOf(walk, body, isReportedInside) : [],
    });
  }
  return results;
}
