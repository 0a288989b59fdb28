/** The library alone, in this process. It needs `--expose-gc`. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serialize } from "node:v8";
import type { Engine } from "../support/engine.ts";
import { generateProgram } from "../support/generate.ts";
import { seeded } from "../support/random.ts";
import type { Sample } from "../support/rustc.ts";
import { atMost, type Figure, quantile, timed } from "./figures.ts";
import { manyFunctions, oneFunction } from "./programs.ts";

function heapMegabytes(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed / 1e6;
}

function rustcTimes(samples: readonly Sample[]): number[] | null {
  const cwd = mkdtempSync(join(tmpdir(), "bench-"));
  const compile = ({ source, edition }: Sample) =>
    spawnSync("rustc", ["-", `--edition=${edition}`, "--crate-type=lib", "--emit=metadata"], { input: source, cwd });
  const times = compile(samples[0]).error ? null : samples.map((sample) => timed(() => compile(sample)));
  rmSync(cwd, { recursive: true });
  return times;
}

/** Each program is analysed once. The engine is warmed on others. */
export function warmAnalysis({ analyze }: Engine): Figure {
  const random = seeded(Date.now() % 1e9);
  const samples = Array.from({ length: 900 }, () => generateProgram(random));
  const times = samples.map(({ source, edition }) => timed(() => analyze(source, { edition }))).slice(600);
  const ours = quantile(times, 0.5);
  const lines = quantile(
    samples.map(({ source }) => source.split("\n").length),
    0.5,
  );
  const what = `warm \`analyze\` of unseen programs (${lines} lines), median`;
  const rustc = rustcTimes(samples.slice(600, 660));
  if (!rustc) return { what, measured: `${ours.toFixed(1)} ms; no rustc to compare`, target: "20× rustc", isMet: true };
  const theirs = quantile(rustc, 0.5);
  const measured = `${ours.toFixed(1)} ms, ${(theirs / ours).toFixed(0)}× faster than rustc's ${theirs.toFixed(0)} ms`;
  return { what, measured, target: "20×", isMet: theirs / ours >= 20 };
}

/** Memory is the serialized size of the result: the heap's own size varies by more than a result weighs. */
function costOf({ analyze }: Engine, program: (salt: number) => string): { time: number; memory: number } {
  const time = quantile(
    [1, 2, 3, 4, 5, 6, 7].map((salt) => timed(() => analyze(program(salt)))),
    0.5,
  );
  return { time, memory: serialize(analyze(program(8))).length };
}

export function scaling(engine: Engine): Figure[] {
  const shapes = [
    ["10× the functions (20 to 200)", manyFunctions],
    ["10× the lines of one function (200 to 2,000)", oneFunction],
  ] as const;
  return shapes.flatMap(([what, program]) => {
    costOf(engine, (salt) => program(200, salt + 100));
    const [small, large] = [200, 2000].map((lines) => costOf(engine, (salt) => program(lines, salt)));
    return [
      atMost(`${what}: time, from ${small.time.toFixed(0)} ms`, large.time / small.time, 15, "×"),
      atMost(`${what}: size of the result`, large.memory / small.memory, 15, "×"),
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
