/** Tells each error of the borrow checker as a story. See docs/explanations.md. */
import type { BodyFacts, BorrowError } from "../../borrowck/facts.ts";
import { rangeOf } from "../../syntax/lines.ts";
import type { Problem } from "../../syntax/problem.ts";
import { userSpan } from "../../syntax/span.ts";
import type { Program } from "../../types/program.ts";
import type { Story, StoryStep } from "../model.ts";
import { type Scene, sceneOf } from "../trace.ts";
import { lifetimeStory } from "./lifetimes.ts";
import { loanSteps } from "./loans.ts";
import { ruleOf } from "./rules.ts";
import { type Step, stepOfLabel } from "./step.ts";
import { immovableSteps, immutableSteps, movedSteps, reassignedSteps, unsetSteps } from "./values.ts";

/** Empty where the checker's own labels say all that there is to say. */
function accessSteps(scene: Scene, error: BorrowError): Step[] {
  const { problem, point, place, loan, moves } = error;
  if (point === null || place === null) return [];
  if (loan) return loan.kind === "fake" ? [] : loanSteps(scene, error, loan, point, place);
  if (moves.length > 0) return movedSteps(scene, error, point, place);
  if (problem.code === "E0594" || problem.code === "E0596") return immutableSteps(scene, error, point, place);
  if (problem.code === "E0384") return reassignedSteps(scene, error, place);
  if (problem.code === "E0381") return unsetSteps(scene, error, place);
  return /^E050[789]$/.test(problem.code ?? "") ? immovableSteps(scene, error, point, place) : [];
}

/** What is declared comes first, and what is refused last. */
function labelSteps({ labels }: Problem): Step[] {
  const rank = ({ role }: Step) => (role === "declaration" ? 0 : role === "conflict" ? 2 : 1);
  return labels.map(stepOfLabel).sort((a, b) => rank(a) - rank(b));
}

function storyOf(scene: Scene, error: BorrowError): Story | null {
  const { problem, regions } = error;
  const rule = ruleOf(problem.code, regions[0]);
  if (rule === null) return null;
  const { steps, outlives } =
    regions.length === 2 ? lifetimeStory(scene, error) : { steps: accessSteps(scene, error), outlives: [] };
  const told = steps.length > 0 ? steps : labelSteps(problem);
  const shown: StoryStep[] = [];
  for (const { role, span, message, sentence } of told) {
    if (userSpan(span).file.isUser) shown.push({ role, span: rangeOf(span), message, sentence });
  }
  return shown.length > 0 ? { steps: shown, rule, outlives } : null;
}

/** Each story searches its body, and nobody reads this many. The rest keep their labels. */
const MOST_STORIES = 50;

export function storiesOf(program: Program, bodies: readonly BodyFacts[]): Map<Problem, Story> {
  const stories = new Map<Problem, Story>();
  for (const facts of bodies) {
    const errors = facts.errors.slice(0, MOST_STORIES - stories.size);
    if (errors.length === 0) continue;
    const scene = sceneOf(program, facts);
    for (const error of errors) {
      const story = storyOf(scene, error);
      if (story) stories.set(error.problem, story);
    }
  }
  return stories;
}
