import type { CrateModel } from "../../crate-model.ts";
import { deriveZeroable } from "./derive-zeroable.ts";

export const model: CrateModel = { macros: [deriveZeroable] };
