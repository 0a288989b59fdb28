/**
 * Claims about functions, constants and impls. Each is checked both ways: the real item fits the model's declaration,
 * and it fits no declaration that is one step more general.
 */
import type { ConstDef, FnDef, GenericParam, ImplDef, TraitDef } from "../../src/engine/resolve/defs.ts";
import { aliasBounds, predicatesOf, superPredicatesOf } from "../../src/engine/types/clauses.ts";
import { foldSig, freeRegionsOf, somePart, substitutePredicates } from "../../src/engine/types/fold.ts";
import { allParams, identityArgs, ownParams } from "../../src/engine/types/generics.ts";
import { implTraitRef, signatureOf, typeOf } from "../../src/engine/types/items.ts";
import { sameTy } from "../../src/engine/types/key.ts";
import { type Predicate, projectionPredicate, traitPredicate } from "../../src/engine/types/predicate.ts";
import {
  type Args,
  type FnSig,
  fnPointerTy,
  Has,
  paramRegion,
  type Region,
  type Ty,
} from "../../src/engine/types/ty.ts";
import { wellFormedPredicates } from "../../src/engine/types/well-formed.ts";
import { allowedAlike, type Claim, mustCompile } from "./claim.ts";
import { isStable, program, subjectOf } from "./model.ts";
import {
  argText,
  checkText,
  demandText,
  genericsText,
  paramName,
  pathText,
  predicateText,
  type Scope,
  traitText,
  turbofish,
  whereText,
} from "./rust-text.ts";

function headerArgs(def: FnDef | ConstDef): Args {
  if (def.container?.kind !== "impl") return [];
  return [typeOf(program, def.container)];
}

function valuePath(def: FnDef | ConstDef): string {
  const { container } = def;
  const own = ownParams(def).filter((param) => param.kind !== "lifetimeParam" && param.origin === "written");
  if (!container) return pathText(def) + turbofish(own);
  const args = identityArgs(container);
  const owner =
    container.kind === "impl"
      ? argText(typeOf(program, container))
      : `${argText(args[0])} as ${traitText({ trait: container, args })}`;
  return `<${owner}>::${def.name}${turbofish(own)}`;
}

/** What is left of a bound without its own trait: `Fn` leaves `FnMut`, and `Copy` leaves `Clone`. */
function weakened(bound: Predicate): Predicate[] {
  if (bound.kind !== "trait" || !isStable(bound.trait)) return [];
  const inherited = substitutePredicates(superPredicatesOf(program, bound.trait), bound.args);
  return inherited.map((other) => ({ ...other, binder: [...bound.binder, ...other.binder] }));
}

/** The scope with each bound weakened in turn, but for those that its types could not be written without. */
function weakenedScopes(scope: Scope, alsoNeeded: readonly Predicate[] = []): [string, Scope][] {
  const types = scope.implied.flatMap((arg) => (arg.kind === "region" ? [] : wellFormedPredicates(program, arg)));
  const needed = new Set([...types, ...alsoNeeded].filter((p) => p.kind !== "wellFormed").map(predicateText));
  return scope.predicates
    .filter((predicate) => !needed.has(predicateText(predicate)))
    .map((predicate) => [
      `leaving out \`${predicateText(predicate)}\``,
      { ...scope, predicates: scope.predicates.flatMap((other) => (other === predicate ? weakened(other) : other)) },
    ]);
}

/** The signature with one use of a lifetime changed: in the output to any other, in a tied input to a new one. */
function relabelledSignatures(sig: FnSig, scope: Scope, fresh: GenericParam): FnSig[] {
  const inputs = sig.inputs.flatMap(freeRegionsOf);
  const uses = [...inputs, ...freeRegionsOf(sig.output)];
  const lifetimes = [...scope.params.filter((param) => param.kind === "lifetimeParam"), fresh].map(paramRegion);
  const isTied = (use: Region) =>
    use.sort !== "param" ||
    use.param.index >= 0 ||
    inputs.filter((other) => argText(other) === argText(use)).length > 1;
  return uses.flatMap((use, position) => {
    const others = position >= inputs.length ? lifetimes : isTied(use) ? [paramRegion(fresh)] : [];
    return others
      .filter((other) => argText(other) !== argText(use))
      .map((other) => {
        let seen = 0;
        return foldSig(sig, { mask: Has.anyRegion, region: (region) => (seen++ === position ? other : region) });
      });
  });
}

