/** The header of an impl, and whether it has the items that its trait asks for. */

import { type AssocDef, type ImplDef, isVisibleFrom, type ModuleDef, type TraitDef } from "../../../resolve/defs.ts";
import { label } from "../../../syntax/problem.ts";
import { ownPredicatesOf } from "../../clauses.ts";
import { elaborate } from "../../elaborate.ts";
import { substitutePredicates } from "../../fold.ts";
import { implTraitRef, typeOf } from "../../items.ts";
import { type Predicate, predicateParts, type TraitRef } from "../../predicate.ts";
import type { Program } from "../../program.ts";
import { isSized } from "../../properties.ts";
import { type Args, flagsOf, Has } from "../../ty.ts";
import { report } from "../context.ts";
import { derivesOutright } from "../derived.ts";
import { compareItem } from "./compare.ts";
import { checkGenerics, undeterminedParams } from "./generics.ts";
import { checkLanguageImpl } from "./language-impls.ts";
import { checkInherentOwner, checkOrphanRule } from "./orphans.ts";
import { checkInside, type ItemCheck, requirePredicate } from "./require.ts";
import { checkWrittenTy, mentions, nestedTys } from "./written-types.ts";

export function checkImpl(program: Program, impl: ImplDef): void {
  const selfTy = typeOf(program, impl);
  const ref = implTraitRef(program, impl);
  const header = ref?.args ?? [selfTy];
  if (flagsOf(header) & Has.error || (impl.trait && !ref)) return;
  const check = checkInside(program, impl);
  if (!impl.isDerived) {
    checkParamsAreConstrained(program, impl, header);
    checkGenerics(check, impl);
    const tys = header.filter((arg) => arg.kind !== "region");
    for (let index = 0; index < tys.length; index++) {
      const written = index === 0 ? impl.selfType : (impl.trait?.segment.args[index - 1] ?? impl.selfType);
      checkWrittenTy(check, impl, written, tys[index], true);
    }
  }
  if (!ref) {
    if (impl.isUnsafe) report(program, impl.selfType.span, "E0197", "inherent impls cannot be unsafe");
    checkInherentOwner(program, impl);
    return;
  }
  if (!checkLanguageImpl(check, impl, ref) || !checkOrphanRule(program, impl, ref) || impl.isNegative) return;
  checkTraitRequirements(check, impl, ref);
  if (impl.isDerived) return;
  checkSafety(program, impl, ref.trait);
  checkMembers(check, impl, ref);
}

function checkParamsAreConstrained(program: Program, impl: ImplDef, header: Args): void {
  for (const param of undeterminedParams(program, impl, header)) {
    const isExposed = (item: AssocDef) => item.kind === "assocType" && mentions(typeOf(program, item), param);
    if (param.kind === "lifetimeParam" && !impl.items.some(isExposed)) continue;
    const message = `the parameter \`${param.name}\` is not constrained by the impl trait, self type, or predicates`;
    report(program, param.span, "E0207", message);
  }
}

/** `trait Plugin: 'static`, also through a supertrait, is asked of each lifetime and parameter in the type. */
function outlivesAsRequired(check: ItemCheck, impl: ImplDef, required: readonly Predicate[]): boolean {
  return elaborate(check.program, required).every((clause) => {
    const isOfOnePart =
      clause.kind === "regionOutlives" || (clause.kind === "typeOutlives" && clause.ty.kind === "param");
    return !isOfOnePart || requirePredicate(check, clause, impl.trait?.span ?? impl.span);
  });
}

/** Supertraits, and the trait's other where clauses. */
function checkTraitRequirements(check: ItemCheck, impl: ImplDef, { trait, args }: TraitRef): void {
  const required = substitutePredicates(ownPredicatesOf(check.program, trait), args);
  const mayBeShortLived = !impl.isDerived && args[0].flags & (Has.namedRegion | Has.param);
  if (mayBeShortLived && !outlivesAsRequired(check, impl, required)) return;
  for (let index = 0; index < required.length; index++) {
    const predicate = required[index];
    const subject = predicateParts(predicate)[0];
    const isAboutSelf = predicate.kind === "trait" && predicate.args.length === 1;
    if (impl.isDerived && isAboutSelf && derivesOutright(check.program, subject, predicate.trait)) continue;
    const item = subject.kind === "projection" ? impl.items.find(({ name }) => name === subject.def.name) : null;
    const written = item?.kind === "assocType" ? item.type : subject === args[0] ? impl.selfType : impl.trait;
    requirePredicate(check, predicate, written?.span ?? impl.span);
  }
}

function checkSafety(program: Program, impl: ImplDef, trait: TraitDef): void {
  if (impl.isUnsafe === trait.isUnsafe) return;
  if (impl.isUnsafe) report(program, impl.span, "E0199", `implementing the trait \`${trait.name}\` is not unsafe`);
  else report(program, impl.span, "E0200", `the trait \`${trait.name}\` requires an \`unsafe impl\` declaration`);
}

function checkMembers(check: ItemCheck, impl: ImplDef, ref: TraitRef): void {
  const { program } = check;
  const { trait } = ref;
  const given = new Set<AssocDef>();
  for (const item of impl.items) {
    const declared = trait.items.find(({ kind, name }) => kind === item.kind && name === item.name);
    // Resolution reports the items that the trait lacks, and those given twice.
    if (!declared || given.has(declared)) continue;
    given.add(declared);
    compareItem(program, ref, item, declared);
    if (item.kind === "assocType") checkExposure(program, ref, item);
  }
  const isForSizedOnly = (item: AssocDef) =>
    ownPredicatesOf(program, item).some(
      (bound) =>
        bound.kind === "trait" &&
        bound.trait === program.lang.Sized &&
        mentions(bound.args[0], trait.generics.params[0]),
    );
  const missing = trait.items
    .filter((item) => !given.has(item) && (item.kind === "assocType" ? !item.type : !item.hasBody))
    .filter((item) => !isForSizedOnly(item) || isSized(program, check.env, typeOf(program, impl)));
  if (missing.length === 0 || program.user.isIncomplete) return;
  const message = `not all trait items implemented, missing: ${missing.map(({ name }) => `\`${name}\``).join(", ")}`;
  report(
    program,
    impl.span,
    "E0046",
    message,
    ...missing.map(({ name, span }) => label(span, `\`${name}\` from trait`)),
  );
}

type Visibility = ModuleDef | "public";

const reachesAsFar = (a: Visibility, b: Visibility) => a === "public" || (b !== "public" && isVisibleFrom(a, b));

const definitionsIn = (args: Args) =>
  args
    .flatMap(nestedTys)
    .flatMap((ty) => (ty.kind === "adt" ? ty.def : ty.kind === "dyn" ? (ty.bounds.principal ?? []) : []));

/** Whoever can name the impl can name its associated types. */
function checkExposure(program: Program, { trait, args }: TraitRef, item: AssocDef & { kind: "assocType" }): void {
  const header = [trait, ...definitionsIn(args)];
  const hidden = definitionsIn([typeOf(program, item)]).find(
    (def) => !header.some(({ visibility }) => reachesAsFar(def.visibility, visibility)),
  );
  if (hidden?.crate.isUser) report(program, item.span, "E0446", `private type \`${hidden.name}\` in public interface`);
}
