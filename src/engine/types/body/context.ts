import { equipment } from "../../equipment.ts";
import { type BodyOwner, type Def, hasAttribute, isVisibleFrom, type ModuleDef } from "../../resolve/defs.ts";
import type { BreakTarget, Expr, HirType, Variable } from "../../resolve/hir.ts";
import { errorAt, type Label, label, type Problem, unsupportedAt } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { dynViolation } from "../checks/dyn-compatibility.ts";
import { predicatesOf } from "../clauses.ts";
import type { Closure } from "../closure.ts";
import { chooseErased, eraseRegions, partsOf, somePart } from "../fold.ts";
import { freshTy, type InferContext, type InferVar, newInferContext, resolveTy, shallow } from "../infer/context.ts";
import { unify } from "../infer/relate.ts";
import type { TypeScope } from "../lower/scope.ts";
import { lowerType } from "../lower/types.ts";
import { paramEnvOf } from "../param-env.ts";
import { type Predicate, traitPredicate, wellFormed } from "../predicate.ts";
import { printTy } from "../print.ts";
import type { Program } from "../program.ts";
import type { ValueRole } from "../remedies.ts";
import { isPlainlySized } from "../sized.ts";
import { type Fulfilment, makeProgress, newFulfilment } from "../solve/fulfil.ts";
import { type Cause, rootObligation } from "../solve/obligation.ts";
import { normalizeInto } from "../solve/project.ts";
import { problemOf } from "../solve/report.ts";
import { errorTy, type GenericArg, Has, isUnknown, type Ty } from "../ty.ts";
import { type AnnotationSite, reportUnknownTy } from "./ambiguity.ts";
import type { Merge } from "./merge.ts";
import { Marks, Table, type Tables } from "./tables.ts";

export interface Breakable {
  readonly result: Merge;
  mayBreak: boolean;
}

/** The state of inference in one item's body, closures included. */
export interface BodyContext extends Tables {
  readonly program: Program;
  readonly owner: BodyOwner;
  readonly infer: InferContext;
  readonly work: Fulfilment;
  readonly scope: TypeScope;
  readonly problems: Problem[];
  /** It has met something that was reported elsewhere, so its types are not to be trusted. */
  isTainted: boolean;

  /** Of the function or closure at hand. Null in a constant. */
  returns: Merge | null;
  /** The function's body and its written return type, which is blamed if that body has no value. */
  returnBlame: { readonly body: Expr; readonly span: Span } | null;
  closure: Closure | null;
  /** Control never gets past what has been checked of the expression at hand. */
  diverges: boolean;
  readonly breakables: Table<BreakTarget, Breakable>;

  /** The written types that name a lifetime, of parameters and variables. */
  readonly declaredTys: Table<Variable, Ty>;
  /** The types to coerce to whose lifetime is written. One that inference has passed on does not count. */
  readonly declaredTargets: Marks<Ty>;
  /** For the variables that are declared inside one. */
  readonly declaringClosure: Table<Variable, Closure>;
  /** Closures that mention a variable from outside, and so are no function pointers. */
  readonly capturingClosures: Marks<Closure>;
  readonly numericVars: InferVar[];
  /** Variables that a `!` was coerced to. */
  readonly divergingVars: Ty[];
  /** Checks that wait until numbers have their default types. */
  readonly lateChecks: (() => void)[];
  readonly annotationSites: AnnotationSite[];
}

export function newBodyContext(program: Program, owner: BodyOwner): BodyContext {
  const infer = newInferContext(program, paramEnvOf(program, owner));
  const problems: Problem[] = [];
  return {
    program,
    owner,
    infer,
    work: newFulfilment((failure) => problems.push(problemOf(program, failure, owner.span))),
    scope: { program, owner, problems, inferTy: () => freshTy(infer), inferRegion: chooseErased },
    problems,
    isTainted: false,
    returns: null,
    returnBlame: null,
    closure: null,
    diverges: false,
    breakables: new Table(),
    declaredTys: new Table(),
    declaredTargets: new Marks(),
    declaringClosure: new Table(),
    capturingClosures: new Marks(),
    numericVars: [],
    divergingVars: [],
    lateChecks: [],
    annotationSites: [],
    tys: new Map(),
    variableTys: new Table(),
    adjustments: new Table(),
    values: new Table(),
    overloadedCalls: new Table(),
    overloadedPlaces: new Marks(),
    fieldIndices: new Table(),
    userTys: new Table(),
    userSigs: new Table(),
    coercionCasts: new Marks(),
    peeledRefs: new Table(),
    bindingModes: new Table(),
  };
}

export const newVar = (bx: BodyContext): Ty => freshTy(bx.infer);
export const hasError = (ty: Ty) => (resolveTy(ty).flags & Has.error) !== 0;
export const quoted = (ty: Ty) => `\`${printTy(ty)}\``;
export const hasFailed = (bx: BodyContext) => bx.isTainted || bx.problems.length > 0;

export function reject(
  bx: BodyContext,
  span: Span,
  code: string | null,
  message: string,
  labels?: readonly Label[],
): Ty {
  bx.problems.push(errorAt(span, code, message, labels));
  return errorTy;
}

