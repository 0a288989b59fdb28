/** The fixes of the open program. They are looked for when someone can see them, and never in the analysis worker. */
import { create } from "zustand";
import { latestOnly } from "../analysis/scheduler.ts";
import { offersFor } from "../explain/questions.ts";
import { edit, notify, useProgram } from "../program.ts";
import type { Snippet } from "../share/snippet.ts";
import type { Offer, Offers } from "./finder.ts";

type Rewrite = Pick<Offer, "edits" | "before" | "after">;

interface Fixes {
  /** The text that `errors` were found for. */
  readonly snippet: Snippet | null;
  readonly errors: readonly Offers[];
  /** Set while there is an editor with an undo stack. */
  readonly applyInEditor: ((offer: Rewrite) => void) | null;
}

export const useFixes = create<Fixes>(() => ({ snippet: null, errors: [], applyInEditor: null }));

export function isOpen(snippet: Snippet | null, program: Snippet = useProgram.getState()): boolean {
  return snippet?.source === program.source && snippet.edition === program.edition;
}

const search = latestOnly(async (snippet: Snippet) => {
  if (!isOpen(snippet) || isOpen(useFixes.getState().snippet)) return;
  useFixes.setState({ snippet, errors: await offersFor(snippet) });
});

/** Resolves to nothing if the program changes first. */
export function currentFixes(): Promise<readonly Offers[]> {
  const { source, edition } = useProgram.getState();
  const snippet = { source, edition };
  return new Promise((resolve) => {
    const settle = () => {
      const found = useFixes.getState();
      if (isOpen(snippet) && !isOpen(found.snippet)) return;
      for (const stop of stops) stop();
      resolve(isOpen(snippet) ? found.errors : []);
    };
    const stops = [useFixes.subscribe(settle), useProgram.subscribe(settle)];
    settle();
    search(snippet);
  });
}

/** Does nothing if the text or the edition has changed since the fix was checked. */
export function applyOffer(offer: Rewrite): void {
  if (!isOpen(offer.before)) return;
  const { applyInEditor } = useFixes.getState();
  if (applyInEditor) {
    applyInEditor(offer);
    return;
  }
  edit({ source: offer.after });
  const run = () => {
    if (!isOpen({ ...offer.before, source: offer.after })) return;
    // An editor that has loaded since then takes a new text only from a program that is opened.
    edit({ source: offer.before.source });
    useProgram.setState(({ opening }) => ({ opening: opening + 1 }));
  };
  notify({ tone: "info", text: "The fix is applied.", action: { label: "Undo", run } });
}
