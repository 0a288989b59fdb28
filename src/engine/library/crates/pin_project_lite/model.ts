import type { CrateModel } from "../../crate-model.ts";

export const model: CrateModel = { dependencies: ["pin_project"] };
