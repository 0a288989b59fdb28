/** Answers the questions that are too costly to answer for every position in every analysis. */
import type { BodyFacts } from "./borrowck/facts.ts";
import { bindingHints, expressionHints } from "./explain/hints/adjustments.ts";
import { elisionHints } from "./explain/hints/elision.ts";
import { dropHints, extensionHints } from "./explain/hints/scopes.ts";
import { chainsOf } from "./explain/inspect/chains.ts";
import { bodyAt, stopAt } from "./explain/inspect/position.ts";
import { variableInfo } from "./explain/inspect/variables.ts";
import type { Chains, Hint, SourcePosition, VariableInfo } from "./explain/model.ts";
import { type Scene, sceneOf } from "./explain/trace.ts";
import { compile, type Options, reportFailure } from "./pipeline.ts";
import { withinEffort } from "./syntax/effort.ts";
import { offsetOf, positionOf } from "./syntax/lines.ts";
import type { ItemOutcome } from "./timeline/index.ts";
import { typedBodyOf } from "./types/body/index.ts";
import type { Program } from "./types/program.ts";

/** Each answer is plain data. A function with a syntax or type error has none. No method throws. */
export interface Inspection {
  /** In source order. */
  hints(): Hint[];
  /** Null where no variable is named. */
  variableAt(position: SourcePosition): VariableInfo | null;
  /** Null outside of the functions that could be checked. */
  chainsAt(position: SourcePosition): Chains | null;
}

function hintsOf(program: Program, outcome: ItemOutcome): Hint[] {
  const { owner } = outcome;
  const typed = outcome.status === "checked" && !owner.fullSpan.expansion && typedBodyOf(program, owner);
  if (!typed) return [];
  return [
    ...(owner.kind === "fn" ? elisionHints(owner) : []),
    ...typed.params.flatMap(({ pattern }) => bindingHints(pattern)),
    ...expressionHints(typed.value),
    ...outcome.facts.flatMap((facts) => [...extensionHints(facts), ...dropHints(program, facts)]),
  ];
}

/** A macro may repeat its argument. */
function inOrderOnce(hints: readonly Hint[]): Hint[] {
  const distinct = new Map(hints.map((hint) => [JSON.stringify([hint.span, hint.kind]), hint]));
  return [...distinct.values()].sort(
    (a, b) => a.span.startLine - b.span.startLine || a.span.startColumn - b.span.startColumn,
  );
}

/** Checks the source once, for any number of questions about it. */
export function inspect(source: string, options: Options = {}): Inspection {
  const { program, outcomes } = compile(source, options);
  const bodies = outcomes.flatMap(({ facts }) => facts);
  const scenes = new Map<BodyFacts, Scene>();

  function guarded<Answer>(answer: (program: Program) => Answer): Answer | null {
    try {
      return program && withinEffort(source, () => answer(program));
    } catch (error) {
      reportFailure(error, options);
      return null;
    }
  }
  function at<Answer>(position: SourcePosition, answer: (scene: Scene, offset: number) => Answer): Answer | null {
    return guarded((program) => {
      const offset = offsetOf(program.user.root.span.file, position);
      const facts = bodyAt(bodies, offset);
      if (!facts) return null;
      const scene = scenes.get(facts) ?? sceneOf(program, facts);
      scenes.set(facts, scene);
      return answer(scene, offset);
    });
  }

  return {
    hints: () => inOrderOnce(outcomes.flatMap((outcome) => guarded((program) => hintsOf(program, outcome)) ?? [])),
    variableAt: (position) =>
      at(position, (scene, offset) => {
        const typed = typedBodyOf(scene.program, scene.body.owner);
        return typed && variableInfo(scene, typed.value, offset);
      }),
    chainsAt: (position) =>
      at(position, (scene, offset) => {
        const stop = stopAt(scene.body, offset);
        return {
          before: positionOf(scene.body.owner.fullSpan.file, stop.position),
          roots: chainsOf(scene, stop.point, stop.position),
        };
      }),
  };
}
