/** Decks in the browser's storage. As with drafts, each has an entry of its own. */
import { type Deck, deckText, parseDeck } from "./deck.ts";
import { type DraftStorage, freshId, idsUnder } from "./drafts.ts";

export interface SavedDeck {
  readonly id: string;
  readonly deck: Deck;
}

const PREFIX = "borrowline.deck.";

/** The last made comes first. An entry that cannot be read is left as it is. */
export function listDecks(storage: DraftStorage): SavedDeck[] {
  return idsUnder(storage, PREFIX)
    .sort()
    .reverse()
    .flatMap((id) => {
      const content = parseDeck(storage.getItem(PREFIX + id) ?? "");
      return content.kind === "deck" ? [{ id, deck: content.deck }] : [];
    });
}

/** Saves over `base`, unless another tab has changed it since: then both are kept. Throws if the storage refuses. */
export function saveDeck(storage: DraftStorage, deck: Deck, base: SavedDeck | null): SavedDeck {
  const stored = base && parseDeck(storage.getItem(PREFIX + base.id) ?? "");
  const ours = base && parseDeck(deckText(base.deck));
  const id = base && JSON.stringify(stored) === JSON.stringify(ours) ? base.id : freshId();
  storage.setItem(PREFIX + id, deckText(deck));
  return { id, deck };
}

export function removeDeck(storage: DraftStorage, id: string): void {
  storage.removeItem(PREFIX + id);
}
