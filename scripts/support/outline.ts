/** The nesting of a source that is laid out as rustfmt would, read off the braces at the ends of its lines. */
export interface Piece {
  /** Indexes of lines, both included. A piece is one line, or runs from a line that opens a brace to the one that closes it. */
  readonly first: number;
  last: number;
  readonly parent: Piece | null;
  /** Its braces hold statements, not items, fields or arms. */
  readonly holdsCode: boolean;
  readonly children: Piece[];
}

export const codeOf = (line: string) => line.replace(/\s*\/\/.*/, "").trim();

const holdsOtherThanCode = /^(pub )?(unsafe )?(struct|enum|union|impl|trait|mod|macro_rules)\b|\bmatch .*(?<!=>) \{$/;

/** Every piece, outer ones first. `} else {` goes on with the same piece. */
export function outlineOf(lines: readonly string[]): Piece[] {
  const pieces: Piece[] = [];
  const open: Piece[] = [];
  for (const [index, code] of lines.map(codeOf).entries()) {
    const parent = open.at(-1) ?? null;
    const opens = code.endsWith("{");
    if (parent && code.startsWith("}")) {
      parent.last = index;
      if (!opens) open.pop();
    } else if (code !== "") {
      const piece = {
        first: index,
        last: index,
        parent,
        holdsCode: opens && !holdsOtherThanCode.test(code),
        children: [],
      };
      pieces.push(piece);
      parent?.children.push(piece);
      if (opens) open.push(piece);
    }
  }
  return pieces;
}

/** The pieces that stand in a block and are not its value. */
export function statementsOf(lines: readonly string[]): Piece[] {
  const isWhole = ({ first, last }: Piece) => {
    const text = lines
      .slice(first, last + 1)
      .map(codeOf)
      .join("");
    return /[;}]$/.test(text) && text.split(/[([]/).length === text.split(/[)\]]/).length;
  };
  return outlineOf(lines).filter((piece) => piece.parent?.holdsCode && isWhole(piece));
}

export function indented(lines: readonly string[]): string {
  let depth = 0;
  const texts = lines.map((line) => {
    const code = codeOf(line);
    if (code.startsWith("}")) depth--;
    const text = code === "" ? "" : "    ".repeat(Math.max(depth, 0)) + code;
    if (code.endsWith("{")) depth++;
    return text;
  });
  return texts.join("\n");
}
