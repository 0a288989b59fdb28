import { positionOf, rangeOf } from "../../syntax/lines.ts";
import type { Span } from "../../syntax/span.ts";
import type { Hint, HintKind } from "../model.ts";
import { capitalized } from "../words.ts";

/** Code that a macro wrote has no place in the text at which a hint would be true. */
export const isWritten = (span: Span) => span.file.isUser && span.expansion === null;

export function hint(kind: HintKind, span: Span, before: string, after: string, clause: string): Hint {
  const inlays = [
    { ...positionOf(span.file, span.start), text: before },
    { ...positionOf(span.file, span.end), text: after },
  ];
  return { kind, span: rangeOf(span), inlays: inlays.filter(({ text }) => text), sentence: `${capitalized(clause)}.` };
}
