import type { CrateModel } from "../../crate-model.ts";
import { isKernelCode, OWN_NAMES, passesFlagsToBox, predatesFlags } from "./spellings.ts";

export const model: CrateModel = {
  dependencies: ["pin_init"],
  cues: OWN_NAMES,
  isImpliedBy: isKernelCode,
  preludeFor: (snippet) => (isKernelCode(snippet) ? "prelude" : null),
  overlayFor: (snippet) => (predatesFlags(snippet) ? "older" : passesFlagsToBox(snippet) ? "flagged_box" : null),
};
