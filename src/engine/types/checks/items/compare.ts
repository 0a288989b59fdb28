/** An item of an impl must promise at least what the trait's does, and ask for no more. */

import type { AssocDef, AssocTypeDef, ConstDef, FnDef, GenericParam } from "../../../resolve/defs.ts";
import type { Lifetime } from "../../../resolve/hir.ts";
import { walkType } from "../../../resolve/lifetimes.ts";
import { label } from "../../../syntax/problem.ts";
import { type Span, spanText } from "../../../syntax/span.ts";
import { aliasBounds, ownPredicatesOf, predicatesOf } from "../../clauses.ts";
import { elaborate } from "../../elaborate.ts";
import {
  type Folder,
  foldPredicate,
  foldTy,
  freeRegionsOf,
  openSig,
  somePart,
  substitute,
  substitutePredicates,
  substituteSig,
} from "../../fold.ts";
import { ownParams } from "../../generics.ts";
import {
  freshRegion,
  freshTy,
  type InferContext,
  newInferContext,
  resolvePredicate,
  resolveTy,
} from "../../infer/context.ts";
import { relate } from "../../infer/relate.ts";
import { aliasSubstitution, signatureOf, typeOf } from "../../items.ts";
import { sameTy } from "../../key.ts";
import { constParamTy } from "../../lower/types.ts";
import { makeParamEnv } from "../../param-env.ts";
import { type Predicate, type TraitRef, traitPredicate } from "../../predicate.ts";
import { printPredicate, printTy } from "../../print.ts";
import type { Program } from "../../program.ts";
import { mayHold, normalize } from "../../solve/prove.ts";
import { requireAll } from "../../solve/report.ts";
import { withOpenRegions } from "../../solve/select.ts";
import {
  type Args,
  type FnSig,
  flagsOf,
  Has,
  paramArg,
  paramOf,
  paramRegion,
  projectionTy,
  type Region,
  type Ty,
  type TyOf,
} from "../../ty.ts";
import { plural, report } from "../context.ts";
import {
  assumedTys,
  checkAssuming,
  checkInside,
  type ItemCheck,
  problemProving,
  requirePredicate,
  withRegions,
} from "./require.ts";

interface Comparison<Item extends AssocDef> {
  readonly program: Program;
  readonly item: Item;
  readonly declared: Item;
  /** Carries the trait's item over into the terms of the impl's. */
  readonly args: Args;
}

export function compareItem(program: Program, ref: TraitRef, item: AssocDef, declared: AssocDef): void {
  const args = [...ref.args, ...ownParams(item).map(paramArg)];
  if (item.kind === "fn" && declared.kind === "fn") compareMethod({ program, item, declared, args });
  if (item.kind === "const" && declared.kind === "const") compareConst({ program, item, declared, args });
  if (item.kind === "assocType" && declared.kind === "assocType") compareType({ program, item, declared, args });
}

function reject({ program, declared }: Comparison<AssocDef>, span: Span, code: string | null, message: string): false {
  report(program, span, code, message, label(declared.span, "as the trait declares it", "declaration"));
  return false;
}

const isLifetime = (param: GenericParam) => param.kind === "lifetimeParam";

function typeParamsAgree(comparison: Comparison<AssocDef>): boolean {
  const { program, item, declared } = comparison;
  const [own, wanted] = [item, declared].map((def) => ownParams(def).filter((param) => !isLifetime(param)));
  if (own.length !== wanted.length) {
    const message = `\`${item.name}\` has ${plural(own.length, "type parameter")} but its trait declaration has ${wanted.length}`;
    return reject(comparison, own[0]?.span ?? item.nameSpan, "E0049", message);
  }
  const otherKind = own.find(
    (param, index) => constParamTy(program, item, param) !== constParamTy(program, declared, wanted[index]),
  );
  if (otherKind)
    return reject(comparison, otherKind.span, "E0053", `\`${item.name}\` has an incompatible generic parameter`);
  const otherForm = own.find((param, index) => param.origin !== wanted[index].origin);
  const message = `\`${item.name}\` must use \`impl Trait\` exactly where the trait does`;
  return !otherForm || reject(comparison, otherForm.span, "E0643", message);
}

function lifetimesAgree(comparison: Comparison<AssocDef>): boolean {
  const { item, declared } = comparison;
  const [own, wanted] = [item, declared].map((def) => ownParams(def).filter(isLifetime));
  const message = `lifetime parameters or bounds on \`${item.name}\` do not match the trait declaration`;
  return own.length === wanted.length || reject(comparison, item.nameSpan, "E0195", message);
}

