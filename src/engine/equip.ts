/** Importing this makes the engine complete. */
import { install } from "./equipment.ts";
import { checkByEvaluation } from "./interpret/compile-time.ts";
import { runConstant } from "./interpret/start.ts";
import { crateExtras, crateFiles, stdSources } from "./library/sources.ts";

install({ stdSources, crateFiles, crateExtras, runConstant, checkByEvaluation });
