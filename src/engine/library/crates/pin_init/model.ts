import type { CrateModel } from "../../crate-model.ts";
import { isKernelCode } from "../kernel/spellings.ts";

export const model: CrateModel = {
  aliases: ["pinned_init"],
  overlayFor: (snippet) => [
    isKernelCode(snippet) ? "kernel" : /\bpinned_init::|\btry_(?:pin_)?init!/.test(snippet) ? "older" : null,
    /(?:<-|_init\(|::init\()(?:pin(?:ned)?_init::)?zeroed\b/.test(snippet) ? "oldest" : null,
  ],
};
