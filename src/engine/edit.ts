/** Tells whether an edit can matter to anything but the function that it was made in. */
import { type BodyOwner, type Def, isBodyOwner } from "./resolve/defs.ts";
import { positionOf } from "./syntax/lines.ts";
import { outermostSpan } from "./syntax/span.ts";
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
  /** Where the body starts, if no other item can tell what is in it. */
  readonly sealedFrom: number | null;
}

export interface LocalEdit {
  /** The lines of the edited function, before the edit. */
  readonly firstLine: number;
  readonly lastLine: number;
  /** How far the lines after it have moved. */
  readonly shift: number;
}

export const ownersOf = (program: Program): BodyOwner[] =>
  program.user
    .allDefs()
    .filter(isBodyOwner)
    .filter((owner) => owner.kind !== "anonConst");

/** Callers see into a `const fn`, and into the auto traits behind an `impl Trait`. Items in a body reach outside it. */
function sealedFrom(program: Program, owner: BodyOwner, next: Def | undefined): number | null {
  const { fullSpan, body } = owner;
  if (owner.kind !== "fn" || !body || owner.isConst || owner.isImplicitMain || fullSpan.expansion) return null;
  const holdsItems = next !== undefined && outermostSpan(next.span).start < fullSpan.end;
  const isWritten = body.value.span.file === fullSpan.file && !body.value.span.expansion;
  const text = fullSpan.file.text.slice(fullSpan.start, fullSpan.end);
  if (holdsItems || !isWritten || /\b(macro_export|macro_use)\b/.test(text)) return null;
  return signatureOf(program, owner).output.flags & (Has.opaque | Has.error) ? null : body.value.span.start;
}

export function outlineOf(program: Program): Outline {
  const { file } = program.user.root.span;
  const startOf = (def: Def) => outermostSpan(def.span).start;
  const defs = program.user.allDefs().filter((def) => def.kind !== "anonConst" && def.kind !== "opaque");
  const inOrder = defs.toSorted((a, b) => startOf(a) - startOf(b));
  const nextOf = new Map<Def, Def | undefined>(inOrder.map((def, index) => [def, inOrder[index + 1]]));
  const items = ownersOf(program).map((owner) => {
    const { start, end } = outermostSpan(owner.fullSpan);
    const [firstLine, lastLine] = [start, end].map((offset) => positionOf(file, offset).line);
    return { start, end, firstLine, lastLine, sealedFrom: sealedFrom(program, owner, nextOf.get(owner)) };
  });
  const setting = [
    file.edition,
    program.user.isIncomplete,
    defs.length,
    ...program.crates.map((crate) => crate.name),
  ].join();
  return { text: file.text, setting, items };
}

/** The edit between two programs, if all of it lies inside one sealed body. */
export function localEdit(before: Outline, after: Outline): LocalEdit | null {
  if (before.setting !== after.setting || before.items.length !== after.items.length) return null;
  let from = 0;
  while (from < before.text.length && before.text[from] === after.text[from]) from++;
  const index = before.items.findIndex(({ sealedFrom, end }) => sealedFrom !== null && sealedFrom < from && from < end);
  const [old, now] = [before.items[index], after.items[index]];
  if (!old || old.sealedFrom !== now.sealedFrom) return null;
  const rest = before.text.slice(old.end);
  // What follows on the same line would change its columns.
  if (rest !== after.text.slice(now.end) || /^[^\S\n]*\S/.test(rest)) return null;
  const moved = (offset: number) => (offset >= old.end ? offset + now.end - old.end : offset);
  const isParsedAlike = before.items.every(
    ({ start, end }, position) =>
      after.items[position].start === moved(start) && after.items[position].end === moved(end),
  );
  return isParsedAlike
    ? { firstLine: old.firstLine, lastLine: old.lastLine, shift: now.lastLine - old.lastLine }
    : null;
}
