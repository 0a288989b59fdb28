import type { Engine } from "../support/engine.ts";
import { isBorrowError, type RustcError, type Sample } from "../support/rustc.ts";

export interface Finding {
  readonly code: string;
  readonly line: number;
  readonly message: string;
}

export interface Comparison {
  readonly sample: Sample;
  /** What rustc makes of it. */
  readonly kind: "accepted" | "borrow error" | "other error";
  readonly grade: "exact" | "verdict" | "unknown" | "wrong";
  readonly onlyRustc: readonly Finding[];
  readonly onlyEngine: readonly Finding[];
}

const without = (findings: readonly Finding[], others: readonly Finding[]) =>
  findings.filter(({ code, line }) => !others.some((other) => other.code === code && other.line === line));

/**
 * Exact means the same set of codes and lines. Where rustc finds more than borrow errors, what follows its first error
 * depends on how it recovers, so only that one is asked for.
 */
export function compare(engine: Engine, sample: Sample, errors: readonly RustcError[]): Comparison {
  const { verdict, diagnostics } = engine.analyze(sample.source, { edition: sample.edition });
  const kind = errors.length === 0 ? "accepted" : errors.every(isBorrowError) ? "borrow error" : "other error";
  const theirs = errors.map(({ code, line, message }) => ({ code: code ?? "error", line, message }));
  const ours = diagnostics
    .filter(({ severity }) => severity !== "warning")
    .map(({ code, severity, span, message }) => ({ code: code ?? severity, line: span.startLine, message }));
  const onlyRustc = without(kind === "other error" ? theirs.slice(0, 1) : theirs, ours);
  const onlyEngine = kind === "other error" && onlyRustc.length === 0 ? [] : without(ours, theirs);
  const graded = (grade: Comparison["grade"]): Comparison => ({ sample, kind, grade, onlyRustc, onlyEngine });
  if (verdict === "unknown") return graded("unknown");
  if ((verdict === "accepted") !== (kind === "accepted")) return graded("wrong");
  return graded(onlyRustc.length + onlyEngine.length === 0 ? "exact" : "verdict");
}

/** What disagreements with one cause are likely to share. */
export function symptomOf({ onlyRustc, onlyEngine }: Comparison): string {
  const codes = (findings: readonly Finding[]) =>
    [...new Set(findings.map(({ code }) => code))].sort().join(" ") || "nothing";
  return `rustc says ${codes(onlyRustc)}, the engine ${codes(onlyEngine)}`;
}

export function annotated({ sample, grade, onlyRustc, onlyEngine }: Comparison): string {
  const notes = (who: string, findings: readonly Finding[], at: number) =>
    findings.flatMap(({ code, line, message }) => (line === at ? ` // only ${who}: ${code} ${message}` : [])).join("");
  const lines = sample.source
    .split("\n")
    .map((text, index) => text + notes("rustc", onlyRustc, index + 1) + notes("the engine", onlyEngine, index + 1));
  return [`// --- edition ${sample.edition}: ${grade}`, ...lines.filter((line) => line !== "")].join("\n");
}
