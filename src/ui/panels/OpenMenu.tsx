import { useState } from "react";
import { EXAMPLES } from "../examples/examples.ts";
import { allDrafts, discardDraft, openDraft, openExample } from "../program.ts";
import type { Draft } from "../share/drafts.ts";
import { gist } from "../share/snippet.ts";
import { Icon, IconButton } from "./Icon.tsx";
import { Popover } from "./Popover.tsx";
import { Prose } from "./Prose.tsx";

const WHEN = { dateStyle: "medium", timeStyle: "short" } as const;

function Choices({ close }: { close: () => void }) {
  const [drafts, setDrafts] = useState(allDrafts);
  const choose = (open: () => void) => () => {
    open();
    close();
  };
  const openChosen = (file: File | undefined) => {
    close();
    if (file) void import("../share/files.ts").then(({ openFile }) => openFile(file));
  };
  const discard = (draft: Draft) => {
    discardDraft(draft);
    setDrafts(allDrafts());
  };
  return (
    <>
      <label className="choice file-choice">
        <strong>Open a file…</strong>
        <small>Rust code or a deck. You can also drop it on the page.</small>
        <input
          type="file"
          className="for-screen-readers"
          accept=".rs,.md,.json,.txt"
          onChange={(event) => openChosen(event.target.files?.[0])}
        />
      </label>
      <h2>Examples</h2>
      <ul aria-label="Examples">
        {EXAMPLES.map((example) => (
          <li key={example.title}>
            <button type="button" className="choice" onClick={choose(() => openExample(example))}>
              <strong>{example.title}</strong>
              <small>
                <Prose text={example.point} />
              </small>
            </button>
          </li>
        ))}
      </ul>
      {drafts.length > 0 && <h2>Your drafts</h2>}
      <ul aria-label="Your drafts">
        {drafts.map((draft) => (
          <li key={draft.id}>
            <button type="button" className="choice" onClick={choose(() => openDraft(draft))}>
              <code>{gist(draft)}</code>
              <small>{new Date(draft.savedAt).toLocaleString(undefined, WHEN)}</small>
            </button>
            <IconButton label="Delete draft" icon="bin" onClick={() => discard(draft)} />
          </li>
        ))}
      </ul>
    </>
  );
}

export function OpenMenu() {
  const label = (
    <>
      Examples <Icon name="chevron" />
    </>
  );
  return (
    <Popover className="menu open-menu" label={label}>
      {(close) => <Choices close={close} />}
    </Popover>
  );
}
