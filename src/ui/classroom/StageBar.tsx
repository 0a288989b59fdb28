import type { ReactNode } from "react";
import { Icon } from "../panels/Icon.tsx";
import type { Deck } from "../share/deck.ts";
import { DeckShare } from "./DeckShare.tsx";
import { type Comparing, type Editing, present } from "./stage.ts";

interface Props {
  readonly stage: Comparing | Editing;
  /** What is presented and shared. */
  readonly deck: Deck;
  readonly leave: () => void;
  readonly children: ReactNode;
}

export function StageBar({ stage, deck, leave, children }: Props) {
  return (
    <>
      <div className="toolbar stage-bar">
        <button type="button" className="button" onClick={leave}>
          <Icon name="left" /> Playground
        </button>
        {children}
        <button type="button" className="button" onClick={() => present(deck, stage)}>
          Present
        </button>
        <DeckShare deck={deck} />
      </div>
      {stage.isUnsaved && (
        <p className="notice problem" role="alert">
          This is not being saved: the browser's storage is full or blocked. Use Share to keep it as a link or a file.
        </p>
      )}
    </>
  );
}
