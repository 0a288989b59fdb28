import { useCallback, useEffect, useRef } from "react";
import type { HintKind } from "../../engine/index.ts";
import { useDockHeight } from "../panels/dock-state.ts";
import { Prose } from "../panels/Prose.tsx";
import { useProgram } from "../program.ts";
import { useView } from "../view.ts";
import { useAnswer } from "./answer.ts";
import { leadsTo } from "./pointing.ts";
import { hintsOf } from "./questions.ts";
import "./hints.css";

const TITLES: Record<HintKind, string> = {
  reborrow: "reborrow",
  autoref: "autoref",
  autoderef: "autoderef",
  derefCoercion: "deref coercion",
  twoPhase: "two-phase borrow",
  binding: "binding mode",
  capture: "capture",
  elidedLifetime: "elided lifetime",
  extendedTemporary: "extended temporary",
  drop: "drop",
};

/** In a long file, only this many are listed, around the cursor. */
const MOST_ROWS = 120;

export function HintsPanel() {
  useDockHeight(240);
  const source = useProgram((program) => program.source);
  const edition = useProgram((program) => program.edition);
  const line = useView((view) => view.cursor?.line ?? 0);
  const hints = useAnswer(useCallback(() => hintsOf({ source, edition }), [source, edition]));
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    if (line > 0 && hints) list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [line, hints]);

  if (!hints) return <p className="dock-note">Looking…</p>;
  if (hints.length === 0) {
    return (
      <p className="dock-note">
        Nothing to show. The borrows, captures, lifetimes and drops that the compiler adds are listed here, for each
        function whose types check.
      </p>
    );
  }
  const above = hints.findLastIndex(({ span }) => span.startLine < line);
  const first = Math.max(0, Math.min(above - MOST_ROWS / 2, hints.length - MOST_ROWS));
  return (
    <>
      <ol ref={list} className="hint-list" aria-label="What the compiler adds">
        {hints.slice(first, first + MOST_ROWS).map(({ kind, span, sentence }) => (
          <li key={`${kind} ${Object.values(span)}`}>
            <button
              type="button"
              data-hint={kind}
              aria-current={span.startLine === line || undefined}
              {...leadsTo(span)}
            >
              <span className="line">Line {span.startLine}</span>
              <span className="kind">{TITLES[kind]}</span>
              <span>
                <Prose text={sentence} />
              </span>
            </button>
          </li>
        ))}
      </ol>
      {hints.length > MOST_ROWS && (
        <p className="dock-note">
          These are the {MOST_ROWS} nearest the cursor, of {hints.length}.
        </p>
      )}
    </>
  );
}
