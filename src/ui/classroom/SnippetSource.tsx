import type { ReactNode } from "react";
import { EXAMPLES } from "../examples/examples.ts";
import { EditionPicker } from "../panels/EditionPicker.tsx";
import { Icon } from "../panels/Icon.tsx";
import { Popover } from "../panels/Popover.tsx";
import { allDrafts, useProgram } from "../program.ts";
import { bare, gist, type Snippet } from "../share/snippet.ts";

interface Props {
  readonly label: string;
  readonly snippet: Snippet;
  readonly onEdit: (snippet: Snippet) => void;
  readonly onChoose: (snippet: Snippet) => void;
  readonly children?: ReactNode;
}

function Choices({ onChoose }: Pick<Props, "onChoose">) {
  const choice = (key: string, name: ReactNode, snippet: Snippet) => (
    <li key={key}>
      <button type="button" className="choice" onClick={() => onChoose(bare(snippet))}>
        {name}
      </button>
    </li>
  );
  const drafts = allDrafts();
  return (
    <>
      <ul>{choice("open", "The code in the playground", useProgram.getState())}</ul>
      {drafts.length > 0 && <h2>Your drafts</h2>}
      <ul>{drafts.map((draft) => choice(draft.id, <code>{gist(draft)}</code>, draft))}</ul>
      <h2>Examples</h2>
      <ul>{EXAMPLES.map((example) => choice(example.title, example.title, example))}</ul>
    </>
  );
}

/** The strip above a snippet that can be edited: where to take its code from, and its edition. */
export function SnippetSource({ label, snippet, onEdit, onChoose, children }: Props) {
  const opener = (
    <>
      <span className="for-screen-readers">{label}:</span> Take code from <Icon name="chevron" />
    </>
  );
  return (
    <div className="snippet-source">
      <Popover className="menu" label={opener}>
        {(close) => (
          <Choices
            onChoose={(chosen) => {
              onChoose(chosen);
              close();
            }}
          />
        )}
      </Popover>
      <EditionPicker
        label={`${label}: edition`}
        edition={snippet.edition}
        onChange={(edition) => onEdit({ ...snippet, edition })}
      />
      {children}
    </div>
  );
}
