import { resolveArgs, rollBack, shallow } from "../infer/context.ts";
import { relate } from "../infer/relate.ts";
import { structTail } from "../sized.ts";
import { Has, isUnknown, strTy, type Ty } from "../ty.ts";
import type { BodyContext } from "./context.ts";

/**
 * What the context would like an expression to be. It guides inference and forces nothing.
 * "cast": it will be cast to the type. "unsized": it will be borrowed or boxed, and then coerced to the type.
 */
export type Expectation = { readonly kind: "type" | "cast" | "unsized"; readonly ty: Ty } | null;

export const expectTy = (ty: Ty): Expectation => ({ kind: "type", ty });
export const expectedTy = (expected: Expectation) => (expected?.kind === "type" ? shallow(expected.ty) : null);
export const hintedTy = (expected: Expectation) => expected && shallow(expected.ty);

/** For a value behind a pointer: `&[1, 2]` may be expected to be a `&[u8]`, but `[1, 2]` is no `[u8]`. */
export function expectPointee(bx: BodyContext, ty: Ty): Expectation {
  const tail = structTail(bx.program, ty);
  const isUnsized = tail.kind === "slice" || tail.kind === "dyn" || tail === strTy;
  return { kind: isUnsized ? "unsized" : "type", ty };
}

/** A bare variable must not be decided by the first branch alone. */
export function forBranches(expected: Expectation): Expectation {
  if (!expected || expected.kind === "cast") return null;
  return isUnknown(shallow(expected.ty)) ? null : expected;
}

/** What the inputs would be if the output were as expected, without committing to that. */
export function expectedInputs(
  bx: BodyContext,
  expected: Expectation,
  output: Ty,
  inputs: readonly Ty[],
): readonly Ty[] {
  const wanted = expectedTy(expected);
  if (!wanted || !(output.flags & Has.infer) || isUnknown(wanted)) return inputs;
  const mark = bx.infer.trail.length;
  const hints = relate(bx.infer, output, wanted, "invariant") ? resolveArgs(inputs) : inputs;
  rollBack(bx.infer, mark);
  return hints;
}
