import fc from "fast-check";
import { expect, test } from "vitest";
import { emptySet, IndexSets, UnionMemory, union } from "../../src/engine/mir/index-set.ts";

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

test("putBits changes only the elements in its mask", () => {
  const sets = new IndexSets(1000);
  const set = [3, 64, 65, 67, 900].reduce((sum, element) => sets.put(sum, element, true), emptySet);
  expect(sets.toArray(sets.putBits(set, 65, 0b11, 0b10))).toEqual([3, 64, 66, 67, 900]);
  expect(sets.putBits(set, 64, 0b11, 0b11)).toBe(set);
});

test("a memory of earlier unions changes no result", () => {
  const sets = new IndexSets(5000);
  const edits = fc.array(fc.tuple(fc.nat(1), fc.nat(4999), fc.boolean()), { size: "large" });
  fc.assert(
    fc.property(edits, (steps) => {
      const memory = new UnionMemory();
      const pair = [emptySet, emptySet];
      for (const [side, element, isMember] of steps) {
        pair[side] = sets.put(pair[side], element, isMember);
        expect(union(...pair, memory)).toEqual(union(...pair));
      }
    }),
    { numRuns: 20 },
  );
});
