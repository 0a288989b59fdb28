import type { CrateModel } from "../../crate-model.ts";
import { pinProject } from "./pin-project.ts";

export const model: CrateModel = { dependencies: ["pin_project"], macros: [pinProject] };
