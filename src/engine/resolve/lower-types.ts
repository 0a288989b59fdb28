/** Types, bounds and generic arguments. */

import * as ast from "../syntax/ast.ts";
import { mapped } from "../syntax/collections.ts";
import { parseType } from "../syntax/parse-types.ts";
import { type Span, spanText } from "../syntax/span.ts";
import { nameSpan, subspan } from "../syntax/token.ts";
import { checkAbi } from "./abi.ts";
import type { GenericParam, OpaqueDef } from "./defs.ts";
import type { AssocConstraint, Bound, HirType, Lifetime, Segment, TraitBound } from "./hir.ts";
import { elidedLifetime, gathering, lowerLifetime, newParam, outputElision, walkBounds } from "./lifetimes.ts";
import { anonymousDef, lowerAnonConst } from "./lower-bodies.ts";
import { declareBinder } from "./lower-generics.ts";
import { lowerExpansion } from "./macros.ts";
import type { Found } from "./path-errors.ts";
import { lookUpLexical, lowerPath, lowerTraitPath, plainSegment, resolvedPath, resolvePrefix } from "./paths.ts";
import { type Context, type ImplTraitRole, nested, reject, withElision, withGenerics } from "./scope.ts";

export function unitType(span: Span): HirType {
  return { kind: "tuple", span, elements: ast.NONE };
}

export function paramType(param: GenericParam, span: Span): HirType {
  return { kind: "path", span, path: resolvedPath(span, param, plainSegment(param.name, span)) };
}

export function lowerType(cx: Context, type: ast.Type): HirType {
  return nested(cx, type, lowerTypeHere);
}

/** `Fn(&T)` without its `dyn`, whose elided lifetimes need a bound to hold them. */
function isBareCallable(cx: Context, path: ast.Path): boolean {
  if (path.qualifier || path.segments[path.segments.length - 1].args?.kind !== "parenthesized") return false;
  const prefix = resolvePrefix(cx, path, path.segments.length, "type");
  return prefix.kind === "prefix" && prefix.found.kind === "trait";
}

function lowerTypeHere(cx: Context, type: ast.Type): HirType {
  const { span } = type;
  switch (type.kind) {
    case "path": {
      if (!isBareCallable(cx, type.path)) return { kind: "path", span, path: lowerPath(cx, type.path, "type") };
      return lowerObject(cx, span, [{ kind: "trait", span, binder: ast.NONE, isMaybe: false, path: type.path }], true);
    }
    case "ref": {
      const lifetime = type.lifetime
        ? lowerLifetime(cx, type.lifetime)
        : elidedLifetime(cx, subspan(span, span.start, span.start + 1), "reference");
      return { kind: "ref", span, lifetime, mutable: type.mutable, target: lowerType(cx, type.target) };
    }
    case "pointer":
      return { kind: "pointer", span, mutable: type.mutable, target: lowerType(cx, type.target) };
    case "slice":
      return { kind: "slice", span, element: lowerType(cx, type.element) };
    case "array":
      return {
        kind: "array",
        span,
        element: lowerType(cx, type.element),
        length: lowerConstArgument(cx, type.length, "length"),
      };
    case "tuple":
      return { kind: "tuple", span, elements: mapped(type.elements, (element) => lowerType(cx, element)) };
    case "fnPointer": {
      const binder = declareBinder(cx, type.binder);
      const { inputs, output } = lowerCallable(withGenerics(cx, binder), type, span, binder, lowerResultType);
      checkAbi(cx.crate, type.abi, span);
      return { kind: "fnPointer", span, binder, inputs, output, isUnsafe: type.isUnsafe, abi: type.abi };
    }
    case "dyn":
    case "bare":
      return lowerObject(cx, span, type.bounds, type.kind === "bare");
    case "impl":
      return lowerImplTrait(cx, span, type.bounds);
    case "macro":
      return lowerExpansion(cx, type, parseType, lowerType);
    case "never":
      if (span.file.isUser)
        return reject(cx, span, "E0658", "on stable Rust, `!` can only be the result of a function");
      return { kind: "never", span };
    case "infer":
      return { kind: "infer", span };
  }
}