function methodShapesAgree(comparison: Comparison<FnDef>): boolean {
  const { item, declared } = comparison;
  if (item.hasSelf !== declared.hasSelf) {
    const [code, has, lacks] = item.hasSelf ? ["E0185", "impl", "trait"] : ["E0186", "trait", "impl"];
    return reject(
      comparison,
      item.span,
      code,
      `method \`${item.name}\` has a \`self\` in the ${has}, but not in the ${lacks}`,
    );
  }
  if (!typeParamsAgree(comparison)) return false;
  const [own, wanted] = [item.signature.inputs, declared.signature.inputs];
  if (own.length !== wanted.length) {
    const message = `method \`${item.name}\` has ${plural(own.length, "parameter")} but the declaration in the trait has ${wanted.length}`;
    return reject(comparison, own[0]?.span ?? item.span, "E0050", message);
  }
  return lifetimesAgree(comparison);
}

/** The impl's where clauses and those of the trait's item are all that a caller has shown. */
function callersView({ program, item, declared, args }: Comparison<AssocDef>, assumed: readonly Ty[]): ItemCheck {
  const outer = item.container ? predicatesOf(program, item.container) : [];
  const env = makeParamEnv(program, [...outer, ...substitutePredicates(ownPredicatesOf(program, declared), args)]);
  const header = item.kind === "fn" && item.container ? assumedTys(program, item.container) : [];
  return checkAssuming(program, env, [...header, ...assumed]);
}

function asksNoMore(comparison: Comparison<AssocDef>, check: ItemCheck): boolean {
  const { program, item } = comparison;
  let holds = true;
  for (const predicate of ownPredicatesOf(program, item)) {
    const span = predicate.span ?? item.span;
    const problem = problemProving(check, predicate, span);
    if (problem?.severity === "unsupported") program.problems.push(problem);
    else if (problem) {
      holds = reject(
        comparison,
        span,
        "E0276",
        `impl has stricter requirements than trait: \`${printPredicate(predicate)}\``,
      );
    }
  }
  return holds;
}

interface Openings {
  readonly opened: Map<TyOf<"opaque">["def"], { readonly opaque: Ty; readonly variable: Ty }>;
  readonly bounds: Predicate[];
}

/** A lifetime of the method that the impl's type names, though the trait's `use<…>` leaves it out. */
function uncapturedLifetime({ container }: FnDef, { opened }: Openings): GenericParam | undefined {
  const lifetimesIn = (ty: Ty) => freeRegionsOf(resolveTy(ty)).flatMap((region) => paramOf(region) ?? []);
  return [...opened.values()].flatMap(({ opaque, variable }) => {
    const allowed = lifetimesIn(opaque).concat(container ? ownParams(container) : []);
    return lifetimesIn(variable).filter((lifetime) => !allowed.includes(lifetime));
  })[0];
}

/** Each `impl Trait` that the trait's method returns becomes a variable, for the impl to fill within its bounds. */
function openOpaques(cx: InferContext, declared: FnDef, output: Ty, { opened, bounds }: Openings): Ty {
  const folder: Folder = {
    mask: Has.opaque,
    ty(ty) {
      if (ty.kind !== "opaque" || ty.def.owner !== declared) return undefined;
      const known = opened.get(ty.def);
      if (known) return known.variable;
      const variable = freshTy(cx);
      opened.set(ty.def, { opaque: ty, variable });
      for (const bound of aliasBounds(cx.program, ty.def)) {
        bounds.push(foldPredicate(foldPredicate(bound, aliasSubstitution(ty)), folder));
      }
      return variable;
    },
  };
  return foldTy(output, folder);
}

