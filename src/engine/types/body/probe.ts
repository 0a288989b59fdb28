/** Finds the item that `value.name()` or `Type::name` means. */
import type { TraitDef } from "../../resolve/defs.ts";
import type { TraitScope } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { predicatesOf } from "../clauses.ts";
import { chooseErased, eraseRegions, openPredicate, substitute, substitutePredicate } from "../fold.ts";
import { allParams } from "../generics.ts";
import { freshArgs, resolvePredicate, rollBack, shallow } from "../infer/context.ts";
import { closeArgs, matchDeclared, openArgs } from "../infer/match.ts";
import { relate } from "../infer/relate.ts";
import { signatureOf, typeOf } from "../items.ts";
import { traitPredicate } from "../predicate.ts";
import { isPlainSizeBound } from "../sized.ts";
import { argMayMatch, implsForHead } from "../solve/impls.ts";
import { isFailure, type Obligation, restated, rootObligation } from "../solve/obligation.ts";
import { normalizeInto } from "../solve/project.ts";
import { anonymousGoal } from "../solve/prove.ts";
import { pendingAfter } from "../solve/step.ts";
import { type Args, erasedRegion, Has, paramTy, pointerTy, refTy, sliceTy, type Ty } from "../ty.ts";
import type { DerefStep } from "./autoderef.ts";
import { type Candidate, inherentCandidates, traitCandidates } from "./candidates.ts";
import { type BodyContext, canSee, isOffLimits } from "./context.ts";

export interface Pick {
  readonly candidate: Candidate;
  readonly step: DerefStep;
  readonly autoref: "shared" | "mutable" | "constPointer" | null;
  /** The step is an array, taken as a slice. */
  readonly isUnsized: boolean;
}

/** One lookup. The last three are filled in on the way, for the error if nothing is found. */
export interface Lookup {
  readonly mode: "method" | "path";
  readonly name: string;
  readonly span: Span;
  readonly steps: readonly DerefStep[];
  readonly traits: TraitScope;
  readonly hidden: Candidate[];
  readonly unmet: Obligation[];
  ambiguous: readonly Candidate[];
}

const noCandidates: readonly Candidate[] = [];

export function newLookup(
  mode: Lookup["mode"],
  name: string,
  span: Span,
  steps: readonly DerefStep[],
  traits: TraitScope,
): Lookup {
  return { mode, name, span, steps, traits, hidden: [], unmet: [], ambiguous: noCandidates };
}

/** The arguments of the candidate's impl or trait, with variables for all that is open. */
export function containerArgs(bx: BodyContext, candidate: Candidate): Args {
  if (candidate.kind === "bound") return openPredicate(candidate.bound, chooseErased).args;
  return freshArgs(bx.infer, candidate.kind === "inherent" ? candidate.impl : candidate.trait);
}

function declaredSelfTy({ program }: BodyContext, { mode }: Lookup, candidate: Candidate): Ty {
  const { item } = candidate;
  if (mode === "method" && item.kind === "fn") return signatureOf(program, item).inputs[0];
  return candidate.kind === "inherent"
    ? typeOf(program, candidate.impl)
    : paramTy(allParams(item.container ?? item)[0]);
}

/** `array.into_iter()` meant `(&array).into_iter()` before 2021, and the same for a boxed slice before 2024. */
function isSkippedByEdition(bx: BodyContext, trait: TraitDef, selfTy: Ty, span: Span): boolean {
  return implsForHead(bx.program, trait, selfTy).some(
    (impl) =>
      impl.attributes.some(
        ({ name, words }) => name === "skip_in_method_call_before" && span.file.edition < Number(words[0]),
      ) && argMayMatch(typeOf(bx.program, impl), selfTy),
  );
}

/** What must hold for the candidate to take this self type. Null if it is another type. */
function conditionsOf(bx: BodyContext, candidate: Candidate, declared: Ty, selfTy: Ty): Obligation[] | null {
  const { infer, program } = bx;
  const goals: Obligation[] = [];
  let args: Args;
  if (candidate.kind === "bound" || declared.flags & Has.projection) {
    args = containerArgs(bx, candidate);
    const wanted = normalizeInto(infer, substitute(declared, args), anonymousGoal, goals);
    if (!relate(infer, wanted, selfTy, "invariant")) return null;
  } else {
    const open = openArgs(allParams(candidate.kind === "inherent" ? candidate.impl : candidate.trait), chooseErased);
    if (!matchDeclared(infer, declared, open, selfTy)) return null;
    args = closeArgs(infer, open);
  }
  if (candidate.kind === "trait") goals.push(rootObligation(traitPredicate(candidate.trait, args), null));
  else if (candidate.kind === "inherent") {
    const bounds = predicatesOf(program, candidate.impl);
    for (let index = 0; index < bounds.length; index++) {
      if (!isPlainSizeBound(program, bounds[index], args))
        goals.push(rootObligation(substitutePredicate(bounds[index], args), null));
    }
    // A method whose result cannot be worked out, as that of `join` on numbers, is passed over.
    const { item } = candidate;
    const output = item.kind === "fn" ? signatureOf(program, item).output : null;
    if (output?.kind === "projection") {
      const all = args.concat(freshArgs(infer, item).slice(args.length));
      normalizeInto(infer, eraseRegions(substitute(output, all)), anonymousGoal, goals);
    }
  }
  return goals;
}

