import type { LibraryExtras } from "../../../resolve/crate.ts";
import { deriveZeroable } from "./derive-zeroable.ts";

export const extras: LibraryExtras = { macros: [deriveZeroable] };
