/** Resolves the paths in types, expressions and patterns. */

import * as ast from "../syntax/ast.ts";
import type { Span } from "../syntax/span.ts";
import { joinSpans, nameSpan, type Token } from "../syntax/token.ts";
import type { HirType, Path, QualifiedPath, Resolution, Segment, Variable } from "./hir.ts";
import { hasMembers, isModuleKeyword, lookUpImplicit, lookUpInTable, lookUpSegment, memberOf } from "./lookup.ts";
import { lowerSegment, lowerType } from "./lower-types.ts";
import { type Binding, BROKEN, type Miss, type Namespace, PRIMITIVES, type Target } from "./names.ts";
import { accessProblem, type Found } from "./path-errors.ts";
import { fits, namespaceOf, type Role, reportMisfit, reportMiss } from "./path-roles.ts";
import { type Context, inherit, isSameName, type LocalsRib, markFlaw, type Rib, reject, withElision } from "./scope.ts";
import { traitScopeOf } from "./traits-in-scope.ts";
import { isRealMember } from "./unmodelled.ts";

function admit(cx: Context, container: Target | null, binding: Binding, name: Token): Target {
  const problem = accessProblem(cx.table, container, binding, name);
  if (problem) cx.crate.problems.push(problem);
  // After a privacy error the name is still good, and the rest of the body is checked.
  if (problem && problem.code !== "E0603") markFlaw(cx, problem.severity === "unsupported");
  return binding.target;
}

export type Barrier = Rib["kind"] | null;

function localIn(cx: Context, rib: LocalsRib, name: Token): Variable | null {
  let local = rib.locals?.get(name.text);
  while (local && !isSameName(cx.crate, name, local)) local = local.shadowed;
  return local ? local.variable : null;
}

/** The variable that a name means, if it means one that can be used here. */
export function variableInSight(cx: Context, name: Token): Variable | null {
  for (let rib = cx.rib; rib?.kind === "locals" || rib?.kind === "items"; rib = rib.parent) {
    if (rib.kind === "items" && lookUpInTable(rib.table, name.text, "value")) return null;
    const variable = rib.kind === "locals" && localIn(cx, rib, name);
    if (variable) return variable;
  }
  return null;
}

/** What a name means here, and what stands in the way if it is a local or a generic parameter. */
export function lookUpLexical(
  cx: Context,
  name: Token,
  namespace: Namespace,
): { found: Found; barrier: Barrier; binding: Binding | null } | null {
  const { text } = name;
  let barrier: Barrier = null;
  let binding: Binding | undefined;
  for (let rib = cx.rib; rib && !binding; rib = rib.parent) {
    if (rib.kind === "locals") {
      const variable = namespace === "value" && localIn(cx, rib, name);
      if (variable) return { found: variable, barrier, binding: null };
    } else if (rib.kind === "generics") {
      const kind = namespace === "type" ? "typeParam" : "constParam";
      for (let index = 0; index < rib.params.length; index++) {
        const param = rib.params[index];
        if (param.name === text && param.kind === kind)
          return { found: param, barrier: barrier === "constBlock" ? null : barrier, binding: null };
      }
      if (rib.self && name.kind === "Self" && (namespace === "type" || rib.self.kind === "impl")) {
        return {
          found: { kind: "selfType", owner: rib.self },
          barrier: barrier === "item" || barrier === "constItem" ? barrier : null,
          binding: null,
        };
      }
    } else if (rib.kind === "items") binding = lookUpInTable(rib.table, text, namespace);
    else if (barrier !== "item" && barrier !== "constItem") barrier = rib.kind;
  }
  binding ??= lookUpInTable(cx.table.module.table, text, namespace) ?? lookUpImplicit(cx.crate, text, namespace);
  return binding ? { found: binding.target, barrier: null, binding } : null;
}

export function rejectCapture(cx: Context, name: Token, isInFn: boolean): void {
  const span = nameSpan(name);
  if (isInFn)
    reject(
      cx,
      span,
      "E0434",
      `can't capture dynamic environment in a fn item: pass \`${name.text}\` in, or use a closure`,
    );
  else reject(cx, span, "E0435", `attempt to use a non-constant value in a constant: \`${name.text}\` is a variable`);
}

