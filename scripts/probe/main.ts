import { loadEngine } from "../support/engine.ts";
import { generateProgram } from "../support/generate.ts";
import { readOptions } from "../support/options.ts";
import { seeded } from "../support/random.ts";
import { compileAll, type Sample } from "../support/rustc.ts";
import { answersAt, judge, type Outcome, type Probe } from "./judge.ts";
import { sitesOf } from "./sites.ts";
import { assignment, mutableBorrow, type Write, withWrite } from "./writes.ts";

const options = readOptions({ quick: 300, long: 2000 });
const random = seeded(options.seed);
const engine = await loadEngine();
const probesPerSide = 3;

/** Most gaps lie far from a band, so those at its edges are preferred. */
function probesOf(program: Sample): Probe[] {
  const { verdict, timelines } = engine.analyze(program.source, { edition: program.edition });
  if (verdict !== "accepted") return [];
  const all = sitesOf(program.source, timelines).map((site) => ({ ...site, program }));
  const live = new Set(all.filter((probe) => answersAt(probe, probe.loan)[0]));
  const weightOf = (probe: Probe) => {
    const distances = [...live].flatMap(({ loan, line }) => (loan === probe.loan ? Math.abs(line - probe.line) : []));
    return 1 / Math.min(8, 1 + Math.abs(probe.loan.borrow.startLine - probe.line), ...distances.filter(Boolean)) ** 2;
  };
  const some = (side: readonly Probe[]) =>
    Array.from({ length: Math.min(side.length, probesPerSide) }, () => random.weighted(side, weightOf));
  const outside = some(all.filter((probe) => !live.has(probe)));
  return [...new Set([...some([...live]), ...outside.slice(0, live.size > 0 ? probesPerSide : 1)])];
}

async function run(probes: readonly Probe[], write: Write): Promise<Outcome[]> {
  const errors = await compileAll(probes.map((probe) => withWrite(probe, write)));
  return probes.map((probe, index) => judge(probe, errors[index]));
}

const counts = { inside: 0, outside: 0, hidden: 0, circular: 0, unwritable: 0, mismatch: 0 };
const judged = () => counts.inside + counts.outside + counts.mismatch;

function record(probe: Probe, outcome: Outcome, write: Write): void {
  const shown = counts.mismatch + counts.unwritable;
  counts[typeof outcome === "string" ? outcome : "mismatch"]++;
  if ((typeof outcome === "string" && outcome !== "unwritable") || shown >= options.show) return;
  const { place, borrow } = probe.loan;
  const lines = withWrite(probe, write).source.split("\n");
  const fault = outcome === "unwritable" ? "rustc cannot compile a write to it" : outcome.mismatch;
  lines[probe.line - 1] += ` // \`${place}\`, borrowed at ${borrow.startLine}:${borrow.startColumn}: ${fault}`;
  console.log(`${lines.join("\n")}\n// --- edition ${probe.program.edition}\n`);
}

const mostBarrenPrograms = 1000;
let programs = 0;
while (judged() < options.count && counts.unwritable < options.count) {
  const probes: Probe[] = [];
  for (let barren = 0; probes.length < Math.min(500, options.count - judged() + 20); ) {
    const found = probesOf(generateProgram(random));
    barren = found.length > 0 ? 0 : barren + 1;
    if (barren > mostBarrenPrograms) throw new Error("the engine draws no loans in the generated programs");
    if (found.length > 0) programs++;
    probes.push(...found);
  }
  const assignable = probes.filter(({ loan }) => !loan.place.includes(" as "));
  const others = probes.filter((probe) => !assignable.includes(probe));
  for (const [index, outcome] of (await run(assignable, assignment)).entries()) {
    if (outcome === "unwritable") others.push(assignable[index]);
    else record(assignable[index], outcome, assignment);
  }
  for (const [index, outcome] of (await run(others, mutableBorrow)).entries())
    record(others[index], outcome, mutableBorrow);
}

console.log(`Seed ${options.seed}: ${judged()} probes in ${programs} programs`);
console.log(`  ${counts.inside} inside a band, ${counts.outside} outside, ${counts.mismatch} mismatches`);
console.log(
  `  not counted: ${counts.hidden} hidden by another live loan, ${counts.circular} circular, ${counts.unwritable} that did not compile`,
);
process.exitCode = counts.mismatch + counts.unwritable > 0 ? 1 : 0;
