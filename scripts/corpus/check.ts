/**
 * Scores the built library on a corpus, and fails if a figure is worse than the table in docs/accuracy.md.
 * Usage: check.ts [--shared FOLDER] [--books FILE] [--update]
 */
import { execFileSync, execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";

interface Score {
  readonly cases: number;
  readonly exact: number;
  readonly verdict: number;
  readonly unknown: number;
  readonly wrong: number;
  readonly threw: number;
}

const { values: options } = parseArgs({
  options: { shared: { type: "string", default: "../shared" }, books: { type: "string" }, update: { type: "boolean" } },
});
const page = "docs/accuracy.md";
const row = /^\| `(analyze|run)` +\| ([\w-]+) +\| \d+ +\| (\d+) [^|]*\| \d+ +\| \d+ +\| (\d+) +\|$/gm;

function score(entry: string, file: string): Score {
  const flags = entry === "run" ? ["--json", "--run"] : ["--json"];
  return JSON.parse(
    execFileSync(process.execPath, [join(options.shared, "tools/score.mjs"), ...flags, file], { encoding: "utf8" }),
  );
}

let scored = 0;
const updated = readFileSync(page, "utf8").replace(
  row,
  (recorded, entry: string, set: string, exact: string, wrong: string) => {
    const file = set === "books" ? options.books : join(options.shared, "corpus", `${set}.jsonl`);
    if (!file || !existsSync(file)) return recorded;
    const now = score(entry, file);
    const share = ((100 * now.exact) / now.cases).toFixed(1);
    const current = `| \`${entry}\` | ${set} | ${now.cases} | ${now.exact} (${share}%) | ${now.verdict} | ${now.unknown} | ${now.wrong} |`;
    scored++;
    console.log(current);
    if (now.threw > 0 || now.exact < Number(exact) || now.wrong > Number(wrong)) {
      console.error(`  worse than recorded (${exact} exact, ${wrong} wrong); ${now.threw} threw`);
      process.exitCode = 1;
    }
    return current;
  },
);
if (scored === 0) {
  console.error(`No set of ${page} was found under ${options.shared}.`);
  process.exitCode = 1;
}
if (options.update) {
  writeFileSync(page, updated);
  execSync(`npx biome format --write ${page}`);
}
