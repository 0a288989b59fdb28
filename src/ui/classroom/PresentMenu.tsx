import { useState } from "react";
import { Icon, IconButton } from "../panels/Icon.tsx";
import { Popover } from "../panels/Popover.tsx";
import { notify, useProgram } from "../program.ts";
import { MAX_SLIDES, slideOf } from "../share/deck.ts";
import { listDecks, removeDeck, type SavedDeck } from "../share/saved-decks.ts";
import { bare } from "../share/snippet.ts";
import { browserStorage } from "../storage.ts";
import { changeDeck } from "./deck-edits.ts";
import { editDeck, present, setStage } from "./stage.ts";

const deckOfProgram = () => ({ title: "", slides: [slideOf(useProgram.getState())] });

function compare(): void {
  const program = useProgram.getState();
  const snippet = bare(program);
  setStage({
    kind: "comparing",
    sides: [
      { snippet, draft: program.draft },
      { snippet, draft: null },
    ],
    isUnsaved: false,
  });
}

function addProgramTo(saved: SavedDeck): void {
  const { title, slides } = saved.deck;
  changeDeck({ saved }, { title, slides: [...slides, slideOf(useProgram.getState())] }, slides.length);
}

const ACTIONS = [
  {
    name: "Present this code",
    detail: "Large type, line by line, with the verdict last",
    run: () => present(deckOfProgram()),
  },
  { name: "Compare side by side", detail: "This code beside a variation of it, or any other", run: compare },
  {
    name: "New deck",
    detail: "Snippets and notes, shared as one link or file",
    run: () => editDeck(deckOfProgram(), null),
  },
];

function Choices({ close }: { close: () => void }) {
  const [decks, setDecks] = useState(() => listDecks(browserStorage()));
  // Closing first puts the focus on the menu's button, where it returns afterwards.
  const choose = (run: () => void) => () => {
    close();
    run();
  };
  const discard = ({ id, deck }: SavedDeck) => {
    removeDeck(browserStorage(), id);
    setDecks(listDecks(browserStorage()));
    const restore = () => {
      notify(null);
      changeDeck({ saved: null }, deck, 0);
    };
    notify({ tone: "info", text: "The deck is deleted.", action: { label: "Undo", run: restore } });
  };
  return (
    <>
      <ul>
        {ACTIONS.map(({ name, detail, run }) => (
          <li key={name}>
            <button type="button" className="choice" onClick={choose(run)}>
              <strong>{name}</strong>
              <small>{detail}</small>
            </button>
          </li>
        ))}
      </ul>
      {decks.length > 0 && <h2>Your decks</h2>}
      <ul aria-label="Your decks">
        {decks.map((saved) => {
          const { title, slides } = saved.deck;
          return (
            <li key={saved.id}>
              <button type="button" className="choice" onClick={choose(() => editDeck(saved.deck, saved))}>
                <strong>{title || "Untitled deck"}</strong>
                <small>{slides.length === 1 ? "1 slide" : `${slides.length} slides`}</small>
              </button>
              <IconButton
                label="Add this code as a slide"
                icon="plus"
                disabled={slides.length >= MAX_SLIDES}
                onClick={choose(() => addProgramTo(saved))}
              />
              <IconButton label="Delete deck" icon="bin" onClick={() => discard(saved)} />
            </li>
          );
        })}
      </ul>
    </>
  );
}

export function PresentMenu() {
  const label = (
    <>
      Present <Icon name="chevron" />
    </>
  );
  return (
    <Popover className="menu present-menu" label={label}>
      {(close) => <Choices close={close} />}
    </Popover>
  );
}
