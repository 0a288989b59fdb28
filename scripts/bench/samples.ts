/** Whole programs, as many as the warm benchmark takes. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generateProgram } from "../support/generate.ts";
import type { Random } from "../support/random.ts";
import type { Sample } from "../support/rustc.ts";

const COUNT = 900;
/** The other sets repeat programs of these, or need a library model. */
const SETS = ["questions", "borrow-errors", "accepted", "type-errors", "programs"];

export const generatedSamples = (random: Random): Sample[] =>
  Array.from({ length: COUNT }, () => generateProgram(random));

/** Null where there is no corpus. */
export function corpusSamples(shared: string, random: Random): Sample[] | null {
  const files = SETS.map((set) => join(shared, "corpus", `${set}.jsonl`));
  if (!files.every((file) => existsSync(file))) return null;
  const cases: Sample[] = files
    .flatMap((file) => readFileSync(file, "utf8").trim().split("\n"))
    .map((line) => JSON.parse(line));
  return Array.from({ length: COUNT }, () => cases.splice(random.below(cases.length), 1)[0]);
}
