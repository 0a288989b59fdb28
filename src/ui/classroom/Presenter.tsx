import { useEffect } from "react";
import { IconButton } from "../panels/Icon.tsx";
import { Prose } from "../panels/Prose.tsx";
import { useAnalyses } from "../snippet/analysis.ts";
import { withoutVerdict } from "../snippet/conceal.ts";
import { SnippetRow } from "../snippet/SnippetRow.tsx";
import { LegendOf } from "../timeline/Legend.tsx";
import { changeDeck } from "./deck-edits.ts";
import { type Presenting, setStage } from "./stage.ts";
import { LAST_STEP, stepped, stepsOf, toSlide } from "./steps.ts";

/** Code of 28 px in a window 1280 px wide. */
const ZOOM_PER_PIXEL = 2 / 1280;

function toggleFullScreen(): void {
  const change = document.fullscreenElement
    ? document.exitFullscreen()
    : document.getElementById("stage")?.requestFullscreen?.();
  // A browser that refuses leaves the window as it is, which is all that there is to say.
  change?.catch(() => {});
}

/** A clicker sends Page Down and Page Up, or the arrow keys. */
function useKeys(actions: Readonly<Record<string, () => void>>): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
      if (event.ctrlKey || event.metaKey || event.altKey || pressesButton) return;
      const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
      const action = (event.shiftKey && actions[`Shift+${key}`]) || actions[key];
      if (!action) return;
      event.preventDefault();
      action();
    };
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  });
}

export function Presenter({ stage, leave }: { stage: Presenting; leave: () => void }) {
  const { deck } = stage;
  const slide = deck.slides[stage.slide];
  const analyses = useAnalyses(slide.snippets);
  const steps = stepsOf(slide, analyses);
  const at = Math.min(stage.step, steps.length - 1);
  const showsVerdict = stage.showsVerdict ?? steps[at].showsVerdict;
  const hasCode = slide.snippets.length > 0;

  const next = () => setStage(stepped(stage, steps.length, 1));
  const back = () => setStage(stepped(stage, steps.length, -1));
  const toggleVerdict = () => setStage({ ...stage, showsVerdict: !showsVerdict });
  useKeys({
    ...Object.fromEntries(["ArrowRight", "ArrowDown", "PageDown", " "].map((key) => [key, next])),
    ...Object.fromEntries(["ArrowLeft", "ArrowUp", "PageUp"].map((key) => [key, back])),
    "Shift+ArrowRight": () => setStage(toSlide(stage, stage.slide + 1)),
    "Shift+ArrowLeft": () => setStage(toSlide(stage, stage.slide - 1)),
    Home: () => setStage(toSlide(stage, stage.slide)),
    End: () => setStage(toSlide(stage, stage.slide, LAST_STEP)),
    v: toggleVerdict,
    f: toggleFullScreen,
  });

  const timelines = analyses.flatMap((analysis) => analysis?.timelines ?? []);
  const isDeck = deck.slides.length > 1 || deck.title !== "";
  return (
    <div className={hasCode ? "presenter" : "presenter only-words"}>
      {(slide.title || slide.notes) && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: long notes scroll, so the keyboard must reach them
        <section className="slide-words" aria-label="Notes" tabIndex={0}>
          {slide.title && (
            <h2>
              <Prose text={slide.title} />
            </h2>
          )}
          <p>
            <Prose text={slide.notes} />
          </p>
        </section>
      )}
      <SnippetRow
        key={stage.slide}
        snippets={slide.snippets}
        analyses={analyses}
        revealUpTo={steps[at].line}
        hidesVerdict={!showsVerdict}
        maxZoom={Math.max(1, window.innerWidth * ZOOM_PER_PIXEL)}
      />
      <div className="presenter-foot">
        {hasCode && <LegendOf timelines={showsVerdict ? timelines : withoutVerdict(timelines)} isBrief />}
        <div className="presenter-controls">
          {hasCode && stage.slide === 0 && at === 0 && !showsVerdict && (
            <span className="hint">→ reveals a line, V the verdict</span>
          )}
          <IconButton label="Back" keys="←" icon="left" onClick={back} />
          {deck.slides.length > 1 && (
            <span role="status">
              <span className="for-screen-readers">Slide</span> {stage.slide + 1} / {deck.slides.length}
            </span>
          )}
          <IconButton label="Next" keys="→" icon="right" onClick={next} />
          {hasCode && (
            <IconButton
              label={showsVerdict ? "Hide the verdict" : "Show the verdict"}
              keys="V"
              icon={showsVerdict ? "eyeShut" : "eye"}
              onClick={toggleVerdict}
            />
          )}
          {document.fullscreenEnabled && (
            <IconButton label="Full screen" keys="F" icon="expand" onClick={toggleFullScreen} />
          )}
          {isDeck && !stage.from && (
            <IconButton
              label="Edit a copy"
              icon="pencil"
              onClick={() => changeDeck({ saved: null }, deck, stage.slide)}
            />
          )}
          <IconButton label="Stop presenting" keys="Esc" icon="close" onClick={leave} />
        </div>
      </div>
    </div>
  );
}
