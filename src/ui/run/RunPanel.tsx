import { useEffect, useRef } from "react";
import { askForHeight } from "../panels/dock-state.ts";
import { positionCount, stop } from "./controller.ts";
import { MemoryPicture } from "./MemoryPicture.tsx";
import { Outcome } from "./Outcome.tsx";
import { Output } from "./Output.tsx";
import { RUN_SHORTCUT } from "./RunButton.tsx";
import { Stepper, stepByKey } from "./Stepper.tsx";
import { runProgram, useRun } from "./store.ts";
import "./run.css";

const USEFUL_HEIGHT = 460;

function RunAgain({ label }: { label: string }) {
  return (
    <button type="button" className="button" onClick={() => runProgram()}>
      {label}
    </button>
  );
}

function Waiting() {
  const { status, output, failure, limits } = useRun();
  return (
    <div className="run-side">
      {status === "idle" && (
        <>
          <p>
            Run the program ({RUN_SHORTCUT}) to see its output and step through its stack and heap. It runs in this
            page, even if the borrow checker rejects it.
          </p>
          <RunAgain label="Run the program" />
        </>
      )}
      {status === "running" && (
        <>
          <h2 role="status">Running…</h2>
          <button type="button" className="button" onClick={stop}>
            Stop
          </button>
          {limits && <p className="remark">It stops by itself after {limits.steps.toLocaleString("en")} operations.</p>}
        </>
      )}
      {status === "failed" && (
        <>
          <h2 role="alert">{failure}</h2>
          <RunAgain label="Run again" />
        </>
      )}
      {output && <Output name="Output" text={output} printed={output.length} />}
    </div>
  );
}

function Ended() {
  const { report, snapshot, isStale, step } = useRun();
  const isAtEnd = useRun((run) => step === null || run.index === (run.report?.stepCount ?? 0) - 1);
  const hasSteps = useRun(positionCount) > 0;
  if (!report) return null;
  const { stdout, stderr, outcome } = report.trace;
  // A panic's message starts with an empty line.
  const errors = stderr.trimStart();
  const printed = isAtEnd || !snapshot ? { stdout: stdout.length, stderr: stderr.length } : snapshot.printed;
  return (
    <>
      {isStale && (
        <p className="out-of-date" role="status">
          The code has changed since this run. <RunAgain label="Run again" />
        </p>
      )}
      <div className="run-body">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
        <section className="run-side" aria-label="Outcome" tabIndex={0}>
          <Outcome report={report} isStale={isStale} />
          {stdout && <Output name="Output" text={stdout} printed={printed.stdout} />}
          {stderr && (
            <Output
              name="Standard error"
              text={errors}
              printed={Math.max(0, printed.stderr - stderr.length + errors.length)}
            />
          )}
          {!stdout && !stderr && outcome === "returned" && <p className="remark">It printed nothing.</p>}
        </section>
        {hasSteps && snapshot && (
          <div className="run-main">
            <Stepper snapshot={snapshot} />
            <MemoryPicture snapshot={snapshot} isStale={isStale} />
          </div>
        )}
      </div>
    </>
  );
}

export function RunPanel() {
  const status = useRun((run) => run.status);
  const isStale = useRun((run) => run.isStale);
  const hasRun = status !== "idle";
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    useRun.setState({ isInSight: true });
    return () => useRun.setState({ isInSight: false });
  }, []);
  useEffect(() => {
    const frame = requestAnimationFrame(() => hasRun && askForHeight(USEFUL_HEIGHT));
    return () => cancelAnimationFrame(frame);
  }, [hasRun]);
  // The keys should step at once after a press of a Run button. Whoever is typing keeps the focus.
  useEffect(() => {
    const focused = document.activeElement;
    if (status !== "idle" && (focused === document.body || focused?.matches(".run-button")))
      panel.current?.focus({ preventScroll: true });
  }, [status]);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys repeat what the buttons inside do
    <div ref={panel} className="run-panel" data-stale={isStale} tabIndex={-1} onKeyDown={stepByKey}>
      {status === "ended" ? <Ended /> : <Waiting />}
    </div>
  );
}
