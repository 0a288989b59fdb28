import { download } from "../export/download.ts";
import { Popover } from "../panels/Popover.tsx";
import { linkWith } from "../share/address.ts";
import { CopyField } from "../share/CopyField.tsx";
import { type Deck, deckText } from "../share/deck.ts";
import { deckFragmentOf, TOO_LARGE } from "../share/link.ts";

/** Some chat and mail programs cut a longer link. */
const LONG_LINK = 4000;

function saveFile(deck: Deck): void {
  const name =
    deck.title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 60) ?? "deck";
  download(`${name}.borrowline.json`, new Blob([`${deckText(deck, 2)}\n`], { type: "application/json" }));
}

function Card({ deck }: { deck: Deck }) {
  const fragment = deckFragmentOf(deck);
  return (
    <>
      <h2>Link</h2>
      {fragment === null ? (
        <p role="alert">{TOO_LARGE}</p>
      ) : (
        <>
          <CopyField label="Link to these slides" text={linkWith(fragment)} isEager />
          <p>
            It holds the code and the notes, and opens as a presentation. Nothing is uploaded.
            {fragment.length > LONG_LINK && " It is long, so a chat program may cut it: the file is safer there."}
          </p>
        </>
      )}
      <h2>File</h2>
      <div className="button-row">
        <button type="button" className="button" onClick={() => saveFile(deck)}>
          Download the deck
        </button>
      </div>
      <p>Drop the file on Borrowline to open it.</p>
    </>
  );
}

export function DeckShare({ deck }: { deck: Deck }) {
  return (
    <Popover className="share" label="Share">
      {() => <Card deck={deck} />}
    </Popover>
  );
}
