/** Finds the item that `value.name()` or `Type::name` means. */
import type { ConstDef, FnDef, ImplDef, TraitDef } from "../../resolve/defs.ts";
import type { TraitScope } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { predicatesOf } from "../clauses.ts";
import { boundsOfObject } from "../elaborate.ts";
import { openPredicate, substitute, substitutePredicates } from "../fold.ts";
import { freshArgs, probe, resolvePredicate, shallow } from "../infer/context.ts";
import { relate } from "../infer/relate.ts";
import { signatureOf, typeOf } from "../items.ts";
import { argsKey } from "../key.ts";
import { type PredicateOf, traitPredicate, wellFormed } from "../predicate.ts";
import { headName, headOf, implsForHead, mayMatch } from "../solve/impls.ts";
import { type Obligation, restated, rootObligation } from "../solve/obligation.ts";
import { normalizeInto } from "../solve/project.ts";
import { solveAll } from "../solve/step.ts";
import { type Args, erasedRegion, pointerTy, refTy, sliceTy, type Ty, tyAt } from "../ty.ts";
import type { DerefStep } from "./autoderef.ts";
import { type BodyContext, canSee, isOffLimits } from "./context.ts";

export type Item = FnDef | ConstDef;

/** A "bound" is a where clause on a parameter or a trait of an object. It ranks with the inherent impls. */
export type Candidate = { readonly item: Item } & (
  | { readonly kind: "inherent"; readonly impl: ImplDef }
  | { readonly kind: "bound"; readonly bound: PredicateOf<"trait"> }
  | { readonly kind: "trait"; readonly trait: TraitDef }
);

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

export function itemNamed(container: ImplDef | TraitDef, name: string): Item | undefined {
  return container.membersNamed(name).find((item): item is Item => item.kind !== "assocType");
}

function inherentCandidates(bx: BodyContext, { name, steps }: Lookup): Candidate[] {
  const { program } = bx;
  const candidates: Candidate[] = [];
  const heads = steps.map(({ ty }) => (ty.kind === "infer" ? null : headOf(ty)));
  if (steps.at(-1)?.ty.kind === "array") heads.push("slice");
  const names = new Set(
    heads.flatMap((head) => (head === null || (typeof head === "object" && head.crate.isUser) ? [] : headName(head))),
  );
  for (const crate of program.crates) {
    for (const impl of crate.isUser
      ? crate.inherentImplsWith(name)
      : [...names].flatMap((head) => crate.inherentImplsWith(name, head))) {
      const head = headOf(typeOf(program, impl));
      const item = head !== null && heads.includes(head) && itemNamed(impl, name);
      if (item) candidates.push({ kind: "inherent", item, impl });
    }
  }
  const seen = new Set<string>();
  for (const { ty } of steps) {
    if (ty.kind !== "param" && ty.kind !== "dyn") continue;
    for (const bound of ty.kind === "dyn" ? boundsOfObject(program, ty) : bx.infer.env.predicates) {
      if (bound.kind !== "trait") continue;
      const self = tyAt(bound.args, 0);
      const isAbout = ty.kind === "param" ? self.kind === "param" && self.param === ty.param : self === ty;
      const item = isAbout && itemNamed(bound.trait, name);
      const key = item ? `${bound.trait.span.start} ${bound.trait.name} ${argsKey(bound.args)}` : "";
      if (item && !seen.has(key)) candidates.push({ kind: "bound", item, bound });
      seen.add(key);
    }
  }
  return candidates;
}

export function traitCandidates(traits: readonly TraitDef[], name: string): Candidate[] {
  return [...new Set(traits)].flatMap((trait) => {
    const item = itemNamed(trait, name);
    return item ? { kind: "trait", item, trait } : [];
  });
}

/** The arguments of the candidate's impl or trait, with variables for all that is open. */
export function containerArgs(bx: BodyContext, candidate: Candidate): Args {
  if (candidate.kind === "bound") return openPredicate(candidate.bound, () => erasedRegion).args;
  return freshArgs(bx.infer, candidate.kind === "inherent" ? candidate.impl : candidate.trait);
}

function declaredSelfTy(bx: BodyContext, { mode }: Lookup, candidate: Candidate): Ty | null {
  if (mode === "method") return candidate.item.kind === "fn" ? signatureOf(bx.program, candidate.item).inputs[0] : null;
  return candidate.kind === "inherent" ? typeOf(bx.program, candidate.impl) : null;
}

/** `array.into_iter()` meant `(&array).into_iter()` before 2021, and the same for a boxed slice before 2024. */
function isSkippedByEdition(bx: BodyContext, trait: TraitDef, selfTy: Ty, span: Span): boolean {
  if (trait.name !== "IntoIterator" || span.file.edition === 2024) return false;
  return implsForHead(bx.program, trait, selfTy).some(
    (impl) =>
      impl.attributes.some(
        ({ name, words }) => name === "skip_in_method_call_before" && span.file.edition < Number(words[0]),
      ) && mayMatch([typeOf(bx.program, impl)], [selfTy]),
  );
}

