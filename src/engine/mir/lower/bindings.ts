/** The variables of a pattern: declaring them, and giving them their values once it has matched. */
import type { Variable } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import type { Pattern, PatternOf } from "../../types/thir/thir.ts";
import { forEachBinding } from "../../types/thir/walk.ts";
import { erasedRegion, refTy } from "../../types/ty.ts";
import { type Annotation, at, type LocalAnnotation, type LocalId, type Place, type Rvalue } from "../mir.ts";
import { localPlace } from "../place.ts";
import { assign, type Builder, consume, emit, newLocal, use } from "./builder.ts";
import { type Binding, partsOfPattern } from "./candidates.ts";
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

type AnnotationPath = Omit<LocalAnnotation, "local">;

export function declareVariables(
  b: Builder,
  pattern: Pattern,
  matchedSpan: Span | null,
  annotation: Annotation | null = null,
  kind: "variable" | "promoted" = "variable",
): void {
  const visit = (part: Pattern, outer: readonly AnnotationPath[]) => {
    if (part.kind === "or") {
      for (const alternative of part.alternatives) visit(alternative, outer);
      return;
    }
    const own = annotationOfPattern(part);
    const paths = own ? [...outer, { annotation: own, path: [] }] : outer;
    if (part.kind === "binding" && !b.variables.has(part.variable)) {
      const { variable, isMutable } = part;
      const local = newLocal(b, kind, part.variableTy, part.span, { variable, isMutable, matchedSpan });
      b.variables.set(variable, local);
      for (const { annotation, path } of paths) {
        b.localAnnotations.push({
          local,
          annotation,
          path: part.mode === "value" ? path : [...path, { kind: "reference" }],
        });
      }
    }
    for (const { pattern, steps } of partsOfPattern(part)) {
      visit(
        pattern,
        paths.map(({ annotation, path }) => ({ annotation, path: [...path, ...steps] })),
      );
    }
  };
  visit(pattern, annotation ? [{ annotation, path: [] }] : []);
}

export function annotationOfPattern(pattern: Pattern): Annotation | null {
  if (pattern.kind !== "fields" || !pattern.userTy) return null;
  return { userTy: pattern.userTy, inferredTy: pattern.ty, span: pattern.span };
}

export function beginVariable(b: Builder, scope: Scope | null, local: LocalId): void {
  if (scope) beginStorage(b, scope, local, at(b.locals, local).span);
}

export function scheduleVariables(b: Builder, scope: Scope, bindings: readonly Binding[]): void {
  for (const { pattern } of bindings) {
    const local = localOf(b, pattern.variable);
    scheduleDrop(b, scope, local, "storage");
    scheduleDrop(b, scope, local, "value");
  }
}

const sharedBorrow = (place: Place): Rvalue => ({ kind: "ref", borrow: "shared", isTwoPhase: false, place });

/** Starts the storage of a variable and gives it its value. Its drop is scheduled apart, once for all alternatives. */
export function bind(b: Builder, { pattern, place: source }: Binding): void {
  const { span, mode } = pattern;
  const local = localOf(b, pattern.variable);
  const place = resolved(b, source);
  if (at(b.locals, local).kind !== "promoted") emit(b, { kind: "storageLive", span, cause: "desugaring", local });
  const rvalue: Rvalue =
    mode === "value" ? use(consume(b, place)) : { kind: "ref", borrow: mode, isTwoPhase: false, place };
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
  const reference = newLocal(b, "guardReference", ty, span, { variable, isMutable: false });
  if (mode !== "value") bind(b, binding);
  const target = mode === "value" ? resolved(b, binding.place) : localPlace(localOf(b, variable));
  emit(b, { kind: "storageLive", span, cause: "guard", local: reference });
  assign(b, localPlace(reference), sharedBorrow(target), span, "guard");
  b.guardReferences.set(variable, reference);
  return reference;
}
