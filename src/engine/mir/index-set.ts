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

/** The operations on sets of one capacity. Each returns the very same set where nothing changes. */
export interface IndexSets {
  has(set: IndexSet, element: number): boolean;
  put(set: IndexSet, element: number, isMember: boolean): IndexSet;
  toArray(set: IndexSet): number[];
}

const isEmpty = (set: IndexSet) => set === emptySet;
const branchesOf = (set: IndexSet) => (typeof set === "number" ? emptyBranches : set);

function put(set: IndexSet, shift: number, element: number, isMember: boolean): IndexSet {
  if (shift < wordBits) return isMember ? (set as number) | (1 << element) : (set as number) & ~(1 << element);
  const branches = branchesOf(set);
  const index = (element >> shift) & branchMask;
  const changed = put(branches[index], shift - branchBits, element, isMember);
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

export function indexSets(capacity: number): IndexSets {
  let topShift = wordBits - branchBits;
  while (capacity > 1 << (topShift + branchBits)) topShift += branchBits;
  return {
    has(set, element) {
      let part = set;
      for (let shift = topShift; typeof part !== "number"; shift -= branchBits) {
        part = part[(element >> shift) & branchMask];
      }
      return (part & (1 << element)) !== 0;
    },
    put: (set, element, isMember) => put(set, topShift, element, isMember),
    toArray: (set) => collect(set, topShift, 0, []),
  };
}

/** Returns `a` itself if `b` adds nothing. */
export function union(a: IndexSet, b: IndexSet): IndexSet {
  if (a === b || b === emptySet) return a;
  if (a === emptySet) return b;
  if (typeof a === "number" || typeof b === "number") return (a as number) | (b as number);
  let merged: IndexSet[] | undefined;
  for (let index = 0; index <= branchMask; index++) {
    const branch = union(a[index], b[index]);
    if (branch === a[index]) continue;
    merged ??= a.slice();
    merged[index] = branch;
  }
  return merged ?? a;
}