function rejectBarred(cx: Context, name: Token, found: Found, barrier: Barrier): void {
  const span = nameSpan(name);
  if (found.kind === "variable") rejectCapture(cx, name, barrier === "item");
  else if (barrier === "anonConst") reject(cx, span, null, "generic parameters may not be used in const operations");
  else reject(cx, span, "E0401", `can't use \`${name.text}\` from an outer item: a nested item has its own generics`);
}

function lookUpFirst(cx: Context, path: ast.Path, namespace: Namespace): Found | undefined {
  const { name } = path.segments[0];
  if (path.root === "std") return memberOf(cx.crate.std.root, name.text, namespace)?.target;
  if (path.root === "global" || (namespace === "type" && isModuleKeyword(name))) {
    return lookUpSegment(cx, null, path.root === "global", name, namespace)?.target;
  }
  const result = lookUpLexical(cx, name, namespace);
  if (result?.binding) return admit(cx, null, result.binding, name);
  if (!result?.barrier) return result?.found;
  rejectBarred(cx, name, result.found, result.barrier);
  return BROKEN;
}

/** How far names alone take a path: the segments from `length` on need types. */
interface Prefix {
  readonly kind: "prefix";
  readonly found: Found;
  readonly length: number;
  readonly container: Target | null;
}

function isTarget(found: Found): found is Target {
  const { kind } = found;
  return (
    kind !== "variable" &&
    kind !== "selfType" &&
    kind !== "typeParam" &&
    kind !== "constParam" &&
    kind !== "lifetimeParam"
  );
}

/** Resolves the first `end` segments, the last of them in the given namespace. */
export function resolvePrefix(cx: Context, path: ast.Path, end: number, namespace: Namespace): Prefix | Miss {
  const { segments } = path;
  let found = lookUpFirst(cx, path, end === 1 ? namespace : "type");
  let container: Target | null = null;
  let length = 1;
  while (found && length < end && isTarget(found) && hasMembers(found)) {
    const { name } = segments[length];
    const binding = lookUpSegment(cx, found, false, name, length === end - 1 ? namespace : "type");
    const isTypeRelative =
      found.kind === "adt" || (found.kind === "trait" && !isRealMember(cx.table, found, name.text));
    if (!binding && isTypeRelative) break;
    container = found;
    found = binding && (path.root === "std" ? binding.target : admit(cx, container, binding, name));
    length++;
  }
  // `use std::u8;` leaves `u8` the name of a type too.
  const primitive =
    (!found || found.kind === "module") && path.root === "scope" && PRIMITIVES.get(segments[0].name.text);
  if (
    primitive &&
    (end > 1 || namespace === "type") &&
    !(container && isRealMember(cx.table, container, segments[length - 1].name.text))
  ) {
    return { kind: "prefix", found: primitive, length: 1, container: null };
  }
  if (found) return { kind: "prefix", found, length, container };
  return { kind: "miss", segments: segments.slice(0, end).map(({ name }) => name), index: length - 1, container };
}

export function plainSegment(name: string, span: Span): Segment {
  return { name, span, lifetimes: ast.NONE, args: ast.NONE, constraints: ast.NONE, isParenthesized: false };
}

export function resolvedPath(span: Span, resolution: Resolution, segment: Segment): Path {
  return { kind: "resolved", span, resolution, segment, parentSegment: null, selfType: null };
}

function errorPath(cx: Context, path: ast.Path): Path {
  // The arguments may hold mistakes of their own.
  const segments = path.segments.map((segment) => lowerSegment(cx, segment, null, true));
  return resolvedPath(path.span, { kind: "error" }, segments[segments.length - 1]);
}

function prefixSpan(path: ast.Path, length: number): Span {
  if (length === path.segments.length) return path.span;
  const { name, args } = path.segments[length - 1];
  return joinSpans(path.qualifier ? { ...path.span, end: path.span.start } : path.segments[0].name, args?.span ?? name);
}

