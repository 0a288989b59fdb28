/** Colour, and text that is safe to print. */
const COLOURS = { error: 31, warning: 33, unsupported: 35, margin: 34, plain: 39 } as const;

export type Colour = keyof typeof COLOURS;

/** For standard error, and only where that is a terminal that wants colour. */
export function paint(text: string, colour: Colour): string {
  return process.stderr.isTTY && process.stderr.hasColors() ? `\u001b[1;${COLOURS[colour]}m${text}\u001b[0m` : text;
}

/** Control characters in the user's text must not steer the terminal. */
export const printable = (text: string) =>
  text.replaceAll("\t", "    ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
