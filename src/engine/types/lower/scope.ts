import type { Def } from "../../resolve/defs.ts";
import type { Lifetime } from "../../resolve/hir.ts";
import { errorAt, type Problem } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { chooseErased } from "../fold.ts";
import type { Program } from "../program.ts";
import { errorRegion, errorTy, paramRegion, type Region, staticRegion, type Ty } from "../ty.ts";

/** Where a written type stands. */
export interface TypeScope {
  readonly program: Program;
  readonly owner: Def;
  readonly problems: Problem[];
  /** Makes the type for a `_`. Null outside of bodies, where nothing may be left to inference. */
  readonly inferTy: ((span: Span) => Ty) | null;
  /** Makes the region for a lifetime that is elided in a body. */
  readonly inferRegion: (span: Span) => Region;
}

export function itemScope(program: Program, owner: Def): TypeScope {
  return { program, owner, problems: program.problems, inferTy: null, inferRegion: chooseErased };
}

export function rejectTy(scope: TypeScope, span: Span, code: string | null, message: string): Ty {
  scope.problems.push(errorAt(span, code, message));
  return errorTy;
}

export function lowerLifetime(scope: TypeScope, lifetime: Lifetime): Region {
  switch (lifetime.kind) {
    case "param":
      return paramRegion(lifetime.param);
    case "static":
      return staticRegion;
    case "infer":
      return scope.inferRegion(lifetime.span);
    case "error":
      return errorRegion;
  }
}
