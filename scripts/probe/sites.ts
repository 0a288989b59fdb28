/** The places between two statements at which a loan can be probed. */
import type { LoanExtent, SourceRange, Timeline } from "../../src/engine/index.ts";
import { codeOf, outlineOf, type Piece } from "../support/outline.ts";

export interface Site {
  readonly loan: LoanExtent;
  /** All the loans drawn in the same body. */
  readonly drawn: readonly LoanExtent[];
  /** The probe goes at the end of this line, counted from 1. */
  readonly line: number;
}

function loansOf({ marks }: Timeline): LoanExtent[] {
  return marks.flatMap((mark) => ((mark.kind === "loan" || mark.kind === "reborrow") && mark.loan) || []);
}

/** The indexes of the lines after which a statement can be put without changing the value of a block. */
function gapsOf(lines: readonly string[], pieces: readonly Piece[]): number[] {
  return pieces.flatMap(({ first, last, parent }) => {
    if (!parent?.holdsCode) return [];
    const isLast = codeOf(lines[last + 1]).startsWith("}");
    return isLast && codeOf(lines[last]).endsWith(";") ? [first - 1, last] : [first - 1];
  });
}

/** The lines after which the variable can be named, as a half-open range. It relies on names being unique. */
function scopeOf(
  name: string,
  lines: readonly string[],
  pieces: readonly Piece[],
  body: SourceRange,
): [number, number] | null {
  if (name === "self") return [body.startLine - 1, body.endLine - 1];
  const word = new RegExp(`\\b${name}\\b`);
  const piece = pieces.find(({ first }) => word.test(lines[first]));
  if (!piece) return null;
  const isLet = codeOf(lines[piece.first]).startsWith("let ");
  const { first, last } = isLet ? { first: piece.last, last: piece.parent?.last ?? 0 } : piece;
  const depth = (index: number) => lines[index].search(/\S/);
  const end = lines.findIndex(
    (text, index) => index > first && codeOf(text).startsWith("}") && depth(index) < depth(first) + (isLet ? 0 : 1),
  );
  return [first, Math.min(last, end)];
}

export function sitesOf(source: string, timelines: readonly Timeline[]): Site[] {
  const lines = source.split("\n");
  const pieces = outlineOf(lines);
  const gaps = gapsOf(lines, pieces);
  const encloses = ({ range }: Timeline, gap: number) => range.startLine <= gap + 1 && gap + 1 < range.endLine;
  return timelines.flatMap((timeline) => {
    const nested = timelines.filter(({ parent }) => parent === timeline.key);
    const own = gaps.filter((gap) => encloses(timeline, gap) && !nested.some((inner) => encloses(inner, gap)));
    const drawn = loansOf(timeline);
    return drawn.flatMap((loan) => {
      const scope = scopeOf(/\w+/.exec(loan.place)?.[0] ?? "", lines, pieces, timeline.range);
      return own.flatMap((gap) => (scope && scope[0] <= gap && gap < scope[1] ? { loan, drawn, line: gap + 1 } : []));
    });
  });
}
