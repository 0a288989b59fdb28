import { parseArgs } from "node:util";

export interface RunOptions {
  readonly isLong: boolean;
  readonly seed: number;
  readonly count: number;
  /** How many disagreements to work out in full: shrunk, or for the probe, printed. */
  readonly show: number;
}

const usage = "Options: --long, --seed N, --count N, --show N";

function wholeNumber(name: string, text: string | undefined, fallback: number): number {
  if (text !== undefined && !/^\d+$/.test(text)) throw new Error(`--${name} takes a whole number, not "${text}"`);
  return text === undefined ? fallback : Number(text);
}

/** The quick run always has the same seed. A long one takes a new seed unless it is given one. */
export function readOptions(counts: { readonly quick: number; readonly long: number }): RunOptions {
  try {
    const number = { type: "string" } as const;
    const { values } = parseArgs({ options: { long: { type: "boolean" }, seed: number, count: number, show: number } });
    const isLong = values.long ?? false;
    const count = wholeNumber("count", values.count, isLong ? counts.long : counts.quick);
    if (count === 0) throw new Error("--count must be at least 1");
    return {
      isLong,
      count,
      seed: wholeNumber("seed", values.seed, isLong ? Date.now() % 1_000_000 : 1),
      show: wholeNumber("show", values.show, Infinity),
    };
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}\n${usage}`);
    process.exit(2);
  }
}

/** For a script whose arguments are parts of names. Without any, every name is chosen. */
export function isChosen(name: string): boolean {
  const parts = process.argv.slice(2);
  return parts.length === 0 || parts.some((part) => name.includes(part));
}
