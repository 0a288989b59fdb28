/** The program that is open: where it came from, and keeping it safe. */
import { create } from "zustand";
import type { SourceRange } from "../engine/index.ts";
import { FIRST_EXAMPLE } from "./examples/examples.ts";
import { type Draft, listDrafts, readDraft, removeDraft, saveDraft } from "./share/drafts.ts";
import type { LinkContent } from "./share/link.ts";
import type { Snippet } from "./share/snippet.ts";
import { browserStorage, tabStorage } from "./storage.ts";

export interface Notice {
  readonly tone: "info" | "problem";
  readonly text: string;
  readonly action?: { readonly label: string; readonly run: () => void };
}

export interface ProgramState extends Snippet {
  /** Counts the programs opened, which tells another program from an edit of this one. */
  readonly opening: number;
  /** Null while it is an untouched example or link. */
  readonly draft: Draft | null;
  readonly notice: Notice | null;
  /** What was selected in the link that it came from. */
  readonly selection: SourceRange | null;
  /** False in a frame of another page, where an edit is only a try. */
  readonly keepsDrafts: boolean;
}

export const useProgram = create<ProgramState>(() => ({
  source: "",
  edition: FIRST_EXAMPLE.edition,
  opening: 0,
  draft: null,
  notice: null,
  selection: null,
  keepsDrafts: true,
}));

export function notify(notice: Notice | null): void {
  useProgram.setState({ notice });
}

function show(
  { source, edition }: Snippet,
  draft: Draft | null,
  notice: Notice | null,
  selection: SourceRange | null = null,
): void {
  // The editor hides a byte order mark and breaks a line at a lone CR. What is checked must be what it shows.
  const shown = source.replace(/^\ufeff/, "").replace(/\r(?!\n)/g, "\n");
  useProgram.setState(({ opening }) => ({ source: shown, edition, draft, notice, selection, opening: opening + 1 }));
}

/** Takes any link out of the address and notes which draft this tab shows, so that a reload comes back to it. */
function rememberInTab(draft: Draft | null): void {
  const url = new URL(window.location.href);
  url.hash = "";
  url.searchParams.delete("code");
  url.searchParams.delete("edition");
  if (url.href === window.location.href && window.history.state?.draft === draft?.id) return;
  window.history.replaceState({ draft: draft?.id }, "", url);
}

export function openDraft(draft: Draft): void {
  show(draft, draft, null);
  rememberInTab(draft);
}

export function openExample(example: Snippet): void {
  show(example, null, null);
  rememberInTab(null);
}

export function openWithoutSaving(snippet: Snippet): void {
  useProgram.setState({ keepsDrafts: false });
  show(snippet, null, null);
}

/** Opens the text of a file as a draft of its own. */
export function openAsDraft(snippet: Snippet, name: string): void {
  const own = useProgram.getState().draft;
  const action = own ? { label: "Back to my draft", run: () => openDraft(own) } : undefined;
  show(snippet, null, {
    tone: "info",
    text: `${name} is open as a new draft. The file itself stays as it is.`,
    action,
  });
  edit({});
}

/** The newest first, with those that live only in this tab. */
export function allDrafts(): Draft[] {
  return [...listDrafts(tabStorage), ...listDrafts(browserStorage())].sort((a, b) => b.savedAt - a.savedAt);
}

/** Whether the storage holds the text that is open. */
export function isSaved(): boolean {
  const { source, edition, draft } = useProgram.getState();
  const stored = draft && readDraft(browserStorage(), draft.id);
  return stored?.source === source && stored.edition === edition;
}

/** Opens the snippet of a link, or else this tab's draft, the newest draft or the first example. */
export function openLink(link: LinkContent): void {
  const drafts = allDrafts();
  const own = drafts.find(({ id }) => id === window.history.state?.draft) ?? drafts[0] ?? null;
  if (link.kind !== "snippet") {
    show(own ?? FIRST_EXAMPLE, own, link.kind === "broken" ? { tone: "problem", text: link.reason } : null);
    return;
  }
  const { snippet, remark, view } = link;
  const same = drafts.find(({ source, edition }) => source === snippet.source && edition === snippet.edition) ?? null;
  const action = own && !same ? { label: "Back to my draft", run: () => openDraft(own) } : undefined;
  const text = remark ?? (action && "This code comes from a link. Your own draft is kept.");
  show(snippet, same, text ? { tone: "info", text, action } : null, view?.selection);
}

const NOT_SAVED: Notice = {
  tone: "problem",
  text: "Your draft is not being saved: the browser's storage is full or blocked. Use Share to keep it as a link.",
};

export function edit(change: Partial<Snippet>): void {
  const before = useProgram.getState();
  const snippet = { source: before.source, edition: before.edition, ...change };
  if (!before.keepsDrafts) {
    useProgram.setState(snippet);
    return;
  }
  let { draft, notice } = before;
  try {
    draft = saveDraft(browserStorage(), snippet, draft);
    if (before.draft) removeDraft(tabStorage, before.draft.id);
    if (notice === NOT_SAVED) notice = null;
    rememberInTab(draft);
  } catch {
    draft = saveDraft(tabStorage, snippet, draft);
    notice = NOT_SAVED;
  }
  useProgram.setState({ ...snippet, draft, notice });
}

export function discardDraft(draft: Draft): void {
  removeDraft(browserStorage(), draft.id);
  removeDraft(tabStorage, draft.id);
  const restore = () => {
    openExample(draft);
    edit({});
  };
  notify({ tone: "info", text: "The draft is deleted.", action: { label: "Undo", run: restore } });
}
