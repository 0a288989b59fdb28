/** Puts the user's crate together with the libraries that it names. */
import { runConstant } from "./interpret/start.ts";
import { realStd } from "./library/real-std.ts";
import { librariesFor } from "./library/registry.ts";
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
  const { crates, byName, preludes } = librariesFor(file.text, std);
  const user = loadUserCrate(file, new Map(byName).set("std", std), realStd, preludes);
  const program: Program = {
    user,
    std,
    crates: [std, ...crates, user],
    lang: langOf(std),
    realStd,
    problems: [],
    hiddenTy: (opaque) => hiddenTyOf(program, opaque),
    savedValues: (future) => savedValuesOf(program, future),
    runConst: (def) => runConstant(program, def),
  };
  return program;
}
