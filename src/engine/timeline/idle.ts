/** A function of one line in which nothing happens is not worth its headings. */
import type { BodyFacts } from "../borrowck/facts.ts";
import type { Mark } from "./model.ts";
import type { Sheet } from "./sheet.ts";
import { mayBeNamed } from "./subjects.ts";

/** What a signature says already. */
function isGiven(mark: Mark): boolean {
  if (mark.kind === "loan") return mark.origin === "parameter";
  if (mark.kind === "pin") return mark.role === "place" && mark.storage === "elsewhere";
  return mark.kind === "owner" || (mark.kind === "drop" && mark.runs === "nothing");
}

export function isIdle({ marks, owners }: Sheet): boolean {
  for (const { kind } of owners.keys()) if (kind === "variable") return false;
  return marks.every(isGiven);
}

/** Tells, without drawing it, of a body that only reads and writes through its parameters. */
export function isPlainlyIdle({ body, errors, loans, moves, universalRegions }: BodyFacts): boolean {
  return (
    errors.length === 0 &&
    loans.length === 0 &&
    universalRegions.every(({ kind, name }) => kind === "static" || name === null) &&
    body.locals.every(({ variable, kind, isMutable }) => !variable || (kind === "argument" && !isMutable)) &&
    body.blocks.every(({ terminator }) => terminator.kind !== "drop") &&
    moves.every(({ place }) => !mayBeNamed(body, place))
  );
}
