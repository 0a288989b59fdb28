/** The parameters and where clauses of an item. */

import type { Def, GenericParam, Generics } from "../../../resolve/defs.ts";
import { ownPredicatesOf } from "../../clauses.ts";
import { substitutePredicates } from "../../fold.ts";
import { identityArgs } from "../../generics.ts";
import { itemScope } from "../../lower/scope.ts";
import { lowerType } from "../../lower/types.ts";
import { makeParamEnv } from "../../param-env.ts";
import { type Predicate, predicateFlags, predicateParts } from "../../predicate.ts";
import { printTy } from "../../print.ts";
import type { Program } from "../../program.ts";
import { type Args, Has, isIntegral } from "../../ty.ts";
import { report } from "../context.ts";
import { checkClausesAreDistinct } from "./ambiguous-clauses.ts";
import { checkAssuming, type ItemCheck, requirePredicate } from "./require.ts";
import { checkClauses, checkWrittenTy, determines, mentions } from "./written-types.ts";

type GenericDef = Def & { readonly generics: Generics };

const isPlain = (param: GenericParam) => !param.constType && !param.default;

export function checkGenerics(check: ItemCheck, def: GenericDef): void {
  if (def.kind !== "trait" && def.generics.predicates.length === 0 && def.generics.params.every(isPlain)) return;
  const { program } = check;
  const clauses = ownPredicatesOf(program, def).filter((clause) => clause.span !== null);
  checkClauses(check, clauses, def.span);
  if (clauses.length > 0) checkClausesAreDistinct(check, def);
  for (const clause of clauses) {
    // A clause that names no parameter is no assumption: it is true or false.
    const isGlobal = !(predicateFlags(clause) & (Has.param | Has.lateRegion)) && clause.binder.length === 0;
    if (isGlobal)
      requirePredicate(checkAssuming(program, makeParamEnv(program, []), []), clause, clause.span ?? def.span);
  }
  for (const param of def.generics.params) {
    if (param.constType) checkConstParam(program, def, param);
    else if (param.default) checkDefault(check, def, param, clauses);
  }
}

function checkConstParam(program: Program, def: Def, { constType }: GenericParam): void {
  const ty = constType && lowerType(itemScope(program, def), constType);
  if (!ty || ty.flags & Has.error || isIntegral(ty)) return;
  if (ty.kind === "primitive" && (ty.name === "bool" || ty.name === "char")) return;
  report(program, constType.span, null, `\`${printTy(ty)}\` is forbidden as the type of a const generic parameter`);
}

/** Only a default that depends on no other parameter is held to the bounds. */
function checkDefault(check: ItemCheck, def: Def, param: GenericParam, clauses: readonly Predicate[]): void {
  const ty = param.default && lowerType(itemScope(check.program, def), param.default);
  if (!ty || ty.flags & Has.param) return;
  checkWrittenTy(check, def, param.default, ty);
  const own = clauses.filter((clause) => predicateParts(clause).some((arg) => mentions(arg, param)));
  for (const clause of substitutePredicates(own, identityArgs(def).with(param.index, ty))) {
    if (!(predicateFlags(clause) & (Has.param | Has.namedRegion)))
      requirePredicate(check, clause, clause.span ?? param.span);
  }
}

/** The parameters that are neither `given` nor follow from those through a bound like `I: Iterator<Item = T>`. */
export function undeterminedParams(program: Program, def: GenericDef, given: Args): GenericParam[] {
  if (def.generics.params.length === 0) return [];
  const bindings = ownPredicatesOf(program, def).filter((clause) => clause.kind === "projection");
  let open = def.generics.params.filter((param) => !given.some((arg) => determines(arg, param)));
  for (let before = Infinity; open.length > 0 && open.length < before; ) {
    before = open.length;
    const decided = bindings.filter(({ args }) => !open.some((param) => args.some((arg) => mentions(arg, param))));
    open = open.filter((param) => !decided.some(({ ty }) => determines(ty, param)));
  }
  return open;
}