function applies(bx: BodyContext, lookup: Lookup, candidate: Candidate, selfTy: Ty): boolean {
  const { infer } = bx;
  const declared = declaredSelfTy(bx, lookup, candidate);
  if (!argMayMatch(declared, selfTy)) return false;
  if (lookup.mode === "method" && candidate.kind === "trait" && candidate.trait.name === "IntoIterator") {
    if (isSkippedByEdition(bx, candidate.trait, selfTy, lookup.span)) return false;
  }
  const mark = infer.trail.length;
  const goals = conditionsOf(bx, candidate, declared, selfTy);
  const pending = goals && pendingAfter(infer, goals);
  if (pending && isFailure(pending)) lookup.unmet.push(resolvedGoal(pending.failed));
  rollBack(infer, mark);
  return pending !== null && !isFailure(pending);
}

function chooseAmong(bx: BodyContext, lookup: Lookup, candidates: readonly Candidate[], selfTy: Ty): Candidate | null {
  let fitting: Candidate[] | null = null;
  for (let index = 0; index < candidates.length; index++) {
    const candidate = candidates[index];
    if (applies(bx, lookup, candidate, selfTy) && !fitting?.push(candidate)) fitting = [candidate];
  }
  return fitting && (fitting.length === 1 ? fitting[0] : chooseAmongFitting(lookup, fitting));
}

function chooseAmongFitting(lookup: Lookup, fitting: readonly Candidate[]): Candidate {
  const { item } = fitting[0];
  // Several bounds of one trait: which of them is meant is left to inference.
  if (item.container?.kind === "trait" && fitting.every((other) => other.item === item)) {
    return { kind: "trait", item, trait: item.container };
  }
  lookup.ambiguous = fitting;
  return fitting[0];
}

const autorefs: readonly Pick["autoref"][] = [null, "shared", "mutable", "constPointer"];

function receiverTy(ty: Ty, autoref: Pick["autoref"]): Ty | null {
  if (autoref !== "constPointer") return autoref ? refTy(erasedRegion, autoref === "mutable", ty) : ty;
  return ty.kind === "pointer" && ty.mutable ? pointerTy(false, ty.target) : null;
}

/** At each step: by value, then by `&`, then by `&mut`; and in each form, the first group before the second. */
export function pickAmong(
  bx: BodyContext,
  lookup: Lookup,
  first: readonly Candidate[],
  second = noCandidates,
): Pick | null {
  const { steps } = lookup;
  const forms = lookup.mode === "method" ? autorefs.length : 1;
  for (let index = 0; index <= steps.length; index++) {
    const isUnsized = index === steps.length;
    const step = steps[isUnsized ? index - 1 : index];
    let ty = shallow(step.ty);
    if (isUnsized) {
      if (ty.kind !== "array") break;
      ty = sliceTy(ty.element);
    }
    for (let form = Number(isUnsized); form < forms; form++) {
      const selfTy = receiverTy(ty, autorefs[form]);
      const candidate = selfTy && (chooseAmong(bx, lookup, first, selfTy) ?? chooseAmong(bx, lookup, second, selfTy));
      if (candidate) return { candidate, step, autoref: autorefs[form], isUnsized };
    }
  }
  return null;
}

function usableAmong(bx: BodyContext, lookup: Lookup, candidates: readonly Candidate[]): readonly Candidate[] {
  const { hidden, span } = lookup;
  for (let index = 0; index < candidates.length; index++) {
    const { item, kind } = candidates[index];
    const isCallable = lookup.mode === "path" || (item.kind === "fn" && item.hasSelf);
    const isVisible = kind !== "inherent" || canSee(bx, item.visibility, span);
    if (!isCallable || !isVisible || isOffLimits(item, span)) hidden.push(candidates[index]);
  }
  return hidden.length === 0 ? candidates : candidates.filter((candidate) => !hidden.includes(candidate));
}

export function pickItem(bx: BodyContext, lookup: Lookup): Pick | null {
  const { name } = lookup;
  const inherent = usableAmong(bx, lookup, inherentCandidates(bx, lookup.steps, name));
  // A path means an inherent item before any other.
  const direct = lookup.mode === "path" && pickAmong(bx, lookup, inherent);
  if (direct) return direct;
  const extensions = usableAmong(bx, lookup, traitCandidates(lookup.traits.traitsWith(name), name));
  return pickAmong(bx, lookup, lookup.mode === "path" ? noCandidates : inherent, extensions);
}

/** Keeps what was inferred of a goal and those above it, which the end of the probe undoes. */
function resolvedGoal(goal: Obligation): Obligation {
  return restated(goal, resolvePredicate(goal.predicate), goal.stage, goal.parent && resolvedGoal(goal.parent));
}
