/** The addresses of the lessons. The page needs these before it has loaded any lesson. */
import { useSyncExternalStore } from "react";

export const LESSON_LIST = "#lessons";

export const addressOf = (id: string) => `${LESSON_LIST}/${id}`;

/** The id of the lesson that a fragment names: "" for the list, and null if it is not about lessons. */
export function lessonIn(fragment: string): string | null {
  const match = /^#lessons(?:\/(.*))?$/.exec(fragment);
  return match && (match[1] ?? "");
}

/** Going to the lessons, and back with no other link, leaves the open program as it is. */
export function isLessonVisit({ oldURL, newURL }: HashChangeEvent): boolean {
  const [from, to] = [new URL(oldURL).hash, new URL(newURL).hash];
  return lessonIn(to) !== null || (to === "" && lessonIn(from) !== null);
}

function subscribe(onChange: () => void): () => void {
  window.addEventListener("hashchange", onChange);
  return () => window.removeEventListener("hashchange", onChange);
}

export function useLessonInAddress(): string | null {
  return useSyncExternalStore(subscribe, () => lessonIn(window.location.hash));
}
