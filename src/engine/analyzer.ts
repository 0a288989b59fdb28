/** Analyses a text as it is edited. While the edits stay inside one function, only those that can tell are checked again. */

import { type Analysis, analysisOf, PINS_PAST_LIMIT, pinsFor } from "./analyze.ts";
import { localEdit, type Outline, outlineOf, ownersOf } from "./edit.ts";
import { type Compilation, compile, type Options } from "./pipeline.ts";
import { disposeProgram } from "./program.ts";
import type { BodyOwner } from "./resolve/defs.ts";
import type { Pins } from "./timeline/index.ts";
import type { Timeline } from "./timeline/model.ts";
import { LINE_MENTION, shifted } from "./timeline/shift.ts";
import type { Program } from "./types/program.ts";

interface Memory {
  readonly outline: Outline;
  readonly hasPins: boolean;
  /** For each item of the outline, its timelines if they can be used again. */
  readonly pictures: readonly (readonly Timeline[] | null)[];
}

type Kept = Map<BodyOwner, readonly Timeline[]>;

function keptPictures(memory: Memory | null, program: Program, outline: Outline): Kept {
  const kept: Kept = new Map();
  const edit = memory && localEdit(memory.outline, outline);
  if (!memory || !edit) return kept;
  for (const [index, owner] of ownersOf(program).entries()) {
    const { firstLine, lastLine, start, end } = memory.outline.items[index];
    const pictures = memory.pictures[index];
    if (!pictures || edit.affected.has(index) || (firstLine <= edit.lastLine && edit.firstLine <= lastLine)) continue;
    if (edit.shift !== 0 && memory.outline.text.slice(start, end).search(LINE_MENTION) >= 0) continue;
    kept.set(
      owner,
      pictures.map((timeline) => shifted(timeline, edit.lastLine, edit.shift)),
    );
  }
  return kept;
}

/** A function with a finding is always checked again, and so is one with pins, which are followed into callees. */
function isReusable({ outcomes }: Compilation, pins: Pins): (owner: BodyOwner) => boolean {
  const clean = new Set(outcomes.filter(({ isClean }) => isClean).map(({ owner }) => owner));
  const withPins = new Set([...pins.keys()].map((body) => body.owner));
  return (owner) => clean.has(owner) && !withPins.has(owner);
}

/** Returns a function that gives what `analyze` gives, sooner when the source is an edit of the last one. */
export function createAnalyzer(): (source: string, options?: Options) => Analysis {
  let memory: Memory | null = null;
  return function analyzeEdited(source, options = {}): Analysis {
    const seen: { outline: Outline | null; kept: Kept } = { outline: null, kept: new Map() };
    const compilation = compile(source, options, (program) => {
      seen.outline = outlineOf(program);
      seen.kept = keptPictures(memory, program, seen.outline);
      return new Set(seen.kept.keys());
    });
    const { program } = compilation;
    const pins = pinsFor(compilation, options);
    const hasPins = [...pins.values()].some((facts) => facts.isWalked);
    const isFirstOrLastPin = seen.kept.size > 0 && hasPins !== memory?.hasPins;
    memory = null;
    if (isFirstOrLastPin) return analyzeEdited(source, options);

    const { analysis, pictures } = analysisOf(compilation, pins, options, seen.kept);
    if (program && pins !== PINS_PAST_LIMIT && seen.outline) {
      const mayReuse = isReusable(compilation, pins);
      const reusable = ownersOf(program).map((owner) => (mayReuse(owner) ? (pictures.get(owner) ?? []) : null));
      memory = { outline: seen.outline, hasPins, pictures: reusable };
    }
    if (program) disposeProgram(program);
    return analysis;
  };
}
