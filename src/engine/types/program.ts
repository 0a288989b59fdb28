import type { AnonConstDef, ConstDef, Crate, OpaqueDef } from "../resolve/defs.ts";
import type { RealStd } from "../resolve/real-std.ts";
import { attached, type Holder } from "../syntax/attached.ts";
import type { Problem } from "../syntax/problem.ts";
import type { Span } from "../syntax/span.ts";
import type { Closure } from "./closure.ts";
import type { Lang } from "./lang.ts";
import type { Ty } from "./ty.ts";

/** A value that a future keeps across an await. `ty` is in the generics of the future's owner, regions erased. */
export interface SavedValue {
  readonly ty: Ty;
  readonly name: string | null;
  readonly span: Span;
  readonly awaitSpan: Span;
}

/** One analysis: the user's crate, the libraries that it sees, and what has been found so far. */
export interface Program extends Holder {
  readonly user: Crate;
  readonly std: Crate;
  readonly crates: readonly Crate[];
  readonly lang: Lang;
  readonly realStd: RealStd;
  readonly problems: Problem[];
  /** Auto traits depend on later stages, so the pipeline supplies these two. Null: not known while in progress. */
  hiddenTy(opaque: OpaqueDef): Ty | null;
  savedValues(future: Closure): readonly SavedValue[] | null;
  /** Has the interpreter compute an integer constant that is more than plain arithmetic. */
  runConst?(def: ConstDef | AnonConstDef): bigint | null;
  /** Throws where only the signatures of the library's functions have been loaded. */
  requireLibraryBodies?(): void;
}

const IN_PROGRESS = Symbol("in progress");

/**
 * Memoizes a function of a definition. The result lives as long as the definition, which for a library is longer than
 * the program, so it must not depend on the user's crate. `onCycle` answers a call made while computing the same one.
 */
export function query<Key extends object, Result>(
  compute: (program: Program, key: Key) => Result,
  onCycle?: (program: Program, key: Key) => Result,
): (program: Program, key: Key) => Result {
  const results = attached<Key, Result | typeof IN_PROGRESS | undefined>();
  return (program, key) => {
    const known = results.get(key);
    if (known !== undefined && known !== IN_PROGRESS) return known;
    if (known === IN_PROGRESS && onCycle) return onCycle(program, key);
    let result: Result | undefined;
    results.set(key, IN_PROGRESS);
    try {
      result = compute(program, key);
      return result;
    } finally {
      results.set(key, result);
    }
  };
}
