/** The library alone, in this process. It needs `--expose-gc`. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { GCProfiler, getHeapStatistics } from "node:v8";
import type { Engine } from "../support/engine.ts";
import type { Sample } from "../support/rustc.ts";
import { atMost, type Figure, median, timed } from "./figures.ts";
import { manyFunctions, oneFunction } from "./programs.ts";

function heapMegabytes(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed / 1e6;
}

/** Null without rustc. */
function rustcTimes(samples: readonly Sample[]): number[] | null {
  const cwd = mkdtempSync(join(tmpdir(), "bench-"));
  const compile = ({ source, edition }: Sample) =>
    spawnSync("rustc", ["-", `--edition=${edition}`, "--crate-type=lib", "--emit=metadata"], { input: source, cwd });
  const times = compile(samples[0]).error ? null : samples.map((sample) => timed(() => compile(sample)));
  rmSync(cwd, { recursive: true });
  return times;
}

const WARM_UP = 600;
const ROUNDS = 5;
const TIMED_PER_ROUND = 60;
const COMPILED_PER_ROUND = 20;

/** Each program is analysed once. The engine is warmed on the first 600, and takes turns with rustc on the next 300. */
export function warmAnalysis({ analyze }: Engine, name: string, samples: readonly Sample[]): Figure {
  const timesOf = (some: readonly Sample[]) =>
    some.map(({ source, edition }) => timed(() => analyze(source, { edition })));
  timesOf(samples.slice(0, WARM_UP));
  const [ours, theirs]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const unseen = samples.slice(WARM_UP + round * TIMED_PER_ROUND).slice(0, TIMED_PER_ROUND);
    ours.push(...timesOf(unseen));
    theirs.push(...(rustcTimes(unseen.slice(0, COMPILED_PER_ROUND)) ?? []));
  }
  const lines = median(samples.map(({ source }) => source.split("\n").length));
  const what = `warm \`analyze\` of unseen ${name} (${lines} lines), median`;
  const time = `${median(ours).toFixed(1)} ms`;
  if (theirs.length === 0) return { what, measured: `${time}; no rustc to compare`, target: "20×", isMet: true };
  const ratio = median(theirs) / median(ours);
  const measured = `${time}, ${Math.floor(ratio)}× faster than rustc's ${median(theirs).toFixed(0)} ms`;
  return { what, measured, target: "20×", isMet: ratio >= 20 };
}

/** All that the action allocates, garbage included, which its peak cannot exceed. */
function allocatedMegabytes(action: () => unknown): number {
  const profiler = new GCProfiler();
  const before = getHeapStatistics().used_heap_size;
  profiler.start();
  action();
  const after = getHeapStatistics().used_heap_size;
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return freed.reduce((sum, bytes) => sum + bytes, after - before) / 1e6;
}

const SCALING_ROUNDS = 9;

/** Each round is one large program and as many lines in small ones, so both sizes pay for their garbage and see the same machine. */
function growth(
  measure: (action: () => unknown) => number,
  { analyze }: Engine,
  program: typeof oneFunction,
  salt: number,
) {
  const rounds = Array.from({ length: SCALING_ROUNDS }, (_, round) => {
    const small = Array.from({ length: 10 }, (_, index) => program(200, salt + round * 11 + index));
    const large = program(2000, salt + round * 11 + 10);
    const smallCost = measure(() => small.map((source) => analyze(source).verdict)) / small.length;
    return { smallCost, ratio: measure(() => analyze(large)) / smallCost };
  });
  return { from: median(rounds.map(({ smallCost }) => smallCost)), ratio: median(rounds.map(({ ratio }) => ratio)) };
}

export function scaling(engine: Engine): Figure[] {
  const shapes = [
    ["10× the functions (20 to 200)", manyFunctions],
    ["10× the lines of one function (200 to 2,000)", oneFunction],
  ] as const;
  return shapes.flatMap(([what, program]) => {
    // Memory goes first, which also warms the engine for this kind of program.
    const memory = growth(allocatedMegabytes, engine, program, 0);
    const time = growth(timed, engine, program, 100);
    return [
      atMost(`${what}: time, from ${time.from.toFixed(0)} ms`, time.ratio, 15, "×"),
      atMost(`${what}: memory, from ${memory.from.toFixed(1)} MB`, memory.ratio, 15, "×"),
    ];
  });
}

export function longEditing({ analyze }: Engine): Figure {
  const edit = (from: number, to: number) => {
    for (let count = from; count < to; count++) {
      const source = manyFunctions(40, count);
      // Every other edit leaves the text half typed.
      analyze(count % 2 === 0 ? source : source.slice(0, (count * 37) % source.length));
    }
    return heapMegabytes();
  };
  const [early, late] = [edit(0, 500), edit(500, 2000)];
  const measured = `${early.toFixed(0)} MB after 500, ${late.toFixed(0)} MB after 2,000`;
  return {
    what: "heap over 2,000 edits",
    measured,
    target: "flat, under 200 MB",
    isMet: late < 200 && late < early + 5,
  };
}
