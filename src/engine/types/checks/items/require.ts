/** Proves predicates inside one item, lifetimes included, and words the failures. */

import type { Def } from "../../../resolve/defs.ts";
import { mapped } from "../../../syntax/collections.ts";
import { errorAt, type Problem } from "../../../syntax/problem.ts";
import type { Span } from "../../../syntax/span.ts";
import { type InferContext, newInferContext } from "../../infer/context.ts";
import { implTraitRef, signatureOf, typeOf } from "../../items.ts";
import { type ParamEnv, paramEnvOf } from "../../param-env.ts";
import { type Predicate, predicateFlags } from "../../predicate.ts";
import { printRegion, printTy } from "../../print.ts";
import type { Program } from "../../program.ts";
import { isPlainlySized } from "../../sized.ts";
import { rootObligation } from "../../solve/obligation.ts";
import { normalize } from "../../solve/prove.ts";
import { problemOf } from "../../solve/report.ts";
import { solveAll } from "../../solve/step.ts";
import { Has, type Ty, tyAt } from "../../ty.ts";
import { type Demands, impliedBounds, newDemands, type Unmet, unmetDemands } from "./outlives.ts";

/** What may be assumed where something is to be proved. Most items need no proof, so it is gathered on demand. */
export class ItemCheck {
  readonly program: Program;
  readonly #source: Def | Assumptions;
  #known: readonly Predicate[] | null = null;

  constructor(program: Program, source: Def | Assumptions) {
    this.program = program;
    this.#source = source;
  }

  get env(): ParamEnv {
    const source = this.#source;
    return source.kind === "assumptions" ? source.env : paramEnvOf(this.program, source);
  }

  /** The outlives facts among the where clauses, and those that the item's types imply. */
  known(): readonly Predicate[] {
    if (this.#known) return this.#known;
    const { program, env } = this;
    const assumed = this.#source.kind === "assumptions" ? this.#source.tys : assumedTys(program, this.#source);
    const normal = mapped(
      assumed.filter((ty) => ty.flags & Has.projection),
      (ty) => normalize(newInferContext(program, env), ty),
    );
    const stated = env.predicates.filter(({ kind }) => kind === "typeOutlives" || kind === "regionOutlives");
    this.#known = stated.concat(impliedBounds(program, assumed.concat(normal)));
    return this.#known;
  }
}

interface Assumptions {
  readonly kind: "assumptions";
  readonly env: ParamEnv;
  readonly tys: readonly Ty[];
}

/** The types that a user of the item must have shown to be well-formed. */
export function assumedTys(program: Program, def: Def): Ty[] {
  const inherited = "container" in def && def.container ? assumedTys(program, def.container) : [];
  if (def.kind === "fn") {
    const { inputs, output } = signatureOf(program, def);
    return [...inherited, ...inputs, output];
  }
  if (def.kind !== "impl") return inherited;
  return (implTraitRef(program, def)?.args ?? [typeOf(program, def)]).filter((arg) => arg.kind !== "region");
}

export const checkAssuming = (program: Program, env: ParamEnv, tys: readonly Ty[]) =>
  new ItemCheck(program, { kind: "assumptions", env, tys });

export const checkInside = (program: Program, def: Def) => new ItemCheck(program, def);

/** Runs a proof, and returns what it asked of lifetimes in vain. */
export function withRegions<T>(check: ItemCheck, proof: (cx: InferContext, demands: Demands) => T): [T, Unmet[]] {
  const demands = newDemands();
  const result = proof(newInferContext(check.program, check.env, demands), demands);
  return [result, demands.list.length > 0 ? unmetDemands(check.program, check.known(), demands) : []];
}

/** Where a demand on lifetimes comes from decides its code: "reference" is the `T: 'a` of a `&'a T`. */
export type Origin = "bound" | "reference";

function regionProblem(unmet: Unmet, span: Span, origin: Origin, isStated: boolean): Problem {
  const { longer, shorter, demand } = unmet;
  const needed = printRegion(shorter);
  if (longer.kind !== "region") {
    const isNamed = shorter.sort === "param" && shorter.param.origin === "written";
    const code = shorter.sort === "static" ? "E0310" : isNamed ? "E0309" : "E0311";
    const noun = longer.kind === "param" ? "parameter" : "associated";
    return errorAt(span, code, `the ${noun} type \`${printTy(longer)}\` may not live long enough`);
  }
  const detail = `\`${printRegion(longer)}\` would have to outlive \`${needed}\``;
  if (longer.sort === "var" || shorter.sort === "var") {
    return errorAt(span, null, "an implementation is not general enough: it must hold for every lifetime");
  }
  if (unmet.isIndirect) return errorAt(span, "E0803", `cannot infer an appropriate lifetime: ${detail}`);
  if (demand.longer.kind === "region") {
    return isStated
      ? errorAt(span, "E0478", `lifetime bound not satisfied: ${detail}`)
      : errorAt(span, "E0308", `mismatched types: ${detail}`);
  }
  return origin === "reference"
    ? errorAt(span, "E0491", `a reference has a longer lifetime than the data it references: ${detail}`)
    : errorAt(
        span,
        "E0477",
        `the type \`${printTy(demand.longer)}\` does not fulfill the required lifetime \`${needed}\``,
      );
}

/** Null if the predicate holds. */
export function problemProving(
  check: ItemCheck,
  predicate: Predicate,
  span: Span,
  origin: Origin = "bound",
): Problem | null {
  const { program } = check;
  if (predicateFlags(predicate) & Has.error) return null;
  const asksSized = predicate.kind === "trait" && predicate.trait === program.lang.Sized;
  if (asksSized && isPlainlySized(program, tyAt(predicate.args, 0))) return null;
  const [outcome, [unmet]] = withRegions(check, (cx) => solveAll(cx, [rootObligation(predicate, { span })]));
  if ("failed" in outcome) return problemOf(program, outcome, span);
  return unmet ? regionProblem(unmet, span, origin, predicate.kind === "regionOutlives") : null;
}

export function requirePredicate(check: ItemCheck, predicate: Predicate, span: Span): boolean {
  const problem = problemProving(check, predicate, span);
  if (problem) check.program.problems.push(problem);
  return problem === null;
}