function resolveQualified(cx: Context, path: ast.Path, traitLength: number, role: Role): Prefix | null {
  const trait = resolveFor(cx, path, traitLength, "trait");
  if (trait?.found.kind !== "trait" || !isTarget(trait.found)) return null;
  const container = trait.found;
  const { name } = path.segments[traitLength];
  const isLast = traitLength === path.segments.length - 1;
  const binding = memberOf(container, name.text, isLast ? namespaceOf(role) : "type");
  if (binding)
    return {
      kind: "prefix",
      found: path.root === "std" ? binding.target : admit(cx, container, binding, name),
      length: traitLength + 1,
      container,
    };
  const segments = path.segments.slice(0, traitLength + 1).map((segment) => segment.name);
  reportMiss(cx, { kind: "miss", segments, index: traitLength, container }, "traitItem", path.span);
  return null;
}

/** Null after an error. */
function resolveFor(cx: Context, path: ast.Path, end: number, role: Role): Prefix | null {
  const prefix = resolvePrefix(cx, path, end, namespaceOf(role));
  if (prefix.kind === "miss") reportMiss(cx, prefix, role, prefixSpan(path, end));
  else if (prefix.found.kind === "error") inherit(cx, path.span, prefix.found);
  else if (prefix.length === end ? fits(prefix.found, role) : role !== "trait" && fits(prefix.found, "type"))
    return prefix;
  else if (prefix.length === end || role === "trait") reportMisfit(cx, prefix.found, role, prefixSpan(path, end));
  else {
    const { name } = path.segments[prefix.length - 1];
    reject(cx, nameSpan(name), "E0433", `\`${name.text}\` is not a module or a type`);
  }
  return null;
}

export function lowerPath(outer: Context, path: ast.Path, role: Role): QualifiedPath {
  const { segments, qualifier } = path;
  const cx = outer.implTrait && qualifier ? withElision(outer, outer.elision, null) : outer;
  const isInferred = role !== "type" && role !== "trait";
  const selfType = qualifier && lowerType(cx, qualifier.type);
  if (selfType && qualifier.traitLength === 0) return relativeTo(cx, selfType, path, 0);
  const prefix = qualifier
    ? resolveQualified(cx, path, qualifier.traitLength, role)
    : resolveFor(cx, path, segments.length, role);
  if (!prefix || prefix.found.kind === "macro") return errorPath(cx, path);
  const { found, length, container } = prefix;
  const hasParent = container !== null && container.kind !== "module";
  for (let index = 0; index < length - (hasParent ? 2 : 1); index++) {
    const { args, name } = segments[index];
    if (args) reject(cx, args.span, "E0109", `generic arguments are not allowed on module \`${name.text}\``);
  }
  const span = prefixSpan(path, length);
  const parentSegment = hasParent ? lowerSegment(cx, segments[length - 2], container, isInferred) : null;
  const segment = lowerSegment(cx, segments[length - 1], found, isInferred);
  const resolved: Path = { kind: "resolved", span, resolution: found, segment, parentSegment, selfType };
  return length === segments.length ? resolved : relativeTo(cx, { kind: "path", span, path: resolved }, path, length);
}

function relativeTo(cx: Context, base: HirType, path: ast.Path, index: number): QualifiedPath {
  const span = prefixSpan(path, index + 1);
  const segment = lowerSegment(cx, path.segments[index], null, true);
  const relative: QualifiedPath = { kind: "typeRelative", span, base, segment, traits: traitScopeOf(cx) };
  return index + 1 === path.segments.length
    ? relative
    : relativeTo(cx, { kind: "path", span, path: relative }, path, index + 1);
}

export function lowerTraitPath(cx: Context, path: ast.Path): Path {
  const lowered = lowerPath(cx, path, "trait");
  if (lowered.kind === "resolved") return lowered;
  return resolvedPath(path.span, reject(cx, path.span, "E0404", "expected a trait, found a type"), lowered.segment);
}
