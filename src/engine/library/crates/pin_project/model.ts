import type { CrateModel } from "../../crate-model.ts";
import { pinnedDrop, pinProject } from "./pin-project.ts";

export const model: CrateModel = { macros: [pinProject, pinnedDrop] };
