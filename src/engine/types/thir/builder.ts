/** The state for turning an inferred body into its typed tree, and the types that go into that tree. */

import type { Variable } from "../../resolve/hir.ts";
import { appended } from "../../syntax/collections.ts";
import type { Span } from "../../syntax/span.ts";
import { calledAsyncClosure } from "../async-call.ts";
import { reportUnknownTy } from "../body/ambiguity.ts";
import type { BodyContext } from "../body/context.ts";
import { Marks, Table } from "../body/tables.ts";
import type { Closure } from "../closure.ts";
import { type Folder, foldArgs, foldParts, foldTy, mapFreeRegions } from "../fold.ts";
import { shallow } from "../infer/context.ts";
import {
  type Args,
  adtTy,
  type Binder,
  distinctErasedRegion,
  erasedRegion,
  errorTy,
  Has,
  noBinder,
  type Region,
  type Ty,
} from "../ty.ts";
import type { UserArgs } from "./thir.ts";

const MOST_ALIKE = 8;
/** In characters. In a shorter body, looking for an equal type costs more than it saves. */
const SHORTEST_SHARING = 1000;

/** What a type that is worth sharing is filed under: its target, its element or its definition. */
function headOf(ty: Ty): object | null {
  if (ty.kind === "adt" || ty.kind === "fnDef") return ty.args.length > 0 || ty.kind === "fnDef" ? ty.def : null;
  return ty.kind === "ref" ? ty.target : ty.kind === "array" || ty.kind === "slice" ? ty.element : null;
}

/** Both have one head. */
function hasSameParts(a: Ty, b: Ty): boolean {
  if (a.kind === "ref") return b.kind === "ref" && a.mutable === b.mutable && a.region === b.region;
  if (a.kind === "array") return b.kind === "array" && a.length === b.length;
  if ((a.kind !== "adt" && a.kind !== "fnDef") || b.kind !== a.kind) return a.kind === b.kind;
  for (let index = 0; index < a.args.length; index++) if (a.args[index] !== b.args[index]) return false;
  return true;
}

/** As a folder, it puts in what was inferred and erases every free region. */
export class Builder implements Folder {
  readonly mask = Has.infer | Has.namedRegion | Has.closure;
  readonly bx: BodyContext;
  readonly mutableVariables = new Marks<Variable>();
  /** Async closures whose futures were given a type before the closure had a kind. */
  readonly calledBeforeKnown: Closure[] = [];
  /** Blamed if a type turns out never to have been inferred. */
  span: Span;
  private readonly finished = new Table<Ty, Ty>();
  /** By head. */
  private readonly made = new Table<object, readonly Ty[]>();
  private readonly sharesTypes: boolean;
  private completer: Folder | null = null;

  constructor(bx: BodyContext) {
    this.bx = bx;
    this.span = bx.owner.span;
    const { start, end } = bx.owner.fullSpan;
    this.sharesTypes = end - start >= SHORTEST_SHARING;
  }

  /** An earlier type with the very same parts, if there is one. A long body has the same few over and over. */
  shared(ty: Ty): Ty {
    const key = this.sharesTypes && headOf(ty);
    if (!key) return ty;
    const known = this.made.get(key);
    for (let index = 0; known && index < known.length; index++) if (hasSameParts(known[index], ty)) return known[index];
    if (!known || known.length < MOST_ALIKE) this.made.set(key, known ? appended(known, ty) : [ty]);
    return ty;
  }

  ty(ty: Ty, bound: Binder): Ty | undefined {
    if (ty.kind !== "infer") return this.shared(this.withFinalHolder(foldParts(ty, this, bound)));
    const value = shallow(ty);
    if (value.kind === "infer") {
      reportUnknownTy(this.bx, value, this.span, "E0282");
      return errorTy;
    }
    if (!(value.flags & this.mask)) return this.shared(value);
    let result = this.finished.get(value);
    if (!result) {
      result = foldTy(value, this);
      this.finished.set(value, result);
    }
    return result;
  }

  /** Inference takes it that a future borrows its async closure. It owns one that turns out to be callable only once. */
  private withFinalHolder(ty: Ty): Ty {
    const callee = calledAsyncClosure(this.bx.program, ty);
    if (!callee || ty.kind !== "adt") return ty;
    if (!callee.closure.callKind) this.calledBeforeKnown.push(callee.closure);
    return callee.closure.callKind === "FnOnce" ? adtTy(ty.def, ty.args.with(0, callee)) : ty;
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
      const value = ty.kind !== "infer" || holes.has(ty) ? undefined : b.ty(ty, noBinder);
      if (value) holes.set(ty, mapFreeRegions(value, distinctErasedRegion));
      return holes.get(ty);
    },
  };
}

export function finalTy(b: Builder, ty: Ty | undefined): Ty {
  const result = !ty ? errorTy : ty.flags & b.mask ? foldTy(ty, b) : b.shared(ty);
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
