import { filled } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";

export const ascending = (a: number, b: number) => a - b;

/** Counts a pass over so many items, each of which costs far less than a step of the checker. */
export const spendOnScan = (items: number) => spend(items >> 3);

const LONGEST_SORTED_BY_INSERTION = 64;

/** A stable sort in place. For lists as short as most are here, setting up `Array.sort` costs more than sorting. */
export function sorted<Item>(items: Item[], compare: (a: Item, b: Item) => number): Item[] {
  if (items.length > LONGEST_SORTED_BY_INSERTION) return items.sort(compare);
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let index = next;
    for (; index > 0 && compare(items[index - 1], item) > 0; index--) items[index] = items[index - 1];
    items[index] = item;
  }
  return items;
}

/** Makes a name unique by numbering its repeats: `x`, `x#2`. */
export function numbered(counts: Map<string, number>, name: string): string {
  const count = (counts.get(name) ?? 0) + 1;
  counts.set(name, count);
  return count === 1 ? name : `${name}#${count}`;
}

/** For many walks over one graph: tells each of them whether it has been at a node. */
export class Visits {
  private readonly lastWalks: number[];
  private walk = 0;

  constructor(nodeCount: number) {
    this.lastWalks = filled(nodeCount, 0);
  }

  beginWalk(): void {
    this.walk++;
  }

  isFirst(node: number): boolean {
    if (this.lastWalks[node] === this.walk) return false;
    this.lastWalks[node] = this.walk;
    return true;
  }
}
