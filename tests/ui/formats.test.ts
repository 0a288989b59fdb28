import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deckText, MAX_SLIDES, parseDeck } from "../../src/ui/share/deck.ts";
import { listDrafts, saveDraft } from "../../src/ui/share/drafts.ts";
import { deckFragmentOf, fragmentOf, MAX_SOURCE_BYTES, readLink } from "../../src/ui/share/link.ts";
import { pack } from "../../src/ui/share/packing.ts";
import { listDecks, saveDeck } from "../../src/ui/share/saved-decks.ts";

// These samples are frozen: what a released version wrote must open for ever.
const SNIPPET = { source: 'fn main() {\n    let crab = "🦀";\n}\n', edition: 2021 };
const LINK_V1 = "v1.2021.S8tTyE3MzNPQVKjmUgCCnNQSheSixCQFWwWlD_OXNShZc9VyAQA.bac31d02";
const DRAFT_V1 = String.raw`{"version":1,"source":"fn main() {\n    let crab = \"🦀\";\n}\n","edition":2021,"savedAt":1767225600000}`;
const LINK_V1_WITH_VIEW =
  "v1.2021&select=2-9-2-13&panel=run&step=1.S8tTyE3MzNPQVKjmUgCCnNQSheSixCQFWwWlD_OXNShZc9VyAQA.80888933";
const DECK = {
  title: "Week 1",
  slides: [{ title: "Moves", notes: "Who owns `crab`?", snippets: [SNIPPET], asksFirst: true }],
};
const DECK_LINK_V1 =
  "deck1.PY89CsJAEIWvMkylEMFYRsTOzjqFG8jfBJckM2F3kxQh4E3sPJ9HcFfBKeebb3hvwUZMXzhMsBRjZO40066mqsUIJzJWC2MSR-i068hfpUQtxB7aTtdkMbktf3aVyW8iZHGBYHoXkJkt5JUpyvwcLNbDQO7nWRlNFcSGoS80b7awKAY_HTkIDpxA4fv5eig8Kl4V-xdUa_dNddgf4jWLsLCtvWhjfQlnRlqz9QM.a51e3909";
const DECK_V1 =
  '{"format":"borrowline-deck","version":1,"title":"Week 1","slides":[{"title":"Moves","notes":"Who owns `crab`?","snippets":[{"source":"fn main() {\\n    let crab = \\"🦀\\";\\n}\\n","edition":2021}],"asksFirst":true}]}';

const read = (rest) => readLink(new URL(`https://example.org/play/${rest}`));

describe("links", () => {
  test("version 1 opens, also with punctuation after it", () => {
    expect(read(`#${LINK_V1}`)).toEqual({ kind: "snippet", snippet: SNIPPET });
    expect(read(`#${LINK_V1}).`)).toEqual({ kind: "snippet", snippet: SNIPPET });
  });

  test("version 1 keeps the selection, the panel and the step", () => {
    const view = { selection: { startLine: 2, startColumn: 9, endLine: 2, endColumn: 13 }, panel: "run", step: 1 };
    expect(read(`#${LINK_V1_WITH_VIEW}`)).toEqual({ kind: "snippet", snippet: SNIPPET, view });
    expect(read(`#${fragmentOf(SNIPPET, { step: 0 })}`).view).toEqual({ step: 0 });
    expect(read(`#${LINK_V1_WITH_VIEW.replace("step=1", "step=2")}`).reason).toContain("damaged");
  });

  test("a setting that is unknown or senseless is passed over", () => {
    const link = pack("v1.2021&later=1&select=0-1&step=-4&panel=chain", SNIPPET.source);
    expect(read(`#${link}`)).toEqual({ kind: "snippet", snippet: SNIPPET, view: { panel: "chain" } });
  });

  test("any text makes the round trip", () => {
    const snippets = fc.record({ source: fc.string({ unit: "binary" }), edition: fc.constantFrom(2018, 2021, 2024) });
    const roundTrips = (snippet) => void expect(read(`#${fragmentOf(snippet)}`).snippet).toEqual(snippet);
    fc.assert(fc.property(snippets, roundTrips), { seed: 1 });
  });

  test("a link cut off anywhere says so", () => {
    for (const link of [LINK_V1, LINK_V1_WITH_VIEW, DECK_LINK_V1]) {
      for (let length = link.indexOf("1"); length < link.length; length++) {
        expect(read(`#${link.slice(0, length)}`).reason).toContain("cut off");
      }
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

describe("decks", () => {
  test("version 1 opens from a link, a file and the storage", () => {
    expect(read(`#${DECK_LINK_V1}`)).toEqual({ kind: "deck", deck: DECK });
    expect(parseDeck(DECK_V1)).toEqual({ kind: "deck", deck: DECK });
    const storage = storageWith({ "borrowline.deck.one": DECK_V1, "borrowline.deck.torn": DECK_V1.slice(0, 30) });
    expect(listDecks(storage)).toEqual([{ id: "one", deck: DECK }]);
  });

  test("any deck makes the round trip", () => {
    const text = fc.string({ unit: "binary" });
    const snippets = fc.array(fc.record({ source: text, edition: fc.constant(2018) }), { maxLength: 2 });
    const slide = fc.record({ title: text, notes: text, snippets, asksFirst: fc.boolean() });
    const decks = fc.record({ title: text, slides: fc.array(slide, { minLength: 1 }) });
    const roundTrips = (deck) => void expect(read(`#${deckFragmentOf(deck)}`).deck).toEqual(deck);
    fc.assert(fc.property(decks, roundTrips), { seed: 1 });
  });

  test.each([
    [DECK_V1.slice(0, -9), "not valid JSON"],
    ["null", "not a Borrowline deck"],
    [DECK_V1.replace('"version":1', '"version":2'), "newer"],
    [DECK_V1.replace("2021", "2015"), "Slide 1 of this deck has a snippet"],
    [DECK_V1.replace('"Moves"', "{}"), "not text"],
    [deckText({ title: "", slides: [] }), "no slides"],
    [deckText({ title: "", slides: Array(MAX_SLIDES + 1).fill({}) }), "at most 500"],
  ])("a deck that cannot be read names the cause (%#)", (text, cause) => {
    expect(parseDeck(text).reason).toContain(cause);
  });

  test("one tab saves over its deck, but never over another tab's changes", () => {
    const storage = storageWith();
    const base = saveDeck(storage, DECK, null);
    saveDeck(storage, { ...DECK, title: "first tab" }, base);
    saveDeck(storage, { ...DECK, title: "second tab" }, base);
    const titles = listDecks(storage).map(({ deck }) => deck.title);
    expect(titles.sort()).toEqual(["first tab", "second tab"]);
  });
});
