/** Makes two types equal, or one a subtype of the other. Subtypes differ in their regions only. */
import { spend } from "../../syntax/effort.ts";
import { binderReplacement, chooseErased, eraseRegions, foldArgs, openSig, partsOf, renumberRegions } from "../fold.ts";
import {
  type Args,
  type Binder,
  type DynBounds,
  erasedRegion,
  type FnSig,
  type GenericArg,
  Has,
  isFloating,
  isIntegral,
  type Region,
  type Ty,
} from "../ty.ts";
import { composeVariance, type Variance, variancesOf } from "../variance.ts";
import {
  bindRegion,
  type InferContext,
  type InferVar,
  probe,
  type RegionSink,
  resolveTy,
  rollBack,
  shallow,
  shallowRegion,
} from "./context.ts";

/** Leaves nothing inferred if it fails. */
export function unify(cx: InferContext, a: Ty, b: Ty): boolean {
  const mark = cx.trail.length;
  if (relate(cx, a, b, "invariant")) return true;
  rollBack(cx, mark);
  return false;
}

export function relateRegions(cx: InferContext, left: Region, right: Region, variance: Variance): void {
  const a = shallowRegion(left);
  const b = shallowRegion(right);
  if (cx.sink && a.sort !== "infer" && b.sort !== "infer") cx.regionQuestions++;
  if (a === b || variance === "bivariant") return;
  if (a.sort === "infer") bindRegion(cx, a, b);
  else if (b.sort === "infer") bindRegion(cx, b, a);
  else if (cx.sink && a.sort !== "erased" && b.sort !== "erased" && a.sort !== "error" && b.sort !== "error") {
    if (variance !== "contravariant") cx.sink.outlives(a, b);
    if (variance !== "covariant") cx.sink.outlives(b, a);
  }
}

function relateArg(cx: InferContext, a: GenericArg, b: GenericArg, variance: Variance): boolean {
  if (a.kind !== "region") return b.kind !== "region" && relate(cx, a, b, variance);
  if (b.kind === "region") relateRegions(cx, a, b, variance);
  return b.kind === "region";
}

export function relateArgs(cx: InferContext, a: Args, b: Args, variance: Variance = "invariant"): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!relateArg(cx, a[index], b[index], variance)) return false;
  return true;
}

function occursIn(variable: InferVar, arg: GenericArg): boolean {
  if (!(arg.flags & Has.infer) || arg.kind === "region") return false;
  const ty = shallow(arg);
  if (ty.kind === "infer") return ty === variable;
  if (ty.kind === "ref") return occursIn(variable, ty.target);
  const parts = partsOf(ty);
  for (let index = 0; index < parts.length; index++) if (occursIn(variable, parts[index])) return true;
  return false;
}

function accepts(variable: InferVar, ty: Ty): boolean {
  if (variable.sort === "general") return !occursIn(variable, ty);
  return ty.kind === "error" || (variable.sort === "int" ? isIntegral(ty) : isFloating(ty));
}

function bind(cx: InferContext, variable: InferVar, ty: Ty): boolean {
  if (!accepts(variable, ty)) return false;
  variable.value = ty;
  cx.trail.push(variable);
  return true;
}

/** Binds the variables that `relateErased` would, with regions of their own: these are older than any placeholder to come. */
function settleVariables(cx: InferContext, sink: RegionSink, relateErased: () => boolean): void {
  const mark = cx.trail.length;
  const shapes = probe(cx, () =>
    relateErased()
      ? cx.trail.slice(mark).map((one) => [one, one.kind === "region" ? null : resolveTy(one)] as const)
      : [],
  );
  for (const [variable, shape] of shapes) {
    if (variable.kind === "region") bindRegion(cx, variable, sink.fresh());
    else if (shape)
      bind(
        cx,
        variable,
        renumberRegions(eraseRegions(shape), () => sink.fresh()),
      );
  }
}

/** `a <: b` under binders: for every choice of `b`'s lifetimes there is a choice of `a`'s. */
function relateBinders(
  cx: InferContext,
  a: Binder,
  b: Binder,
  variance: Variance,
  relateOpened: (a: readonly Region[], b: readonly Region[]) => boolean,
): boolean {
  const { sink } = cx;
  const relateErased = () =>
    relateOpened(
      a.map(() => erasedRegion),
      b.map(() => erasedRegion),
    );
  if (!sink || a.length + b.length === 0) return relateErased();
  cx.regionQuestions++;
  settleVariables(cx, sink, relateErased);
  const isSubtype = () => {
    const every = b.map((param) => sink.placeholder(param));
    return relateOpened(
      a.map(() => sink.fresh()),
      every,
    );
  };
  const isSupertype = () => {
    const every = a.map((param) => sink.placeholder(param));
    return relateOpened(
      every,
      b.map(() => sink.fresh()),
    );
  };
  return (variance === "contravariant" || isSubtype()) && (variance === "covariant" || isSupertype());
}

function relateSigs(cx: InferContext, a: FnSig, b: FnSig, variance: Variance): boolean {
  if (a.isUnsafe !== b.isUnsafe || a.abi !== b.abi) return false;
  return relateBinders(cx, a.binder, b.binder, variance, (aRegions, bRegions) => {
    const left = openSig(a, (param) => aRegions[a.binder.indexOf(param)]);
    const right = openSig(b, (param) => bRegions[b.binder.indexOf(param)]);
    const inputsFit = relateArgs(cx, left.inputs, right.inputs, composeVariance(variance, "contravariant"));
    return inputsFit && relate(cx, left.output, right.output, variance);
  });
}

