export type Mutable<Finished> = { -readonly [Key in keyof Finished]: Finished[Key] };

/** Quicker than `fill` for the short lists of most bodies. */
export function filled<Item>(length: number, item: Item): Item[] {
  const items = new Array<Item>(length);
  for (let index = 0; index < length; index++) items[index] = item;
  return items;
}

/** Returns the longer list, which may be the same one. For lists that are kept: `push` makes room for 17 items at once. */
export function appended<Item>(items: readonly Item[], item: Item): Item[] {
  const { length } = items;
  if (length === 0) return [item];
  if (length === 1) return [items[0], item];
  if (length === 2) return [items[0], items[1], item];
  (items as Item[]).push(item);
  return items as Item[];
}

/**
 * For code that runs often. The arrays of `Array.map` change their hidden class once V8 has optimized the caller, and
 * V8 then has to compile all their readers again.
 */
export function mapped<Item, Result>(items: readonly Item[], map: (item: Item, index: number) => Result): Result[] {
  const results = new Array<Result>(items.length);
  for (let index = 0; index < items.length; index++) results[index] = map(items[index], index);
  return results;
}

export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** How many of the ascending numbers are at most `value`. */
export function countUpTo(ascending: readonly number[], value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

const MOST_POOLED = 1 << 16;

/** For an immutable value that depends on an index alone. Every body has the same low ones, so those are made once. */
export function pooled<Item>(make: (index: number) => Item): (index: number) => Item {
  const pool: Item[] = [];
  return (index) => {
    if (index < 0 || index >= MOST_POOLED) return make(index);
    while (pool.length <= index) pool.push(make(pool.length));
    return pool[index];
  };
}

export const singleton = pooled((index): readonly number[] => [index]);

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
