/** Takes a source through every check, in rustc's order. */

import type { BodyFacts } from "./borrowck/facts.ts";
import { checkBorrows } from "./borrowck/index.ts";
import { equipment } from "./equipment.ts";
import { advised } from "./expand/advice.ts";
import { withOmissionsNamed } from "./input/omissions.ts";
import { prepare } from "./input/prepare.ts";
import { forgetLibraries, loadProgram } from "./program.ts";
import { type BodyOwner, type ImplDef, isBodyOwner } from "./resolve/defs.ts";
import { mapped } from "./syntax/collections.ts";
import { limitBehind, withinEffort } from "./syntax/effort.ts";
import { rangeOf } from "./syntax/lines.ts";
import { type Problem, unsupportedAt } from "./syntax/problem.ts";
import type { Edition, Span } from "./syntax/span.ts";
import type { ItemOutcome } from "./timeline/index.ts";
import { bodyProblemsOf, typedBodyOf } from "./types/body/index.ts";
import { checkTypedBody } from "./types/checks/body.ts";
import { isPlainlyDerived } from "./types/checks/derived.ts";
import { checkItems } from "./types/checks/items.ts";
import { newInferContext } from "./types/infer/context.ts";
import { paramEnvOf } from "./types/param-env.ts";
import type { Program } from "./types/program.ts";
import { requireAll } from "./types/solve/report.ts";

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
  readonly outcomes: readonly ItemOutcome[];
  /** Of all the bodies that were checked, closures included. */
  readonly facts: readonly BodyFacts[];
  /** The bodies that passed every check without a word. */
  readonly clean: ReadonlySet<BodyOwner>;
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

const NO_FACTS: readonly BodyFacts[] = [];

const outcomeOf = (owner: BodyOwner, status: ItemOutcome["status"], facts = NO_FACTS): ItemOutcome => ({
  owner,
  status,
  facts,
});

export function checkBody(program: Program, owner: BodyOwner): ItemOutcome {
  const flaw = owner.body?.flaw;
  if (flaw === "syntax") return outcomeOf(owner, "syntaxError");
  const typed = typedBodyOf(program, owner);
  const problems = bodyProblemsOf(program, owner);
  if (problems.length > 0) program.problems.push(...problems);
  if (!typed) {
    const isWrong = flaw === "error" || problems.some((problem) => problem.severity === "error");
    const isWrongElsewhere = !flaw && problems.length === 0 && !hasGaps(program);
    return outcomeOf(owner, isWrong || isWrongElsewhere ? "typeError" : "unsupported");
  }
  if (!checkTypedBody(program, typed)) return outcomeOf(owner, "typeError");
  const facts = checkBorrows(program, typed);
  for (let index = 0; index < facts.length; index++) {
    const { errors } = facts[index];
    if (errors.length > 0) program.problems.push(...errors.map((error) => error.problem));
  }
  if (typed.deferred.length > 0) {
    const cx = newInferContext(program, paramEnvOf(program, owner));
    for (const { predicate, span } of typed.deferred) requireAll(cx, [predicate], span);
  }
  return outcomeOf(owner, "checked", facts);
}

function hasGaps({ user, problems }: Program): boolean {
  return [...user.problems, ...problems].some((problem) => problem.severity === "unsupported");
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

function checkProgram(
  program: Program,
  options: Options,
  skipped: ReadonlySet<BodyOwner>,
  clean: Set<BodyOwner>,
): ItemOutcome[] {
  // Past a limit nothing more is checked: what was left half done could show as an error of the user's.
  let isCutShort = false;
  const guarded = <T>(span: Span, check: () => T): T | null => {
    try {
      return isCutShort ? null : check();
    } catch (error) {
      isCutShort = limitBehind(error) !== null;
      program.problems.push(failureAt(span, error, options));
      return null;
    }
  };
  guarded(program.user.root.span, () => checkItems(program));
  const areItemsSound = program.problems.length + program.user.problems.length === 0;
  const isPlain = (impl: ImplDef) =>
    areItemsSound && guarded(impl.span, () => isPlainlyDerived(program, impl)) === true;
  const outcomes = mapped(ownersToCheck(program, isPlain), (owner): ItemOutcome => {
    const reported = program.problems.length;
    const outcome = skipped.has(owner)
      ? outcomeOf(owner, "checked")
      : guarded(owner.span, () => checkBody(program, owner));
    if (outcome?.status === "checked" && program.problems.length === reported) clean.add(owner);
    return outcome ?? outcomeOf(owner, "unsupported");
  });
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
        ...(guarded(owner.span, () => equipment().checkByEvaluation(program, owner, mentionsTransmute)) ?? []),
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

export function compile(source: string, options: Options = {}, shortcut?: Shortcut): Compilation {
  const clean = new Set<BodyOwner>();
  const { file, problems: ofInput } = prepare(source, options.edition ?? 2024);
  try {
    const program = withinEffort(file.text, () => loadProgram(file));
    const outcomes = withinEffort(file.text, () =>
      checkProgram(program, options, shortcut?.(program) ?? new Set(), clean),
    );
    const problems = withoutRepeats(ofInput.concat(withOmissionsNamed(file, advisedProblems(program))));
    const facts: BodyFacts[] = [];
    for (const outcome of outcomes) facts.push(...outcome.facts);
    return { program, problems, verdict: verdictOf(problems), outcomes, facts, clean };
  } catch (error) {
    const problem = failureAt({ file, start: 0, end: 0, expansion: null }, error, options);
    return { program: null, problems: [problem], verdict: "unknown", outcomes: [], facts: [], clean };
  }
}
