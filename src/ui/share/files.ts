/** Opens a Rust file or a deck that was chosen or dropped. */
import { decodeSource } from "../../engine/text.ts";
import { changeDeck } from "../classroom/deck-edits.ts";
import { setStage } from "../classroom/stage.ts";
import { lessonIn } from "../lessons/address.ts";
import { notify, openAsDraft, useProgram } from "../program.ts";
import { parseDeck } from "./deck.ts";
import { MAX_SOURCE_BYTES } from "./packing.ts";

function refuse(file: File, reason: string): void {
  setStage(null);
  notify({ tone: "problem", text: `${file.name} was not opened. ${reason}` });
}

export async function openFile(file: File): Promise<void> {
  if (lessonIn(window.location.hash) !== null) window.location.hash = "";
  if (file.size > MAX_SOURCE_BYTES) return refuse(file, "It is larger than 2 MB.");
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return refuse(file, "It cannot be read, or it is a folder.");
  const text = decodeSource(new Uint8Array(bytes));
  if (text === null) return refuse(file, "It is not a text file.");

  if (/\.json$/i.test(file.name) || (/^\s*\{\s*"/.test(text) && !/\.rs$/i.test(file.name))) {
    const content = parseDeck(text);
    if (content.kind === "broken") return refuse(file, content.reason);
    return changeDeck({ saved: null }, content.deck, 0);
  }
  setStage(null);
  openAsDraft({ source: text, edition: useProgram.getState().edition }, file.name);
}
