/** The traits whose impls the language has rules for: `Copy`, `Drop` and those that it implements itself. */
import type { ImplDef } from "../../../resolve/defs.ts";
import { type Label, label } from "../../../syntax/problem.ts";
import { ownPredicatesOf, predicatesOf } from "../../clauses.ts";
import { boundsOfObject } from "../../elaborate.ts";
import { substitute, substitutePredicates } from "../../fold.ts";
import { fieldTysOf } from "../../items.ts";
import { makeParamEnv } from "../../param-env.ts";
import { type TraitRef, traitPredicate } from "../../predicate.ts";
import { printPredicate, printTy } from "../../print.ts";
import { dropImplOf, isCopy } from "../../properties.ts";
import { callTraitOf } from "../../solve/callable.ts";
import { paramOf, type Ty, tyAt } from "../../ty.ts";
import { report } from "../context.ts";
import { checkAssuming, type ItemCheck, problemProving } from "./require.ts";

/** Returns false where the impl must not exist at all. */
export function checkLanguageImpl(check: ItemCheck, impl: ImplDef, { trait, args }: TraitRef): boolean {
  const { program } = check;
  const { lang } = program;
  const selfTy = tyAt(args, 0);
  const forbid = (code: string, message: string) => {
    report(program, impl.span, code, message);
    return false;
  };
  if (trait === lang.Sized) return forbid("E0322", "explicit impls for the `Sized` trait are not permitted");
  if (callTraitOf(lang, trait)) return forbid("E0183", `manual implementations of \`${trait.name}\` are experimental`);
  if (
    selfTy.kind === "dyn" &&
    boundsOfObject(program, selfTy).some((bound) => bound.kind === "trait" && bound.trait === trait)
  ) {
    return forbid("E0371", `the object type \`${printTy(selfTy)}\` automatically implements \`${trait.name}\``);
  }
  if (
    trait.isAuto &&
    (selfTy.kind === "ref" || selfTy.kind === "dyn" || (selfTy.kind === "adt" && !selfTy.def.crate.isUser))
  ) {
    const isOrphan = selfTy.kind === "adt" && selfTy.def !== lang.Box && selfTy.def !== lang.Pin;
    if (!isOrphan)
      return forbid("E0321", `\`${trait.name}\` can only be implemented for a struct or enum of this crate`);
  }
  if (trait === lang.Copy && !impl.isNegative) return checkCopy(check, impl, selfTy);
  if (trait === lang.Drop) checkDrop(check, impl, selfTy);
  return true;
}

function checkCopy(check: ItemCheck, impl: ImplDef, selfTy: Ty): boolean {
  const { program } = check;
  const { span } = impl.selfType;
  const forbid = (code: string, reason: string, ...labels: Label[]) => {
    report(program, span, code, `the trait \`Copy\` cannot be implemented for this type: ${reason}`, ...labels);
    return false;
  };
  if (selfTy.kind !== "adt") {
    const isCopyable =
      ["primitive", "pointer", "array", "never"].includes(selfTy.kind) || (selfTy.kind === "ref" && !selfTy.mutable);
    return isCopyable || forbid("E0206", "it is not a struct or an enum");
  }
  const labels: Label[] = [];
  for (const variant of selfTy.def.variants) {
    const tys = fieldTysOf(program, variant);
    for (let index = 0; index < tys.length; index++) {
      const ty = substitute(tys[index], selfTy.args);
      if (ty.kind === "primitive" && isCopy(program, check.env, ty)) continue;
      if (problemProving(check, traitPredicate(program.lang.Copy, [ty]), span)?.severity !== "error") continue;
      labels.push(label(variant.fields[index].span, "this field does not implement `Copy`"));
    }
  }
  if (labels.length > 0) return forbid("E0204", "one of its fields is not `Copy`", ...labels);
  return !dropImplOf(program, selfTy.def) || forbid("E0184", "it has a destructor");
}

/** A destructor must apply to every value of the type, whatever its arguments. */
function checkDrop({ program }: ItemCheck, impl: ImplDef, selfTy: Ty): void {
  if (selfTy.kind !== "adt" || !selfTy.def.crate.isUser) {
    report(
      program,
      impl.selfType.span,
      "E0120",
      "the `Drop` trait may only be implemented for local structs, enums, and unions",
    );
    return;
  }
  const params = new Set(selfTy.args.flatMap((arg) => paramOf(arg) ?? []));
  if (params.size < selfTy.args.length) {
    report(program, impl.span, "E0366", "`Drop` impls cannot be specialized");
    return;
  }
  const env = makeParamEnv(program, substitutePredicates(predicatesOf(program, selfTy.def), selfTy.args));
  const check = checkAssuming(program, env, []);
  for (const predicate of ownPredicatesOf(program, impl)) {
    const span = predicate.span ?? impl.span;
    if (problemProving(check, predicate, span)?.severity !== "error") continue;
    report(
      program,
      span,
      "E0367",
      `\`Drop\` impl requires \`${printPredicate(predicate)}\` but the ${selfTy.def.form} does not`,
    );
  }
}
