/** The models of crates other than std. Each is loaded when a snippet first names it. */
import { equipment } from "../equipment.ts";
import { loadLibrary } from "../resolve/crate.ts";
import type { Crate, ModuleDef } from "../resolve/defs.ts";
import { lexFile } from "../syntax/lexer.ts";
import type { SourceFile } from "../syntax/span.ts";
import type { CrateModel } from "./crate-model.ts";

const modelFiles = import.meta.glob<CrateModel>("./crates/*/model.ts", { import: "model", eager: true });

export const crateModels: ReadonlyMap<string, CrateModel> = new Map(
  Object.entries(modelFiles).map(([path, model]) => [path.split("/")[2], model]),
);

const namesOf = (name: string) => [name, ...(crateModels.get(name)?.aliases ?? [])];

/** The libraries that one snippet sees. */
export interface Libraries {
  /** Each comes after those that it depends on. */
  readonly crates: readonly Crate[];
  readonly byName: ReadonlyMap<string, Crate>;
  readonly preludes: readonly ModuleDef[];
}

function filesIn(folder: string): [string, string][] {
  const prefix = `./crates/${folder}/`;
  return Object.entries(equipment().crateFiles).flatMap(([path, text]) =>
    path.startsWith(prefix) ? [[path.slice(prefix.length), text]] : [],
  );
}

const loaded = new Map<string, Crate>();

export const forgetCrates = () => loaded.clear();

/** Adds the crate and its dependencies to `crates`. Returns a key that tells its versions apart. */
function load(name: string, snippet: string, std: Crate, crates: Map<string, Crate>): string {
  const { dependencies = [], overlayFor } = crateModels.get(name) ?? {};
  const overlays = [overlayFor?.(snippet)].flat().filter((folder) => folder);
  const key = `${name}/${overlays}(${dependencies.map((other) => load(other, snippet, std, crates))})`;
  let crate = loaded.get(key);
  if (!crate) {
    const sources = new Map([...filesIn(name), ...overlays.flatMap((folder) => filesIn(`${name}/${folder}`))]);
    const externs = new Map([...crates].filter(([other]) => dependencies.includes(other))).set("std", std);
    crate = loadLibrary(name, sources, externs, equipment().crateExtras[`./crates/${name}/extras.ts`]);
    loaded.set(key, crate);
  }
  crates.set(name, crate);
  return key;
}

const anyName = [...crateModels.keys()].flatMap(namesOf).join("|");
/** A crate's name begins a path, or follows a `use` or an `extern crate`. */
const MENTION = new RegExp(`\\b(?:${anyName})(?:(?=::)|\\b(?<=\\b(?:use|crate) \\w+))`, "g");
/** A source without any of these needs no model, and is spared a second lexing. */
const ANY_CUE = new RegExp([anyName, ...[...crateModels.values()].flatMap((model) => model.cues ?? [])].join("|"));

/** The tokens on one line, with a space only between two words. Comments are left out, and each literal is `0`. */
function spellingOf(file: SourceFile): string {
  let spelling = "";
  let followsWord = false;
  for (const { kind, text } of lexFile(file, [])) {
    const written = kind === "literal" ? "0" : text;
    const isWord = /[\p{L}\p{N}_]/u.test(written);
    spelling += isWord && followsWord ? ` ${written}` : written;
    followsWord = isWord;
  }
  return spelling;
}

export function librariesFor(file: SourceFile, std: Crate): Libraries {
  if (!ANY_CUE.test(file.text)) return { crates: [], byName: new Map(), preludes: [] };
  const snippet = spellingOf(file);
  const mentioned = new Set(snippet.match(MENTION));
  const crates = new Map<string, Crate>();
  const preludes: ModuleDef[] = [];
  for (const [name, model] of crateModels) {
    if (!namesOf(name).some((each) => mentioned.has(each)) && !model.isImpliedBy?.(snippet)) continue;
    load(name, snippet, std, crates);
    const path = model.preludeFor?.(snippet);
    const prelude = path ? crates.get(name)?.lookup(path) : undefined;
    if (prelude?.kind === "module") preludes.push(prelude);
  }
  const byName = new Map([...crates].flatMap(([name, crate]) => namesOf(name).map((each) => [each, crate] as const)));
  return { crates: [...crates.values()], byName, preludes };
}
