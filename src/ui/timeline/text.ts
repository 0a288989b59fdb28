/** Measures text without a DOM, from the advance widths of the two bundled fonts. */

export interface TextPart {
  readonly text: string;
  readonly isCode: boolean;
}

const MONO_ADVANCE = 0.6;
/** Code within prose is set a little smaller, so that both look the same size. */
export const INLINE_CODE_SCALE = 0.95;

const PROSE_ADVANCES: readonly (readonly [string, number])[] = [
  ["ijl", 0.26],
  [" .,:;!'’|I", 0.3],
  ["frt()[]/", 0.39],
  ["aceksvxyz", 0.58],
  ["bdghnopqu", 0.62],
  ["mwMW@%…", 0.95],
];
const proseAdvance = new Map(PROSE_ADVANCES.flatMap(([letters, width]) => [...letters].map((one) => [one, width])));

/** A fallback font draws these, at up to a full em or a little more. */
function isWide(character: string): boolean {
  return character >= "\u2e80";
}

export function codeWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += isWide(character) ? 1.2 : MONO_ADVANCE;
  return width * size;
}

function proseWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += isWide(character) ? 1.2 : (proseAdvance.get(character) ?? 0.7);
  return width * size;
}

/** Splits at backticks, which enclose code. */
export function partsOf(text: string): TextPart[] {
  return text
    .split("`")
    .map((part, index) => ({ text: part, isCode: index % 2 === 1 }))
    .filter((part) => part.text !== "");
}

export function partsWidth(parts: readonly TextPart[], size: number): number {
  return parts.reduce(
    (sum, part) => sum + (part.isCode ? codeWidth(part.text, size * INLINE_CODE_SCALE) : proseWidth(part.text, size)),
    0,
  );
}

export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const characters = [...text];
  return characters.length <= limit ? text : `${characters.slice(0, limit - 1).join("")}…`;
}

/** Breaks text at spaces outside code. A word wider than `width` gets a line of its own. */
export function wrap(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.match(/(?:`[^`]*`|\S)+/g) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && partsWidth(partsOf(longer), size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
