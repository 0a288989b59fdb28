import { useResult } from "../analysis/result.ts";
import type { Story } from "../analysis/steps.ts";
import { leadsTo } from "../explain/pointing.ts";
import { FixesOnDemand } from "../fixes/FixesOnDemand.tsx";
import { IndentationOffer } from "../fixes/RepairButton.tsx";
import { WhatWouldGoWrong } from "../run/RunButton.tsx";
import { useDockHeight } from "./dock-state.ts";
import { Prose } from "./Prose.tsx";

/** About what the first story needs, so that it can be read without scrolling. */
const heightFor = (story: Story | undefined) =>
  story?.diagnostic.story ? 178 + 23 * (story.steps.length + Math.sign(story.diagnostic.story.outlives.length)) : 0;

const HEIGHT_FOR_REPAIR = 180;

function Problem({ story: { diagnostic, steps } }: { story: Story }) {
  const tag = diagnostic.severity === "unsupported" ? "not modelled" : (diagnostic.code ?? diagnostic.severity);
  return (
    <li className={`problem ${diagnostic.severity}`}>
      <h2>
        <span className="tag">{tag}</span> <Prose text={diagnostic.message} />
      </h2>
      <ol className={diagnostic.story && "told"}>
        {steps.map((step) => (
          <li key={step.number}>
            <button type="button" className={step.isPrimary ? "step primary" : "step"} {...leadsTo(step.span)}>
              <span className="number">{step.number}</span>
              <span className="line">Line {step.span.startLine}</span>
              {step.message !== diagnostic.message && (
                <span>
                  <Prose text={step.sentence} />
                </span>
              )}
            </button>
          </li>
        ))}
      </ol>
      {diagnostic.story && diagnostic.story.outlives.length > 2 && (
        <p className="moral">
          Each must outlive the next: <Prose text={diagnostic.story.outlives.join(" → ")} />
        </p>
      )}
      {diagnostic.story && (
        <p className="moral">
          <Prose text={diagnostic.story.rule} />
        </p>
      )}
      <FixesOnDemand diagnostic={diagnostic} />
    </li>
  );
}

export function Problems() {
  const stories = useResult((result) => result.stories);
  const hasResult = useResult((result) => result.hasResult);
  useDockHeight(stories[0]?.diagnostic.repair ? HEIGHT_FOR_REPAIR : heightFor(stories[0]), true);
  return (
    <section className="problems" aria-label="Errors">
      <IndentationOffer />
      {hasResult && stories.length === 0 && (
        <div className="all-clear">
          <h2>No errors: this code compiles.</h2>
          <p>
            Time runs down the picture, level with the code. Point at a mark, or reach it with the keyboard, to read
            what it is and why it lasts that long.
          </p>
        </div>
      )}
      <ul>
        {stories.map((story) => (
          <Problem key={story.steps[0]?.number} story={story} />
        ))}
      </ul>
      <WhatWouldGoWrong />
    </section>
  );
}
