/**
 * Measures the built library and site, and prints the table of docs/speed.md.
 * Usage: main.ts [engine|page] [--dist FOLDER] [--shared FOLDER]
 */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Engine } from "../support/engine.ts";
import { seeded } from "../support/random.ts";
import { longEditing, scaling, warmAnalysis } from "./engine.ts";
import type { Figure } from "./figures.ts";
import { corpusSamples, generatedSamples } from "./samples.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { dist: { type: "string", default: "dist" }, shared: { type: "string", default: "../shared" } },
});
const [only] = positionals;

function print(figures: readonly Figure[]): void {
  for (const { what, measured, target, isMet } of figures) {
    console.log(`| ${what} | ${measured} | ${target} | ${isMet ? "met" : "**missed**"} |`);
    if (!isMet) process.exitCode = 1;
  }
}

console.log("| what | measured | target | |\n|---|---|---|---|");
if (only !== "page") {
  const library = pathToFileURL(resolve(values.dist, "lib/index.js")).href;
  const engine: Engine = await import(library);
  const random = seeded(Date.now() % 1e9);
  const generated = warmAnalysis(engine, "generated programs", generatedSamples(random));
  const others = [...scaling(engine), longEditing(engine)];
  const corpus = corpusSamples(values.shared, random);
  // The query gives a second copy of the engine, which nothing has warmed.
  if (corpus) print([warmAnalysis(await import(`${library}?cold`), "programs of the corpus", corpus)]);
  print([generated, ...others]);
}
if (only !== "engine") {
  // Loaded only now: Playwright's 40 MB of heap would count as the engine's, and slow it by a tenth.
  const { pageFigures } = await import("./page.ts");
  print(await pageFigures(resolve(values.dist, "site")));
}
