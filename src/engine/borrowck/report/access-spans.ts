/** Where an access stands in the source. That of a capture is in two places: at the closure, and inside it. */
import { type Body, instructionAt, type Place, type Point } from "../../mir/mir.ts";
import { samePlace } from "../../mir/place.ts";
import { describePlace } from "../../mir/place-names.ts";
import { type Label, type LabelRole, label } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { type Capture, type Closure, isFuture } from "../../types/closure.ts";

export interface CaptureSite {
  readonly closure: Closure;
  readonly capture: Capture;
}

/** Where a closure captures only for one inside it, the use in that one is the reason. */
function innermostCapture({ nested }: Body, capture: Capture): Capture {
  const inner = nested.find(({ span }) => span === capture.pathSpan);
  const passedOn = inner?.captures.find(({ place }) => place.variable === capture.place.variable);
  return inner && passedOn ? { ...capture, pathSpan: innermostCapture(inner, passedOn).pathSpan } : capture;
}

/** The capture that the instruction takes of a place which passes the test, by value or by a borrow. */
export function captureAt(body: Body, point: Point, test: (place: Place) => boolean): CaptureSite | null {
  const instruction = instructionAt(body, point);
  if (instruction.kind !== "assign") return null;
  const { rvalue, cause } = instruction;
  if (rvalue.kind === "aggregate" && rvalue.aggregate.kind === "closure") {
    const { closure, captures } = rvalue.aggregate.body;
    const index = rvalue.operands.findIndex((operand) => operand.kind !== "constant" && test(operand.place));
    return closure && index >= 0
      ? { closure, capture: innermostCapture(rvalue.aggregate.body, captures[index]) }
      : null;
  }
  if (cause !== "capture" || rvalue.kind !== "ref" || !test(rvalue.place)) return null;
  let next = point + 1;
  while (instructionAt(body, next).cause === "capture") next++;
  return captureAt(body, next, (place) => place.local === instruction.place.local);
}

export interface AccessSpans {
  /** The expression, or the head of the closure that captures. */
  readonly outer: Span;
  /** The expression, or the use inside the closure. */
  readonly inner: Span;
  readonly captured: CaptureSite | null;
}

export function accessSpans(
  body: Body,
  { place, span, point }: { place: Place; span: Span; point: Point },
): AccessSpans {
  const captured = captureAt(body, point, (other) => samePlace(other, place));
  return { outer: captured?.closure.headerSpan ?? span, inner: captured?.capture.pathSpan ?? span, captured };
}

export const closureNoun = (closure: Closure) => (isFuture(closure) ? "async block" : "closure");

/** `name` in backticks, or "value" for a temporary or the field of a variant, which the source cannot name. */
export function quotePlace(body: Body, place: Place): string {
  const name = place.projections.some(({ kind }) => kind === "downcast") ? null : describePlace(body, place);
  return name === null ? "value" : `\`${name}\``;
}

/** A label at the access, and for a capture a second one at the use that causes it. */
export function accessLabels({ outer, captured }: AccessSpans, message: string, role: LabelRole): Label[] {
  if (!captured) return [label(outer, message, role)];
  const reason = `this use makes the ${closureNoun(captured.closure)} capture \`${captured.capture.place.variable.name}\``;
  return [label(outer, message, role), label(captured.capture.modeSpan, reason)];
}
