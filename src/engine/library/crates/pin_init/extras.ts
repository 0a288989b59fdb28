import type { LibraryExtras } from "../../../resolve/crate.ts";
import { maybeZeroable, zeroable } from "./derive-zeroable.ts";
import { init, pinInit } from "./initializer.ts";
import { pinData, pinnedDrop } from "./pin-data.ts";

const NOT_A_VALUE =
  "an initialiser is not yet a value: give it a place with `pin_init` of a `Box`, or with `stack_pin_init!`";

export const extras: LibraryExtras = {
  advice: [
    { code: "E0599", matching: /found for `impl (Pin)?Init</, text: NOT_A_VALUE },
    { code: "E0609", matching: /on type `impl (Pin)?Init</, text: NOT_A_VALUE },
    { code: "E0308", matching: /found `impl (Pin)?Init</, text: NOT_A_VALUE },
    {
      code: "E0283",
      matching: /Pin<\w*(Box|Arc)<_>>/,
      text: "any value initialises its own type too, so name the type, as in `Box::<Name>::pin_init`",
    },
  ],
  macros: [pinData, pinnedDrop, pinInit, init, zeroable, maybeZeroable],
};
