import { useEffect, useRef } from "react";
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

export function Legend() {
  return <LegendOf timelines={useResult((result) => result.timelines)} />;
}

export function LegendOf({ timelines }: { timelines: readonly Timeline[] }) {
  return (
    <ul className="legend" aria-label="Legend">
      {legendEntriesFor(timelines).map((entry) => (
        <li key={entry.name} title={entry.meaning}>
          <Sample {...entry} />
          {entry.name}
        </li>
      ))}
    </ul>
  );
}