/** What follows the `->` of a function, a closure or a function pointer. */
export function lowerResultType(cx: Context, type: ast.Type): HirType {
  if (type.kind === "macro") return lowerExpansion(cx, type, parseType, lowerResultType);
  return type.kind === "never" ? { kind: "never", span: type.span } : lowerType(cx, type);
}

/** The inside of `fn(…) -> …` or `Fn(…) -> …`. Its elided lifetimes join the binder. */
function lowerCallable(
  cx: Context,
  written: { inputs: readonly ast.Type[]; output: ast.Type | null },
  span: Span,
  binder: GenericParam[],
  lowerOutput = lowerType,
) {
  const inner = withElision(cx, { kind: "fresh", params: binder, allowsHidden: true }, null);
  const inputs = written.inputs.map((input) => lowerType(inner, input));
  const output = written.output
    ? lowerOutput(withElision(inner, outputElision(inputs, null)), written.output)
    : unitType(span);
  return { inputs, output };
}

function lowerObject(cx: Context, span: Span, written: readonly ast.Bound[], isBare: boolean): HirType {
  if (isBare && span.file.edition >= 2021)
    return reject(cx, span, "E0782", "expected a type, found a trait: add `dyn`");
  const all = lowerBounds(cx, written);
  const [first, second] = all.filter((bound) => bound.kind === "outlives");
  if (second) reject(cx, second.span, "E0226", "only a single explicit lifetime bound is permitted");
  return {
    kind: "dyn",
    span,
    bounds: all.filter((bound) => bound.kind === "trait"),
    lifetime: first?.lifetime ?? null,
  };
}

export function isMaybeSized(bounds: readonly ast.Bound[]): boolean {
  return bounds.some((bound) => bound.kind === "trait" && bound.isMaybe);
}

function argumentTypes(args: ast.GenericArgs | null): readonly ast.Type[] {
  if (args?.kind !== "angle") return args?.inputs ?? ast.NONE;
  return args.args.flatMap((arg) => (arg.kind === "type" ? [arg.type] : []));
}

function lowerImplTrait(cx: Context, span: Span, written: readonly ast.Bound[]): HirType {
  const role = cx.implTrait;
  if (!role)
    return reject(cx, span, "E0562", "`impl Trait` is only allowed in the parameters and the result of a function");
  if (role.kind === "unstable")
    return reject(cx, span, "E0658", "`impl Trait` in type aliases and associated types is unstable");
  if (!written.some((bound) => bound.kind === "trait"))
    return reject(cx, span, null, "at least one trait must be specified");
  const inner = written
    .flatMap((bound) => (bound.kind === "trait" ? bound.path.segments : []))
    .flatMap(({ args }) => argumentTypes(args))
    .find(({ kind }) => kind === "impl");
  if (inner) reject(cx, inner.span, "E0666", "nested `impl Trait` is not allowed");
  if (role.kind === "return") return lowerOpaque(cx, span, written, role);
  const listed = written.find((bound) => bound.kind === "use");
  if (listed) reject(cx, listed.span, null, "`use<…>` is only allowed in the result of a function");
  const param = newParam("typeParam", spanText(span).replace(/\s+/g, " "), span, "implTrait");
  param.isSized = !isMaybeSized(written);
  role.params.push(param);
  const isParameterOfFn = cx.elision.kind === "fresh" && !role.isAsync;
  const bounds = lowerBounds(isParameterOfFn ? withElision(cx, { kind: "implTraitArgument" }) : cx, written);
  role.predicates.push({ kind: "type", span, binder: ast.NONE, type: paramType(param, span), bounds });
  return paramType(param, span);
}

type ReturnRole = ImplTraitRole & { kind: "return" };

