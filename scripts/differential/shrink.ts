/** Cuts a disagreement down to the lines that it needs. */
import type { Engine } from "../support/engine.ts";
import { indented, outlineOf } from "../support/outline.ts";
import { compileAll, isBorrowError } from "../support/rustc.ts";
import { type Comparison, compare, symptomOf } from "./compare.ts";

/** The indexes of the lines to leave out. */
type Cut = readonly number[];

/** Each piece as a whole, and the braces alone around a block. */
function cutsOf(lines: readonly string[]): Cut[] {
  return outlineOf(lines).flatMap(({ first, last, parent, holdsCode }) => {
    const whole = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
    const canUnwrap = holdsCode && parent?.holdsCode && !whole.some((index) => lines[index].includes("} else"));
    return canUnwrap ? [whole, [first, last]] : [whole];
  });
}

const declaration = /\b(?:let (?:mut )?|fn |struct |enum |trait |use [\w:]*::)(\w+)/;

/** Spares rustc the many cuts that plainly leave a name undefined. */
function leavesNameUndefined(lines: readonly string[], cut: Cut): boolean {
  const name = declaration.exec(lines[cut[0]])?.[1];
  const kept = lines.filter((_, index) => !cut.includes(index)).join("\n");
  return (
    name !== undefined && new RegExp(`(?<!\\.)\\b${name}\\b(?!:[^:])`).test(kept) && !lines[cut[0]].startsWith("impl")
  );
}

async function survivors(engine: Engine, from: Comparison, cuts: readonly Cut[]) {
  const lines = from.sample.source.split("\n");
  const samples = cuts.map((cut) => ({
    ...from.sample,
    source: indented(lines.filter((_, index) => !cut.includes(index))),
  }));
  const errors = await compileAll(samples);
  return cuts.flatMap((cut, index) => {
    const breaksTypes = from.kind !== "other error" && !errors[index].every(isBorrowError);
    const result = breaksTypes ? null : compare(engine, samples[index], errors[index]);
    return result && result.grade !== "exact" && symptomOf(result) === symptomOf(from) ? { cut, result } : [];
  });
}

export async function shrink(engine: Engine, from: Comparison): Promise<Comparison> {
  const lines = from.sample.source.split("\n");
  const worthTrying = cutsOf(lines).filter((cut) => !leavesNameUndefined(lines, cut));
  const found = (await survivors(engine, from, worthTrying)).sort((a, b) => b.cut.length - a.cut.length);
  if (found.length === 0) return from;
  // Cuts that work alone mostly work together: try all, then the larger half, and so on.
  const unions: Cut[] = [];
  for (let count = found.length; count > 1; count >>= 1) unions.push(found.slice(0, count).flatMap(({ cut }) => cut));
  const [best = found[0]] = await survivors(engine, from, unions);
  return shrink(engine, best.result);
}
