/** The body needs more of its lifetimes than its signature promises. */
import { errorAt, type Label, label, type Problem } from "../../syntax/problem.ts";
import { spanText } from "../../syntax/span.ts";
import { printPredicate, printTy } from "../../types/print.ts";
import type { Analysis } from "../analysis.ts";
import { type Checker, report } from "../checker.ts";
import type { RegionId } from "../facts.ts";
import { universalBound } from "../loans/reasons.ts";
import type { TypeTest } from "../regions/constraints.ts";
import { findPath } from "../regions/graph.ts";
import type { UncapturedRegion } from "../regions/opaque-types.ts";
import { outlivesPlaceholder } from "../regions/solution.ts";
import { isLocal, lifetimeId, staticId } from "../regions/universal.ts";
import type { RegionError } from "../regions/verify.ts";
import { closureNoun } from "./access-spans.ts";
import { demandOf } from "./later-use.ts";
import { captureHolding, describeRegion, parameterHolding } from "./region-names.ts";

type OutlivesError = RegionError & { readonly kind: "outlives" };

function declarationLabels(analysis: Analysis, regions: readonly RegionId[]): Label[] {
  return regions.flatMap((id) => {
    const span = analysis.problem.universals.regions[id].span ?? parameterHolding(analysis, id)?.local.span;
    return span && id !== staticId ? label(span, `${describeRegion(analysis, id)} comes from here`, "declaration") : [];
  });
}

function outlivesLabels(analysis: Analysis, { longer, shorter, blamed }: OutlivesError): Label[] {
  const demand = `${demandOf(blamed.category)} needs ${describeRegion(analysis, longer)} to outlive ${describeRegion(analysis, shorter)}`;
  return [label(blamed.span, demand, "conflict"), ...declarationLabels(analysis, [longer, shorter])];
}

/** One lifetime has a name and the other is elided in a parameter's type, so that writing the name there would do. */
function missingName(analysis: Analysis, error: OutlivesError): Problem | null {
  const { body, problem } = analysis;
  const { owner } = body;
  if (body.closure || owner.kind !== "fn") return null;
  const pair = [error.longer, error.shorter].map((id) => problem.universals.regions[id]);
  const named = pair.find(({ name, kind }) => name !== null && kind !== "static");
  const elided = pair.find(
    ({ id, name }) => !name && owner.generics.lateBound.some((param) => lifetimeId(problem.universals, param) === id),
  );
  const parameter = named && elided && parameterHolding(analysis, elided.id);
  if (!parameter) return null;
  const isInTraitImpl = owner.container?.kind === "impl" && owner.container.trait !== null;
  if (isInTraitImpl || (parameter.index === 0 && owner.hasSelf)) return null;
  const { variable } = parameter.local;
  const message = `explicit lifetime required in ${variable ? `the type of \`${variable.name}\`` : "parameter type"}`;
  const hint = label(body.parameters[parameter.index].typeSpan, `this type could name \`${named.name}\``);
  return errorAt(error.blamed.span, "E0621", message, [...outlivesLabels(analysis, error), hint]);
}

function escapingData(analysis: Analysis, error: OutlivesError): Problem | null {
  const { body, problem } = analysis;
  const { longer, shorter, blamed } = error;
  const { category, span } = blamed;
  if (!isLocal(problem.universals, longer) || isLocal(problem.universals, shorter)) return null;
  const labels = outlivesLabels(analysis, error);
  if (
    category === "return" &&
    problem.universals.regions[longer].kind === "environment" &&
    body.closure?.callKind === "FnMut"
  ) {
    return errorAt(span, null, "captured variable cannot escape `FnMut` closure body", labels);
  }
  const isHandedOver = category === "callArgument" || (category === "assignment" && body.closure !== null);
  const hasVariable = [longer, shorter].some((id) => captureHolding(analysis, id) ?? parameterHolding(analysis, id));
  if (!isHandedOver || !hasVariable) return null;
  const { owner, closure } = body;
  const item = owner.kind === "fn" && owner.container ? (owner.hasSelf ? "method" : "associated function") : "function";
  return errorAt(span, "E0521", `borrowed data escapes outside of ${closure ? closureNoun(closure) : item}`, labels);
}

