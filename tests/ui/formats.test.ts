import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { listDrafts, saveDraft } from "../../src/ui/share/drafts.ts";
import { fragmentOf, MAX_SOURCE_BYTES, readLink } from "../../src/ui/share/link.ts";

// These samples are frozen: what a released version wrote must open for ever.
const SNIPPET = { source: 'fn main() {\n    let crab = "🦀";\n}\n', edition: 2021 };
const LINK_V1 = "v1.2021.S8tTyE3MzNPQVKjmUgCCnNQSheSixCQFWwWlD_OXNShZc9VyAQA.bac31d02";
const DRAFT_V1 = String.raw`{"version":1,"source":"fn main() {\n    let crab = \"🦀\";\n}\n","edition":2021,"savedAt":1767225600000}`;

const read = (rest) => readLink(new URL(`https://example.org/play/${rest}`));

describe("links", () => {
  test("version 1 opens, also with punctuation after it", () => {
    expect(read(`#${LINK_V1}`)).toEqual({ kind: "snippet", snippet: SNIPPET });
    expect(read(`#${LINK_V1}).`)).toEqual({ kind: "snippet", snippet: SNIPPET });
  });

  test("any text makes the round trip", () => {
    const snippets = fc.record({ source: fc.string({ unit: "binary" }), edition: fc.constantFrom(2018, 2021, 2024) });
    const roundTrips = (snippet) => void expect(read(`#${fragmentOf(snippet)}`).snippet).toEqual(snippet);
    fc.assert(fc.property(snippets, roundTrips), { seed: 1 });
  });

  test("a link cut off anywhere says so", () => {
    for (let length = 1; length < LINK_V1.length; length++) {
      expect(read(`#${LINK_V1.slice(0, length)}`).reason).toContain("cut off");
    }
  });

  test("a changed or newer link is told apart", () => {
    expect(read(`#${LINK_V1.replace("2021", "2024")}`).reason).toContain("damaged");
    expect(read(`#${LINK_V1.replace("v1", "v2")}`).reason).toContain("newer");
  });

  test("too much code makes no link", () => {
    expect(fragmentOf({ source: "a".repeat(MAX_SOURCE_BYTES + 1), edition: 2024 })).toBeNull();
  });

  test("the Rust Playground's query opens", () => {
    expect(read("?code=let+x%3D1%3B&edition=2018").snippet).toEqual({ source: "let x=1;", edition: 2018 });
    expect(read("?code=x").snippet.edition).toBe(2024);
    expect(read("?code=x&edition=2015").remark).toContain("checked as 2018");
    expect(read("#variables")).toEqual({ kind: "none" });
  });
});

function storageWith(entries = {}) {
  const items = new Map(Object.entries(entries));
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
  };
}

describe("drafts", () => {
  test("version 1 opens, and entries that cannot be read are passed over", () => {
    const storage = storageWith({
      "borrowline.draft.one": DRAFT_V1,
      "borrowline.draft.torn": DRAFT_V1.slice(0, 30),
      "borrowline.draft.newer": DRAFT_V1.replace('"version":1', '"version":2'),
    });
    expect(listDrafts(storage)).toEqual([{ id: "one", ...SNIPPET, savedAt: 1767225600000 }]);
  });

  test("two tabs that edit one draft both keep their text", () => {
    const storage = storageWith();
    const base = saveDraft(storage, SNIPPET, null);
    saveDraft(storage, { source: "first tab", edition: 2024 }, base);
    saveDraft(storage, { source: "second tab", edition: 2024 }, base);
    expect(
      listDrafts(storage)
        .map(({ source }) => source)
        .sort(),
    ).toEqual(["first tab", "second tab"]);
  });
});
