import { describe, expect, test } from "vitest";
import { stdCatalogue } from "../../src/engine/library/outline.ts";
import { stdSources } from "../../src/engine/library/sources.ts";
import { loadLibrary } from "../../src/engine/resolve/crate.ts";
import { BLANKET, UNNAMED } from "../../src/engine/resolve/defs.ts";
import { modulePath } from "../../src/engine/resolve/names.ts";
import { outermostSpan } from "../../src/engine/syntax/span.ts";

const loadStd = () => loadLibrary("std", stdSources, new Map(), {}, stdCatalogue);
const whole = loadLibrary("std", stdSources, new Map());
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
      const lazyTwinOf = (trait) => lazy.lookup([...modulePath(trait.module), trait.name].join("::"));
      const missed = all.filter((impl) => {
        const head = headOf(impl.selfType);
        const isAmong = (found) => found.some((other) => placeOf(other) === placeOf(impl));
        if (!impl.trait) return impl.items.some(({ name }) => !isAmong(lazy.inherentImplsWith(name, head)));
        return !isAmong(lazy.traitImpls(lazyTwinOf(impl.trait.resolution), head));
      });
      expect(missed.map((impl) => `${placeOf(impl)} ${impl.trait?.segment.name} for ${headOf(impl.selfType)}`)).toEqual(
        [],
      );
    },
    60_000,
  );

  test("gives up every trait to a search by member", () => {
    const lazy = loadStd();
    const missed = whole
      .allDefs()
      .filter((def) => def.kind === "trait")
      .flatMap((trait) =>
        trait.items.filter(({ name }) => !lazy.traitsWith(name).map(placeOf).includes(placeOf(trait))),
      );
    expect(missed.map(placeOf)).toEqual([]);
  });

  test("has the same definitions when read by its catalogue as when read in order", () => {
    const lazy = loadStd();
    const listed = (crate) => crate.allDefs().map((def) => `${placeOf(def)} ${def.name}`);
    expect(listed(lazy).sort()).toEqual(listed(whole).sort());
    expect(lazy.problems).toEqual([]);
  });

  test("reads little of itself until it is asked", () => {
    expect(loadStd().defs.length).toBeLessThan(whole.allDefs().length / 200);
  });
});