/** Relates the principal traits and their bindings, leaving auto traits aside. */
export function relatePrincipals(cx: InferContext, a: DynBounds, b: DynBounds, variance: Variance): boolean {
  if (a.principal !== b.principal) return false;
  if (a.binder.length + b.binder.length + a.bindings.length === 0) return relateArgs(cx, a.args, b.args);
  const shared = a.bindings.flatMap((left) => {
    const right = b.bindings.find(({ def }) => def === left.def);
    return right ? [[left.ty, right.ty]] : [];
  });
  return relateBinders(cx, a.binder, b.binder, variance, (aRegions, bRegions) =>
    relateArgs(
      cx,
      foldArgs([...a.args, ...shared.map((pair) => pair[0])], binderReplacement(a.binder, aRegions)),
      foldArgs([...b.args, ...shared.map((pair) => pair[1])], binderReplacement(b.binder, bRegions)),
    ),
  );
}

function relateWithVariances(cx: InferContext, a: Args, b: Args, own: readonly Variance[], outer: Variance): boolean {
  for (let index = 0; index < a.length; index++) {
    if (!relateArg(cx, a[index], b[index], composeVariance(outer, own[index] ?? "invariant"))) return false;
  }
  return true;
}

/** With "covariant", `left` becomes a subtype of `right`. A failure may leave some variables bound. */
export function relate(cx: InferContext, left: Ty, right: Ty, variance: Variance): boolean {
  spend();
  const a = shallow(left);
  const b = shallow(right);
  // The regions that are passed over here could differ in another goal of the same shape.
  if (cx.sink && a.kind === b.kind && (a === b || a.kind === "closure") && a.flags & (Has.anyRegion | Has.infer))
    cx.regionQuestions++;
  if (a === b) return true;
  if (a.kind === "infer" && b.kind === "infer") {
    // The newer variable points at the older, which keeps chains short.
    const bindsA = a.sort === b.sort ? a.id > b.id : a.sort === "general";
    return bindsA ? bind(cx, a, b) : bind(cx, b, a);
  }
  if (cx.isHiddenTyOf && (cx.isHiddenTyOf(a, b) || cx.isHiddenTyOf(b, a))) return true;
  if (a.kind === "infer" && bind(cx, a, b)) return true;
  if (b.kind === "infer" && bind(cx, b, a)) return true;
  if (a.kind === "error" || b.kind === "error") return true;
  if (cx.onOpaque && !(a.kind === "opaque" && b.kind === "opaque" && a.def === b.def)) {
    if (a.kind === "opaque" && cx.onOpaque(a, b)) return true;
    if (b.kind === "opaque" && cx.onOpaque(b, a)) return true;
  }
  switch (a.kind) {
    case "primitive":
      return b.kind === "primitive" && a.name === b.name;
    case "never":
      return b.kind === "never";
    case "const":
      return b.kind === "const" && a.value === b.value;
    case "param":
      return b.kind === "param" && a.param === b.param;
    case "adt":
      if (b.kind !== "adt" || a.def !== b.def) return false;
      if (!cx.sink || variance === "invariant" || !(a.flags & Has.anyRegion)) return relateArgs(cx, a.args, b.args);
      return relateWithVariances(cx, a.args, b.args, variancesOf(cx.program, a.def), variance);
    case "ref":
      if (b.kind !== "ref" || a.mutable !== b.mutable) return false;
      relateRegions(cx, a.region, b.region, variance);
      return relate(cx, a.target, b.target, a.mutable ? composeVariance(variance, "invariant") : variance);
    case "pointer":
      if (b.kind !== "pointer" || a.mutable !== b.mutable) return false;
      return relate(cx, a.target, b.target, a.mutable ? composeVariance(variance, "invariant") : variance);
    case "slice":
      return b.kind === "slice" && relate(cx, a.element, b.element, variance);
    case "array":
      return (
        b.kind === "array" && relate(cx, a.element, b.element, variance) && relate(cx, a.length, b.length, variance)
      );
    case "tuple":
      return b.kind === "tuple" && relateArgs(cx, a.elements, b.elements, variance);
    case "fnDef":
    case "projection":
    case "opaque":
      return b.kind === a.kind && a.def === b.def && relateArgs(cx, a.args, b.args);
    case "fnPointer":
      return b.kind === "fnPointer" && relateSigs(cx, a.sig, b.sig, variance);
    case "closure":
      if (b.kind !== "closure" || a.closure !== b.closure || !relateArgs(cx, a.args, b.args)) return false;
      if (a.upvars && b.upvars && !relateArgs(cx, a.upvars, b.upvars)) return false;
      return relateClosureSigs(cx, a.sig, b.sig);
    case "dyn": {
      if (b.kind !== "dyn" || a.bounds.autoTraits.length !== b.bounds.autoTraits.length) return false;
      if (!a.bounds.autoTraits.every((trait) => b.bounds.autoTraits.includes(trait))) return false;
      relateRegions(cx, a.region, b.region, variance);
      return relatePrincipals(cx, a.bounds, b.bounds, variance);
    }
    case "infer":
      return false;
  }
}

/** Two types of one closure have the same binder in the same places, so only their free regions can differ. */
function relateClosureSigs(cx: InferContext, a: FnSig, b: FnSig): boolean {
  if (a === b) return true;
  const left = openSig(a, chooseErased);
  const right = openSig(b, chooseErased);
  return relateArgs(cx, left.inputs, right.inputs) && relate(cx, left.output, right.output, "invariant");
}
