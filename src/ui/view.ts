/** What the editor and the picture share about how the program is being looked at. */
import { type RefObject, useLayoutEffect } from "react";
import { create } from "zustand";
import type { SourceRange } from "../engine/index.ts";
import { browserStorage } from "./storage.ts";
import type { Position } from "./timeline/lighting.ts";
import { ROW_HEIGHT } from "./timeline/metrics.ts";

export type Theme = "light" | "dark";

export interface ViewState {
  readonly theme: Theme;
  readonly zoom: number;
  readonly scrollTop: number;
  readonly cursor: Position | null;
  /** What is selected in the editor; an empty range where there is only a cursor. */
  readonly selection: SourceRange | null;
  /** The code of whatever is pointed at in the picture or in the list of errors. */
  readonly lit: readonly SourceRange[];
  /** The latest request to put the cursor somewhere. */
  readonly jump: SourceRange | null;
}

/** Each gives rows a whole number of pixels: Monaco rounds any other height, and the rows would drift apart. */
export const ZOOMS = [20, 24, 28, 32, 36, 42, 48].map((rowHeight) => rowHeight / ROW_HEIGHT);

/** A phone, on which the editor and the picture have no room beside each other. */
export const IS_NARROW = window.innerWidth < 640;

const THEME_KEY = "borrowline.theme";
const systemDark = window.matchMedia("(prefers-color-scheme: dark)");

function preferredTheme(): Theme {
  const chosen = browserStorage().getItem(THEME_KEY);
  return chosen === "light" || chosen === "dark" ? chosen : systemDark.matches ? "dark" : "light";
}

export const useView = create<ViewState>(() => ({
  theme: preferredTheme(),
  zoom: IS_NARROW ? 20 / ROW_HEIGHT : 1,
  scrollTop: 0,
  cursor: null,
  selection: null,
  lit: [],
  jump: null,
}));

systemDark.addEventListener("change", () => useView.setState({ theme: preferredTheme() }));

export function chooseTheme(theme: Theme): void {
  useView.setState({ theme });
  try {
    browserStorage().setItem(THEME_KEY, theme);
  } catch {
    // The choice then lasts for this visit.
  }
}

export function stepZoom(step: 1 | -1): void {
  useView.setState(({ zoom }) => ({ zoom: ZOOMS[ZOOMS.indexOf(zoom) + step] ?? zoom }));
}

export function light(ranges: readonly SourceRange[]): void {
  useView.setState({ lit: ranges });
}

/** Keeps an element's vertical scroll and the shared one equal, whichever moves. */
export function useScrollSync(scroller: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    // The element reports a scroll that we set a frame later, which must not undo a newer one.
    let settled = element.scrollTop;
    const follow = () => {
      const { scrollTop } = useView.getState();
      if (Math.abs(element.scrollTop - scrollTop) < 1) return;
      element.scrollTop = scrollTop;
      settled = element.scrollTop;
    };
    const lead = () => {
      if (element.scrollTop === settled) return;
      settled = element.scrollTop;
      useView.setState({ scrollTop: settled });
    };
    // Content that grows late, as the picture does after a paste, may only then be able to follow.
    const observer = new ResizeObserver(follow);
    for (const child of element.children) observer.observe(child);
    element.addEventListener("scroll", lead, { passive: true });
    const unsubscribe = useView.subscribe((view, before) => view.scrollTop !== before.scrollTop && follow());
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", lead);
      unsubscribe();
    };
  }, [scroller]);
}
