import { spend } from "../syntax/effort.ts";
import type { Cell } from "./cells.ts";

/** Cells whose roots were made one after the other share a page. */
const PAGE_BITS = 5;

interface Page<Item> {
  readonly entries: Map<Cell, Item>;
  /** The version of the one map that may change it. */
  readonly version: object;
}

const noEntries: ReadonlyMap<Cell, never> = new Map<Cell, never>();

/** A map whose copies share each page until one of them writes to it, so that a branch costs only what it changes. */
export class CellMap<Item> {
  size = 0;
  #pages: (Page<Item> | null)[] = [];
  #version = {};

  copy(): CellMap<Item> {
    spend(this.#pages.length >> 4);
    const copy = new CellMap<Item>();
    copy.size = this.size;
    copy.#pages = this.#pages.slice();
    this.#version = {};
    return copy;
  }

  #page(index: number): ReadonlyMap<Cell, Item> {
    return (index < this.#pages.length && this.#pages[index]?.entries) || noEntries;
  }

  #ownPage({ rootId }: Cell): Map<Cell, Item> {
    const index = rootId >> PAGE_BITS;
    while (this.#pages.length <= index) this.#pages.push(null);
    const page = this.#pages[index];
    if (page?.version === this.#version) return page.entries;
    const entries = new Map(page?.entries);
    spend(entries.size >> 1);
    this.#pages[index] = { entries, version: this.#version };
    return entries;
  }

  /** All entries under the cell's root, among some others. */
  around(cell: Cell): ReadonlyMap<Cell, Item> {
    return this.#page(cell.rootId >> PAGE_BITS);
  }

  get(cell: Cell): Item | undefined {
    return this.around(cell).get(cell);
  }

  has(cell: Cell): boolean {
    return this.around(cell).has(cell);
  }

  set(cell: Cell, item: Item): void {
    if (!this.has(cell)) this.size++;
    this.#ownPage(cell).set(cell, item);
  }

  delete(cell: Cell): void {
    if (this.has(cell) && this.#ownPage(cell).delete(cell)) this.size--;
  }

  /** Tries the latest pages first. */
  some(test: (cell: Cell, item: Item) => boolean): boolean {
    for (let index = this.#pages.length - 1; index >= 0; index--) {
      const entries = this.#page(index);
      spend(entries.size >> 1);
      for (const [cell, item] of entries) if (test(cell, item)) return true;
    }
    return false;
  }

  /** The entries that `other` lacks or has another item for. All of them, without `other`. */
  beyond(other: CellMap<Item> | null): [Cell, Item][] {
    const found: [Cell, Item][] = [];
    spend(this.#pages.length >> 4);
    for (let index = 0; index < this.#pages.length; index++) {
      const own = this.#page(index);
      const others = other ? other.#page(index) : noEntries;
      if (own === others) continue;
      spend(own.size >> 1);
      own.forEach((item, cell) => {
        if (others.get(cell) !== item || !others.has(cell)) found.push([cell, item]);
      });
    }
    return found;
  }
}
