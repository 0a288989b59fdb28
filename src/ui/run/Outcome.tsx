import type { Ending, Limits, Rejection } from "../../engine/index.ts";
import { leadsTo } from "../explain/pointing.ts";
import { Prose } from "../panels/Prose.tsx";
import { headlineOf, type Place, placesOf } from "./ending.ts";
import type { Report } from "./session.ts";
import { useRun } from "./store.ts";

function limitBehind(kind: Ending["kind"], limits: Limits): string | undefined {
  const number = (limit: keyof Limits) => limits[limit].toLocaleString("en");
  const sentences: Partial<Record<Ending["kind"], string>> = {
    steps: `The limit is ${number("steps")} operations.`,
    depth: `The limit is ${number("depth")} nested calls.`,
    memory: `The limit is ${number("memory")} numbers and pointers at a time.`,
    output: `The limit is ${number("output")} bytes.`,
  };
  return sentences[kind];
}

function Places({ places, isStale }: { places: readonly Place[]; isStale: boolean }) {
  return (
    <ol>
      {places.map(({ span, message, isPrimary }, index) => (
        <li key={`${message} ${span.startLine}`}>
          <button
            type="button"
            className={isPrimary ? "place primary" : "place"}
            disabled={isStale}
            {...(!isStale && leadsTo(span))}
          >
            {places.length > 1 && <span className="number">{index + 1}</span>}
            <span className="line">Line {span.startLine}</span> {message}
          </button>
        </li>
      ))}
    </ol>
  );
}

function Guarantees({ rejection }: { rejection: Rejection }) {
  const byGuarantee = new Map(rejection.errors.toReversed().map((error) => [error.guarantee, error]));
  return (
    <div className="guarantees">
      <p>
        {!rejection.isHarmless
          ? "The compiler rejects this, so it was run unchecked."
          : "The compiler rejects this program all the same: its rules must make every run safe, whatever the input and whatever the functions called do inside."}
      </p>
      {[...byGuarantee.values()].reverse().map(({ code, span, guarantee }) => (
        <p key={guarantee}>
          <strong>
            What {code ?? "the rule"} on line {span.startLine} protects:
          </strong>{" "}
          {guarantee}
        </p>
      ))}
    </div>
  );
}

export function Outcome({ report, isStale }: { report: Report; isStale: boolean }) {
  const { outcome, ending, rejection } = report.trace;
  const limits = useRun((run) => run.limits);
  const isPlain = report.wasStopped || ending.kind === "exit" || ending.kind === "panic";
  const tone = report.wasStopped ? "stopped" : rejection?.isHarmless && outcome === "returned" ? "harmless" : outcome;
  return (
    <div className="outcome" data-outcome={tone}>
      <h2 aria-live="polite">{headlineOf(report)}</h2>
      {!isPlain && (
        <p>
          <Prose text={ending.message} /> {limits && limitBehind(ending.kind, limits)}
        </p>
      )}
      <Places places={placesOf(report)} isStale={isStale} />
      {report.isCutShort && (
        <p className="remark">Only the first {report.userSteps.length.toLocaleString("en")} steps were recorded.</p>
      )}
      {rejection && <Guarantees rejection={rejection} />}
    </div>
  );
}
