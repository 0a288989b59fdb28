import type { Problem } from "../syntax/problem.ts";
import { userSpan } from "../syntax/span.ts";
import type { PlacedAdvice } from "./quote.ts";

function extentOf({ within }: PlacedAdvice): { readonly start: number; readonly end: number } {
  return within === "anywhere" ? { start: 0, end: Number.MAX_SAFE_INTEGER } : userSpan(within);
}

function isAbout(advice: PlacedAdvice, problem: Problem): boolean {
  const { code, matching } = advice;
  const [outer, inner] = [extentOf(advice), userSpan(problem.span)];
  if (advice.within !== "anywhere" && userSpan(advice.within).file !== inner.file) return false;
  if (code !== problem.code || inner.start < outer.start || inner.end > outer.end) return false;
  return !matching || [problem, ...problem.labels].some(({ message }) => matching.test(message));
}

const widthOf = (advice: PlacedAdvice) => extentOf(advice).end - extentOf(advice).start;

/** Adds to an error what the innermost macro around it has to say. */
export function advised(problem: Problem, advice: readonly PlacedAdvice[]): Problem {
  const [best] = advice.filter((each) => isAbout(each, problem)).sort((a, b) => widthOf(a) - widthOf(b));
  return best ? { ...problem, message: `${best.headline ?? problem.message}: ${best.text}` } : problem;
}
