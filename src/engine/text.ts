/** What the page does to text by itself, without loading the rest of the engine. */
export { decodeSource } from "./input/decode.ts";
export { applyEdits } from "./input/edits.ts";
