import fc from "fast-check";
import { expect, test } from "vitest";
import { CellMap } from "../../src/engine/pin/cell-map.ts";
import { newRoot } from "../../src/engine/pin/cells.ts";
import { unitTy } from "../../src/engine/types/ty.ts";

const cells = Array.from({ length: 12 }, (_, n) => newRoot({ kind: "heap" }, n * 11, unitTy));

test("a map and its copies change apart, and each knows what it has beyond another", () => {
  const action = fc.constantFrom("set", "set", "delete", "copy");
  const step = fc.tuple(action, fc.nat(), fc.constantFrom(...cells), fc.constantFrom(1, 2, undefined));
  fc.assert(
    fc.property(fc.array(step, { size: "medium" }), (steps) => {
      const pairs = [{ map: new CellMap(), model: new Map() }];
      for (const [action, which, cell, item] of steps) {
        const { map, model } = pairs[which % pairs.length];
        if (action === "copy") pairs.push({ map: map.copy(), model: new Map(model) });
        else for (const target of [map, model]) target[action](cell, item);
      }
      const [first] = pairs;
      for (const { map, model } of pairs) {
        expect(map.size).toBe(model.size);
        expect(new Map(map.beyond(null))).toEqual(model);
        const changed = [...model].filter(([cell, item]) => !first.model.has(cell) || first.model.get(cell) !== item);
        expect(new Map(map.beyond(first.map))).toEqual(new Map(changed));
      }
    }),
  );
});