function applies(bx: BodyContext, lookup: Lookup, candidate: Candidate, selfTy: Ty): boolean {
  const { infer, program } = bx;
  const declared = declaredSelfTy(bx, lookup, candidate);
  if (declared && !mayMatch([declared], [selfTy])) return false;
  if (
    lookup.mode === "method" &&
    candidate.kind === "trait" &&
    isSkippedByEdition(bx, candidate.trait, selfTy, lookup.span)
  )
    return false;
  return probe(infer, () => {
    const args = containerArgs(bx, candidate);
    const goals: Obligation[] = [];
    const root = rootObligation(wellFormed(selfTy), null);
    const wanted = normalizeInto(infer, declared ? substitute(declared, args) : tyAt(args, 0), root, goals);
    if (!relate(infer, wanted, selfTy, "invariant")) return false;
    if (candidate.kind === "trait") goals.push(rootObligation(traitPredicate(candidate.trait, args), null));
    if (candidate.kind === "inherent") {
      for (const predicate of substitutePredicates(predicatesOf(program, candidate.impl), args)) {
        goals.push(rootObligation(predicate, null));
      }
    }
    const outcome = solveAll(infer, goals);
    if ("failed" in outcome) lookup.unmet.push(resolvedGoal(outcome.failed));
    return !("failed" in outcome);
  });
}

function chooseAmong(bx: BodyContext, lookup: Lookup, candidates: readonly Candidate[], selfTy: Ty): Candidate | null {
  const fitting = candidates.filter((candidate) => applies(bx, lookup, candidate, selfTy));
  if (fitting.length <= 1) return fitting[0] ?? null;
  const [{ item }] = fitting;
  // Several bounds of one trait: which of them is meant is left to inference.
  if (item.container?.kind === "trait" && fitting.every((other) => other.item === item)) {
    return { kind: "trait", item, trait: item.container };
  }
  lookup.ambiguous = fitting;
  return fitting[0];
}

function receiverForms(lookup: Lookup, ty: Ty, isUnsized: boolean): [Pick["autoref"], Ty][] {
  if (lookup.mode === "path") return [[null, ty]];
  const forms: [Pick["autoref"], Ty][] = isUnsized ? [] : [[null, ty]];
  forms.push(["shared", refTy(erasedRegion, false, ty)], ["mutable", refTy(erasedRegion, true, ty)]);
  if (ty.kind === "pointer" && ty.mutable) forms.push(["constPointer", pointerTy(false, ty.target)]);
  return forms;
}

/** At each step: by value, then by `&`, then by `&mut`; and in each form, the earlier group before the later. */
export function pickAmong(bx: BodyContext, lookup: Lookup, groups: readonly (readonly Candidate[])[]): Pick | null {
  const stops = lookup.steps.map((step) => ({ step, ty: shallow(step.ty), isUnsized: false }));
  const last = stops[stops.length - 1];
  if (lookup.mode === "method" && last.ty.kind === "array")
    stops.push({ ...last, ty: sliceTy(last.ty.element), isUnsized: true });
  for (const { step, ty, isUnsized } of stops) {
    for (const [autoref, selfTy] of receiverForms(lookup, ty, isUnsized)) {
      for (const group of groups) {
        const candidate = group.length > 0 && chooseAmong(bx, lookup, group, selfTy);
        if (candidate) return { candidate, step, autoref, isUnsized };
      }
    }
  }
  return null;
}

export function pickItem(bx: BodyContext, lookup: Lookup): Pick | null {
  const isUsable = (candidate: Candidate) => {
    const { item } = candidate;
    const isCallable = lookup.mode === "path" || (item.kind === "fn" && item.hasSelf);
    const isVisible = candidate.kind !== "inherent" || canSee(bx, item.visibility, lookup.span);
    if (isCallable && isVisible && !isOffLimits(item, lookup.span)) return true;
    lookup.hidden.push(candidate);
    return false;
  };
  const inherent = inherentCandidates(bx, lookup).filter(isUsable);
  const extensions = traitCandidates(lookup.traits.traitsWith(lookup.name), lookup.name).filter(isUsable);
  return pickAmong(bx, lookup, [inherent, extensions]);
}

/** Keeps what was inferred of a goal and those above it, which the end of the probe undoes. */
function resolvedGoal(goal: Obligation): Obligation {
  return restated(goal, resolvePredicate(goal.predicate), goal.stage, goal.parent && resolvedGoal(goal.parent));
}
