/** What covers the playground: a presentation, a comparison or the deck editor. A reload comes back to it. */
import { create } from "zustand";
import type { Deck } from "../share/deck.ts";
import type { Draft } from "../share/drafts.ts";
import type { SavedDeck } from "../share/saved-decks.ts";
import type { Snippet } from "../share/snippet.ts";

export interface Editing {
  readonly kind: "editing";
  readonly deck: Deck;
  readonly slide: number;
  /** What the storage holds of it. Null for a deck that has not been saved yet. */
  readonly saved: SavedDeck | null;
  readonly isUnsaved: boolean;
}

export interface Presenting {
  readonly kind: "presenting";
  readonly deck: Deck;
  readonly slide: number;
  /** How many steps of the slide have been taken. A number past its last step stands for the last. */
  readonly step: number;
  /** The presenter's own choice, which holds for this slide. */
  readonly showsVerdict: boolean | null;
  /** Where leaving leads, if not to the playground. */
  readonly from: Editing | Comparing | null;
}

export interface Side {
  readonly snippet: Snippet;
  /** Where its edits are saved. */
  readonly draft: Draft | null;
}

export interface Comparing {
  readonly kind: "comparing";
  readonly sides: readonly [Side, Side];
  readonly isUnsaved: boolean;
}

export type Stage = Editing | Presenting | Comparing;

export const useStage = create<{ readonly stage: Stage | null }>(() => ({ stage: null }));

const KEY = "borrowline.stage";

export function setStage(stage: Stage | null): void {
  useStage.setState({ stage });
  try {
    // The mark in the history tells a reload from a link that is opened later in the same tab.
    const { state } = window.history;
    if (stage && !state?.hasStage) window.history.replaceState({ ...state, hasStage: true }, "");
    window.sessionStorage.setItem(KEY, JSON.stringify({ version: 1, stage }));
  } catch {
    // Only the place is lost on a reload: decks and drafts have entries of their own.
    forgetStage();
  }
}

function forgetStage(): void {
  if (window.history.state?.hasStage) window.history.replaceState({ ...window.history.state, hasStage: false }, "");
}

/** The stage that this tab showed before it was reloaded. Undefined if it had none; null if it had been closed. */
export function stageBeforeReload(): Stage | null | undefined {
  try {
    const { version, stage } = JSON.parse(window.sessionStorage.getItem(KEY) ?? "{}");
    return window.history.state?.hasStage && version === 1 ? stage : undefined;
  } catch {
    return undefined;
  }
}

export function present(deck: Deck, from: Presenting["from"] = null): void {
  const slide = from?.kind === "editing" ? from.slide : 0;
  setStage({ kind: "presenting", deck, slide, step: 0, showsVerdict: null, from });
}

export function editDeck(deck: Deck, saved: SavedDeck | null): void {
  setStage({ kind: "editing", deck, slide: 0, saved, isUnsaved: false });
}
