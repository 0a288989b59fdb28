/** Checks the drawn extent of loans against rustc, by writing to what they borrow. See docs/checks-against-rustc.md. */
import type { LoanExtent } from "../../src/engine/index.ts";
import { loadEngine } from "../support/engine.ts";
import { generateProgram } from "../support/generate.ts";
import { readOptions } from "../support/options.ts";
import { seeded } from "../support/random.ts";
import { compileAll, isBorrowError, type Position, type RustcError, type Sample } from "../support/rustc.ts";
import { type Site, sitesOf } from "./sites.ts";

interface Probe extends Site {
  readonly program: Sample;
}

/**
 * "hidden": rustc names one loan only, and chose another, which is rightly drawn as live.
 * "circular": the write goes through a reference that holds the loan, and so is itself what keeps that loan alive.
 */
type Outcome = "inside" | "outside" | "hidden" | "circular" | "unwritable" | { readonly mismatch: string };

const options = readOptions({ quick: 300, long: 2000 });
const random = seeded(options.seed);
const engine = await loadEngine();
const probesPerSide = 3;

/** Both ends of the gap between the two statements must give the same answer. */
function answersAt({ program, line }: Probe, loan: LoanExtent): boolean[] {
  const lines = program.source.split("\n");
  return [
    engine.isLiveAt(loan, line, lines[line - 1].length + 1),
    engine.isLiveAt(loan, line + 1, lines[line].search(/\S/) + 1),
  ];
}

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

type Write = (place: string) => string;
const assignment: Write = (place) => `${place} = any_value();`;
/** A slice or a `str` cannot be assigned, and the field of a variant cannot be named: the whole enum stands in for it. */
const mutableBorrow: Write = (place) => `let _ = &mut ${enumAround(place)};`;

function enumAround(place: string): string {
  const end = place.indexOf(" as ");
  if (end < 0) return place;
  let start = end;
  for (let depth = 1; depth > 0 && start > 0; ) depth += { "(": -1, ")": 1 }[place[--start]] ?? 0;
  return place.slice(start + 1, end);
}

function withWrite({ program, line, loan }: Probe, write: Write): Sample {
  const lines = program.source.split("\n");
  lines[line - 1] += ` ${write(loan.place.replaceAll(/\[[^\]]*\]/g, "[0]"))}`;
  return { ...program, source: `${lines.join("\n")}\nfn any_value<T>() -> T { loop {} }` };
}

const startsAt = ({ borrow }: LoanExtent, { line, column }: Position) =>
  borrow.startLine === line && borrow.startColumn === column;

function judge(probe: Probe, errors: readonly RustcError[]): Outcome {
  if (!errors.every(isBorrowError)) return "unwritable";
  const start = probe.program.source.split("\n")[probe.line - 1].length;
  const isProbe = ({ line, column }: Position) => line === probe.line && column > start;
  const conflicts = errors.filter((error) => isProbe(error) && /^E0(499|50[126])$/.test(error.code ?? ""));
  const borrows = conflicts.flatMap(({ labels }) =>
    labels.filter((label) => !isProbe(label) && /borrowed here|occurs here/.test(label.text)),
  );
  if (borrows.length === 0) {
    return answersAt(probe, probe.loan).includes(true)
      ? { mismatch: "drawn as live, but rustc allows the write" }
      : "outside";
  }
  // One expression can make several loans, as a closure does.
  const named = probe.drawn.filter((loan) => borrows.some((borrow) => startsAt(loan, borrow)));
  const live = named.filter((loan) => !answersAt(probe, loan).includes(false));
  if (live.length > 0) return live.includes(probe.loan) ? "inside" : "hidden";
  const isLaterUse = (label: Position & { text: string }) => isProbe(label) && /later used/.test(label.text);
  if (conflicts.every(({ labels }) => labels.some(isLaterUse))) return "circular";
  return {
    mismatch: `rustc finds the loan from ${borrows[0].line}:${borrows[0].column} live, but it is not drawn ${named.length > 0 ? "so" : "at all"}`,
  };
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
