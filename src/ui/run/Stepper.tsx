import type { KeyboardEvent } from "react";
import { goToPosition, positionCount, positionOf, showLibrary, stepBy } from "./controller.ts";
import { threadName } from "./outline.ts";
import type { Snapshot } from "./session.ts";
import { useRun } from "./store.ts";

const MOVES = [
  { label: "First step", key: "Home", distance: -Infinity, icon: "M4 3.5v9M12 3.5L7.5 8l4.5 4.5" },
  { label: "Step back", key: "ArrowLeft", distance: -1, icon: "M10 3.5L5.5 8l4.5 4.5" },
  { label: "Step forwards", key: "ArrowRight", distance: 1, icon: "M6 3.5L10.5 8L6 12.5" },
  { label: "Last step", key: "End", distance: Infinity, icon: "M12 3.5v9M4 3.5L8.5 8L4 12.5" },
] as const;

export function stepByKey(event: KeyboardEvent): void {
  const move = MOVES.find(({ key }) => key === event.key);
  if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  event.stopPropagation();
  stepBy(move.distance * (event.shiftKey ? 10 : 1));
}

function Whereabouts({ snapshot: { step, memory } }: { snapshot: Snapshot }) {
  return (
    <p className="whereabouts" aria-live="polite">
      {step.isUnwinding && <span className="unwinding">unwinding</span>}
      Line {step.range.startLine}, {step.isLibrary ? "inside " : "in "}
      <code>{step.functionName}</code>
      {memory.threads.some(({ id }) => id !== 0) && ` on ${step.thread === 0 ? "the " : ""}${threadName(step.thread)}`}
    </p>
  );
}

export function Stepper({ snapshot }: { snapshot: Snapshot }) {
  const [position, count] = [useRun(positionOf), useRun(positionCount)];
  const showsLibrary = useRun((run) => run.showsLibrary);
  const total = count.toLocaleString("en");
  const counter = `${(position + 1).toLocaleString("en")} of ${total}`;
  return (
    <div className="stepper">
      <span className="moves">
        {MOVES.map(({ label, key, distance, icon }) => (
          // A disabled button would drop the focus, and with it the keys.
          <button
            key={key}
            type="button"
            className="button quiet"
            aria-label={label}
            title={`${label} (${key.replace("ArrowLeft", "←").replace("ArrowRight", "→")})`}
            aria-disabled={position === (distance < 0 ? 0 : count - 1)}
            onClick={() => stepBy(distance)}
          >
            <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
              <path d={icon} />
            </svg>
          </button>
        ))}
      </span>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={counter}
        max={count - 1}
        value={position}
        onChange={(event) => goToPosition(event.target.valueAsNumber)}
      />
      <span className="counter" style={{ minWidth: `${2 * total.length + 3}ch` }}>
        {counter}
      </span>
      <Whereabouts snapshot={snapshot} />
      <label title="Also stop inside Vec::push and the rest of the library">
        <input type="checkbox" checked={showsLibrary} onChange={(event) => showLibrary(event.target.checked)} />
        Library steps
      </label>
    </div>
  );
}
