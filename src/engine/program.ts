/** Puts the user's crate together with the libraries that it names. */
import { equipment, isEquipped } from "./equipment.ts";
import { stdCatalogue, stdOutline } from "./library/outline.ts";
import { forgetCrates, librariesFor } from "./library/registry.ts";
import { savedValuesOf } from "./mir/index.ts";
import { loadLibrary, loadUserCrate } from "./resolve/crate.ts";
import type { Crate } from "./resolve/defs.ts";
import type { RealStd } from "./resolve/real-std.ts";
import { detachAll } from "./syntax/attached.ts";
import type { SourceFile } from "./syntax/span.ts";
import { hiddenTyOf } from "./types/body/index.ts";
import { langOf } from "./types/lang.ts";
import type { Program } from "./types/program.ts";

/** Only what fails to resolve or to hold asks about the real std. */
const realStd: RealStd = {
  hasPath: (segments) => equipment().realStd.hasPath(segments),
  hasMember: (owner, name) => equipment().realStd.hasMember(owner, name),
  membersOf: (owner) => equipment().realStd.membersOf(owner),
  traitsWithMember: (name) => equipment().realStd.traitsWithMember(name),
  implCount: (trait, type) => equipment().realStd.implCount(trait, type),
};

let loaded: { readonly std: Crate; readonly hasBodies: boolean } | undefined;

function loadStd(): Crate {
  const hasBodies = isEquipped();
  if (loaded?.hasBodies !== hasBodies) {
    const sources = hasBodies ? equipment().stdSources : stdOutline;
    loaded = { std: loadLibrary("std", sources, new Map(), {}, stdCatalogue), hasBodies };
  }
  return loaded.std;
}

/** The libraries are lowered lazily and shared, so a check that was cut short may have left them half done. */
export function forgetLibraries(): void {
  loaded = undefined;
  forgetCrates();
}

export function loadProgram(file: SourceFile): Program {
  const std = loadStd();
  const { crates, byName, preludes } = librariesFor(file, std);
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
    runConst: (def) => equipment().runConstant(program, def),
    requireLibraryBodies: equipment,
    attachments: undefined,
  };
  return program;
}

/**
 * V8's inline caches keep pieces of an analysis alive for a while, and through them all of it. V8 then takes whatever
 * the checker makes for long-lived, and collecting garbage costs several times as much.
 */
export function disposeProgram(program: Program): void {
  program.user.dispose();
  detachAll(program);
}
