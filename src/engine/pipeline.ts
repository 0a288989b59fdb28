/** Takes a source through every check, in rustc's order. */

import type { BodyFacts } from "./borrowck/facts.ts";
import { equipment } from "./equipment.ts";
import { advised } from "./expand/advice.ts";
import { withOmissionsNamed } from "./input/omissions.ts";
import { prepare } from "./input/prepare.ts";
import { forgetLibraries, loadProgram } from "./program.ts";
import { type BodyOwner, type ImplDef, isBodyOwner } from "./resolve/defs.ts";
import { abandon, newProgress, type Progress, STAGES } from "./stages.ts";
import { mapped } from "./syntax/collections.ts";
import { limitBehind, withinEffort } from "./syntax/effort.ts";
import { rangeOf } from "./syntax/lines.ts";
import { type Problem, unsupportedAt } from "./syntax/problem.ts";
import type { Edition, SourceFile, Span } from "./syntax/span.ts";
import { isPlainlyDerived } from "./types/checks/derived.ts";
import { checkItems } from "./types/checks/items.ts";
import type { Program } from "./types/program.ts";

export type Verdict = "accepted" | "rejected" | "unknown";

export interface Options {
  /** 2024 by default. */
  readonly edition?: Edition;
  /** Told of a bug in the engine itself, which otherwise shows only as an "unsupported" diagnostic. */
  readonly onInternalError?: (error: unknown) => void;
}

export interface Compilation {
  /** Null if not even the items could be read. */
  readonly program: Program | null;
  readonly problems: readonly Problem[];
  readonly verdict: Verdict;
  readonly outcomes: readonly Readonly<Progress>[];
  /** Of all the bodies that were checked, closures included. */
  readonly facts: readonly BodyFacts[];
}

/** Returns the limit that cut a stage short. Any other failure is a bug of the engine. */
export function reportFailure(error: unknown, options: Options): string | null {
  const limit = limitBehind(error);
  if (limit) forgetLibraries();
  else options.onInternalError?.(error);
  return limit;
}

function failureAt(span: Span, error: unknown, options: Options): Problem {
  const limit = reportFailure(error, options);
  if (limit) return unsupportedAt(span, limit);
  return unsupportedAt(span, `Borrowline failed on this code: ${error instanceof Error ? error.message : error}`);
}

/** Runs each check unless an earlier one has met a limit: what that left half done could show as an error of the user's. */
class Guard {
  private readonly program: Program;
  private readonly options: Options;
  /** What has cut the checks short, if anything has. */
  limit: string | null = null;

  constructor(program: Program, options: Options) {
    this.program = program;
    this.options = options;
  }

  /** Null if the check did not finish. */
  run<Result>(span: Span, check: () => Result): Result | null {
    try {
      return this.limit ? null : check();
    } catch (error) {
      this.limit = limitBehind(error);
      this.program.problems.push(failureAt(span, error, this.options));
      return null;
    }
  }
}

/** The body, by its index, whose check met a limit. */
interface Overrun {
  readonly index: number;
  readonly limit: string;
}

/** All bodies pass one stage before any begins the next, while that stage's code is still in the processor's cache. */
export function checkBodies(
  program: Program,
  bodies: readonly Progress[],
  guard = new Guard(program, {}),
): Overrun | null {
  let overrun: Overrun | null = null;
  for (const stage of STAGES) {
    for (let index = 0; index < bodies.length; index++) {
      const body = bodies[index];
      if (body.status !== "checked") continue;
      const { limit } = guard;
      const reported = program.problems.length;
      if (guard.run(body.owner.span, () => stage(program, body)) === null) abandon(body);
      if (guard.limit && !limit) overrun = { index, limit: guard.limit };
      body.isClean &&= body.status === "checked" && program.problems.length === reported;
    }
  }
  return overrun;
}

/** A type that is written once may be lowered many times, and a macro may repeat one mistake. */
function withoutRepeats(problems: readonly Problem[]): readonly Problem[] {
  if (problems.length < 2) return problems;
  const byKey = new Map<string, Problem>();
  for (const problem of problems) {
    const { startLine, startColumn, endLine, endColumn } = rangeOf(problem.span);
    const key = `${startLine}:${startColumn} ${endLine}:${endColumn} ${problem.code} ${problem.message}`;
    if (!byKey.has(key)) byKey.set(key, problem);
  }
  return [...byKey.values()];
}

function verdictOf(problems: readonly Problem[]): Verdict {
  if (problems.some((problem) => problem.severity === "error")) return "rejected";
  return problems.some((problem) => problem.severity === "unsupported") ? "unknown" : "accepted";
}