export function opaqueType(
  cx: Context,
  span: Span,
  parts: Pick<OpaqueDef, "owner" | "bounds" | "isSized" | "isAsyncReturn" | "captures">,
): HirType {
  const def: OpaqueDef = { kind: "opaque", ...anonymousDef(cx, "{opaque}", span), ...parts };
  cx.crate.register(def);
  return { kind: "opaque", span, def };
}

function typeParamsInScope(cx: Context): GenericParam[] {
  const params: GenericParam[] = [];
  for (let { rib } = cx; rib?.kind === "generics"; rib = rib.parent) params.push(...rib.params);
  return params.filter(({ kind }) => kind !== "lifetimeParam");
}

function lowerOpaque(
  cx: Context,
  span: Span,
  written: readonly ast.Bound[],
  { owner, lifetimes }: ReturnRole,
): HirType {
  const bounds = lowerBounds(cx, written);
  const listed = written.find((bound) => bound.kind === "use");
  const mentioned: GenericParam[] = [];
  walkBounds(bounds, gathering(mentioned));
  const named: GenericParam[] = [];
  for (const name of listed?.names ?? []) {
    if (name.kind === "lifetime") gathering(named).visit(lowerLifetime(cx, name));
    else if (!lookUpLexical(cx, name, "value")) lowerPath(cx, ast.pathOfName(name), "type");
  }
  if (listed && lifetimes.some((param) => mentioned.includes(param) && !named.includes(param))) {
    reject(cx, span, null, "`impl Trait` captures a lifetime parameter that is not mentioned in its `use<…>` list");
  }
  const unlisted =
    listed && typeParamsInScope(cx).find((param) => !listed.names.some(({ text }) => text === param.name));
  if (unlisted) reject(cx, span, null, `\`impl Trait\` must mention \`${unlisted.name}\` in its \`use<…>\` list`);
  const capturesAll = !listed && (span.file.edition >= 2024 || cx.trait !== null);
  const captures = capturesAll
    ? lifetimes
    : lifetimes.filter((param) => mentioned.includes(param) || named.includes(param));
  return opaqueType(cx, span, { owner, bounds, isSized: !isMaybeSized(written), isAsyncReturn: false, captures });
}

function lowerTraitBound(cx: Context, bound: ast.Bound & { kind: "trait" }): TraitBound {
  const binder = declareBinder(cx, bound.binder);
  const path = lowerTraitPath(withGenerics(cx, binder), bound.path);
  const elided = path.segment.isParenthesized ? elidedBinders.get(path.segment) : undefined;
  return { kind: "trait", span: bound.span, binder: elided ? binder.concat(elided) : binder, path };
}

/** `?Sized` and `use<…>` are left out. */
export function lowerBounds(cx: Context, written: readonly ast.Bound[]): Bound[] {
  const bounds: Bound[] = [];
  for (let index = 0; index < written.length; index++) {
    const bound = written[index];
    if (bound.kind === "lifetime")
      bounds.push({ kind: "outlives", span: bound.span, lifetime: lowerLifetime(cx, bound.name) });
    else if (bound.kind === "trait") {
      const lowered = lowerTraitBound(cx, bound);
      const { resolution } = lowered.path;
      if (!bound.isMaybe) bounds.push(lowered);
      else if (resolution.kind === "trait" && resolution.name !== "Sized") {
        reject(cx, bound.span, null, "bound modifier `?` can only be applied to `Sized`");
      }
    }
  }
  return bounds;
}

function withoutBraces(expr: ast.Expr): ast.Expr {
  const only = expr.kind === "block" && expr.block.statements.length === 1 ? expr.block.statements[0] : null;
  return only?.kind === "expr" && !only.hasSemicolon ? only.expr : expr;
}

export function lowerConstArgument(cx: Context, expr: ast.Expr, role: "length" | "argument"): HirType {
  const { span } = expr;
  if (expr.kind === "underscore") return { kind: "infer", span };
  const inner = withoutBraces(expr);
  const name = inner.kind === "path" ? ast.soleName(inner.path) : null;
  if (name && lookUpLexical(cx, name, "value")?.found.kind === "constParam") {
    return { kind: "path", span, path: lowerPath(cx, ast.pathOfName(name), "value") };
  }
  return { kind: "const", span, def: lowerAnonConst(cx, expr, role) };
}

