import { useEffect, useLayoutEffect, useRef } from "react";
import { openDraft, useProgram } from "../program.ts";
import { Comparison } from "./Comparison.tsx";
import { DeckEditor } from "./DeckEditor.tsx";
import { Presenter } from "./Presenter.tsx";
import { type Stage, setStage } from "./stage.ts";
import "./classroom.css";

const NAMES = { presenting: "Presentation", comparing: "Comparison", editing: "Deck editor" };

function leave(stage: Stage): void {
  if (stage.kind !== "presenting" && stage.isUnsaved && !window.confirm("This is not saved. Leave it anyway?")) return;
  if (document.fullscreenElement) void document.exitFullscreen();
  setStage(stage.kind === "presenting" ? stage.from : null);
  // The first side of a comparison is the playground's own code, so its edits go back there.
  const draft = stage.kind === "comparing" ? stage.sides[0].draft : null;
  if (draft && draft.savedAt !== useProgram.getState().draft?.savedAt) openDraft(draft);
}

/** Covers the playground, which stays as it is underneath, undo history included. */
export function StageDialog({ stage }: { stage: Stage }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const content = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the control that had the focus goes with its kind of stage
  useLayoutEffect(() => content.current?.focus(), [stage.kind]);

  const work = stage.kind === "presenting" ? stage.from : stage;
  useEffect(() => {
    if (!work?.isUnsaved) return;
    const askFirst = (event: BeforeUnloadEvent) => event.preventDefault();
    window.addEventListener("beforeunload", askFirst);
    return () => window.removeEventListener("beforeunload", askFirst);
  }, [work?.isUnsaved]);

  const props = { leave: () => leave(stage) };
  return (
    <dialog
      ref={dialog}
      className="stage"
      aria-label={NAMES[stage.kind]}
      onKeyDown={(event) => {
        if (event.key !== "Escape" || event.defaultPrevented) return;
        event.preventDefault();
        leave(stage);
      }}
      onClose={({ currentTarget }) => {
        // The browser has closed it, as on Android's back gesture, but leaving may lead to another stage.
        if (currentTarget.open || !currentTarget.isConnected) return;
        currentTarget.showModal();
        leave(stage);
      }}
    >
      <div ref={content} id="stage" tabIndex={-1}>
        {stage.kind === "presenting" && <Presenter stage={stage} {...props} />}
        {stage.kind === "comparing" && <Comparison stage={stage} {...props} />}
        {stage.kind === "editing" && <DeckEditor stage={stage} {...props} />}
      </div>
    </dialog>
  );
}
