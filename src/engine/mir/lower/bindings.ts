/** The variables of a pattern: declaring them, and giving them their values once it has matched. */
import type { Variable } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import type { Pattern, PatternOf } from "../../types/thir/thir.ts";
import { forEachBinding, subpatternsOf } from "../../types/thir/walk.ts";
import { erasedRegion, refTy } from "../../types/ty.ts";
import type { Annotation, Local, LocalAnnotation, LocalId } from "../mir.ts";
import { localPlace } from "../place.ts";
import { assign, type Builder, consume, newLocal, storageLive } from "./builder.ts";
import { type Binding, partsOfPattern } from "./candidates.ts";
import { borrowOf, use } from "./instructions.ts";
import { resolved } from "./places.ts";
import { beginStorage, type Scope, scheduleDrop } from "./scopes.ts";

export function isPlainBinding(pattern: Pattern): pattern is PatternOf<"binding"> {
  return pattern.kind === "binding" && pattern.mode === "value" && !pattern.subpattern;
}

export function localOf(b: Builder, variable: Variable): LocalId {
  const local = b.variables.get(variable);
  if (local === undefined) throw new Error(`\`${variable.name}\` is not declared`);
  return local;
}

export function variablesOf(b: Builder, pattern: Pattern): LocalId[] {
  const locals = new Set<LocalId>();
  forEachBinding(pattern, (binding) => locals.add(localOf(b, binding.variable)));
  return [...locals];
}

export function declareVariable(b: Builder, kind: Local["kind"], binding: PatternOf<"binding">): LocalId {
  const local = newLocal(b, kind, binding.variableTy, binding.span, binding.variable, binding.isMutable);
  b.variables.set(binding.variable, local);
  return local;
}

type AnnotationPath = Omit<LocalAnnotation, "local">;

const noPaths: readonly AnnotationPath[] = [];

export function declareVariables(
  b: Builder,
  pattern: Pattern,
  matchedSpan: Span | null,
  annotation: Annotation | null = null,
  kind: "variable" | "promoted" = "variable",
): void {
  declareIn(b, pattern, matchedSpan, annotation ? [{ annotation, path: [] }] : noPaths, kind);
}

function declareIn(
  b: Builder,
  pattern: Pattern,
  matchedSpan: Span | null,
  outer: readonly AnnotationPath[],
  kind: Local["kind"],
): void {
  const own = annotationOfPattern(pattern);
  const paths = own ? [...outer, { annotation: own, path: [] }] : outer;
  if (pattern.kind === "binding" && !b.variables.has(pattern.variable)) {
    const local = declareVariable(b, kind, pattern);
    b.locals[local].matchedSpan = matchedSpan;
    for (let index = 0; index < paths.length; index++) {
      const { annotation, path } = paths[index];
      b.localAnnotations.push({
        local,
        annotation,
        path: pattern.mode === "value" ? path : [...path, { kind: "reference" }],
      });
    }
  }
  if (paths.length === 0 || (pattern.kind !== "fields" && pattern.kind !== "deref" && pattern.kind !== "slice")) {
    const parts = subpatternsOf(pattern);
    for (let index = 0; index < parts.length; index++) declareIn(b, parts[index], matchedSpan, paths, kind);
    return;
  }
  for (const part of partsOfPattern(pattern, localPlace(0))) {
    const inner = paths.map(({ annotation, path }) => ({ annotation, path: [...path, ...part.place.projections] }));
    declareIn(b, part.pattern, matchedSpan, inner, kind);
  }
}

export function annotationOfPattern(pattern: Pattern): Annotation | null {
  if (pattern.kind !== "fields" || !pattern.userTy) return null;
  return { userTy: pattern.userTy, inferredTy: pattern.ty, span: pattern.span };
}

export function beginVariable(b: Builder, scope: Scope | null, local: LocalId): void {
  if (scope) beginStorage(b, scope, local, b.locals[local].span);
}

export function scheduleVariables(b: Builder, scope: Scope, bindings: readonly Binding[]): void {
  for (let index = 0; index < bindings.length; index++) {
    const local = localOf(b, bindings[index].pattern.variable);
    scheduleDrop(b, scope, local, "storage");
    scheduleDrop(b, scope, local, "value");
  }
}

/** Starts the storage of a variable and gives it its value. Its drop is scheduled apart, once for all alternatives. */
export function bind(b: Builder, { pattern, place: source }: Binding): void {
  const { span, mode } = pattern;
  const local = localOf(b, pattern.variable);
  const place = resolved(b, source);
  if (b.locals[local].kind !== "promoted") storageLive(b, local, span);
  const rvalue = mode === "value" ? use(consume(b, place)) : borrowOf(place, mode);
  assign(
    b,
    localPlace(local),
    rvalue,
    span,
    mode !== "value" && pattern.isModeImplicit ? "implicitBinding" : "binding",
  );
}

/** A guard sees each variable through a shared reference, and nothing is moved until it has passed. */
export function bindForGuard(b: Builder, binding: Binding): LocalId {
  const { variable, variableTy, span, mode } = binding.pattern;
  const ty = refTy(erasedRegion, false, variableTy);
  const reference = newLocal(b, "guardReference", ty, span, variable, false);
  if (mode !== "value") bind(b, binding);
  const target = mode === "value" ? resolved(b, binding.place) : localPlace(localOf(b, variable));
  storageLive(b, reference, span, "guard");
  assign(b, localPlace(reference), borrowOf(target, "shared"), span, "guard");
  b.guardReferences ??= new Map();
  b.guardReferences.set(variable, reference);
  return reference;
}
