/** Tells which other items an edit inside one function can matter to. */

import { countUpTo } from "./borrowck/intervals.ts";
import { type BodyOwner, isBodyOwner } from "./resolve/defs.ts";
import { positionOf } from "./syntax/lines.ts";
import { outermostSpan } from "./syntax/span.ts";
import { ascending } from "./timeline/lists.ts";
import { signatureOf } from "./types/items.ts";
import type { Program } from "./types/program.ts";
import { Has } from "./types/ty.ts";

/** What is kept of a program for comparing the next one with it. It holds nothing of the program itself. */
export interface Outline {
  readonly text: string;
  /** The edition, the libraries, and whether every name could be followed. */
  readonly setting: string;
  readonly items: readonly OutlineItem[];
}

interface OutlineItem {
  readonly start: number;
  readonly end: number;
  readonly firstLine: number;
  readonly lastLine: number;
  readonly name: string;
  readonly nameStart: number;
  /** Its end, if it has no body or a macro wrote it. */
  readonly bodyStart: number;
  readonly container: "trait" | "impl" | null;
  readonly isMadeByMacro: boolean;
  /** Who can tell what is in its body: nobody, those that name it, or anyone. */
  readonly seenBy: "nobody" | "namers" | "anyone";
}

export interface LocalEdit {
  /** The lines of the edited function, before the edit. */
  readonly firstLine: number;
  readonly lastLine: number;
  /** How far the lines after it have moved. */
  readonly shift: number;
  /** The indices of the items that must be checked again. */
  readonly affected: ReadonlySet<number>;
}

export const ownersOf = (program: Program): BodyOwner[] =>
  program.user
    .allDefs()
    .filter(isBodyOwner)
    .filter((owner) => owner.kind !== "anonConst");

/** Callers see into a `const fn`, and into the auto traits behind an `impl Trait`. Items in a body reach outside it. */
function seenBy(program: Program, owner: BodyOwner, text: string, holdsItems: boolean): OutlineItem["seenBy"] {
  if (holdsItems || /\b(macro_export|macro_use)\b/.test(text)) return "anyone";
  if (owner.kind !== "fn") return "namers";
  if (owner.isImplicitMain) return "anyone";
  return owner.isConst || signatureOf(program, owner).output.flags & (Has.opaque | Has.error) ? "namers" : "nobody";
}

function itemOf(program: Program, owner: BodyOwner, defStarts: readonly number[]): OutlineItem {
  const { file, start, end } = outermostSpan(owner.fullSpan);
  const value = owner.body?.value.span;
  const isMadeByMacro = owner.fullSpan.expansion !== null || (value !== undefined && value.file !== file);
  const next = defStarts[countUpTo(defStarts, outermostSpan(owner.span).start)];
  return {
    start,
    end,
    firstLine: positionOf(file, start).line,
    lastLine: positionOf(file, end).line,
    name: owner.name,
    nameStart: owner.nameSpan.start,
    bodyStart: value && !isMadeByMacro && !value.expansion ? value.start : end,
    container: ("container" in owner && owner.container?.kind) || null,
    isMadeByMacro,
    seenBy: seenBy(program, owner, file.text.slice(start, end), next < end),
  };
}

export function outlineOf(program: Program): Outline {
  const { file } = program.user.root.span;
  const defs = program.user.allDefs().filter((def) => def.kind !== "anonConst" && def.kind !== "opaque");
  const starts = defs.map((def) => outermostSpan(def.span).start).sort(ascending);
  const items = ownersOf(program).map((owner) => itemOf(program, owner, starts));
  const setting = [
    file.edition,
    program.user.isIncomplete,
    defs.length,
    ...program.crates.map((crate) => crate.name),
  ].join();
  return { text: file.text, setting, items };
}

/** The items whose text has the name. Null if it also stands where an import, a type or a macro may pass it on. */
function namersOf({ text, items }: Outline, name: string): number[] | null {
  if (!/^\w+$/.test(name)) return null;
  const namers: number[] = [];
  for (const { index: at } of text.matchAll(new RegExp(`\\b${name}\\b`, "g"))) {
    // Of items within each other, the outermost comes first. It is seen by anyone.
    const index = items.findIndex(({ start, end }) => start <= at && at < end);
    if (index < 0 || (at < items[index].bodyStart && at !== items[index].nameStart)) return null;
    namers.push(index);
  }
  return namers;
}

/** A library's macro may call a method that the text does not name. */
function macroUsers({ text, items }: Outline): number[] {
  return items.flatMap(({ start, end, isMadeByMacro }, index) =>
    isMadeByMacro || /!\s*[([{]/.test(text.slice(start, end)) ? index : [],
  );
}

/** The items that can tell of a change to the outside of this one, which had `oldName`. Null if any might. */
function dependentsOf(outline: Outline, edited: number, oldName: string): Set<number> | null {
  const dependents = new Set([edited]);
  for (const index of dependents) {
    const { name, container, isMadeByMacro, seenBy } = outline.items[index];
    if (index !== edited && seenBy === "nobody") continue;
    // Whether a trait can be an object depends on all its items.
    if (seenBy === "anyone" || isMadeByMacro || container === "trait") return null;
    for (const word of index === edited && oldName !== name ? [name, oldName] : [name]) {
      const namers = namersOf(outline, word);
      if (!namers) return null;
      for (const namer of namers) dependents.add(namer);
    }
    if (container) for (const user of macroUsers(outline)) dependents.add(user);
  }
  return dependents;
}

/** The edit between two programs, if all of it lies inside one item with a body. */
export function localEdit(before: Outline, after: Outline): LocalEdit | null {
  if (before.setting !== after.setting || before.items.length !== after.items.length) return null;
  let from = 0;
  while (from < before.text.length && before.text.charCodeAt(from) === after.text.charCodeAt(from)) from++;
  const index = before.items.findIndex(({ start, end }) => start <= from && from < end);
  const [old, now] = [before.items[index], after.items[index]];
  if (!old || old.isMadeByMacro || old.seenBy === "anyone" || old.container !== now.container) return null;
  const rest = before.text.slice(old.end);
  // What follows on the same line would change its columns.
  if (rest !== after.text.slice(now.end) || /^[^\S\n]*\S/.test(rest)) return null;
  const moved = (offset: number) => (offset >= old.end ? offset + now.end - old.end : offset);
  const isParsedAlike = before.items.every(
    ({ start, end }, position) =>
      after.items[position].start === moved(start) && after.items[position].end === moved(end),
  );
  if (!isParsedAlike) return null;
  const isSealed =
    old.bodyStart < from && old.bodyStart === now.bodyStart && old.seenBy === "nobody" && now.seenBy === "nobody";
  const affected = isSealed ? new Set([index]) : dependentsOf(after, index, old.name);
  return affected && { firstLine: old.firstLine, lastLine: old.lastLine, shift: now.lastLine - old.lastLine, affected };
}
