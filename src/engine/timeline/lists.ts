import { filled } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";

export const ascending = (a: number, b: number) => a - b;

/** Counts a pass over so many items, each of which costs far less than a step of the checker. */
export const spendOnScan = (items: number) => spend(items >> 3);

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
