/** Tries the properties with ever new input. `--minutes` counts processor time, and `--seed` repeats a run. */
import { parseArgs } from "node:util";
import fc from "fast-check";
import { readFixtures } from "../fixtures/fixture.ts";
import { loadEngine } from "../support/engine.ts";
import { propertiesOf } from "./properties.ts";

/** Edits reach every stage, so they get most of the time. */
const casesPerRound = (name: string) => (/edited/.test(name) ? 600 : /verdict/.test(name) ? 20 : 150);

const { values } = parseArgs({ options: { minutes: { type: "string", default: "5" }, seed: { type: "string" } } });
const minutes = Number(values.minutes);
const firstSeed = Number(values.seed ?? Date.now() % 1_000_000);
if (!(minutes > 0) || !Number.isInteger(firstSeed)) {
  console.error("Options: --minutes N (more than 0), --seed N (a whole number)");
  process.exit(2);
}

const properties = Object.entries(propertiesOf(await loadEngine(), readFixtures()));
const counts = new Map<string, number>();
const failures = new Set<string>();
console.log(`seed ${firstSeed}`);
for (let seed = firstSeed; process.cpuUsage().user < minutes * 60e6; seed++) {
  for (const [name, property] of properties) {
    const result = fc.check(property, { seed, numRuns: casesPerRound(name), endOnFailure: true });
    counts.set(name, (counts.get(name) ?? 0) + result.numRuns);
    if (!result.failed) continue;
    const report = result.errorInstance instanceof Error ? result.errorInstance.message : String(result.errorInstance);
    const cause = report.split("\n", 2).join("\n");
    if (!failures.has(cause)) console.log(`\nFAILED with seed ${seed}: ${name}\n${report}`);
    failures.add(cause);
  }
}
console.table(Object.fromEntries(counts));
console.log(`${failures.size} distinct failures`);
process.exitCode = failures.size > 0 ? 1 : 0;
