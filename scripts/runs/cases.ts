/**
 * A case is a program under tests/runs that says how it ends. `//@ outcome: panicked` and `//@ edition: 2021` override
 * "returned" and 2024. Each `//> TEXT` is a line of its output. `//~ KIND` marks the line at which a violation stops it,
 * and `//@ rejected` says that the borrow checker refuses it.
 */
import { type MarkedFile, readMarkedFiles, settingIn } from "../support/marked.ts";

export interface RunCase extends MarkedFile {
  readonly outcome: string;
  readonly stdout: string;
  readonly isRejected: boolean;
  readonly violation: { readonly kind: string; readonly line: number } | null;
}

function caseOf(file: MarkedFile): RunCase {
  const { source } = file;
  const [violation = null] = source.split("\n").flatMap((text, index) => {
    const kind = /\/\/~ (\w+)/.exec(text)?.[1];
    return kind ? [{ kind, line: index + 1 }] : [];
  });
  return {
    ...file,
    outcome: violation ? "violation" : (settingIn(source, "outcome") ?? "returned"),
    stdout: [...source.matchAll(/^\/\/> ?(.*)$/gm)].map((match) => `${match[1]}\n`).join(""),
    isRejected: /^\/\/@ rejected$/m.test(source),
    violation,
  };
}

export const readRunCases = () => readMarkedFiles("runs").map(caseOf);
