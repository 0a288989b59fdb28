/** Generic parameters and where clauses. */
import { enabledOnly } from "../expand/cfg.ts";
import * as ast from "../syntax/ast.ts";
import { errorAt, label } from "../syntax/problem.ts";
import { joinSpans, nameSpan } from "../syntax/token.ts";
import { attributeNamed, checkAttributes } from "./attributes.ts";
import type { GenericParam } from "./defs.ts";
import type { Lifetime, WherePredicate } from "./hir.ts";
import { lowerLifetime, type MutableParam, newParam } from "./lifetimes.ts";
import {
  isMaybeSized,
  lowerBounds,
  lowerConstArgument,
  lowerType,
  lowerTypeArgument,
  paramType,
} from "./lower-types.ts";
import { type Context, FORBIDDEN, reject, STATIC, withElision, withGenerics } from "./scope.ts";

function outerParam(cx: Context, name: string): GenericParam | undefined {
  for (let { rib } = cx; rib && rib.kind !== "item" && rib.kind !== "constItem"; rib = rib.parent) {
    const param = rib.kind === "generics" ? rib.params.find((param) => param.name === name) : undefined;
    if (param) return param;
  }
  return undefined;
}

function checkName(cx: Context, param: GenericParam, earlier: readonly GenericParam[]): void {
  const { name, span } = param;
  const twin = earlier.find((other) => other.name === name);
  const shadowed = twin ?? outerParam(cx, name);
  if (name === "'static") reject(cx, span, "E0262", "invalid lifetime parameter name: `'static` is reserved");
  else if (name === "'_") reject(cx, span, "E0637", "`'_` cannot be used here: a parameter needs a name");
  else if (shadowed) {
    const labels = [label(shadowed.span, "first declared here", "declaration")];
    if (twin || param.kind !== "lifetimeParam")
      reject(cx, span, "E0403", `the name \`${name}\` is already used for a generic parameter`, labels);
    else
      reject(cx, span, "E0496", `lifetime name \`${name}\` shadows a lifetime name that is already in scope`, labels);
  } else if (param.kind === "lifetimeParam" && earlier.some(({ kind }) => kind !== "lifetimeParam")) {
    cx.crate.problems.push(
      errorAt(span, null, "lifetime parameters must be declared prior to type and const parameters"),
    );
  }
}

/** The parameters alone, one for each enabled one that is written. */
export function declareParams(cx: Context, written: readonly ast.GenericParam[]): MutableParam[] {
  const params: MutableParam[] = [];
  for (const { kind, name, span, attributes } of enabledOnly(written)) {
    const param = newParam(kind, name.text, kind === "constParam" ? span : nameSpan(name), "written");
    param.mayDangle = attributeNamed(attributes, "may_dangle") !== undefined;
    if (cx.crate.isUser && cx.owner.span.expansion?.kind !== "derive") {
      checkAttributes(cx.crate, attributes);
      checkName(cx, param, params);
    }
    params.push(param);
  }
  return params;
}

export function declareBinder(cx: Context, written: readonly ast.GenericParam[]): GenericParam[] {
  if (written.length === 0) return [];
  const odd = written.find(({ kind, bounds }) => kind !== "lifetimeParam" || bounds.length > 0);
  if (odd) reject(cx, odd.span, null, "only lifetimes without bounds can be declared in a `for<…>`");
  return declareParams(cx, written);
}

function lifetimeBounds(cx: Context, bounds: readonly ast.Bound[]): Lifetime[] {
  return bounds.flatMap((bound) => {
    if (bound.kind === "lifetime") return [lowerLifetime(cx, bound.name)];
    reject(cx, bound.span, null, "a lifetime can be bounded only by lifetimes");
    return [];
  });
}

function lowerDefault(cx: Context, value: ast.GenericArg, later: readonly GenericParam[]): GenericParam["default"] {
  if (value.kind === "const") return lowerConstArgument(cx, value.value, "argument");
  if (value.kind !== "type") return null;
  const type = lowerTypeArgument(cx, value.type);
  const named = type.kind === "path" && type.path.kind === "resolved" ? type.path.resolution : null;
  if (!later.some((param) => param === named)) return type;
  return reject(cx, type.span, "E0128", "generic parameter defaults cannot name parameters that come later");
}

/** Fills in the parameters, which are in scope by now, and returns their bounds and the where clause. */
export function lowerPredicates(
  outer: Context,
  generics: ast.Generics,
  params: readonly MutableParam[],
): WherePredicate[] {
  const predicates: WherePredicate[] = [];
  if (generics === ast.NO_GENERICS) return predicates;
  const cx = withElision(outer, FORBIDDEN, null);
  const enabled = enabledOnly(generics.params);
  for (let index = 0; index < enabled.length; index++) {
    const written = enabled[index];
    const param = params[index];
    if (written.constType) param.constType = lowerType(withElision(cx, STATIC), written.constType);
    if (written.default) param.default = lowerDefault(cx, written.default, params.slice(index));
    else if (param.kind !== "lifetimeParam" && index > 0 && params[index - 1].default) {
      cx.crate.problems.push(
        errorAt(params[index - 1].span, null, "generic parameters with a default must be trailing"),
      );
    }
    if (written.bounds.length === 0) continue;
    const span = joinSpans(param.span, written.bounds[written.bounds.length - 1].span);
    if (param.kind === "lifetimeParam") {
      const lifetime: Lifetime = { kind: "param", span: param.span, isWritten: true, param };
      predicates.push({ kind: "lifetime", span, lifetime, bounds: lifetimeBounds(cx, written.bounds) });
    } else {
      param.isSized = !isMaybeSized(written.bounds);
      predicates.push({
        kind: "type",
        span,
        binder: ast.NONE,
        type: paramType(param, param.span),
        bounds: lowerBounds(cx, written.bounds),
      });
    }
  }
  for (let index = 0; index < generics.predicates.length; index++) {
    const { span, subject, bounds, binder: written } = generics.predicates[index];
    if (subject.kind === "lifetime") {
      predicates.push({
        kind: "lifetime",
        span,
        lifetime: lowerLifetime(cx, subject.name),
        bounds: lifetimeBounds(cx, bounds),
      });
      continue;
    }
    const nested = written.length > 0 && bounds.find((bound) => bound.kind === "trait" && bound.binder.length > 0);
    if (nested) reject(cx, nested.span, "E0316", "nested quantification of lifetimes: list them all in one `for<…>`");
    const binder = declareBinder(cx, written);
    const inner = withGenerics(cx, binder);
    const type = lowerType(inner, subject);
    if (isMaybeSized(bounds)) {
      const named = type.kind === "path" && type.path.kind === "resolved" ? type.path.resolution : null;
      const param = params.find((param) => param === named);
      if (param) param.isSized = false;
      else reject(cx, span, null, "`?Sized` is only permitted on a type parameter of the same item");
    }
    predicates.push({ kind: "type", span, binder, type, bounds: lowerBounds(inner, bounds) });
  }
  return predicates;
}

/** Puts lifetimes first and gives each parameter its index, after those of the owner's impl or trait. */
export function numbered({ owner }: Context, params: readonly MutableParam[]): readonly GenericParam[] {
  if (params.length === 0) return ast.NONE;
  const rank = ({ origin, kind }: GenericParam) => (origin === "self" ? 0 : kind === "lifetimeParam" ? 1 : 2);
  const first = ("container" in owner && owner.container?.generics.params.length) || 0;
  const sorted = params.length === 1 ? params : params.toSorted((left, right) => rank(left) - rank(right));
  for (let position = 0; position < sorted.length; position++) sorted[position].index = first + position;
  return sorted;
}