export function functionClaims(def: FnDef): Claim[] {
  const declared = signatureOf(program, def);
  const sig = { ...declared, binder: [] };
  const params = [...allParams(def), ...declared.binder];
  // A trait may declare a method that takes an unsized value, but no caller can pass one.
  const byValue = [...sig.inputs, sig.output]
    .filter((ty) => ty.kind === "param")
    .map((ty) => traitPredicate(program.lang.Sized, [ty]));
  const scopeOf = (sig: FnSig, extra: readonly GenericParam[] = []): Scope => ({
    params: [...params, ...extra],
    predicates: [...predicatesOf(program, def), ...byValue],
    implied: [...new Set([...headerArgs(def), ...declared.inputs, declared.output, ...sig.inputs, sig.output])],
  });
  const scope = scopeOf(sig);
  const use = (sig: FnSig, path: string) => `let _: ${argText(fnPointerTy(sig))} = ${path};`;
  const standIn = (wanted: FnSig) => {
    const inputs = sig.inputs.map((input) => `_: ${argText(input)}`).join(", ");
    const header = `fn model${genericsText(params)}(${inputs}) -> ${argText(sig.output)} ${whereText(scope.predicates)}`;
    const named = params.filter((param) => param.kind !== "lifetimeParam");
    // The impl's lifetimes are those of the type that it is called on. The function's own are inferred.
    const lifetimes = params.filter((param) => param.kind === "lifetimeParam");
    const fixed = lifetimes.map((param) => (def.container?.generics.params.includes(param) ? paramName(param) : "'_"));
    return `${header} { loop {} } ${use(wanted, `model::<${[...fixed, ...named.map(paramName)].join(", ")}>`)}`;
  };
  const subject = subjectOf(def);
  const path = valuePath(def);
  const alike = (what: string, inner: Scope, wanted: FnSig) =>
    allowedAlike(subject, what, checkText(inner, use(wanted, path)), () => checkText(inner, standIn(wanted)));
  const itself = def.container?.kind === "trait" ? [traitPredicate(def.container, identityArgs(def.container))] : [];
  const fresh: GenericParam = { ...params[0], kind: "lifetimeParam", name: "'fresh", origin: "written", index: -1 };
  return [
    mustCompile(subject, "signature", checkText(scope, use(sig, path))),
    ...weakenedScopes(scope, [...byValue, ...itself]).map(([what, inner]) => alike(what, inner, sig)),
    ...relabelledSignatures(sig, scope, fresh).map((wanted) =>
      alike(`\`${argText(fnPointerTy(wanted))}\``, scopeOf(wanted, [fresh]), wanted),
    ),
  ];
}

export function constantClaims(def: ConstDef): Claim[] {
  const scope = { params: allParams(def), predicates: predicatesOf(program, def), implied: headerArgs(def) };
  const body = `let _: Option<${argText(typeOf(program, def))}> = Some(${valuePath(def)}).map(|value| value);`;
  return [mustCompile(subjectOf(def), "type", checkText(scope, body))];
}

export function implClaims(def: ImplDef): Claim[] {
  const header = implTraitRef(program, def);
  if (!header) return [];
  const { params } = def.generics;
  const scope: Scope = { params, predicates: predicatesOf(program, def), implied: header.args };
  const subject = subjectOf(def);
  const holds = traitPredicate(header.trait, header.args);
  const associated = header.trait.items.filter(isStable).flatMap((declared) => {
    const item = def.items.find((item) => item.name === declared.name);
    if (declared.kind !== "assocType" || item?.kind !== "assocType" || item.generics.params.length > 0) return [];
    return [projectionPredicate(declared, header.args, typeOf(program, item))];
  });
  // `F: Fn() -> R` only gives a name to `R`, where the header does not mention it.
  const isInHeader = (ty: Ty) =>
    header.args.some((arg) => somePart(arg, Has.param, (part) => part.kind === "param" && sameTy(part, ty)));
  const naming = scope.predicates.filter((p) => p.kind === "projection" && p.ty.kind === "param" && !isInHeader(p.ty));
  return [
    mustCompile(subject, "impl", demandText(scope, [holds, ...associated])),
    ...weakenedScopes(scope, naming).map(([what, inner]) =>
      allowedAlike(subject, what, demandText(inner, [holds]), () => demandText(inner, scope.predicates)),
    ),
  ];
}

/** The supertraits and the bounds of associated types follow from the real trait. */
export function traitClaims(def: TraitDef): Claim[] {
  const { params } = def.generics;
  const promised = [
    ...superPredicatesOf(program, def),
    ...def.items
      .filter(isStable)
      .flatMap((item) =>
        item.kind === "assocType" && item.generics.params.length === 0 ? aliasBounds(program, item) : [],
      ),
  ];
  const isPromised = (bound: Predicate) => promised.map(predicateText).includes(predicateText(bound));
  const predicates = predicatesOf(program, def).filter((bound) => !isPromised(bound));
  return [mustCompile(subjectOf(def), "bounds", demandText({ params, predicates, implied: [] }, promised))];
}
