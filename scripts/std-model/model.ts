/** The std model as the engine's own front end reads it, and the real path of each of its items. */
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import index from "../../src/engine/library/real-std.json" with { type: "json" };
import { realStd } from "../../src/engine/library/real-std.ts";
import { loadLibrary, loadUserCrate } from "../../src/engine/resolve/crate.ts";
import { type Def, hasAttribute, type TraitDef } from "../../src/engine/resolve/defs.ts";
import { outermostSpan } from "../../src/engine/syntax/span.ts";
import { implTraitRef, typeOf } from "../../src/engine/types/items.ts";
import { langOf } from "../../src/engine/types/lang.ts";
import { printTraitRef, printTy } from "../../src/engine/types/print.ts";
import type { Program } from "../../src/engine/types/program.ts";

// The engine gets these files through the bundler, which a script runs without.
const directory = fileURLToPath(new URL("../../src/engine/library/std", import.meta.url));
const files = readdirSync(directory, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".rs"));
const sources = new Map(files.map((file) => [file.replaceAll(sep, "/"), readFileSync(join(directory, file), "utf8")]));

const std = loadLibrary("std", sources, new Map());
const user = loadUserCrate(
  { name: "main.rs", text: "", edition: 2024, isUser: true },
  new Map([["std", std]]),
  realStd,
);

export const program: Program = {
  user,
  std,
  crates: [std, user],
  lang: langOf(std),
  realStd,
  problems: [],
  hiddenTy: () => null,
  savedValues: () => null,
};

/** Unstable traits in signatures that the model has under another path. */
const STAND_INS = { "rc::CloneToBox": "std::clone::CloneToUninit", "slice::SlicePattern": "core::slice::SlicePattern" };

function modelPathOf(def: Def): string {
  const parent = def.kind === "module" ? def.parent : def.module;
  return parent?.parent ? `${modelPathOf(parent)}::${def.name}` : def.name;
}

const paths = new Map<Def, string[]>();
function addPath(modelPath: string, realPath: string): void {
  const def = std.lookup(modelPath);
  if (def) paths.set(def, [...(paths.get(def) ?? []), realPath]);
}
for (const [modelPath, realPath] of Object.entries(STAND_INS)) addPath(modelPath, realPath);
// The index does not list what lies under `os`.
for (const def of std.allDefs()) {
  const path = modelPathOf(def);
  if (path.startsWith("os::") && def.visibility === "public") addPath(path, `std::${path}`);
}
for (const [module, names] of Object.entries(index.paths)) {
  for (const name of module ? names.split(" ") : []) addPath(`${module}::${name}`, `std::${module}::${name}`);
}

export const realPathsOf = (def: Def): readonly string[] => paths.get(def) ?? [];
export const realPathOf = (def: Def): string | undefined => realPathsOf(def)[0];

export function traitAt(path: string): TraitDef {
  const def = std.lookup(path);
  if (def?.kind !== "trait") throw new Error(`The model has no trait ${path}.`);
  return def;
}

/** Whether stable code may name it, as far as its own and its parents' attributes say. */
export function isStable(def: Def): boolean {
  if (hasAttribute(def, "unstable")) return false;
  const parent = def.kind === "module" ? def.parent : ("container" in def && def.container) || def.module;
  return !parent || isStable(parent);
}

function nameOf(def: Def): string {
  if (def.kind !== "impl")
    return "container" in def && def.container ? `${nameOf(def.container)}::${def.name}` : def.name;
  const header = implTraitRef(program, def);
  return `${header ? `${printTraitRef(header)} for ` : ""}${printTy(typeOf(program, def))}`;
}

export const subjectOf = (def: Def) => `${outermostSpan(def.span).file.name}: ${nameOf(def)}`;
