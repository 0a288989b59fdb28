/** Tells which items an edit inside one of them, or between two, can matter to. */

import { type BodyOwner, isBodyOwner } from "./resolve/defs.ts";
import { countUpTo } from "./syntax/collections.ts";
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
  /** Its end, if it has no body, or that cannot be told from its text. */
  readonly bodyStart: number;
  readonly container: "trait" | "impl" | null;
  readonly isMadeByMacro: boolean;
  /** Who can tell what is in its body: nobody, those that name it, or anyone. */
  readonly seenBy: "nobody" | "namers" | "anyone";
}

export interface LocalEdit {
  /** The lines of the edited item or comment, before the edit. */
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

function bodyStartOf({ body, span: header, fullSpan }: BodyOwner): number | null {
  if (!body || body.value.span.expansion) return null;
  if (body.value.span.start >= header.end) return body.value.span.start;
  // A body that does not parse has the span of its whole item.
  const opening = /^\s*\{/.exec(header.file.text.slice(header.end, fullSpan.end));
  return opening && header.end + opening[0].length - 1;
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
    bodyStart: (isMadeByMacro ? null : bodyStartOf(owner)) ?? end,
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
  let hasMember = false;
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
    if (container && !hasMember) for (const user of macroUsers(outline)) dependents.add(user);
    if (container) hasMember = true;
  }
  return dependents;
}

/** Whether the items are where they were, but for moving by `distance` from the offset `from` on. */
function isParsedAlike(before: Outline, after: Outline, from: number, distance: number): boolean {
  const moved = (offset: number) => (offset >= from ? offset + distance : offset);
  return before.items.every(
    ({ start, end }, index) => after.items[index].start === moved(start) && after.items[index].end === moved(end),
  );
}

function editOfItem(before: Outline, after: Outline, index: number, from: number): LocalEdit | null {
  const [old, now] = [before.items[index], after.items[index]];
  if (old.isMadeByMacro || old.seenBy === "anyone" || old.container !== now.container) return null;
  const rest = before.text.slice(old.end);
  // What follows on the same line would change its columns.
  if (rest !== after.text.slice(now.end) || /^[^\S\n]*\S/.test(rest)) return null;
  if (!isParsedAlike(before, after, old.end, now.end - old.end)) return null;
  const isSealed =
    old.bodyStart < from && old.bodyStart === now.bodyStart && old.seenBy === "nobody" && now.seenBy === "nobody";
  const affected = isSealed ? new Set([index]) : dependentsOf(after, index, old.name);
  return affected && { firstLine: old.firstLine, lastLine: old.lastLine, shift: now.lastLine - old.lastLine, affected };
}

const isIdle = (line: string) => /^\s*(\/\/|$)/.test(line);

/** An edit of the blank lines and the lines of comment between two items. */
function editOfGap(before: Outline, after: Outline, from: number): LocalEdit | null {
  let [start, end] = [0, before.text.length];
  for (const item of before.items) {
    if (item.end <= from) start = Math.max(start, item.end);
    else end = Math.min(end, item.start);
  }
  const distance = after.text.length - before.text.length;
  if (end < from || before.text.slice(end) !== after.text.slice(end + distance)) return null;
  if (!isParsedAlike(before, after, start + 1, distance)) return null;
  const [old, now] = [before.text.slice(start, end).split("\n"), after.text.slice(start, end + distance).split("\n")];
  const shorter = Math.min(old.length, now.length);
  let tail = 0;
  // The first line is that of the item above, which does not move.
  while (tail < shorter - 1 && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  let head = 0;
  while (head < shorter - tail && old[head] === now[head]) head++;
  if (![...old.slice(head, old.length - tail), ...now.slice(head, now.length - tail)].every(isIdle)) return null;
  // In a string, a block comment or the input of a macro, such a line may mean something.
  if (old.slice(0, head).some((line) => !isIdle(line) && /["!]|\/\*/.test(line))) return null;
  const topLine = before.text.slice(0, start).split("\n").length;
  const lastLine = topLine + old.length - tail - 1;
  return {
    firstLine: Math.min(topLine + head, lastLine),
    lastLine,
    shift: now.length - old.length,
    affected: new Set(),
  };
}

/** The edit between two programs, if all of it lies inside one item with a body, or between two. */
export function localEdit(before: Outline, after: Outline): LocalEdit | null {
  if (before.setting !== after.setting || before.items.length !== after.items.length) return null;
  let from = 0;
  while (from < before.text.length && before.text.charCodeAt(from) === after.text.charCodeAt(from)) from++;
  const index = before.items.findIndex(({ start, end }) => start <= from && from < end);
  return (index < 0 ? null : editOfItem(before, after, index, from)) ?? editOfGap(before, after, from);
}
