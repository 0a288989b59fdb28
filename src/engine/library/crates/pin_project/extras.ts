import type { LibraryExtras } from "../../../resolve/crate.ts";
import { pinnedDrop, pinProject } from "./pin-project.ts";

export const extras: LibraryExtras = { macros: [pinProject, pinnedDrop] };
