/** Which tab of the bottom panel is open, and how tall the panel is. */
import { createRef, useEffect } from "react";
import type { PanelImperativeHandle } from "react-resizable-panels";
import { create } from "zustand";

export const useDock = create<{ readonly panel: string }>(() => ({ panel: "why" }));

export const dockPane = createRef<PanelImperativeHandle>();

/** The code keeps the larger part of the window, whatever a tab asks for. */
const LARGEST_SHARE = 0.45;

/** Grows the dock to this height, tabs included. It never shrinks it: that is left to the reader. */
export function askForHeight(pixels: number, unlessTyping = false): void {
  const wanted = Math.min(pixels, Math.round(window.innerHeight * LARGEST_SHARE));
  const pane = dockPane.current;
  // The code must not shrink under someone who is typing in it.
  if (unlessTyping && document.activeElement?.closest(".editor-pane")) return;
  if (pane && pane.getSize().inPixels < wanted) pane.resize(wanted);
}

export function useDockHeight(pixels: number, unlessTyping = false): void {
  useEffect(() => {
    // The panel has no size until its group has been laid out.
    const frame = requestAnimationFrame(() => askForHeight(pixels, unlessTyping));
    return () => cancelAnimationFrame(frame);
  }, [pixels, unlessTyping]);
}
