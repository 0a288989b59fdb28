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

function stripsOf(top: number, bottom: number): number[] {
  const first = Math.floor(top / STRIP_HEIGHT);
  return Array.from({ length: Math.floor(bottom / STRIP_HEIGHT) - first + 1 }, (_, index) => first + index);
}

export function claim(space: Space, layer: Layer, box: Box): void {
  const entry = { layer, box };
  for (const strip of stripsOf(box.top, box.bottom)) {
    const claims = space.get(strip);
    if (claims) claims.push(entry);
    else space.set(strip, [entry]);
  }
}

export function boxesBetween(space: Space, top: number, bottom: number, layers: readonly Layer[]): Box[] {
  const found = new Set<Box>();
  for (const strip of stripsOf(top, bottom)) {
    for (const { box, layer } of space.get(strip) ?? []) {
      if (box.top < bottom && top < box.bottom && layers.includes(layer)) found.add(box);
    }
  }
  return [...found];
}

/** Claims all the boxes at the least x from `least` on at which they fit, and returns that x. */
export function claimLeftmost(space: Space, requests: readonly Request[], least: number): number {
  const forbidden = requests
    .flatMap(({ box, avoids }) =>
      boxesBetween(space, box.top, box.bottom, avoids).map((taken) => ({
        from: taken.left - box.right,
        to: taken.right - box.left,
      })),
    )
    .sort((a, b) => a.from - b.from);
  let x = Math.ceil(least);
  for (const { from, to } of forbidden) if (from < x && x < to) x = Math.ceil(to);
  for (const { box, layer } of requests) claim(space, layer, { ...box, left: box.left + x, right: box.right + x });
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
