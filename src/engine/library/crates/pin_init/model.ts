import type { CrateModel } from "../../crate-model.ts";
import { isKernelCode } from "../kernel/spellings.ts";
import { maybeZeroable, zeroable } from "./derive-zeroable.ts";
import { init, pinInit } from "./initializer.ts";
import { pinData, pinnedDrop } from "./pin-data.ts";

export const model: CrateModel = {
  aliases: ["pinned_init"],
  macros: [pinData, pinnedDrop, pinInit, init, zeroable, maybeZeroable],
  overlayFor: (snippet) => [
    isKernelCode(snippet) ? "kernel" : /\bpinned_init::|\btry_(?:pin_)?init!/.test(snippet) ? "older" : null,
    /(?:<-|_init\(|::init\()\s*(?:pin(?:ned)?_init::)?zeroed\b/.test(snippet) ? "oldest" : null,
  ],
};
