import { useView } from "../view.ts";
import type { Layout } from "./layout.ts";
import { TITLE_SIZE } from "./metrics.ts";

const STRIP_HEIGHT = 22;

/** The titles of the lanes that cross the top of the view, once their own headings have scrolled away. */
export function StickyTitles({ layout }: { layout: Layout }) {
  const zoom = useView((view) => view.zoom);
  const top = useView((view) => view.scrollTop) / zoom;
  const titles = layout.timelines.flatMap(({ lanes }) =>
    [...lanes.values()].flatMap(({ lane, x, bottom, heading }) =>
      heading && heading.top < top + STRIP_HEIGHT - 4 && top > 0 && bottom > top + STRIP_HEIGHT
        ? [{ id: lane.id, x, title: heading.title, isGone: heading.top < top }]
        : [],
    ),
  );
  if (!titles.some((title) => title.isGone)) return null;
  return (
    <div className="sticky-titles" aria-hidden="true">
      <div style={{ height: STRIP_HEIGHT * zoom, fontSize: TITLE_SIZE * zoom }}>
        {titles.map(({ id, x, title }) => (
          <span key={id} style={{ left: x * zoom }}>
            {title}
          </span>
        ))}
      </div>
    </div>
  );
}
