import type { Deck } from "../share/deck.ts";
import { saveDeck } from "../share/saved-decks.ts";
import { browserStorage } from "../storage.ts";
import { type Editing, setStage } from "./stage.ts";

/** Saves the deck, and shows it in the deck editor at a slide. */
export function changeDeck({ saved }: Pick<Editing, "saved">, deck: Deck, slide: number): void {
  try {
    setStage({ kind: "editing", deck, slide, saved: saveDeck(browserStorage(), deck, saved), isUnsaved: false });
  } catch {
    setStage({ kind: "editing", deck, slide, saved, isUnsaved: true });
  }
}
