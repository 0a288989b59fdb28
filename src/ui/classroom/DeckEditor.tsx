import { useState } from "react";
import { Icon, IconButton } from "../panels/Icon.tsx";
import { Prose } from "../panels/Prose.tsx";
import { useProgram } from "../program.ts";
import { type Deck, MAX_SLIDES, MAX_SNIPPETS, type Slide, slideOf } from "../share/deck.ts";
import { bare, gist, type Snippet } from "../share/snippet.ts";
import { useAnalyses } from "../snippet/analysis.ts";
import { SnippetRow } from "../snippet/SnippetRow.tsx";
import { changeDeck } from "./deck-edits.ts";
import { SnippetSource } from "./SnippetSource.tsx";
import { StageBar } from "./StageBar.tsx";
import { type Editing, setStage } from "./stage.ts";

/** `loss` says what the change throws away, which can then be undone until the next change. */
type Change = (slides: readonly Slide[], shown: number, loss?: string) => void;

function nameOf({ title, notes, snippets }: Slide): string {
  return title || (snippets[0] ? `\`${gist(snippets[0])}\`` : notes || "Empty slide");
}

function SlideList({ stage, change }: { stage: Editing; change: Change }) {
  const { slide: at } = stage;
  const { slides } = stage.deck;
  const move = (to: number) => to in slides && change(slides.with(at, slides[to]).with(to, slides[at]), to);
  const remove = () => {
    const rest = slides.length > 1 ? slides.toSpliced(at, 1) : [slideOf()];
    change(rest, Math.min(at, rest.length - 1), `Slide ${at + 1} is deleted.`);
  };
  // A lecture tends to go on from the code that it has just shown.
  const add = () => change(slides.toSpliced(at + 1, 0, slideOf(...slides[at].snippets.slice(-1))), at + 1);
  return (
    <nav className="slide-list" aria-label="Slides">
      <ol>
        {slides.map((slide, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a slide is known by its number
          <li key={index}>
            <button
              type="button"
              className="choice"
              aria-current={index === at}
              onClick={() => setStage({ ...stage, slide: index })}
            >
              <small>{index + 1}</small>{" "}
              <span>
                <Prose text={nameOf(slide)} />
              </span>
            </button>
          </li>
        ))}
      </ol>
      <div className="button-row">
        <button type="button" className="button" disabled={slides.length >= MAX_SLIDES} onClick={add}>
          <Icon name="plus" /> Add a slide
        </button>
        <IconButton label="Move the slide up" icon="up" onClick={() => move(at - 1)} />
        <IconButton label="Move the slide down" icon="chevron" onClick={() => move(at + 1)} />
        <IconButton label="Delete the slide" icon="bin" onClick={remove} />
      </div>
    </nav>
  );
}

function SlideForm({ slide, onChange }: { slide: Slide; onChange: (change: Partial<Slide>, loss?: string) => void }) {
  const { snippets } = slide;
  const analyses = useAnalyses(snippets, true);
  const put = (index: number, snippet: Snippet, loss?: string) =>
    onChange({ snippets: snippets.with(index, snippet) }, loss);
  return (
    <div className="slide-form">
      <div className="slide-fields">
        <input
          aria-label="Title of the slide"
          placeholder="Title of the slide"
          value={slide.title}
          onChange={(event) => onChange({ title: event.target.value })}
        />
        <textarea
          aria-label="Notes"
          placeholder="Notes, shown on the slide. Put `code` in backticks."
          rows={2}
          value={slide.notes}
          onChange={(event) => onChange({ notes: event.target.value })}
        />
        <div className="button-row">
          {snippets.length > 0 && (
            <label className="check">
              <input
                type="checkbox"
                checked={slide.asksFirst}
                onChange={(event) => onChange({ asksFirst: event.target.checked })}
              />
              Hide the verdict until the class has guessed
            </label>
          )}
          {snippets.length < MAX_SNIPPETS && (
            <button
              type="button"
              className="button"
              onClick={() => onChange({ snippets: [...snippets, bare(snippets[0] ?? useProgram.getState())] })}
            >
              <Icon name="plus" /> {snippets.length === 0 ? "Add code" : "Add code to compare"}
            </button>
          )}
        </div>
      </div>
      <SnippetRow
        snippets={snippets}
        analyses={analyses}
        onEdit={(index, source) => put(index, { ...snippets[index], source })}
        heading={(index, label) => (
          <SnippetSource
            label={label}
            snippet={snippets[index]}
            onEdit={(snippet) => put(index, snippet)}
            onChoose={(snippet) => put(index, snippet, "The code is replaced.")}
          >
            <IconButton
              label={`Remove the ${label.toLowerCase()}`}
              icon="bin"
              onClick={() => onChange({ snippets: snippets.toSpliced(index, 1) }, "The code is removed.")}
            />
          </SnippetSource>
        )}
      />
    </div>
  );
}

export function DeckEditor({ stage, leave }: { stage: Editing; leave: () => void }) {
  const { deck, slide: at } = stage;
  const [undo, setUndo] = useState<{ loss: string; deck: Deck; slide: number } | null>(null);
  const change: Change = (slides, shown, loss) => {
    setUndo(loss ? { loss, deck, slide: at } : null);
    changeDeck(stage, { ...deck, slides }, shown);
  };
  return (
    <>
      <StageBar stage={stage} deck={deck} leave={leave}>
        <input
          className="deck-title"
          aria-label="Title of the deck"
          placeholder="Untitled deck"
          value={deck.title}
          onChange={(event) => changeDeck(stage, { ...deck, title: event.target.value }, at)}
        />
      </StageBar>
      {undo && (
        <div className="notice" role="alert">
          <p>{undo.loss}</p>
          <button type="button" className="button" onClick={() => change(undo.deck.slides, undo.slide)}>
            Undo
          </button>
        </div>
      )}
      <div className="deck-editor">
        <SlideList stage={stage} change={change} />
        <SlideForm
          key={at}
          slide={deck.slides[at]}
          onChange={(part, loss) => change(deck.slides.with(at, { ...deck.slides[at], ...part }), at, loss)}
        />
      </div>
    </>
  );
}
