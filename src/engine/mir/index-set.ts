import { filled } from "../syntax/collections.ts";

/**
 * Immutable sets of small integers, as tries of bit words. A changed set shares all but one branch with the old one,
 * so a dataflow analysis can keep a state for every point of a long body. Any empty part is `0`.
 */
export type IndexSet = number | readonly IndexSet[];

export const emptySet: IndexSet = 0;

const wordBits = 5;
const branchBits = 3;
const branchMask = (1 << branchBits) - 1;
const emptyBranches: readonly IndexSet[] = Array.from({ length: branchMask + 1 }, () => emptySet);

const isEmpty = (set: IndexSet) => set === emptySet;
const branchesOf = (set: IndexSet) => (typeof set === "number" ? emptyBranches : set);

function put(set: IndexSet, shift: number, element: number, mask: number, bits: number): IndexSet {
  if (shift < wordBits) return ((set as number) & ~(mask << element)) | (bits << element);
  const branches = branchesOf(set);
  const index = (element >> shift) & branchMask;
  const changed = put(branches[index], shift - branchBits, element, mask, bits);
  if (changed === branches[index]) return set;
  const copy = branches.slice();
  copy[index] = changed;
  return changed === emptySet && copy.every(isEmpty) ? emptySet : copy;
}

function collect(set: IndexSet, shift: number, base: number, elements: number[]): number[] {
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

  has(set: IndexSet, element: number): boolean {
    let part = set;
    for (let shift = this.topShift; typeof part !== "number"; shift -= branchBits) {
      part = part[(element >> shift) & branchMask];
    }
    return (part & (1 << element)) !== 0;
  }

  put(set: IndexSet, element: number, isMember: boolean): IndexSet {
    return put(set, this.topShift, element, 1, isMember ? 1 : 0);
  }

  /** Changes several elements of one word at once. The lowest bit of `mask` and of `bits` stands for `first`. */
  putBits(set: IndexSet, first: number, mask: number, bits: number): IndexSet {
    return put(set, this.topShift, first, mask, bits);
  }

  toArray(set: IndexSet): number[] {
    return collect(set, this.topShift, 0, []);
  }
}

/** The latest union at each node of a trie. Neighbouring blocks join much the same sets, however unlike the two are. */
export class UnionMemory {
  a = emptySet;
  b = emptySet;
  result = emptySet;
  private branches: (UnionMemory | null)[] | null = null;

  branch(index: number): UnionMemory {
    this.branches ??= filled(branchMask + 1, null);
    this.branches[index] ??= new UnionMemory();
    return this.branches[index];
  }
}

/** Returns `a` itself if `b` adds nothing. */
export function union(a: IndexSet, b: IndexSet, memory: UnionMemory | null = null): IndexSet {
  if (a === b || b === emptySet) return a;
  if (a === emptySet) return b;
  if (typeof a === "number" || typeof b === "number") return (a as number) | (b as number);
  if (memory?.a === a && memory.b === b) return memory.result;
  let merged: IndexSet[] | undefined;
  for (let index = 0; index <= branchMask; index++) {
    const part = a[index];
    if (part === b[index]) continue;
    const branch = union(part, b[index], memory && typeof part !== "number" ? memory.branch(index) : null);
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
