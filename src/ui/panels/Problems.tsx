import type { SourceRange } from "../../engine/index.ts";
import { useResult } from "../analysis/result.ts";
import type { Story } from "../analysis/steps.ts";
import { WhatWouldGoWrong } from "../run/RunButton.tsx";
import { light, useView } from "../view.ts";
import { Prose } from "./Prose.tsx";

/** Pointing at the element lights up the code, and pressing it puts the cursor there. */
function leadsTo(span: SourceRange) {
  return {
    onClick: () => useView.setState({ jump: { ...span } }),
    onPointerEnter: () => light([span]),
    onFocus: () => light([span]),
    onPointerLeave: () => light([]),
    onBlur: () => light([]),
  };
}

function Problem({ story: { diagnostic, steps } }: { story: Story }) {
  const tag = diagnostic.severity === "unsupported" ? "not modelled" : (diagnostic.code ?? diagnostic.severity);
  return (
    <li className={`problem ${diagnostic.severity}`}>
      <h2>
        <span className="tag">{tag}</span> <Prose text={diagnostic.message} />
      </h2>
      <ol>
        {steps.map((step) => (
          <li key={step.number}>
            <button type="button" className={step.isPrimary ? "step primary" : "step"} {...leadsTo(step.span)}>
              <span className="number">{step.number}</span>
              <span className="line">Line {step.span.startLine}</span>
              {step.message !== diagnostic.message && (
                <span>
                  <Prose text={step.message} />
                </span>
              )}
            </button>
          </li>
        ))}
      </ol>
    </li>
  );
}

export function Problems() {
  const stories = useResult((result) => result.stories);
  const hasResult = useResult((result) => result.hasResult);
  return (
    <section className="problems" aria-label="Errors">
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
