/** Between the address of the page and its state: what a link opens, and the link to what is open. */
import { present, stageBeforeReload, useStage } from "../classroom/stage.ts";
import { useDock } from "../panels/dock-state.ts";
import { openLink, useProgram } from "../program.ts";
import { runProgram, useRun } from "../run/store.ts";
import { useView } from "../view.ts";
import { fragmentOf, readLink } from "./link.ts";

export function openFromAddress(): void {
  const link = readLink(new URL(window.location.href));
  openLink(link);
  const view = link.kind === "snippet" ? link.view : undefined;
  if (view?.step !== undefined) runProgram({ step: view.step });
  if (view?.panel) useDock.setState({ panel: view.panel });

  const resumed = stageBeforeReload();
  if (link.kind === "deck" && !resumed) present(link.deck);
  else useStage.setState({ stage: resumed ?? null });
}

/** `page` is a file beside this one. */
export function linkWith(fragment: string, page = window.location.pathname): string {
  const url = new URL(page, window.location.href);
  url.hash = fragment;
  return url.href;
}

/** The open program, with the selection, the open panel and the step of the run. Null if it is too large. */
export function linkToHere(): string | null {
  const { panel } = useDock.getState();
  const { step, isStale } = useRun.getState();
  const fragment = fragmentOf(useProgram.getState(), {
    selection: useView.getState().selection ?? useProgram.getState().selection ?? undefined,
    panel: panel === useDock.getInitialState().panel ? undefined : panel,
    step: panel === "run" && !isStale ? (step ?? undefined) : undefined,
  });
  return fragment && linkWith(fragment);
}
