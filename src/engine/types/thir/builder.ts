/** The state for turning an inferred body into its typed tree, and the types that go into that tree. */
import type { Variable } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { reportUnknownTy } from "../body/ambiguity.ts";
import type { BodyContext } from "../body/context.ts";
import { Marks, Table } from "../body/tables.ts";
import { type Folder, foldArgs, foldTy, mapFreeRegions } from "../fold.ts";
import { shallow } from "../infer/context.ts";
import { type Args, distinctErasedRegion, erasedRegion, errorTy, Has, type Region, type Ty } from "../ty.ts";
import type { UserArgs } from "./thir.ts";

/** As a folder, it puts in what was inferred and erases every free region. */
export class Builder implements Folder {
  readonly mask = Has.infer | Has.namedRegion;
  readonly bx: BodyContext;
  readonly mutableVariables = new Marks<Variable>();
  /** Blamed if a type turns out never to have been inferred. */
  span: Span;
  private readonly finished = new Table<Ty, Ty>();
  private completer: Folder | null = null;

  constructor(bx: BodyContext) {
    this.bx = bx;
    this.span = bx.owner.span;
  }

  ty(ty: Ty): Ty | undefined {
    if (ty.kind !== "infer") return undefined;
    const value = shallow(ty);
    if (value.kind === "infer") {
      reportUnknownTy(this.bx, value, this.span, "E0282");
      return errorTy;
    }
    if (!(value.flags & this.mask)) return value;
    let result = this.finished.get(value);
    if (!result) {
      result = foldTy(value, this);
      this.finished.set(value, result);
    }
    return result;
  }

  region(): Region {
    return erasedRegion;
  }

  /** Puts in what was inferred and keeps the regions that were written. */
  get completing(): Folder {
    this.completer ??= newCompleter(this);
    return this.completer;
  }
}

function newCompleter(b: Builder): Folder {
  // In `Pair<_>`, for a `type Pair<T> = (T, T)`, one `_` stands twice. Regions of its own let the borrow checker see that.
  const holes = new Table<Ty, Ty>();
  return {
    mask: Has.infer,
    ty(ty) {
      const value = holes.has(ty) ? undefined : b.ty(ty);
      if (value) holes.set(ty, mapFreeRegions(value, distinctErasedRegion));
      return holes.get(ty);
    },
  };
}

export function finalTy(b: Builder, ty: Ty | undefined): Ty {
  const result = !ty ? errorTy : ty.flags & b.mask ? foldTy(ty, b) : ty;
  if (result.flags & Has.error) b.bx.isTainted = true;
  return result;
}

export const finalArgs = (b: Builder, args: Args) => foldArgs(args, b);
export const finalUserTy = (b: Builder, ty: Ty) => foldTy(ty, b.completing);

export function finalUserArgs(b: Builder, written: UserArgs | null): UserArgs | null {
  if (!written) return null;
  const self = written.self && { ty: finalUserTy(b, written.self.ty), impl: written.self.impl };
  return { args: foldArgs(written.args, b.completing), self };
}
