import { filled } from "../syntax/collections.ts";

/** A word of bits, or eight tries. Any empty part is `0`. */
type Trie = number | readonly Trie[];

/** A trie with one word replaced. Changes mostly stay within a word for a while, and then copy no branch. */
interface Patched {
  readonly base: Trie;
  readonly topShift: number;
  readonly wordIndex: number;
  readonly word: number;
  /** The same set as a trie, once that is needed. */
  trie: Trie | null;
}

/**
 * Immutable sets of small integers. A changed set shares nearly all with the old one, so a dataflow analysis can keep a
 * state for every point of a long body.
 */
export type IndexSet = Trie | Patched;

export const emptySet: IndexSet = 0;

const wordBits = 5;
const branchBits = 3;
const branchMask = (1 << branchBits) - 1;
const emptyBranches: readonly Trie[] = Array.from({ length: branchMask + 1 }, () => 0);

const isEmpty = (trie: Trie) => trie === emptySet;

function withWord(trie: Trie, shift: number, element: number, word: number): Trie {
  if (shift < wordBits) return word;
  const branches = typeof trie === "number" ? emptyBranches : trie;
  const index = (element >> shift) & branchMask;
  const changed = withWord(branches[index], shift - branchBits, element, word);
  if (changed === branches[index]) return trie;
  const copy = branches.slice();
  copy[index] = changed;
  return isEmpty(changed) && copy.every(isEmpty) ? 0 : copy;
}

const isPatched = (set: IndexSet): set is Patched => typeof set !== "number" && !Array.isArray(set);

function trieOf(set: IndexSet): Trie {
  if (!isPatched(set)) return set;
  set.trie ??= withWord(set.base, set.topShift, set.wordIndex << wordBits, set.word);
  return set.trie;
}

function collect(set: Trie, shift: number, base: number, elements: number[]): number[] {
  if (typeof set === "number") {
    for (let word = set; word !== 0; word &= word - 1) elements.push(base + 31 - Math.clz32(word & -word));
  } else {
    for (let index = 0; index <= branchMask; index++)
      collect(set[index], shift - branchBits, base + (index << shift), elements);
  }
  return elements;
}

/** The operations on sets of one capacity. Each returns the very same set where nothing changes. */
export class IndexSets {
  private readonly topShift: number;

  constructor(capacity: number) {
    let shift = wordBits - branchBits;
    while (capacity > 1 << (shift + branchBits)) shift += branchBits;
    this.topShift = shift;
  }

  private wordOf(set: IndexSet, element: number): number {
    if (typeof set === "number") return set;
    if (isPatched(set) && set.wordIndex === element >> wordBits) return set.word;
    let part = isPatched(set) ? set.base : set;
    for (let shift = this.topShift; typeof part !== "number"; shift -= branchBits) {
      part = part[(element >> shift) & branchMask];
    }
    return part;
  }

  has(set: IndexSet, element: number): boolean {
    return (this.wordOf(set, element) & (1 << element)) !== 0;
  }

  put(set: IndexSet, element: number, isMember: boolean): IndexSet {
    return this.putBits(set, element, 1, isMember ? 1 : 0);
  }

  /** Changes several elements of one word at once. The lowest bit of `mask` and of `bits` stands for `first`. */
  putBits(set: IndexSet, first: number, mask: number, bits: number): IndexSet {
    const before = this.wordOf(set, first);
    const word = (before & ~(mask << first)) | (bits << first);
    if (word === before) return set;
    if (this.topShift < wordBits) return word;
    const wordIndex = first >> wordBits;
    const base = isPatched(set) && set.wordIndex === wordIndex ? (set.trie ?? set.base) : trieOf(set);
    return { base, topShift: this.topShift, wordIndex, word, trie: null };
  }

  toArray(set: IndexSet): number[] {
    return collect(trieOf(set), this.topShift, 0, []);
  }
}

/** The latest union at each node of a trie. Neighbouring blocks join much the same sets, however unlike the two are. */
export class UnionMemory {
  a: Trie = 0;
  b: Trie = 0;
  result: Trie = 0;
  private branches: (UnionMemory | null)[] | null = null;

  branch(index: number): UnionMemory {
    this.branches ??= filled(branchMask + 1, null);
    this.branches[index] ??= new UnionMemory();
    return this.branches[index];
  }
}

function joined(a: Trie, b: Trie, memory: UnionMemory | null): Trie {
  if (a === b || b === emptySet) return a;
  if (a === emptySet) return b;
  if (typeof a === "number" || typeof b === "number") return (a as number) | (b as number);
  if (memory?.a === a && memory.b === b) return memory.result;
  let merged: Trie[] | undefined;
  for (let index = 0; index <= branchMask; index++) {
    const part = a[index];
    if (part === b[index]) continue;
    const branch = joined(part, b[index], memory && typeof part !== "number" ? memory.branch(index) : null);
    if (branch === part) continue;
    merged ??= a.slice();
    merged[index] = branch;
  }
  if (memory) {
    memory.a = a;
    memory.b = b;
    memory.result = merged ?? a;
  }
  return merged ?? a;
}

/** Returns `a` itself if `b` adds nothing. */
export function union(a: IndexSet, b: IndexSet, memory: UnionMemory | null = null): IndexSet {
  if (a === b || b === emptySet) return a;
  if (a === emptySet) return b;
  const trie = joined(trieOf(a), trieOf(b), memory);
  return trie === trieOf(a) ? a : trie;
}
