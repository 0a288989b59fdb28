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
