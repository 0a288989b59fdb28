/** Links that carry a snippet or a deck. docs/formats.md specifies them; a released version must open for ever. */
import type { SourceRange } from "../../engine/index.ts";
import { type Deck, type DeckContent, deckText, parseDeck } from "./deck.ts";
import { broken, CUT_OFF, DAMAGED, pack, unpack } from "./packing.ts";
import { DEFAULT_EDITION, parseEdition, type Snippet } from "./snippet.ts";

export { MAX_SOURCE_BYTES, TOO_LARGE } from "./packing.ts";

/** Where in the snippet the sender was. */
export interface LinkView {
  readonly selection?: SourceRange;
  /** The open tab of the dock. */
  readonly panel?: string;
  /** The step of the run, from 0. */
  readonly step?: number;
}

export type LinkContent =
  | { readonly kind: "none" }
  | { readonly kind: "snippet"; readonly snippet: Snippet; readonly view?: LinkView; readonly remark?: string }
  | DeckContent;

const TOO_NEW = "This link was made by a newer Borrowline. Reload the page, or open it where it was made.";

/** The part of a link after `#`, or null if the snippet is too large for one. */
export function fragmentOf({ source, edition }: Snippet, { selection, panel, step }: LinkView = {}): string | null {
  const select = selection && [selection.startLine, selection.startColumn, selection.endLine, selection.endColumn];
  const settings = Object.entries({ select: select?.join("-"), panel, step })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `&${name}=${value}`);
  return pack(`v1.${edition}${settings.join("")}`, source);
}

export function deckFragmentOf(deck: Deck): string | null {
  return pack("deck1", deckText(deck));
}

export function readLink(url: URL): LinkContent {
  const fragment = url.hash.slice(1);
  if (/^v(\d+(\.|$)|$)/.test(fragment)) return readSnippetFragment(fragment);
  if (/^deck(\d+(\.|$)|$)/.test(fragment)) return readDeckFragment(fragment);
  const source = url.searchParams.get("code");
  if (source === null) return { kind: "none" };
  const asked = url.searchParams.get("edition");
  const edition = asked === null ? DEFAULT_EDITION : parseEdition(asked);
  if (edition) return { kind: "snippet", snippet: { source, edition } };
  const nearest = asked === "2015" ? 2018 : DEFAULT_EDITION;
  const remark = `This link asks for an edition that Borrowline does not have, so it is checked as ${nearest}.`;
  return { kind: "snippet", snippet: { source, edition: nearest }, remark };
}

function readSnippetFragment(fragment: string): LinkContent {
  const [version, settings, payload, tail] = fragment.split(".");
  if (version !== "v1") return broken(version === "v" ? CUT_OFF : TOO_NEW);
  const source = unpack(`v1.${settings}`, payload, tail);
  if (typeof source !== "string") return source;
  const [editionText, ...rest] = settings.split("&");
  const edition = parseEdition(editionText);
  if (!edition) return broken(DAMAGED);
  const view = rest.length > 0 ? viewFrom(new URLSearchParams(settings)) : undefined;
  return { kind: "snippet", snippet: { source, edition }, view };
}

/** A setting that this version cannot read is passed over, since the code is worth opening without it. */
function viewFrom(settings: URLSearchParams): LinkView {
  const matching = (name: string, pattern: RegExp) => pattern.exec(settings.get(name) ?? "")?.[0];
  const select = matching("select", /^[1-9]\d{0,7}(-[1-9]\d{0,7}){3}$/);
  const [startLine, startColumn, endLine, endColumn] = select?.split("-").map(Number) ?? [];
  const step = matching("step", /^\d{1,9}$/);
  return {
    selection: select ? { startLine, startColumn, endLine, endColumn } : undefined,
    panel: matching("panel", /^[a-z-]{1,32}$/),
    step: step ? Number(step) : undefined,
  };
}

function readDeckFragment(fragment: string): DeckContent {
  const [version, payload, tail] = fragment.split(".");
  if (version !== "deck1") return broken(version === "deck" ? CUT_OFF : TOO_NEW);
  const text = unpack(version, payload, tail);
  return typeof text === "string" ? parseDeck(text) : text;
}
