import type { Edition } from "../../engine/index.ts";

/** What a link, a draft or an example holds. */
export interface Snippet {
  readonly source: string;
  readonly edition: Edition;
}

export const EDITIONS: readonly Edition[] = [2024, 2021, 2018];
export const DEFAULT_EDITION: Edition = 2024;

export function parseEdition(value: unknown): Edition | undefined {
  return EDITIONS.find((edition) => String(edition) === String(value));
}
