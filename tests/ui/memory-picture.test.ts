import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { arrange } from "../../src/ui/run/arrangement.ts";
import { linksOf } from "../../src/ui/run/items.ts";
import { outlineOf } from "../../src/ui/run/outline.ts";
import { createSession } from "../../src/ui/run/session.ts";

const programs = ["language", "memory", "pins"].flatMap((folder) =>
  readdirSync(`tests/runs/${folder}`).map((name) => `tests/runs/${folder}/${name}`),
);

function picturesOf(source) {
  const session = createSession();
  session.start({ source, edition: 2024 });
  let report = session.advance();
  while (typeof report === "string") report = session.advance();
  const stride = Math.ceil(report.userSteps.length / 60);
  const steps = [...report.userSteps].filter((_, at) => at % stride === 0);
  return steps.map((index) => arrange(outlineOf(session.snapshot(index, null))));
}

const boxAround = ([x1, y1], [x2, y2]) => ({
  x: Math.min(x1, x2),
  y: Math.min(y1, y2),
  width: Math.abs(x1 - x2),
  height: Math.abs(y1 - y2),
});
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

test.each(programs)("every pointer has an arrow, and nothing runs over a card: %s", (path) => {
  for (const { cards, arrows } of picturesOf(readFileSync(path, "utf8"))) {
    const pointers = cards.flatMap(({ card }) => card.items.flatMap(linksOf));
    expect(arrows.map(({ key }) => key)).toEqual(pointers.map(({ key }) => key));
    expect(cards.filter((one) => cards.some((other) => one !== other && overlap(one, other)))).toEqual([]);
    for (const { key, target, points } of arrows) {
      const stretches = points.slice(1).map((point, at) => boxAround(points[at], point));
      const strangers = cards.filter(({ ports }) => !ports.has(key) && !ports.has(target));
      expect(strangers.filter((card) => stretches.some((stretch) => overlap(stretch, card)))).toEqual([]);
      expect(stretches.filter(({ width, height }) => width > 0 && height > 0)).toEqual([]);
    }
  }
});
