/** Compares the engine's errors with rustc's on generated and mutated programs. See docs/checks-against-rustc.md. */
import { readFixtures } from "../fixtures/fixture.ts";
import { loadEngine } from "../support/engine.ts";
import { generateProgram } from "../support/generate.ts";
import { readOptions } from "../support/options.ts";
import { type Random, seeded } from "../support/random.ts";
import { compileAll, compileAlone, type Sample } from "../support/rustc.ts";
import { annotated, type Comparison, compare, symptomOf } from "./compare.ts";
import { mutate } from "./mutate.ts";
import { shrink } from "./shrink.ts";

const leastExact = 0.995;
const leastBorrowErrors = 1 / 3;

/** rustc cannot judge loose statements, other crates, or what the engine declines to. */
function fixtureSamples(): Sample[] {
  return readFixtures()
    .filter(({ source }) => !/^let |^\/\/@ needs: |\/\/~ .*unsupported/m.test(source) && /\bfn /.test(source))
    .map(({ source, edition }) => ({ source, edition, isSelfContained: false }));
}

function distinctSamples(random: Random, count: number, fixtures: readonly Sample[]): Sample[] {
  const bySource = new Map<string, Sample>();
  while (bySource.size < count) {
    const isFixture = fixtures.length > 0 && random.chance(0.1);
    const base = isFixture ? random.pick(fixtures) : generateProgram(random);
    const sample = isFixture || random.chance(0.45) ? mutate(base, random) : base;
    if (sample) bySource.set(sample.source, sample);
  }
  return [...bySource.values()];
}

function tally(results: readonly Comparison[], key: (result: Comparison) => string): string {
  const counts = new Map<string, number>();
  for (const result of results) counts.set(key(result), (counts.get(key(result)) ?? 0) + 1);
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([name, count]) => `  ${String(count).padStart(5)}  ${name}`)
    .join("\n");
}

const options = readOptions({ quick: 200, long: 5000 });
const engine = await loadEngine();
// The fixtures change with every feature, and the quick run must not change with them.
const samples = distinctSamples(seeded(options.seed), options.count, options.isLong ? fixtureSamples() : []);
const errors = await compileAll(samples);
const results: Comparison[] = [];
for (const [index, sample] of samples.entries()) {
  const result = compare(engine, sample, errors[index]);
  const mayBeSwayed = result.grade !== "exact" && sample.isSelfContained;
  results.push(mayBeSwayed ? compare(engine, sample, await compileAlone(sample)) : result);
}

const misses = results.filter(({ grade }) => grade !== "exact");
const symptoms = misses.map(symptomOf);
const isNovel = (miss: Comparison) => symptoms.indexOf(symptomOf(miss)) === misses.indexOf(miss);
for (const [index, miss] of [...misses.filter(isNovel), ...misses.filter((miss) => !isNovel(miss))].entries()) {
  console.log(`${annotated(index < options.show ? await shrink(engine, miss) : miss)}\n`);
}

const exact = 1 - misses.length / results.length;
const borrowErrors = results.filter(({ kind }) => kind === "borrow error").length / results.length;
const mutatedFixtures = samples.filter(({ isSelfContained }) => !isSelfContained).length;
console.log(`Seed ${options.seed}: ${results.length} programs, ${mutatedFixtures} of them mutated fixtures`);
console.log(`By rustc:\n${tally(results, ({ kind }) => kind)}\nBy grade:\n${tally(results, ({ grade }) => grade)}`);
if (misses.length > 0) console.log(`Disagreements:\n${tally(misses, symptomOf)}`);
console.log(`${(100 * exact).toFixed(2)}% exact; ${(100 * borrowErrors).toFixed(1)}% rejected for borrows alone`);
const passes = options.isLong ? exact >= leastExact && borrowErrors >= leastBorrowErrors : misses.length === 0;
process.exitCode = passes ? 0 : 1;
