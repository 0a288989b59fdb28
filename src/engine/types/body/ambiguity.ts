/** "Type annotations needed", pointed at the place where one would be easiest to write. */
import type { Span } from "../../syntax/span.ts";
import { partsOf } from "../fold.ts";
import { resolvePredicate, shallow, unboundVars } from "../infer/context.ts";
import { predicateParts } from "../predicate.ts";
import { stalledGoals } from "../solve/fulfil.ts";
import type { Obligation } from "../solve/obligation.ts";
import type { Args, GenericArg, Ty } from "../ty.ts";
import { type BodyContext, hasFailed, quoted, reject } from "./context.ts";

export interface AnnotationSite {
  readonly kind: "let" | "closureParam" | "generics";
  readonly span: Span;
  readonly args: Args;
}

const siteCost = { let: 0, closureParam: 5, generics: 10 };
const partCost: Partial<Record<Ty["kind"], number>> = {
  closure: 1000,
  fnDef: 150,
  fnPointer: 30,
  adt: 5,
  tuple: 5,
  ref: 2,
  infer: 0,
};

function costOf(arg: GenericArg): number {
  if (arg.kind === "region") return 0;
  const ty = shallow(arg);
  const own = partCost[ty.kind] ?? 1;
  return own === 5 || own === 2 ? partsOf(ty).reduce((sum, part) => sum + costOf(part), own) : own;
}

function cheapestSite(bx: BodyContext, variable: Ty): AnnotationSite | null {
  let best: AnnotationSite | null = null;
  let bestCost = Infinity;
  let earlier = 0;
  for (const site of bx.annotationSites) {
    if (!unboundVars(site.args).some((other) => other === variable)) continue;
    const isHidden = !site.span.file.isUser;
    const cost = site.args.reduce(
      (sum, arg) => sum + costOf(arg),
      siteCost[site.kind] + earlier++ + (isHidden ? 10_000 : 0),
    );
    if (cost < bestCost) [best, bestCost] = [site, cost];
  }
  return best;
}

export function reportUnknownTy(bx: BodyContext, variable: Ty, fallback: Span, code: string): void {
  if (hasFailed(bx)) return;
  const site = cheapestSite(bx, variable);
  const [declared] = site && site.kind !== "generics" ? site.args : [];
  const subject =
    declared && declared.kind !== "region" && shallow(declared) !== variable ? ` for ${quoted(declared)}` : "";
  reject(bx, site?.span ?? fallback, code, `type annotations needed${subject}`);
}

/** Reports the first obligation that still waits for a type. What the user wrote goes before what was expanded. */
export function reportAmbiguity(bx: BodyContext): void {
  const stalled = stalledGoals(bx.work);
  if (stalled.length === 0) return;
  const waiting = stalled.filter(
    (goal) => goal.stage !== "closureKind" && unboundVars(predicateParts(goal.predicate)).length > 0,
  );
  const isSized = ({ predicate }: Obligation) =>
    predicate.kind === "trait" && predicate.trait === bx.program.lang.Sized;
  const isExpanded = ({ cause }: Obligation) =>
    Number(!cause || cause.path === "desugared" || cause.span.expansion !== null);
  // That a variable or a written type must have a size says less than any use of it.
  const isFromDeclaration = (goal: Obligation) => Number(isSized(goal) && !goal.cause?.blame);
  const [first] = waiting.sort(
    (a, b) => isExpanded(a) - isExpanded(b) || isFromDeclaration(a) - isFromDeclaration(b) || a.serial - b.serial,
  );
  if (!first) return;
  const vagueness = (goal: Obligation) => (goal.predicate.kind === "projection" ? 0 : isSized(goal) ? 2 : 1);
  const [goal] = waiting
    .filter(({ cause }) => cause?.span === first.cause?.span)
    .sort((a, b) => vagueness(a) - vagueness(b));
  const predicate = resolvePredicate(goal.predicate);
  const [variable] = unboundVars(predicateParts(predicate));
  const span = goal.cause?.span ?? bx.owner.span;
  if (
    goal.cause?.path === "trait" &&
    !goal.parent &&
    !hasFailed(bx) &&
    predicate.kind === "trait" &&
    predicate.args[0] === variable
  ) {
    reject(
      bx,
      span,
      "E0790",
      `cannot use an item of \`${predicate.trait.name}\` without saying whose \`impl\` is meant`,
    );
  } else
    reportUnknownTy(bx, variable, span, isSized(goal) ? "E0282" : predicate.kind === "projection" ? "E0284" : "E0283");
}
