/** Brings a drawing up to date. A new line moves all that is below it, so what is out of view waits for a pause. */
import type { Layout } from "./layout.ts";
import { render } from "./render.ts";
import { type PartDrawer, sceneOf } from "./scene.ts";
import type { Shape } from "./shapes.ts";

interface Lines {
  readonly first: number;
  readonly last: number;
}

export interface Outlook {
  linesInView(): Lines;
  /** Calls back when the view moves. Returns a function that ends that. */
  watch(onMove: () => void): () => void;
  /** Whether a newer layout is on its way. */
  isOutdated(): boolean;
}

interface Part extends Lines {
  readonly shape: Shape;
  readonly layout: Layout;
}

const PAUSE_MS = 200;
/** How many rows a heading, a frame or a tail may reach beyond its own. */
const OVERHANG = 2;

const partsOf = new WeakMap<Element, Map<string, Part>>();

/** Returns a function that calls off what is still waiting. */
export function paint(svg: Element, layout: Layout, outlook?: Outlook): (() => void) | undefined {
  if (!outlook) return void render(svg, sceneOf(layout));
  if (drawWithin(svg, layout, outlook.linesInView())) return undefined;
  const stop = outlook.watch(() => drawWithin(svg, layout, outlook.linesInView()));
  const timer = setTimeout(() => {
    if (outlook.isOutdated()) return;
    stop();
    drawWithin(svg, layout, { first: 0, last: Number.POSITIVE_INFINITY });
  }, PAUSE_MS);
  return () => {
    stop();
    clearTimeout(timer);
  };
}

/** A part that was out of view, and still is, stays as it was drawn. Returns whether none did. */
function drawWithin(svg: Element, layout: Layout, view: Lines): boolean {
  const parts = partsOf.get(svg) ?? new Map<string, Part>();
  partsOf.set(svg, parts);
  const isHidden = (first: number, last: number) => last + OVERHANG < view.first || first - OVERHANG > view.last;
  let isWhole = true;
  const drawPart: PartDrawer = (key, first, last, draw) => {
    const old = parts.get(key);
    if (old && isHidden(first, last) && isHidden(old.first, old.last)) {
      isWhole = false;
      return old.shape;
    }
    const shape = draw();
    parts.set(key, { shape, first, last, layout });
    return shape;
  };
  render(svg, sceneOf(layout, drawPart));
  if (isWhole) for (const [key, part] of parts) if (part.layout !== layout) parts.delete(key);
  return isWhole;
}
