/** The worker's side. */
import { applyFix, type Fix, type FixesOfError, fixesFor } from "../../engine/index.ts";
import type { Snippet } from "../share/snippet.ts";

/** A fix with the text that it is for, and the text that it leaves. */
export interface Offer extends Fix {
  readonly before: Snippet;
  readonly after: string;
}

export interface Offers extends FixesOfError {
  readonly fixes: readonly Offer[];
}

export function findOffers(before: Snippet): Offers[] {
  return fixesFor(before.source, { edition: before.edition }).map((error) => ({
    ...error,
    fixes: error.fixes.map((fix) => ({ ...fix, before, after: applyFix(before.source, fix) })),
  }));
}
