import fc from "fast-check";
import { expect, test } from "vitest";
import { emptySet, IndexSets, union } from "../../src/engine/mir/index-set.ts";

const ascending = (elements) => [...elements].sort((a, b) => a - b);

test.each([1, 32, 33, 256, 257, 20_000])("sets of capacity %i behave like Set", (capacity) => {
  const sets = new IndexSets(capacity);
  const edits = fc.array(fc.tuple(fc.nat(capacity - 1), fc.boolean()));
  const build = (steps) => {
    const model = new Set();
    let set = emptySet;
    for (const [element, isMember] of steps) {
      set = sets.put(set, element, isMember);
      model[isMember ? "add" : "delete"](element);
      expect(sets.has(set, element)).toBe(isMember);
    }
    return { set, model };
  };
  fc.assert(
    fc.property(edits, edits, (left, right) => {
      const [a, b] = [build(left), build(right)];
      const joined = union(a.set, b.set);
      expect(sets.toArray(joined)).toEqual(ascending(new Set([...a.model, ...b.model])));
      expect(sets.toArray(a.set)).toEqual(ascending(a.model));
      // Dataflow stops when a join returns the same set.
      expect(union(joined, b.set)).toBe(joined);
    }),
  );
});
