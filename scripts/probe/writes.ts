/** The statement that a probe adds to its program. */
import type { Sample } from "../support/rustc.ts";
import type { Probe } from "./judge.ts";

export type Write = (place: string) => string;
export const assignment: Write = (place) => `${place} = any_value();`;
/** A slice or a `str` cannot be assigned, and the field of a variant cannot be named: the whole enum stands in for it. */
export const mutableBorrow: Write = (place) => `let _ = &mut ${enumAround(place)};`;

function enumAround(place: string): string {
  const end = place.indexOf(" as ");
  if (end < 0) return place;
  let start = end;
  for (let depth = 1; depth > 0 && start > 0; ) depth += { "(": -1, ")": 1 }[place[--start]] ?? 0;
  return place.slice(start + 1, end);
}

export function withWrite({ program, line, loan }: Probe, write: Write): Sample {
  const lines = program.source.split("\n");
  lines[line - 1] += ` ${write(loan.place.replaceAll(/\[[^\]]*\]/g, "[0]"))}`;
  return { ...program, source: `${lines.join("\n")}\nfn any_value<T>() -> T { loop {} }` };
}
