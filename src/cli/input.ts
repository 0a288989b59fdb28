import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { decodeSource } from "../engine/index.ts";
import { UsageError } from "./failure.ts";

export interface Input {
  readonly name: string;
  readonly source: string;
  readonly lines: readonly string[];
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder; name the .rs file in it",
  EACCES: "permission is denied",
};

export async function readInput(path: string): Promise<Input> {
  const name = path === "-" ? "<stdin>" : path;
  const bytes = await (path === "-" ? buffer(process.stdin) : readFile(path)).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(`cannot read ${name}: ${REASONS[error.code ?? ""] ?? error.message}.`);
  });
  const source = decodeSource(bytes);
  if (source === null) throw new UsageError(`cannot read ${name}: it is not a text file.`);
  return { name, source, lines: source.split("\n") };
}
