import type { DraftStorage } from "./share/drafts.ts";

const BLOCKED: DraftStorage = {
  length: 0,
  key: () => null,
  getItem: () => null,
  removeItem: () => {},
  setItem: () => {
    throw new Error("storage is blocked");
  },
};

/** `localStorage`, or an empty one that refuses writes where the browser forbids even a look at it. */
export function browserStorage(): DraftStorage {
  try {
    return window.localStorage ?? BLOCKED;
  } catch {
    return BLOCKED;
  }
}

const unsaved = new Map<string, string>();

function askBeforeLeaving(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

/** Holds what the browser refused to store, for as long as the tab lives. While it holds any, leaving asks first. */
export const tabStorage: DraftStorage = {
  get length() {
    return unsaved.size;
  },
  key: (index) => [...unsaved.keys()][index] ?? null,
  getItem: (key) => unsaved.get(key) ?? null,
  setItem(key, value) {
    unsaved.set(key, value);
    window.addEventListener("beforeunload", askBeforeLeaving);
  },
  removeItem(key) {
    if (unsaved.delete(key) && unsaved.size === 0) window.removeEventListener("beforeunload", askBeforeLeaving);
  },
};
