/** The state for turning an inferred body into its typed tree, and the types that go into that tree. */
import type { Variable } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { reportUnknownTy } from "../body/ambiguity.ts";
import type { BodyContext } from "../body/context.ts";
import { type Folder, foldArgs, foldTy, mapFreeRegions } from "../fold.ts";
import { shallow } from "../infer/context.ts";
import { type Args, distinctErasedRegion, erasedRegion, errorTy, Has, type Ty } from "../ty.ts";
import type { UserArgs } from "./thir.ts";

export interface Builder {
  readonly bx: BodyContext;
  readonly mutableVariables: Set<Variable>;
  /** Puts in what was inferred and erases every free region. */
  readonly finishing: Folder;
  /** Puts in what was inferred and keeps the regions that were written. */
  readonly completing: Folder;
  /** Blamed if a type turns out never to have been inferred. */
  span: Span;
}

export function newBuilder(bx: BodyContext): Builder {
  const finished = new Map<Ty, Ty>();
  const inferred = (ty: Ty): Ty | undefined => {
    if (ty.kind !== "infer") return undefined;
    const value = shallow(ty);
    if (value.kind === "infer") {
      reportUnknownTy(bx, value, builder.span, "E0282");
      return errorTy;
    }
    if (!(value.flags & finishing.mask)) return value;
    const result = finished.get(value) ?? foldTy(value, finishing);
    finished.set(value, result);
    return result;
  };
  const finishing: Folder = { mask: Has.infer | Has.namedRegion, ty: inferred, region: () => erasedRegion };
  // In `Pair<_>`, for a `type Pair<T> = (T, T)`, one `_` stands twice. Regions of its own let the borrow checker see that.
  const holes = new Map<Ty, Ty>();
  const filledHole = (ty: Ty): Ty | undefined => {
    const value = holes.has(ty) ? undefined : inferred(ty);
    if (value) holes.set(ty, mapFreeRegions(value, distinctErasedRegion));
    return holes.get(ty);
  };
  const completing: Folder = { mask: Has.infer, ty: filledHole };
  const builder: Builder = { bx, mutableVariables: new Set(), finishing, completing, span: bx.owner.span };
  return builder;
}

export function finalTy(b: Builder, ty: Ty | undefined): Ty {
  const result = ty ? foldTy(ty, b.finishing) : errorTy;
  if (result.flags & Has.error) b.bx.isTainted = true;
  return result;
}

export const finalArgs = (b: Builder, args: Args) => foldArgs(args, b.finishing);
export const finalUserTy = (b: Builder, ty: Ty) => foldTy(ty, b.completing);

export function finalUserArgs(b: Builder, written: UserArgs | null): UserArgs | null {
  if (!written) return null;
  const self = written.self && { ty: finalUserTy(b, written.self.ty), impl: written.self.impl };
  return { args: foldArgs(written.args, b.completing), self };
}