export function giveUp(bx: BodyContext, span: Span, message: string): Ty {
  bx.problems.push(unsupportedAt(span, message));
  return errorTy;
}

/** `role` is given for a value, as opposed to a pattern. */
export function rejectMismatch(
  bx: BodyContext,
  span: Span,
  expected: Ty,
  found: Ty,
  { headline = "mismatched types", role }: { headline?: string | undefined; role?: ValueRole } = {},
): void {
  if (hasError(expected) || hasError(found)) bx.isTainted = true;
  else if (mayBeRefined(found)) giveUp(bx, span, refinementGap);
  else {
    const remedy = role && span.file.isUser && equipment().remedyForMismatch(expected, found, role);
    const message = `${headline}: expected ${quoted(expected)}, found ${quoted(found)}`;
    reject(bx, span, "E0308", message, remedy ? [label(span, remedy)] : []);
  }
}

export function demandEqual(bx: BodyContext, span: Span, expected: Ty, found: Ty): boolean {
  if (unify(bx.infer, expected, found)) return true;
  rejectMismatch(bx, span, expected, found);
  return false;
}

export function require(bx: BodyContext, predicate: Predicate, cause: Cause): void {
  bx.work.ready.push(rootObligation(predicate, cause));
}

export function requireSized(bx: BodyContext, ty: Ty, span: Span): void {
  if (!isPlainlySized(bx.program, ty)) require(bx, traitPredicate(bx.program.lang.Sized, [shallow(ty)]), { span });
}

export function requireWellFormed(bx: BodyContext, ty: Ty, span: Span): void {
  const isTrivial =
    ty.kind === "adt" ? ty.args.length === 0 && predicatesOf(bx.program, ty.def).length === 0 : ty.kind === "primitive";
  if (!isTrivial) require(bx, wellFormed(ty), { span });
}

/** Infers all that the obligations so far allow. */
export function settle(bx: BodyContext): void {
  if (bx.work.ready.length === 0 && bx.work.trailSeen === bx.infer.trail.length) return;
  makeProgress(bx.infer, bx.work);
}

/** The outermost part of a type, as well as it is known by now. */
export function known(bx: BodyContext, ty: Ty): Ty {
  if (ty.flags & Has.infer) settle(bx);
  return shallow(ty);
}

/** As `known`, where inference cannot go on without the answer. */
export function mustKnow(bx: BodyContext, ty: Ty, span: Span): Ty {
  const result = known(bx, ty);
  if (!isUnknown(result)) return result;
  reportUnknownTy(bx, result, span, "E0282");
  unify(bx.infer, result, errorTy);
  return errorTy;
}

export function normalized(bx: BodyContext, ty: Ty, span: Span): Ty {
  if (!(ty.flags & Has.projection)) return ty;
  return normalizeInto(bx.infer, ty, rootObligation(wellFormed(ty), { span }), bx.work.ready);
}

/** A type as declared or written, made fit for inference. */
export const usable = (bx: BodyContext, ty: Ty, span: Span) => normalized(bx, eraseRegions(ty), span);

export function lowerWritten(bx: BodyContext, type: HirType): { written: Ty; ty: Ty } {
  const written = lowerType(bx.scope, type);
  if (written.flags & Has.error) bx.isTainted = true;
  requireDynCompatible(bx, written, type.span);
  if (written.kind !== "infer") requireWellFormed(bx, written, type.span);
  return { written, ty: usable(bx, written, type.span) };
}

/** A library's macro may use that library's private parts. */
export function canSee(bx: BodyContext, visibility: ModuleDef | "public", span: Span): boolean {
  if (isVisibleFrom(visibility, bx.owner.module)) return true;
  return (
    visibility !== "public" && !visibility.crate.isUser && !span.file.isUser && visibility.crate !== bx.owner.crate
  );
}

export function isOffLimits(def: Def, span: Span): boolean {
  return span.file.isUser && !def.crate.isUser && span.expansion?.kind !== "derive" && hasAttribute(def, "unstable");
}

function requireDynCompatible(bx: BodyContext, arg: GenericArg, span: Span): void {
  if (arg.kind === "region" || !(arg.flags & Has.anyRegion)) return;
  const trait = arg.kind === "dyn" ? arg.bounds.principal : null;
  const reason = trait && dynViolation(bx.program, trait);
  if (reason) reject(bx, span, "E0038", `the trait \`${trait.name}\` is not dyn compatible, because ${reason}`);
  else for (const part of partsOf(arg)) requireDynCompatible(bx, part, span);
}

/** An impl may return more than its trait's `impl Trait` promises, and callers who know the impl may rely on that. */
export function mayBeRefined(ty: Ty): boolean {
  return somePart(resolveTy(ty), Has.opaque, (part) => {
    if (part.kind !== "opaque" || part.def.isAsyncReturn || part.def.owner.container?.kind !== "trait") return false;
    return part.args[0].kind !== "param";
  });
}

export const refinementGap = "what an impl adds to the `impl Trait` of its trait's method is not modelled";
