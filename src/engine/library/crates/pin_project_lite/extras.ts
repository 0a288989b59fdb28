import type { LibraryExtras } from "../../../resolve/crate.ts";
import { pinProject } from "./pin-project.ts";

export const extras: LibraryExtras = { macros: [pinProject] };