const isAccepted = ({ user, problems }: Program) => verdictOf(user.problems.concat(problems)) === "accepted";

const needsEvaluation = (owner: BodyOwner) =>
  (owner.kind === "const" || owner.kind === "static") && owner.body?.value.kind !== "literal";

/** In source order, but a const argument has its type from the place where it is used, so those come last. */
function ownersToCheck({ user }: Program, isPlain: (derived: ImplDef) => boolean): BodyOwner[] {
  const owners: BodyOwner[] = [];
  const constArguments: BodyOwner[] = [];
  for (const def of user.allDefs()) {
    if (isBodyOwner(def) && def.hasBody) (def.kind === "anonConst" ? constArguments : owners).push(def);
    else if (def.kind === "impl" && def.isDerived && !isPlain(def))
      owners.push(...def.items.filter((item) => item.kind === "fn"));
  }
  for (const owner of constArguments) owners.push(owner);
  return owners;
}

/** A limit leaves the bodies before the culprit unfinished too. They get another turn, in which it is `known`. */
function checkProgram(
  program: Program,
  options: Options,
  shortcut: Shortcut | undefined,
  known: Overrun | null,
): Progress[] | Overrun {
  const skipped = shortcut?.(program);
  const guard = new Guard(program, options);
  guard.run(program.user.root.span, () => checkItems(program));
  const areItemsSound = program.problems.length + program.user.problems.length === 0;
  const isPlain = (impl: ImplDef) =>
    areItemsSound && guard.run(impl.span, () => isPlainlyDerived(program, impl)) === true;
  const outcomes = mapped(ownersToCheck(program, isPlain), newProgress);
  const bodies = skipped ? outcomes.filter(({ owner }) => !skipped.has(owner)) : outcomes;
  const overrun = checkBodies(program, known ? bodies.slice(0, known.index) : bodies, guard);
  if (overrun && overrun.index > 0) return overrun;
  if (known) bodies.slice(known.index).forEach(abandon);
  if (known && !guard.limit) program.problems.push(unsupportedAt(bodies[known.index].owner.span, known.limit));
  // Whatever stopped a check has been reported. Should that ever fail, the answer must not be "accepted".
  const unchecked = outcomes.find(({ status }) => status !== "checked");
  if (unchecked && isAccepted(program)) {
    program.problems.push(unsupportedAt(unchecked.owner.span, "this item could not be checked"));
  }
  if (isAccepted(program)) {
    const mentionsTransmute = program.user.root.span.file.text.includes("transmute");
    for (const { owner } of outcomes) {
      if (!mentionsTransmute && !needsEvaluation(owner)) continue;
      program.problems.push(
        ...(guard.run(owner.span, () => equipment().checkByEvaluation(program, owner, mentionsTransmute)) ?? []),
      );
    }
  }
  return outcomes;
}

function advisedProblems({ user, problems, crates }: Program): Problem[] {
  const found = user.problems.concat(problems);
  if (found.length === 0 || crates.every(({ advice }) => advice.length === 0)) return found;
  const advice = crates.flatMap((crate) => crate.advice);
  return found.map((problem) => advised(problem, advice));
}

/** Names the bodies that are known to be clean already. They get an outcome without facts. */
export type Shortcut = (program: Program) => ReadonlySet<BodyOwner>;

function loadAndCheck(
  file: SourceFile,
  options: Options,
  shortcut: Shortcut | undefined,
  known: Overrun | null,
): { program: Program; outcomes: Progress[] } {
  const program = withinEffort(file.text, () => loadProgram(file));
  const outcomes = withinEffort(file.text, () => checkProgram(program, options, shortcut, known));
  return Array.isArray(outcomes) ? { program, outcomes } : loadAndCheck(file, options, shortcut, outcomes);
}

export function compile(source: string, options: Options = {}, shortcut?: Shortcut): Compilation {
  const { file, problems: ofInput } = prepare(source, options.edition ?? 2024);
  try {
    const { program, outcomes } = loadAndCheck(file, options, shortcut, null);
    const problems = withoutRepeats(ofInput.concat(withOmissionsNamed(file, advisedProblems(program))));
    const facts: BodyFacts[] = [];
    for (const outcome of outcomes) facts.push(...outcome.facts);
    return { program, problems, verdict: verdictOf(problems), outcomes, facts };
  } catch (error) {
    const problem = failureAt({ file, start: 0, end: 0, expansion: null }, error, options);
    return { program: null, problems: [problem], verdict: "unknown", outcomes: [], facts: [] };
  }
}
