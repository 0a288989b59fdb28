/** What a closure captures, and how. */
import { closureNoun } from "../../borrowck/report/access-spans.ts";
import { type Capture, type Closure, isFuture } from "../../types/closure.ts";
import type { Hint } from "../model.ts";
import { capitalized, code, listed } from "../words.ts";
import { hint, isWritten } from "./hint.ts";

const PREFIXES = { value: "", shared: "&", unique: "&mut ", mutable: "&mut " } as const;
const MANNERS = {
  value: "by value",
  shared: "by shared borrow",
  unique: "by mutable borrow",
  mutable: "by mutable borrow",
};

function capturedName({ place: { variable, steps } }: Capture): string {
  const derefs = steps.length - 1 - steps.findLastIndex(({ kind }) => kind === "field");
  return (
    "*".repeat(derefs) + variable.name + steps.map((step) => (step.kind === "field" ? `.${step.name}` : "")).join("")
  );
}

function captureClause(closure: Closure, captures: readonly Capture[]): string {
  const parts = captures.map((capture) => `${code(capturedName(capture))} ${MANNERS[capture.mode]}`);
  return `the ${closureNoun(closure)} captures ${listed(parts)}`;
}

export const captureSentence = (closure: Closure, captures: readonly Capture[]) =>
  `${capitalized(captureClause(closure, captures))}.`;

export function captureHints(closure: Closure): Hint[] {
  const { captures, headerSpan, form, callKind } = closure;
  if (!captures?.length || form === "asyncFn" || !isWritten(headerSpan)) return [];
  const list = captures.map((capture) => PREFIXES[capture.mode] + capturedName(capture)).join(", ");
  const kind =
    isFuture(closure) || !callKind ? "" : `. It is ${code((form === "asyncClosure" ? "Async" : "") + callKind)}`;
  return [hint("capture", headerSpan, `[${list}] `, "", captureClause(closure, captures) + kind)];
}
