/** Importing this makes the engine complete. */

import { install } from "./equipment.ts";
import { checkByEvaluation } from "./interpret/compile-time.ts";
import { runConstant } from "./interpret/start.ts";
import { realStd } from "./library/real-std.ts";
import { crateExtras, crateFiles, stdSources } from "./library/sources.ts";
import { checkConstantCode } from "./mir/constants/index.ts";
import { analyzePins } from "./pin/index.ts";
import { didYouMean, hintForName } from "./resolve/suggestions.ts";
import { drawWalkedPins } from "./timeline/pin-places.ts";
import { hintForField, hintForMember } from "./types/body/near-members.ts";
import { remedyForBound, remedyForMismatch } from "./types/remedies.ts";
import { describeFailure } from "./types/solve/wording.ts";

install({
  stdSources,
  crateFiles,
  crateExtras,
  realStd,
  analyzePins,
  drawWalkedPins,
  checkConstantCode,
  describeFailure,
  remedyForBound,
  remedyForMismatch,
  didYouMean,
  hintForName,
  hintForField,
  hintForMember,
  runConstant,
  checkByEvaluation,
});
