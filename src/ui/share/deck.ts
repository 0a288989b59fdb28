/** A deck of slides, and its text in a file, a link or the browser's storage. See docs/formats.md. */
import { type Broken, broken } from "./packing.ts";
import { bare, parseEdition, type Snippet } from "./snippet.ts";

export interface Slide {
  readonly title: string;
  /** Plain text, in which backticks enclose code. */
  readonly notes: string;
  /** None, one, or two to stand side by side. */
  readonly snippets: readonly Snippet[];
  /** The verdict waits until the class has guessed. */
  readonly asksFirst: boolean;
}

export interface Deck {
  readonly title: string;
  /** Never empty. */
  readonly slides: readonly Slide[];
}

export type DeckContent = { readonly kind: "deck"; readonly deck: Deck } | Broken;

export const MAX_SLIDES = 500;
export const MAX_SNIPPETS = 2;
const FORMAT = "borrowline-deck";

export function slideOf(...snippets: Snippet[]): Slide {
  return { title: "", notes: "", snippets: snippets.map(bare), asksFirst: true };
}

export function deckText({ title, slides }: Deck, indent = 0): string {
  return JSON.stringify({ format: FORMAT, version: 1, title, slides }, null, indent);
}

function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

function snippetFrom(value: unknown): Snippet | null {
  const { source, edition: written = 2024 } = fieldsOf(value);
  const edition = typeof written === "number" ? parseEdition(written) : undefined;
  return typeof source === "string" && edition ? { source, edition } : null;
}

/** A slide, or what is wrong with it. */
function slideFrom(value: unknown): Slide | string {
  if (typeof value !== "object" || value === null) return "is not an object";
  const { title = "", notes = "", snippets: written = [], asksFirst = true } = fieldsOf(value);
  if (typeof title !== "string" || typeof notes !== "string") return "has a title or notes that are not text";
  if (typeof asksFirst !== "boolean") return "has an asksFirst that is neither true nor false";
  if (!Array.isArray(written) || written.length > MAX_SNIPPETS) return "must have a list of at most two snippets";
  const snippets = written.flatMap((one) => snippetFrom(one) ?? []);
  if (snippets.length < written.length) return "has a snippet without a source, or with an unknown edition";
  return { title, notes, snippets, asksFirst };
}

export function parseDeck(text: string): DeckContent {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return broken("This deck is cut off or damaged: it is not valid JSON.");
  }
  const { format, version, title, slides: written } = fieldsOf(json);
  if (format !== FORMAT) return broken("This is JSON, but not a Borrowline deck.");
  if (version !== 1) return broken("This deck was made by a newer Borrowline. Open it where it was made.");
  if (!Array.isArray(written) || written.length === 0) return broken("This deck has no slides.");
  if (written.length > MAX_SLIDES) return broken(`A deck holds at most ${MAX_SLIDES} slides, and this has more.`);
  const slides: Slide[] = [];
  for (const slide of written.map(slideFrom)) {
    if (typeof slide === "string") return broken(`Slide ${slides.length + 1} of this deck ${slide}.`);
    slides.push(slide);
  }
  return { kind: "deck", deck: { title: typeof title === "string" ? title : "", slides } };
}
