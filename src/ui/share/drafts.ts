/** Drafts in the browser's storage, one entry each, so that none overwrites another. See docs/formats.md. */
import { parseEdition, type Snippet } from "./snippet.ts";

export interface Draft extends Snippet {
  readonly id: string;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
}

export type DraftStorage = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

const PREFIX = "borrowline.draft.";

/** Ids sort by the time at which they were made. */
export function freshId(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

export function idsUnder(storage: DraftStorage, prefix: string): string[] {
  const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? "");
  return keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}

/** Null also for an entry that this version cannot read, which is then left as it is. */
export function readDraft(storage: DraftStorage, id: string): Draft | null {
  try {
    const { version, source, edition: storedEdition, savedAt } = JSON.parse(storage.getItem(PREFIX + id) ?? "{}");
    const edition = parseEdition(storedEdition);
    const isValid = version === 1 && typeof source === "string" && typeof savedAt === "number";
    return isValid && edition ? { id, source, edition, savedAt } : null;
  } catch {
    return null;
  }
}

/** The newest first. */
export function listDrafts(storage: DraftStorage): Draft[] {
  return idsUnder(storage, PREFIX)
    .flatMap((id) => readDraft(storage, id) ?? [])
    .sort((a, b) => b.savedAt - a.savedAt);
}

/**
 * Saves over `base`, the draft as this tab last saw it. Without a base, or if another tab has changed it since, the
 * snippet becomes a new draft. Throws if the storage is full or blocked.
 */
export function saveDraft(storage: DraftStorage, { source, edition }: Snippet, base: Draft | null): Draft {
  const isOurs = base !== null && readDraft(storage, base.id)?.source === base.source;
  const savedAt = Date.now();
  const id = isOurs ? base.id : freshId();
  storage.setItem(PREFIX + id, JSON.stringify({ version: 1, source, edition, savedAt }));
  return { id, source, edition, savedAt };
}

export function removeDraft(storage: DraftStorage, id: string): void {
  storage.removeItem(PREFIX + id);
}
