/** Finds edits that remove errors. It checks the source many times over, so it is no part of `analyze`. */
import type { Fix, FixesOfError } from "./explain/fixes/model.ts";
import { type Checked, confirmedFixes, type Search } from "./explain/fixes/search.ts";
import { applyEdits, withPlainLineEnds } from "./input/edits.ts";
import { compile, type Options } from "./pipeline.ts";
import { rangeOf } from "./syntax/lines.ts";
import { userSpan } from "./syntax/span.ts";

export interface FixOptions extends Options {
  /** How many edited texts may be checked, for all errors together. By default 120, and fewer for a long source. */
  readonly maxRechecks?: number;
}

const defaultRechecks = (source: string) => Math.max(8, Math.min(120, Math.floor(600_000 / source.length)));

function checked(source: string, options: Options): Checked | null {
  const { program, problems, outcomes } = compile(source, options);
  if (!program || problems.some(({ severity }) => severity === "unsupported")) return null;
  const bodies = outcomes.flatMap(({ facts }) => facts);
  return { program, bodies, errors: problems.filter(({ severity }) => severity === "error") };
}

/** The errors that have a fix, in source order. Each fix removes its error and adds none. Never throws. */
export function fixesFor(source: string, options: FixOptions = {}): FixesOfError[] {
  const original = checked(source, options);
  if (!original) return [];
  const budget = options.maxRechecks ?? defaultRechecks(source);
  const known = new Map<string, Checked | null>();
  const search: Search = {
    source: withPlainLineEnds(source),
    original,
    recheck(text) {
      if (!known.has(text) && known.size < budget) known.set(text, checked(text, options));
      return known.get(text) ?? null;
    },
    onInternalError: (error) => options.onInternalError?.(error),
  };
  const { file } = original.program.user.root.span;
  const errors = original.errors.toSorted((a, b) => userSpan(a.span).start - userSpan(b.span).start);
  return errors.slice(0, budget).flatMap((error) => {
    const fixes = confirmedFixes(search, error).map(({ kind, title, cost, edits, errorsLeft }): Fix => {
      const placed = edits.map(({ start, end, text }) => ({
        span: rangeOf({ file, start, end, expansion: null }),
        text,
      }));
      return { kind, title, cost, edits: placed, errorsLeft };
    });
    return fixes.length > 0 ? { code: error.code, message: error.message, span: rangeOf(error.span), fixes } : [];
  });
}

/** `source` must be the text that the fix was found for. */
export function applyFix(source: string, { edits }: Pick<Fix, "edits">): string {
  return applyEdits(source, edits);
}
