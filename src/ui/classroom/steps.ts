/** The steps of a presentation: on each slide the code alone, then its timeline line by line, then the verdict. */
import type { Analysis } from "../../engine/index.ts";
import type { Slide } from "../share/deck.ts";
import type { Presenting } from "./stage.ts";

export interface Step {
  /** The last line whose timeline is drawn; undefined for all of it. */
  readonly line: number | undefined;
  readonly showsVerdict: boolean;
}

/** Lines of functions that hold code, so that no press of the clicker is spent on a comment or a struct. */
function linesToStopAt(source: string, analysis: Analysis | null): number[] {
  return source.split("\n").flatMap((text, index) => {
    const line = index + 1;
    const isDrawn = analysis?.timelines.some(({ range }) => range.startLine <= line && line <= range.endLine) ?? true;
    return isDrawn && !/^\s*(\/\/|fn main\(\) \{\s*$|$)/.test(text) ? [line] : [];
  });
}

export function stepsOf({ snippets, asksFirst }: Slide, analyses: readonly (Analysis | null)[]): Step[] {
  if (snippets.length === 0) return [{ line: undefined, showsVerdict: true }];
  const lines = new Set(snippets.flatMap(({ source }, index) => linesToStopAt(source, analyses[index] ?? null)));
  const reveals = [0, ...[...lines].sort((a, b) => a - b)].map((line) => ({ line, showsVerdict: !asksFirst }));
  return [...reveals, { line: undefined, showsVerdict: true }];
}

export const LAST_STEP = Number.MAX_SAFE_INTEGER;

export function toSlide(stage: Presenting, slide: number, step = 0): Presenting {
  return slide in stage.deck.slides ? { ...stage, slide, step, showsVerdict: null } : stage;
}

export function stepped(stage: Presenting, count: number, direction: 1 | -1): Presenting {
  const step = Math.min(stage.step, count - 1) + direction;
  if (step < 0) return toSlide(stage, stage.slide - 1, LAST_STEP);
  if (step >= count) return toSlide(stage, stage.slide + 1);
  return { ...stage, step, showsVerdict: step === count - 1 ? null : stage.showsVerdict };
}
