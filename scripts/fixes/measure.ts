/**
 * Counts the rejected cases that get a fix, and has rustc judge every fix that is offered.
 * Usage: measure.ts [--no-rustc] [--list fixes|unfixed] [--engine BUILT.js] FILE.jsonl…
 */
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Edition, Fix, FixesOfError } from "../../src/engine/index.ts";
import { type Engine, loadEngine } from "../support/engine.ts";
import { judgeFixes } from "./judge.ts";

interface Case {
  readonly id: string;
  readonly source: string;
  readonly edition: Edition;
  readonly kind: string;
  readonly errors: readonly { readonly code: string | null; readonly line: number }[];
}

const usage = "Usage: npm run fixes:measure -- [--no-rustc] [--list fixes|unfixed] [--engine BUILT.js] FILE.jsonl…";
const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { "no-rustc": { type: "boolean" }, list: { type: "string" }, engine: { type: "string" } },
});
if (files.length === 0) {
  console.error(usage);
  process.exit(2);
}
const engine: Engine = options.engine ? await import(pathToFileURL(options.engine).href) : await loadEngine();
const share = (part: number, whole: number) => `${part} of ${whole} (${((100 * part) / (whole || 1)).toFixed(1)}%)`;

function search({ id, source, edition }: Case): FixesOfError[] {
  const onInternalError = (error: unknown) => {
    console.error(`${id}: the engine failed`, error);
    process.exitCode = 1;
  };
  return engine.fixesFor(source, { edition, onInternalError });
}

function describe({ title, edits }: Fix, source: string): string {
  const before = new Set(source.split("\n"));
  const changed = engine.applyFix(source, { edits }).split("\n");
  return [`  ${title}`, ...changed.filter((line) => !before.has(line)).map((line) => `    + ${line.trim()}`)].join(
    "\n",
  );
}

async function measure(name: string, cases: readonly Case[]): Promise<void> {
  const results = cases.map((one) => ({ ...one, found: search(one) }));
  const offers = results.flatMap(({ found, ...one }) =>
    found.flatMap((error) =>
      error.fixes.map((fix) => ({ ...one, error, fix, fixed: engine.applyFix(one.source, fix) })),
    ),
  );
  const fixed = results.filter(({ found }) => found.length > 0);
  const errorCount = cases.reduce((sum, { errors }) => sum + errors.length, 0);
  const kinds = [...new Set(offers.map(({ fix }) => fix.kind))].sort();
  console.log(`${name}\n  cases with a fix: ${share(fixed.length, cases.length)}`);
  console.log(`  errors with a fix: ${share(fixed.flatMap(({ found }) => found).length, errorCount)}`);
  console.log(
    `  by kind: ${kinds.map((kind) => `${kind} ${offers.filter(({ fix }) => fix.kind === kind).length}`).join(", ")}`,
  );
  if (options.list === "fixes") for (const { id, fix, source } of offers) console.log(`${id}${describe(fix, source)}`);
  if (options.list === "unfixed") {
    for (const { id, errors, found } of results)
      if (found.length === 0) console.log(id, ...errors.map(({ code }) => code));
  }
  if (options["no-rustc"]) return;
  const complaints = await judgeFixes(offers);
  for (const [index, { id, fix, source }] of offers.entries()) {
    if (complaints[index]) console.log(`REFUTED ${id}: ${complaints[index]}\n${describe(fix, source)}`);
  }
  const confirmed = complaints.filter((complaint) => complaint === null).length;
  console.log(`  fixes that rustc confirms: ${share(confirmed, offers.length)}`);
  if (confirmed < offers.length) process.exitCode = 1;
}

for (const file of files) {
  const lines = readFileSync(file, "utf8").split("\n");
  const rejected = lines
    .flatMap((line): Case[] => (line.trim() ? [JSON.parse(line)] : []))
    .filter(({ errors }) => errors.length > 0);
  for (const kind of new Set(rejected.map((one) => one.kind))) {
    await measure(
      `${file}: ${kind}`,
      rejected.filter((one) => one.kind === kind),
    );
  }
}
