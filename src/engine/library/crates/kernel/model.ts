import type { CrateModel } from "../../crate-model.ts";
import { isKernelCode, passesFlagsToBox, predatesFlags } from "./spellings.ts";

export const model: CrateModel = {
  dependencies: ["pin_init"],
  isImpliedBy: isKernelCode,
  preludeFor: (snippet) => (isKernelCode(snippet) ? "prelude" : null),
  overlayFor: (snippet) => (predatesFlags(snippet) ? "older" : passesFlagsToBox(snippet) ? "flagged_box" : null),
};
