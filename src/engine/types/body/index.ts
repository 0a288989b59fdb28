/** Infers the types in a body, and builds its typed tree. */

import type { BodyOwner, OpaqueDef } from "../../resolve/defs.ts";
import type { Body } from "../../resolve/hir.ts";
import { attached } from "../../syntax/attached.ts";
import { mapped } from "../../syntax/collections.ts";
import type { Problem } from "../../syntax/problem.ts";
import { eraseRegions } from "../fold.ts";
import { resolvePredicate, shallow } from "../infer/context.ts";
import { unify } from "../infer/relate.ts";
import { signatureOf, typeOf } from "../items.ts";
import { type Program, query } from "../program.ts";
import { retryAll, stalledGoals } from "../solve/fulfil.ts";
import { buildBody } from "../thir/build.ts";
import type { TypedBody } from "../thir/thir.ts";
import { errorTy, flagsOf, Has, isUnknown, neverTy, primitiveTy, type Ty, unitTy } from "../ty.ts";
import { reportAmbiguity } from "./ambiguity.ts";
import {
  type BodyContext,
  hasFailed,
  newBodyContext,
  normalized,
  reject,
  requireSized,
  settle,
  usable,
} from "./context.ts";
import { checkReturningBody } from "./control.ts";
import { checkCoerced } from "./expressions.ts";
import { openedSignatureOf } from "./instantiate.ts";
import { replaceOwnOpaques } from "./opaques.ts";
import { checkPattern } from "./patterns.ts";
import { noteDeclaration } from "./same-reference.ts";

function checkOwner(bx: BodyContext, body: Body, hiddenTys: Map<OpaqueDef, Ty>): void {
  const { owner, program } = bx;
  if (owner.kind !== "fn") {
    const ty = usable(bx, typeOf(program, owner), owner.span);
    bx.isTainted ||= (ty.flags & Has.error) !== 0;
    checkCoerced(bx, body.value, ty);
    return;
  }
  const { inputs, output } = openedSignatureOf(program, owner);
  const written = owner.signature;
  const declared = signatureOf(program, owner).inputs;
  bx.isTainted ||= ((flagsOf(inputs) | output.flags) & Has.error) !== 0;
  for (let index = 0; index < body.params.length; index++) {
    const { pattern } = body.params[index];
    const ty = usable(bx, inputs[index], written.inputs[index].span);
    checkPattern(bx, pattern, ty);
    noteDeclaration(bx, pattern, declared[index]);
    if (pattern.kind !== "binding") requireSized(bx, ty, written.inputs[index].span);
  }
  const result = normalized(bx, replaceOwnOpaques(bx, eraseRegions(output), hiddenTys), written.output.span);
  if (result.kind === "dyn") {
    reject(
      bx,
      written.output.span,
      "E0746",
      "return type cannot be a trait object without pointer indirection: box it",
    );
    return;
  }
  requireSized(bx, result, written.output.span);
  checkReturningBody(bx, body.value, result, written.output.span);
}

/** Numbers become `i32` and `f64`. What only a `!` was coerced to becomes `()`, or `!` from edition 2024. */
function applyDefaults(bx: BodyContext): void {
  settle(bx);
  for (let index = 0; index < bx.numericVars.length; index++) {
    const variable = bx.numericVars[index];
    if (shallow(variable).kind === "infer")
      unify(bx.infer, variable, primitiveTy(variable.sort === "int" ? "i32" : "f64"));
  }
  const fallback = hasFailed(bx) ? errorTy : bx.owner.crate.edition >= 2024 ? neverTy : unitTy;
  for (let index = 0; index < bx.divergingVars.length; index++) {
    const variable = bx.divergingVars[index];
    if (isUnknown(shallow(variable))) unify(bx.infer, variable, fallback);
  }
  settle(bx);
}

function inferBody(bx: BodyContext, body: Body): TypedBody | null {
  const hiddenTys = new Map<OpaqueDef, Ty>();
  bx.isTainted = body.flaw !== null;
  checkOwner(bx, body, hiddenTys);
  applyDefaults(bx);
  for (let index = 0; index < bx.lateChecks.length; index++) bx.lateChecks[index]();
  if (bx.lateChecks.length > 0) applyDefaults(bx);
  reportAmbiguity(bx);
  if (hasFailed(bx)) return null;

  const { owner, params, value, hiddenTys: finalHiddenTys } = buildBody(bx, body, hiddenTys);
  retryAll(bx.work);
  settle(bx);
  const deferred = mapped(stalledGoals(bx.work), ({ predicate, cause }) => ({
    predicate: resolvePredicate(predicate),
    span: cause?.blame?.() ?? cause?.span ?? bx.owner.span,
  }));
  return hasFailed(bx) ? null : { deferred, owner, params, value, hiddenTys: finalHiddenTys };
}

const withoutUser = attached<Program, Program>();

/** A library's body is kept between analyses, so the user's impls must not sway its inference. */
function programFor(program: Program, owner: BodyOwner): Program {
  if (owner.crate.isUser) return program;
  const known = withoutUser.get(program) ?? { ...program, crates: program.crates.filter((crate) => !crate.isUser) };
  withoutUser.set(program, known);
  return known;
}

interface Inferred {
  readonly typed: TypedBody | null;
  readonly problems: readonly Problem[];
}

const nothing: Inferred = { typed: null, problems: [] };
const inProgress: Inferred = { typed: null, problems: [] };

const inferredOf = query(
  (program, owner: BodyOwner): Inferred => {
    if (owner.kind === "fn" && !owner.crate.isUser) program.requireLibraryBodies?.();
    const { body } = owner;
    if (!body || body.flaw === "syntax") return nothing;
    const bx = newBodyContext(programFor(program, owner), owner);
    const typed = inferBody(bx, body);
    // Beside something that is not modelled, an error may be of our own making.
    const gaps = bx.problems.filter((problem) => problem.severity === "unsupported");
    return { typed, problems: gaps.length > 0 || body.flaw === "unsupported" ? gaps : bx.problems };
  },
  () => inProgress,
);

/** Null where there is no body, it has errors, or it is being inferred right now. */
export const typedBodyOf = (program: Program, owner: BodyOwner) => inferredOf(program, owner).typed;
export const bodyProblemsOf = (program: Program, owner: BodyOwner) => inferredOf(program, owner).problems;

/** Null while its function is being inferred. */
export function hiddenTyOf(program: Program, opaque: OpaqueDef): Ty | null {
  const inferred = inferredOf(program, opaque.owner);
  return inferred === inProgress ? null : (inferred.typed?.hiddenTys.get(opaque) ?? errorTy);
}
