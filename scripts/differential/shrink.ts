/** Cuts a disagreement down to the lines that it needs. */
import type { Engine } from "../support/engine.ts";
import { indented, outlineOf } from "../support/outline.ts";
import { compileAll, type Sample } from "../support/rustc.ts";
import { type Comparison, compare, symptomOf } from "./compare.ts";

/** The indexes of lines to leave out: a whole piece, or only the braces around one. */
function cutsOf(lines: readonly string[]): number[][] {
  return outlineOf(lines).flatMap(({ first, last, parent, holdsCode }) => {
    const whole = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
    const braces = whole.filter((index) => index === first || index === last);
    const canUnwrap = holdsCode && parent?.holdsCode && !whole.some((index) => lines[index].includes("} else"));
    return canUnwrap ? [whole, braces] : [whole];
  });
}

export async function shrink(engine: Engine, original: Comparison): Promise<Comparison> {
  const codesOf = ({ source, edition }: Sample) =>
    engine.analyze(source, { edition }).diagnostics.map(({ code }) => code);
  const knownCodes = new Set(codesOf(original.sample));
  const survivors = async (from: Comparison, cuts: readonly number[][]) => {
    const lines = from.sample.source.split("\n");
    // Most cuts leave a name undefined. The engine sees that far sooner than rustc.
    const tries = cuts
      .map((cut) => ({
        cut,
        sample: { ...from.sample, source: indented(lines.filter((_, index) => !cut.includes(index))) },
      }))
      .filter(({ sample }) => codesOf(sample).every((code) => knownCodes.has(code)));
    const errors = await compileAll(tries.map(({ sample }) => sample));
    return tries
      .map(({ cut, sample }, index) => ({ cut, result: compare(engine, sample, errors[index]) }))
      .filter(({ result }) => result.grade !== "exact" && symptomOf(result) === symptomOf(original));
  };
  for (let best = original; ; ) {
    const cuts = (await survivors(best, cutsOf(best.sample.source.split("\n"))))
      .map(({ cut }) => cut)
      .sort((a, b) => b.length - a.length);
    if (cuts.length === 0) return best;
    // Cuts that work alone mostly work together.
    const together = await survivors(
      best,
      cuts.map((_, index) => cuts.slice(0, index + 1).flat()),
    );
    const next = together.at(-1)?.result;
    if (!next) return best;
    best = next;
  }
}
