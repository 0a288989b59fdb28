/**
 * A case is a program under tests/runs that says how it ends. `//@ outcome: panicked` and `//@ edition: 2021` override
 * "returned" and 2024. Each `//> TEXT` is a line of its output. `//~ KIND` marks the line at which a violation stops it,
 * and `//@ rejected` says that the borrow checker refuses it.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface RunCase {
  readonly name: string;
  readonly source: string;
  readonly edition: 2018 | 2021 | 2024;
  readonly outcome: string;
  readonly stdout: string;
  readonly isRejected: boolean;
  readonly violation: { readonly kind: string; readonly line: number } | null;
}

const folder = fileURLToPath(new URL("../../tests/runs", import.meta.url));

function readCase(name: string): RunCase {
  const source = readFileSync(join(folder, name), "utf8");
  const setting = (key: string) => new RegExp(`^//@ ${key}: (\\w+)`, "m").exec(source)?.[1];
  const edition = Number(setting("edition"));
  const [violation = null] = source.split("\n").flatMap((text, index) => {
    const kind = /\/\/~ (\w+)/.exec(text)?.[1];
    return kind ? [{ kind, line: index + 1 }] : [];
  });
  return {
    name,
    source,
    edition: edition === 2018 || edition === 2021 ? edition : 2024,
    outcome: violation ? "violation" : (setting("outcome") ?? "returned"),
    stdout: [...source.matchAll(/^\/\/> ?(.*)$/gm)].map((match) => `${match[1]}\n`).join(""),
    isRejected: /^\/\/@ rejected$/m.test(source),
    violation,
  };
}

export function readRunCases(): RunCase[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(".rs"))
    .sort()
    .map(readCase);
}
