/** Measures the built library and site, and prints the table of docs/speed.md. Usage: main.ts [engine|page] [--dist FOLDER] */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Engine } from "../support/engine.ts";
import { longEditing, scaling, warmAnalysis } from "./engine.ts";
import type { Figure } from "./figures.ts";
import { pageFigures } from "./page.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { dist: { type: "string", default: "dist" } },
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
  const engine: Engine = await import(pathToFileURL(resolve(values.dist, "lib/index.js")).href);
  print([warmAnalysis(engine)]);
  print(scaling(engine));
  print([longEditing(engine)]);
}
if (only !== "engine") print(await pageFigures(resolve(values.dist, "site")));
