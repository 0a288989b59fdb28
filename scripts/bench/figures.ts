export interface Figure {
  readonly what: string;
  readonly measured: string;
  readonly target: string;
  readonly isMet: boolean;
}

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export const median = (values: readonly number[]) => quantile(values, 0.5);

export function timed(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export function atMost(what: string, value: number, limit: number, unit: string): Figure {
  const measured = `${value < 20 ? value.toFixed(1) : Math.round(value)}${unit}`;
  return { what, measured, target: `${limit}${unit}`, isMet: value <= limit };
}
