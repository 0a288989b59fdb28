/** Puts the user's crate together with the libraries that it names. */
import { runConstant } from "./interpret/start.ts";
import { realStd } from "./library/real-std.ts";
import { stdSources } from "./library/sources.ts";
import { savedValuesOf } from "./mir/index.ts";
import { loadLibrary, loadUserCrate } from "./resolve/crate.ts";
import type { Crate } from "./resolve/defs.ts";
import type { SourceFile } from "./syntax/span.ts";
import { hiddenTyOf } from "./types/body/index.ts";
import { langOf } from "./types/lang.ts";
import type { Program } from "./types/program.ts";

let loadedStd: Crate | undefined;

export function loadProgram(file: SourceFile): Program {
  loadedStd ??= loadLibrary("std", stdSources, new Map());
  const std = loadedStd;
  const user = loadUserCrate(file, (name) => (["std", "core", "alloc"].includes(name) ? std : undefined), realStd);
  const program: Program = {
    user,
    std,
    crates: [std, user],
    lang: langOf(std),
    realStd,
    problems: [],
    hiddenTy: (opaque) => hiddenTyOf(program, opaque),
    savedValues: (future) => savedValuesOf(program, future),
    runConst: (def) => runConstant(program, def),
  };
  return program;
}
