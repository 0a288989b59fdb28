/** Named and elided lifetimes. */
import type { Mutable } from "../syntax/collections.ts";
import type { Span } from "../syntax/span.ts";
import { nameSpan, type Token } from "../syntax/token.ts";
import type { GenericParam } from "./defs.ts";
import type { Bound, HirType, Lifetime, QualifiedPath, Segment } from "./hir.ts";
import { type Context, type Elision, reject, STATIC } from "./scope.ts";

export type MutableParam = Mutable<GenericParam>;

export function newParam(
  kind: GenericParam["kind"],
  name: string,
  span: Span,
  origin: GenericParam["origin"],
): MutableParam {
  return {
    kind,
    name,
    span,
    index: -1,
    origin,
    mayDangle: false,
    isSized: origin !== "self",
    default: null,
    constType: null,
  };
}

function rejectLifetime(cx: Context, span: Span, code: string | null, message: string): Lifetime {
  reject(cx, span, code, message);
  return { kind: "error", span, isWritten: true };
}

/** `form` is how the lifetime is left out: `&T`, `'_`, or a path such as `Formatter` that shows none. */
export function elidedLifetime(cx: Context, span: Span, form: "reference" | "underscore" | "hidden"): Lifetime {
  const { elision } = cx;
  const isWritten = form === "underscore";
  switch (elision.kind) {
    case "fresh": {
      if (form === "hidden" && !elision.allowsHidden) {
        return rejectLifetime(cx, span, "E0726", "implicit elided lifetime not allowed here: write `<'_>`");
      }
      const param = newParam("lifetimeParam", "'_", span, "elided");
      elision.params.push(param);
      return { kind: "param", span, isWritten, param };
    }
    case "param":
      return { kind: "param", span, isWritten, param: elision.param };
    case "static":
    case "infer":
      return { kind: elision.kind, span, isWritten };
    case "missing":
      return rejectLifetime(cx, span, "E0106", `missing lifetime specifier: ${elision.hint}`);
    case "implTraitArgument":
      return rejectLifetime(cx, span, "E0658", "anonymous lifetimes in `impl Trait` are unstable: name this one");
    default:
      if (form === "hidden") return rejectLifetime(cx, span, "E0106", "missing lifetime specifier");
      if (isWritten) return rejectLifetime(cx, span, "E0637", "`'_` cannot be used here");
      if (elision.kind === "assocType") return rejectLifetime(cx, span, null, "missing lifetime in associated type");
      return rejectLifetime(cx, span, "E0637", "`&` without an explicit lifetime name cannot be used here");
  }
}

export function lowerLifetime(cx: Context, name: Token): Lifetime {
  const span = nameSpan(name);
  if (name.text === "'static") return { kind: "static", span, isWritten: true };
  if (name.text === "'_") return elidedLifetime(cx, span, "underscore");
  let isOuter = false;
  let isInConstant = false;
  for (let { rib } = cx; rib; rib = rib.parent) {
    isOuter ||= rib.kind === "item" || rib.kind === "constItem";
    isInConstant ||= rib.kind === "anonConst";
    const param = rib.kind === "generics" ? rib.params.find((param) => param.name === name.text) : undefined;
    if (!param) continue;
    if (!isOuter && isInConstant)
      return rejectLifetime(cx, span, null, "generic parameters may not be used in const operations");
    if (!isOuter) return { kind: "param", span, isWritten: true, param };
    return rejectLifetime(
      cx,
      span,
      "E0401",
      `can't use \`${name.text}\` from an outer item: a nested item has its own generics`,
    );
  }
  return rejectLifetime(
    cx,
    span,
    "E0261",
    `use of undeclared lifetime name \`${name.text}\`: declare it first, as in \`<${name.text}>\``,
  );
}

/** Which lifetimes a walk passes over: those in projections, or those in `fn(…)` and `Fn(…)`. */
interface Walk {
  readonly visit: (lifetime: Lifetime) => void;
  readonly skips: "projections" | "signatures" | null;
}

function within(walk: Walk, binder: readonly GenericParam[]): Walk {
  if (binder.length === 0) return walk;
  const visit = (lifetime: Lifetime) => {
    if (lifetime.kind !== "param" || !binder.includes(lifetime.param)) walk.visit(lifetime);
  };
  return { skips: walk.skips, visit };
}

