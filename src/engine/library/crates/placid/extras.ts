import type { LibraryExtras } from "../../../resolve/crate.ts";
import { deriveInit, deriveInitPin } from "./derive-init.ts";
import { init, initPin } from "./init-macro.ts";

export const extras: LibraryExtras = { macros: [deriveInit, deriveInitPin, init, initPin] };
