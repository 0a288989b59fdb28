import { useResult } from "../analysis/result.ts";
import { useDockHeight } from "../panels/dock-state.ts";
import { Prose } from "../panels/Prose.tsx";
import { type NarratedLine, narrate } from "./narrate.ts";
import "./snippet.css";

export function Narration({ lines }: { lines: readonly NarratedLine[] }) {
  return (
    <dl className="narration">
      {lines.map(({ line, code, sentences }) => (
        <div key={line}>
          <dt>
            <span>Line {line}</span> <code>{code}</code>
          </dt>
          {sentences.map((sentence) => (
            <dd key={sentence}>
              <Prose text={sentence} />
            </dd>
          ))}
        </div>
      ))}
    </dl>
  );
}

/** The tab of the dock that tells the open program's timeline. */
export function NarrationPanel() {
  const { source, timelines, stories } = useResult();
  useDockHeight(260);
  const lines = narrate(source, timelines, stories);
  return lines.length > 0 ? (
    <Narration lines={lines} />
  ) : (
    <p className="narration">Nothing is owned or borrowed yet.</p>
  );
}
