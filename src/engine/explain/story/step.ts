import type { Label, LabelRole } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { capitalized } from "../words.ts";

export interface Step extends Label {
  readonly sentence: string;
}

export function step(role: LabelRole, span: Span, message: string, sentence: string): Step {
  return { role, span, message, sentence: `${capitalized(sentence)}.` };
}

export const stepOfLabel = ({ role, span, message }: Label) => step(role, span, message, message);
