/**
 * The parts of the engine that most programs are checked without. The page draws its first picture before it has them.
 * `index.ts` installs them at once; with `core.ts` alone, an analysis that needs them says so through `takeShortfall`.
 */

import type { checkConstantCode } from "./mir/constants/index.ts";
import type { analyzePins } from "./pin/index.ts";
import type { LibraryExtras, Sources } from "./resolve/crate.ts";
import type { AnonConstDef, BodyOwner, ConstDef } from "./resolve/defs.ts";
import type { RealStd } from "./resolve/real-std.ts";
import type { didYouMean, hintForName } from "./resolve/suggestions.ts";
import type { Problem } from "./syntax/problem.ts";
import type { drawWalkedPins } from "./timeline/pin-places.ts";
import type { hintForField, hintForMember } from "./types/body/near-members.ts";
import type { Program } from "./types/program.ts";
import type { remedyForBound, remedyForMismatch } from "./types/remedies.ts";
import type { describeFailure } from "./types/solve/wording.ts";

export interface Equipment {
  /** The std model with the bodies of its functions. */
  readonly stdSources: Sources;
  /** The files of the other crates' models, by their path from `library/`. */
  readonly crateFiles: Readonly<Record<string, string>>;
  /** Their macros and advice, likewise. */
  readonly crateExtras: Readonly<Record<string, LibraryExtras>>;
  readonly realStd: RealStd;
  readonly analyzePins: typeof analyzePins;
  readonly drawWalkedPins: typeof drawWalkedPins;
  readonly checkConstantCode: typeof checkConstantCode;
  readonly describeFailure: typeof describeFailure;
  readonly remedyForBound: typeof remedyForBound;
  readonly remedyForMismatch: typeof remedyForMismatch;
  readonly didYouMean: typeof didYouMean;
  readonly hintForName: typeof hintForName;
  readonly hintForField: typeof hintForField;
  readonly hintForMember: typeof hintForMember;
  readonly runConstant: (program: Program, def: ConstDef | AnonConstDef) => bigint | null;
  readonly checkByEvaluation: (program: Program, owner: BodyOwner, mentionsTransmute: boolean) => Problem[];
}

let installed: Equipment | null = null;
let wasMissed = false;

export function install(parts: Equipment): void {
  installed = parts;
}

export const isEquipped = () => installed !== null;

/** Throws if it is not there, so that nothing computed without it is remembered. */
export function equipment(): Equipment {
  if (installed) return installed;
  wasMissed = true;
  throw new Error("this needs a part of the engine that has not been loaded");
}

/** Whether an analysis since the last call went without something that it needed. */
export function takeShortfall(): boolean {
  const result = wasMissed;
  wasMissed = false;
  return result;
}
