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

/** Without whatever else a draft or an example carries. */
export const bare = ({ source, edition }: Snippet): Snippet => ({ source, edition });

/** The first line that tells one program from another. */
export function gist({ source }: Snippet): string {
  const lines = source.split("\n").map((line) => line.trim());
  return lines.find((line) => line !== "" && !/^(\/\/|use |#|fn main\(\) \{$|\}$)/.test(line)) ?? "(empty)";
}