/** A bare name among generic arguments is a type if there is one, and else a constant. */
export function lowerTypeArgument(cx: Context, type: ast.Type): HirType {
  const name = type.kind === "path" ? ast.soleName(type.path) : null;
  if (type.kind !== "path" || !name || lookUpLexical(cx, name, "type") || !lookUpLexical(cx, name, "value"))
    return lowerType(cx, type);
  return lowerConstArgument(cx, type, "argument");
}

/** The lifetimes that a `Fn(&T)` elides, for the bound around it to bind. */
const elidedBinders = new WeakMap<Segment, readonly GenericParam[]>();

function lowerParenthesized(cx: Context, base: Segment, args: ast.GenericArgs & { kind: "parenthesized" }): Segment {
  const { span } = args;
  const binder: GenericParam[] = [];
  const { inputs, output } = lowerCallable(cx, args, span, binder);
  const constraints: AssocConstraint[] = [
    { kind: "equals", span: output.span, segment: plainSegment("Output", output.span), type: output },
  ];
  const segment: Segment = {
    name: base.name,
    span: base.span,
    lifetimes: ast.NONE,
    args: [{ kind: "tuple", span, elements: inputs }],
    constraints,
    isParenthesized: true,
  };
  if (binder.length > 0) elidedBinders.set(segment, binder);
  return segment;
}

function hiddenLifetimes(cx: Context, span: Span, count: number): Lifetime[] {
  const first = elidedLifetime(cx, span, "hidden");
  const lifetimes = [first];
  while (lifetimes.length < count)
    lifetimes.push(first.kind === "error" ? { ...first } : elidedLifetime(cx, span, "hidden"));
  return lifetimes;
}

/** `isInferred`: the path is in an expression or a pattern, where hidden lifetimes are left to inference. */
export function lowerSegment(
  cx: Context,
  { name, args }: ast.Segment,
  found: Found | null,
  isInferred: boolean,
): Segment {
  const span = nameSpan(name);
  const hidden =
    !isInferred && cx.elision.kind !== "infer" && found && "lifetimeCount" in found ? found.lifetimeCount : 0;
  if (!args && hidden === 0) return plainSegment(name.text, span);
  if (args?.kind === "parenthesized") {
    if (!found || found.kind === "trait") return lowerParenthesized(cx, plainSegment(name.text, span), args);
    reject(cx, args.span, "E0214", "parenthesized type parameters may only be used with a `Fn` trait: write `<…>`");
    return { ...plainSegment(name.text, span), args: args.inputs.map((input) => lowerType(cx, input)) };
  }
  const written = args?.args ?? ast.NONE;
  const lifetimes =
    hidden > 0 && !written.some(({ kind }) => kind === "lifetime") ? hiddenLifetimes(cx, span, hidden) : [];
  const types: HirType[] = [];
  const constraints: AssocConstraint[] = [];
  for (let index = 0; index < written.length; index++) {
    const arg = written[index];
    if (arg.kind === "lifetime") {
      if (types.length > 0)
        reject(cx, types[0].span, "E0747", "type provided when a lifetime was expected: lifetimes come first");
      lifetimes.push(lowerLifetime(cx, arg.name));
    } else if (arg.kind === "type") types.push(lowerTypeArgument(cx, arg.type));
    else if (arg.kind === "const") types.push(lowerConstArgument(cx, arg.value, "argument"));
    else {
      const segment = lowerSegment(cx, arg.segment, null, false);
      if (arg.kind === "equals")
        constraints.push({ kind: "equals", span: arg.span, segment, type: lowerType(cx, arg.type) });
      else constraints.push({ kind: "bounds", span: arg.span, segment, bounds: lowerBounds(cx, arg.bounds) });
    }
  }
  return { name: name.text, span, lifetimes, args: types, constraints, isParenthesized: false };
}
