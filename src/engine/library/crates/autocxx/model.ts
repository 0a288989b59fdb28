import type { CrateModel } from "../../crate-model.ts";

/** Only up to 0.29.0 do the references take a lifetime. */
const OLDER_SPELLING = /\bCpp(?:Mut)?Ref(?:::)?<'|\bPhantomReferent/;

export const model: CrateModel = { overlayFor: (snippet) => (OLDER_SPELLING.test(snippet) ? "older" : null) };