function typeTestProblem(analysis: Analysis, { subject, region, span }: TypeTest): Problem {
  const name = `\`${printTy(subject)}\``;
  const bound = universalBound(analysis.solution, region);
  if (bound === null || (bound !== staticId && outlivesPlaceholder(analysis.solution, region))) {
    return errorAt(span, null, `${name} does not live long enough`);
  }
  const code = bound === staticId ? "E0310" : analysis.problem.universals.regions[bound].name ? "E0309" : "E0311";
  const noun =
    subject.kind === "param" ? "parameter type" : subject.kind === "opaque" ? "opaque type" : "associated type";
  const demand = label(
    span,
    `this needs ${name} to outlive ${describeRegion(analysis, bound)}, which no bound promises`,
    "conflict",
  );
  return errorAt(span, code, `the ${noun} ${name} may not live long enough`, [
    demand,
    ...declarationLabels(analysis, [bound]),
  ]);
}

function placeholderProblem(
  { program, problem }: Analysis,
  { placeholder, blamed }: RegionError & { kind: "placeholder" },
): Problem {
  const origin = problem.origins[placeholder];
  const goal = origin.kind === "placeholder" ? origin.goal : null;
  const labels = [label(blamed.span, "this must work for every lifetime, but works only for some", "conflict")];
  if (!goal || goal.kind === "projection" || (goal.kind === "trait" && goal.trait === program.lang.CoerceUnsized)) {
    return errorAt(blamed.span, "E0308", "mismatched types", labels);
  }
  if (goal.kind === "trait") {
    // Only a where clause can prove something of a parameter, and there is none that is general enough.
    return goal.args[0].kind === "param"
      ? errorAt(blamed.span, "E0277", `the trait bound \`${printPredicate(goal)}\` is not satisfied`, labels)
      : errorAt(blamed.span, null, `implementation of \`${goal.trait.name}\` is not general enough`, labels);
  }
  return errorAt(blamed.span, null, "higher-ranked lifetime error", labels);
}

export function reportRegionError(checker: Checker, error: RegionError): void {
  if (error.kind === "typeTest") report(checker, typeTestProblem(checker, error.test));
  else if (error.kind === "placeholder")
    report(checker, placeholderProblem(checker, error), { point: error.blamed.point, place: null });
  else {
    const { blamed, longer, shorter, chain } = error;
    const problem =
      missingName(checker, error) ??
      escapingData(checker, error) ??
      errorAt(blamed.span, null, "lifetime may not live long enough", outlivesLabels(checker, error));
    const regions = [longer, shorter].map((id) => checker.problem.universals.regions[id]);
    checker.errors.push({ problem, point: blamed.point, place: null, loan: null, moves: [], regions, chain });
  }
}

export function reportUncaptured(checker: Checker, { hidden, region }: UncapturedRegion): void {
  const { edges, universals } = checker.solution;
  const source = universals.regions.find(
    ({ id }) => id !== staticId && findPath(edges, id, (other) => other === region),
  );
  const lifetime = source ? describeRegion(checker, source.id) : "a lifetime";
  const labels = [
    label(hidden.span, `this has the type \`${printTy(hidden.ty)}\`, which holds ${lifetime}`, "conflict"),
    label(hidden.def.span, "this `impl Trait` does not capture that lifetime"),
    ...declarationLabels(checker, source ? [source.id] : []),
  ];
  const message = `hidden type for \`${spanText(hidden.def.span)}\` captures lifetime that does not appear in bounds`;
  report(checker, errorAt(hidden.span, "E0700", message, labels));
}
