/** Keeps track of the parts of the picture that are taken, so that nothing is drawn over anything else. */

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/**
 * - "ink": a lane or words.
 * - "link": a line across lanes, which a lane may cross but words may not.
 * - "berth": the width of a lane's title, kept down its whole length so that titles can stick to the top of the view.
 */
export type Layer = "ink" | "link" | "berth";

export interface Claim {
  readonly box: Box;
  readonly layer: Layer;
}

/** A box relative to an x that is still to be chosen, and what it must keep clear of. */
export interface Request extends Claim {
  readonly avoids: readonly Layer[];
}

/** Claims, filed under each horizontal strip that they touch. */
export type Space = Map<number, Claim[]>;

const STRIP_HEIGHT = 256;

const stripAt = (height: number) => Math.floor(height / STRIP_HEIGHT);

export function claim(space: Space, layer: Layer, box: Box): void {
  const entry = { layer, box };
  for (let strip = stripAt(box.top); strip <= stripAt(box.bottom); strip++) {
    const claims = space.get(strip);
    if (claims) claims.push(entry);
    else space.set(strip, [entry]);
  }
}

export function boxesBetween(space: Space, top: number, bottom: number, layers: readonly Layer[]): Box[] {
  const found: Box[] = [];
  const first = stripAt(top);
  for (let strip = first; strip <= stripAt(bottom); strip++) {
    const claims = space.get(strip) ?? [];
    for (let index = 0; index < claims.length; index++) {
      const { box, layer } = claims[index];
      if (box.top >= bottom || top >= box.bottom || !layers.includes(layer)) continue;
      // A box that starts in an earlier strip has been found there.
      if (strip === first || stripAt(box.top) === strip) found.push(box);
    }
  }
  return found;
}

/** Claims all the boxes at the least x from `least` on at which they fit, and returns that x. */
export function claimLeftmost(space: Space, requests: readonly Request[], least: number): number {
  let x = Math.ceil(least);
  const forbidden: { from: number; to: number }[] = [];
  for (const { box, avoids } of requests) {
    for (const taken of boxesBetween(space, box.top, box.bottom, avoids))
      if (taken.right - box.left > x) forbidden.push({ from: taken.left - box.right, to: taken.right - box.left });
  }
  for (const { from, to } of forbidden.sort((a, b) => a.from - b.from)) if (from < x && x < to) x = Math.ceil(to);
  for (const { box, layer } of requests)
    claim(space, layer, { left: box.left + x, right: box.right + x, top: box.top, bottom: box.bottom });
  return x;
}

/** The free stretches of a horizontal strip, from left to right. The last one has no end. */
export function gapsBetween(space: Space, top: number, bottom: number): { left: number; right: number }[] {
  const gaps = [];
  let left = 0;
  for (const box of boxesBetween(space, top, bottom, ["ink", "link"]).sort((a, b) => a.left - b.left)) {
    if (box.left > left) gaps.push({ left, right: box.left });
    left = Math.max(left, box.right);
  }
  return [...gaps, { left, right: Number.POSITIVE_INFINITY }];
}
