import { enabledOnly } from "../expand/cfg.ts";
import * as ast from "../syntax/ast.ts";
import { mapped } from "../syntax/collections.ts";
import type { Span } from "../syntax/span.ts";
import { subspan } from "../syntax/token.ts";
import type { FnDef, GenericParam, Generics, Signature } from "./defs.ts";
import type { HirType, WherePredicate } from "./hir.ts";
import { stdPath } from "./hir-builder.ts";
import { gathering, type MutableParam, outputElision, walkBounds, walkType } from "./lifetimes.ts";
import { declareParams, lowerPredicates, numbered } from "./lower-generics.ts";
import { lowerResultType, lowerType, opaqueType, unitType } from "./lower-types.ts";
import { plainSegment } from "./paths.ts";
import { type Context, reject, withElision, withGenerics } from "./scope.ts";

const resolutionOf = (type: HirType) =>
  type.kind === "path" && type.path.kind === "resolved" ? type.path.resolution : null;

/** `Self`, or the name of the type that the impl is for. */
function selfTest({ container }: FnDef): (type: HirType) => boolean {
  const own = container?.kind === "impl" ? resolutionOf(container.selfType) : null;
  return (type) => {
    const named = resolutionOf(type);
    if (named?.kind === "adt" || named?.kind === "primitive") return named === own;
    return named?.kind === "selfType" || (named?.kind === "typeParam" && named.origin === "self");
  };
}

function futureOf(cx: Context, owner: FnDef, output: HirType, span: Span, captures: readonly GenericParam[]): HirType {
  const future = stdPath(cx, span, "future::Future");
  const constraints = [{ kind: "equals", span, segment: plainSegment("Output", span), type: output }] as const;
  const path = { ...future, segment: { ...future.segment, constraints } };
  return opaqueType(cx, span, {
    owner,
    bounds: [{ kind: "trait", span, binder: ast.NONE, path }],
    isSized: true,
    isAsyncReturn: true,
    captures,
  });
}

/** A lifetime is early-bound if a bound names it, or if the result has it and the inputs do not determine it. */
function earlyLifetimes(
  predicates: readonly WherePredicate[],
  inputs: readonly HirType[],
  output: HirType,
): readonly GenericParam[] {
  const early: GenericParam[] = [];
  const walk = gathering(early);
  for (let index = 0; index < predicates.length; index++) {
    const predicate = predicates[index];
    if (predicate.kind === "lifetime") [predicate.lifetime, ...predicate.bounds].forEach(walk.visit);
    else {
      walkType(predicate.type, walk);
      walkBounds(predicate.bounds, walk);
    }
  }
  const returned: GenericParam[] = [];
  walkType(output, gathering(returned));
  if (returned.length === 0) return early;
  const determined: GenericParam[] = [];
  for (let index = 0; index < inputs.length; index++) walkType(inputs[index], gathering(determined, "projections"));
  for (let index = 0; index < returned.length; index++) {
    const param = returned[index];
    if (!determined.includes(param)) early.push(param);
  }
  return early;
}

const isLifetime = ({ kind }: GenericParam) => kind === "lifetimeParam";

export function lowerFnHeader(
  outer: Context,
  def: FnDef,
  item: ast.FnItem,
): { cx: Context; generics: Generics; signature: Signature } {
  const written = declareParams(outer, item.generics.params);
  const cx = withGenerics(outer, written);
  const predicates = lowerPredicates(cx, item.generics, written);
  const elided: MutableParam[] = [];
  const implTraits: MutableParam[] = [];
  const inputContext = withElision(
    cx,
    { kind: "fresh", params: elided, allowsHidden: !item.isAsync },
    { kind: "argument", params: implTraits, predicates, isAsync: item.isAsync },
  );
  const isStraySelf = item.hasSelf && !def.container;
  const inputs = mapped(enabledOnly(item.params), ({ type, span }, index) => {
    if (isStraySelf && index === 0)
      return reject(cx, span, null, "`self` parameter is only allowed in associated functions");
    return type ? lowerType(inputContext, type) : unitType(span);
  });
  const own = written.length === 0 ? elided : written.filter(isLifetime).concat(elided);
  const inherited = def.container?.generics.params ?? ast.NONE;
  const lifetimes = inherited.length === 0 ? own : inherited.filter(isLifetime).concat(own);
  const { paramsSpan } = item;
  let output = unitType(subspan(paramsSpan, paramsSpan.end, paramsSpan.end));
  if (item.output) {
    const elision = outputElision(inputs, item.hasSelf ? selfTest(def) : null);
    output = lowerResultType(withElision(cx, elision, { kind: "return", owner: def, lifetimes }), item.output);
  }
  if (item.isAsync) output = futureOf(cx, def, output, output.span, lifetimes);

  const early = own.length > 0 ? earlyLifetimes(predicates, inputs, output) : ast.NONE;
  const indexed: MutableParam[] = [];
  const lateBound: GenericParam[] = [];
  for (let index = 0; index < own.length; index++) {
    const param = own[index];
    (early.includes(param) ? indexed : lateBound).push(param);
  }
  for (let index = 0; index < written.length; index++) {
    const param = written[index];
    if (!isLifetime(param)) indexed.push(param);
  }
  for (let index = 0; index < implTraits.length; index++) indexed.push(implTraits[index]);
  return {
    cx,
    generics: { params: numbered(cx, indexed), lateBound, predicates },
    signature: { inputs, output, hasWrittenOutput: item.output !== null, isVariadic: item.isVariadic },
  };
}
