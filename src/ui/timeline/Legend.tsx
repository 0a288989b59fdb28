import { memo, useEffect, useRef } from "react";
import type { Timeline } from "../../engine/index.ts";
import { useResult } from "../analysis/result.ts";
import { type Entry, legendEntriesFor } from "./legend-entries.ts";
import { render } from "./render.ts";

function Sample({ shapes, width = 18 }: Entry) {
  const svg = useRef<SVGSVGElement>(null);
  useEffect(() => {
    if (svg.current) render(svg.current, shapes);
  }, [shapes]);
  return <svg ref={svg} className="drawing" width={width} height={22} aria-hidden="true" />;
}

const Item = memo(({ entry }: { entry: Entry }) => (
  <li title={entry.meaning}>
    <Sample {...entry} />
    {entry.name}
  </li>
));

export function Legend() {
  return <LegendOf timelines={useResult((result) => result.timelines)} />;
}

/** The entries of the rarer marks, where the picture has none of them. */
function unusedIn(timelines: readonly Timeline[]): string[] {
  const marks = timelines.flatMap((timeline) => timeline.marks);
  const isUsed = {
    loop: marks.some((mark) => "backEdges" in mark && mark.backEdges.length > 0),
    lifetime: marks.some((mark) => mark.kind === "region"),
  };
  return Object.entries(isUsed).flatMap(([name, is]) => (is ? [] : name));
}

export function LegendOf({ timelines, isBrief }: { timelines: readonly Timeline[]; isBrief?: boolean }) {
  const unused = isBrief ? unusedIn(timelines) : [];
  const entries = legendEntriesFor(timelines).filter(({ name }) => !unused.includes(name));
  return (
    <ul className="legend" aria-label="Legend">
      {entries.map((entry) => (
        <Item key={entry.name} entry={entry} />
      ))}
    </ul>
  );
}
