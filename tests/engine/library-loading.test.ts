import { describe, expect, test } from "vitest";
import { stdSources } from "../../src/engine/library/sources.ts";
import { loadLibrary } from "../../src/engine/resolve/crate.ts";
import { BLANKET, UNNAMED } from "../../src/engine/resolve/defs.ts";
import { outermostSpan } from "../../src/engine/syntax/span.ts";

const loadStd = () => loadLibrary("std", stdSources(), new Map());
const whole = loadStd();
const impls = whole.allDefs().filter((def) => def.kind === "impl" && !def.site.rib);

function headOf(type) {
  if (type.kind !== "path") return UNNAMED;
  const { resolution } = type.path;
  if (resolution.kind === "typeAlias") return headOf(resolution.type);
  return resolution.kind === "typeParam" ? BLANKET : resolution.name;
}

const placeOf = ({ span }) => `${outermostSpan(span).file.name}:${outermostSpan(span).start}/${span.start}`;

describe("the std model", () => {
  test("resolves without a problem", () => {
    expect(whole.problems.map(({ span, message }) => `${span.file.name}: ${message}`)).toEqual([]);
  });

  // An earlier search may read what a later one would miss, hence the two orders.
  test.each([
    ["forwards", impls],
    ["backwards", impls.toReversed()],
  ])(
    "gives up every impl to a lazy search, %s",
    (_, all) => {
      const lazy = loadStd();
      const traits = new Map(
        lazy.defs.filter((def) => def.kind === "trait").map((def) => [`${placeOf(def)} ${def.name}`, def]),
      );
      const missed = all.filter((impl) => {
        const head = headOf(impl.selfType);
        const isAmong = (found) => found.some((other) => placeOf(other) === placeOf(impl));
        if (!impl.trait) return impl.items.some(({ name }) => !isAmong(lazy.inherentImplsWith(name, head)));
        const trait = impl.trait.resolution;
        return !isAmong(lazy.traitImpls(traits.get(`${placeOf(trait)} ${trait.name}`), head));
      });
      expect(missed.map((impl) => `${placeOf(impl)} ${impl.trait?.segment.name} for ${headOf(impl.selfType)}`)).toEqual(
        [],
      );
    },
    60_000,
  );

  test("reads little of itself until it is asked", () => {
    expect(loadStd().defs.length).toBeLessThan(whole.allDefs().length / 8);
  });
});