function compareMethod(comparison: Comparison<FnDef>): void {
  if (!methodShapesAgree(comparison)) return;
  const { program, item, declared, args } = comparison;
  const wanted = openSig(substituteSig(signatureOf(program, declared), args), paramRegion);
  const written = signatureOf(program, item);
  if (flagsOf([...wanted.inputs, wanted.output, ...written.inputs, written.output]) & Has.error) return;
  const check = callersView(comparison, [...wanted.inputs, wanted.output]);
  if (
    declared.isAsync &&
    !mayHold(newInferContext(program, check.env), traitPredicate(program.lang.Future, [written.output]))
  ) {
    reject(comparison, item.span, null, "method should be `async` or a future, but it is synchronous");
    return;
  }
  const incompatible = `method \`${item.name}\` has an incompatible type for trait`;
  if (written.isUnsafe !== wanted.isUnsafe || written.abi !== wanted.abi) {
    reject(comparison, item.span, "E0053", `${incompatible}: \`unsafe\` or \`extern\` differs`);
    return;
  }
  // The hidden types are found by equating the signatures.
  const hasOpaques = somePart(wanted.output, Has.opaque, (ty) => ty.kind === "opaque" && ty.def.owner === declared);
  const { inputs, output } = item.signature;
  const openings: Openings = { opened: new Map(), bounds: [] };
  const signaturesAgree = (cx: InferContext, own: FnSig) => {
    const agrees = (expected: Ty, found: Ty, variance: "covariant" | "contravariant", span: Span) => {
      const [a, b] = [normalize(cx, found), normalize(cx, expected)];
      if (relate(cx, a, b, hasOpaques ? "invariant" : variance)) return true;
      return reject(comparison, span, "E0053", `${incompatible}: expected \`${printTy(b)}\`, found \`${printTy(a)}\``);
    };
    return (
      wanted.inputs.every((input, index) => agrees(input, own.inputs[index], "contravariant", inputs[index].span)) &&
      agrees(openOpaques(cx, declared, wanted.output, openings), own.output, "covariant", output.span)
    );
  };
  const [fits, [unmet]] = withRegions(check, (cx) => {
    const agreeWith = (open: () => Region) => signaturesAgree(cx, openSig(written, open));
    const agree = hasOpaques ? withOpenRegions(cx, agreeWith) : agreeWith(() => freshRegion(cx));
    return agree && requireAll(cx, openings.bounds.map(resolvePredicate), output.span);
  });
  const uncaptured = fits && hasOpaques && uncapturedLifetime(item, openings);
  if (uncaptured) {
    reject(
      comparison,
      output.span,
      null,
      `this captures \`${uncaptured.name}\`, which the trait's \`use<…>\` leaves out`,
    );
    return;
  }
  if (!fits || !asksNoMore(comparison, check) || !unmet) return;
  const span = hasOpaques ? output.span : item.span;
  if (unmet.demand.longer.kind === "opaque") {
    const message = `the type \`${printTy(unmet.demand.longer)}\` may capture a lifetime that is shorter than the trait promises`;
    reject(comparison, span, "E0477", message);
  } else if (unmet.isIndirect)
    reject(
      comparison,
      item.span,
      null,
      "`impl` item signature doesn't match `trait` item signature: the lifetimes differ",
    );
  else reject(comparison, span, "E0308", "method not compatible with trait: the lifetimes differ");
}

/** A lifetime that is left out means `'static` only where no other is in scope. */
function elidesBesideLifetimes({ container, type }: ConstDef): boolean {
  if (!container || !ownParams(container).some(isLifetime)) return false;
  let elides = false;
  const visit = ({ kind, span }: Lifetime) => {
    elides ||= kind === "static" && spanText(span) !== "'static";
  };
  walkType(type, { skips: "signatures", visit });
  return elides;
}

function compareConst(comparison: Comparison<ConstDef>): void {
  const { program, item, declared, args } = comparison;
  if (elidesBesideLifetimes(item)) {
    reject(
      comparison,
      item.nameSpan,
      "E0195",
      `the type of \`${item.name}\` must name its lifetime, as the impl has some`,
    );
    return;
  }
  const wanted = substitute(typeOf(program, declared), args);
  const [fits, unmet] = withRegions(checkInside(program, item), (cx) =>
    relate(cx, normalize(cx, typeOf(program, item)), normalize(cx, wanted), "covariant"),
  );
  if (!fits)
    reject(comparison, item.type.span, "E0326", `const \`${item.name}\` must have the type \`${printTy(wanted)}\``);
  else if (unmet.length > 0)
    reject(comparison, item.span, "E0308", "const not compatible with trait: the lifetimes differ");
}

function compareType(comparison: Comparison<AssocTypeDef>): void {
  const { program, item, declared, args } = comparison;
  if (!item.type || !typeParamsAgree(comparison) || !lifetimesAgree(comparison)) return;
  if (ownPredicatesOf(program, item).length > 0 && !asksNoMore(comparison, callersView(comparison, []))) return;
  const value = typeOf(program, item);
  const alias = projectionTy(declared, args);
  const withValue: Folder = {
    mask: Has.projection,
    ty: (ty) => (ty.kind === "projection" && sameTy(ty, alias) ? value : undefined),
  };
  const check = checkInside(program, item);
  // An item that leaves out a where clause of the trait's must do without it.
  for (const clause of substitutePredicates(ownPredicatesOf(program, declared), args)) {
    if (!requirePredicate(check, clause, item.type.span)) return;
  }
  // Supertraits are proved by themselves: the impl that proves a bound may be taking this very promise for granted.
  for (const bound of substitutePredicates(elaborate(program, aliasBounds(program, declared)), args)) {
    if (!requirePredicate(check, foldPredicate(bound, withValue), item.type.span)) return;
  }
}
