/** Finds what is drawn over something else in a layout. */
import type { Layout } from "../../src/ui/timeline/layout.ts";
import { linkOf } from "../../src/ui/timeline/marks.ts";

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export function flawsOf({ timelines, captions, width }: Layout): string[] {
  const lanes = timelines.flatMap((placed) => [...placed.lanes.values()]);
  const headings = lanes.flatMap(({ x, top, heading }) =>
    heading
      ? {
          name: `heading ${heading.title}`,
          left: x - heading.halfWidth,
          right: x + heading.halfWidth,
          top: heading.top,
          bottom: top,
        }
      : [],
  );
  const words = [...headings, ...captions.map(({ caption, box }) => ({ name: `caption ${caption.key}`, ...box }))];
  const lines = [
    ...lanes.map(({ lane, x, top, bottom }) => ({ name: `lane ${lane.id}`, left: x - 7, right: x + 7, top, bottom })),
    ...timelines.flatMap(({ timeline, lanes }) =>
      timeline.marks.flatMap((mark) => {
        const link = linkOf(mark, lanes);
        if (!link) return [];
        const [left, right] = [Math.min(link.from, link.to), Math.max(link.from, link.to)];
        return { name: `link of ${mark.id}`, left, right, top: link.y, bottom: link.y };
      }),
    ),
  ];
  const worded = new Set(
    captions.flatMap(({ caption, lines }) => (lines.length > 0 ? `${caption.line} ${caption.text}` : [])),
  );
  return [
    ...words.flatMap((one, index) =>
      [...words.slice(index + 1), ...lines].flatMap((other) =>
        overlap(one, other) ? `${one.name} meets ${other.name}` : [],
      ),
    ),
    ...words.flatMap(({ name, left, right }) => (left < 0 || right > width ? `${name} is clipped` : [])),
    ...captions.flatMap(({ caption }) =>
      worded.has(`${caption.line} ${caption.text}`) ? [] : `${caption.key} has no words`,
    ),
  ];
}