function walkSegment(segment: Segment, walk: Walk): void {
  if (walk.skips === "signatures" && segment.isParenthesized) return;
  segment.lifetimes.forEach(walk.visit);
  for (let index = 0; index < segment.args.length; index++) walkType(segment.args[index], walk);
  for (let index = 0; index < segment.constraints.length; index++) {
    const constraint = segment.constraints[index];
    walkSegment(constraint.segment, walk);
    if (constraint.kind === "equals") walkType(constraint.type, walk);
    else walkBounds(constraint.bounds, walk);
  }
}

function walkPath(path: QualifiedPath, walk: Walk): void {
  const base = path.kind === "resolved" ? path.selfType : path.base;
  if (base && walk.skips === "projections") return;
  if (base) walkType(base, walk);
  if (path.kind === "resolved" && path.parentSegment) walkSegment(path.parentSegment, walk);
  walkSegment(path.segment, walk);
}

export function walkBounds(bounds: readonly Bound[], walk: Walk): void {
  for (const bound of bounds) {
    if (bound.kind === "outlives") walk.visit(bound.lifetime);
    else walkPath(bound.path, within(walk, bound.binder));
  }
}

/** Visits the lifetimes that are free in a type. */
export function walkType(type: HirType, walk: Walk): void {
  switch (type.kind) {
    case "path":
      walkPath(type.path, walk);
      break;
    case "ref":
      walk.visit(type.lifetime);
      walkType(type.target, walk);
      break;
    case "pointer":
      walkType(type.target, walk);
      break;
    case "slice":
    case "array":
      walkType(type.element, walk);
      break;
    case "tuple":
      for (let index = 0; index < type.elements.length; index++) walkType(type.elements[index], walk);
      break;
    case "dyn":
      if (type.lifetime) walk.visit(type.lifetime);
      walkBounds(type.bounds, walk);
      break;
    case "opaque":
      for (const param of type.def.captures) walk.visit({ kind: "param", span: type.span, isWritten: false, param });
      break;
    case "fnPointer": {
      if (walk.skips === "signatures") return;
      const inner = within(walk, type.binder);
      for (const input of type.inputs) walkType(input, inner);
      walkType(type.output, inner);
    }
  }
}

/** A walk that gathers lifetime parameters, with repeats. */
export function gathering(params: GenericParam[], skips: Walk["skips"] = null): Walk {
  return { skips, visit: (lifetime) => lifetime.kind === "param" && params.push(lifetime.param) };
}

type Candidate = GenericParam | "static" | "infer" | "error";

const candidateOf = (lifetime: Lifetime): Candidate => (lifetime.kind === "param" ? lifetime.param : lifetime.kind);

/** Adds the lifetimes of the references to `Self` in a receiver's type. True if the type holds `Self`. */
function addSelfLifetimes(type: HirType, isSelf: (type: HirType) => boolean, found: Candidate[]): boolean {
  if (type.kind === "path") {
    const holders = type.path.segment.args.filter((arg) => addSelfLifetimes(arg, isSelf, found));
    return holders.length > 0 || isSelf(type);
  }
  if (type.kind !== "ref" || !addSelfLifetimes(type.target, isSelf, found)) return false;
  found.push(candidateOf(type.lifetime));
  return true;
}

/** What the lifetimes left out of a result stand for. `isSelf` is given if the first input is a receiver. */
export function outputElision(inputs: readonly HirType[], isSelf: ((type: HirType) => boolean) | null): Elision {
  const found: Candidate[] = [];
  let sources = 0;
  if (isSelf) addSelfLifetimes(inputs[0], isSelf, found);
  if (found.length === 0) {
    const walk: Walk = { skips: "signatures", visit: (lifetime) => found.push(candidateOf(lifetime)) };
    for (let index = isSelf ? 1 : 0; index < inputs.length; index++) {
      const before = found.length;
      walkType(inputs[index], walk);
      if (found.length > before) sources++;
    }
  }
  const only = found.at(0);
  if (only && sources <= 1 && found.every((candidate) => candidate === only)) {
    // After an error in the inputs, any lifetime will do.
    return typeof only === "string" ? STATIC : { kind: "param", param: only };
  }
  const hint =
    found.length === 0
      ? "the result is borrowed, but there is no parameter for it to borrow from"
      : "the result is borrowed, but the signature does not say from which parameter";
  return { kind: "missing", hint };
}
