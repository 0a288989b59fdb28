import type { CrateModel } from "../../crate-model.ts";
import { deriveInit, deriveInitPin } from "./derive-init.ts";
import { init, initPin } from "./init-macro.ts";

export const model: CrateModel = { macros: [deriveInit, deriveInitPin, init, initPin] };
