/** Turns what a walk has found into warnings, each with the pinning site and the offending site. */
import { at, type Body, instructionAt, type Point, type Statement, type Terminator } from "../mir/mir.ts";
import { type Label, label, type Problem } from "../syntax/problem.ts";
import { outermostSpan, type Span } from "../syntax/span.ts";
import { type Cell, contains } from "./cells.ts";
import type { Exposure, Finding, Walk } from "./context.ts";
import { nameOfCell } from "./names.ts";
import type { Pin } from "./state.ts";
import { whyNot } from "./why-not.ts";
import { describeLack } from "./why-not-wording.ts";
import { describeTy } from "./wording.ts";

export const spanAt = (body: Body, point: Point) => outermostSpan(instructionAt(body, point).span);
export const sameSpan = (a: Span, b: Span) => a.start === b.start && a.end === b.end;

function subjectOf({ program, log }: Walk, body: Body, cell: Cell, pin: Pin): string {
  const name = nameOfCell(program, body, log, cell);
  return name === null ? describeTy(pin.ty) : `\`${name}\``;
}

function pinningLabel({ log }: Walk, body: Body, cell: Cell, pin: Pin): Label {
  if (pin.projectedAt)
    return label(outermostSpan(pin.projectedAt), "the field is pinned here: it is structural", "loan");
  const when = pin.certainty === "certain" ? "" : " on some paths";
  if (pin.point !== null) return label(spanAt(body, pin.point), `pinned here${when}, until it is dropped`, "loan");
  const handle = log.handles.get(cell);
  const span = handle === undefined ? body.owner.nameSpan : at(body.locals, handle).span;
  return label(outermostSpan(span), "the caller has pinned it, until it is dropped", "loan");
}

function reasonOf({ program, env }: Walk, { ty }: Pin): string {
  const why = whyNot(program, env, program.lang.Unpin, ty);
  return why ? `. ${describeLack(ty, why, "Unpin")}` : "";
}

function calleeName(instruction: Statement | Terminator): string | null {
  const callee = instruction.kind === "call" && instruction.span.file.isUser ? instruction.callee : null;
  return callee?.kind === "constant" && callee.ty.kind === "fnDef" ? `\`${callee.ty.def.name}\`` : null;
}

/** An argument is moved to a temporary first. This is the function that it is on its way to. */
function receiverName(body: Body, point: Point): string | null {
  const move = instructionAt(body, point);
  const { terminator } = at(body.blocks, at(body.blockOfPoint, point));
  if (move.kind !== "assign" || terminator.kind !== "call") return null;
  const isArgument = terminator.args.some((arg) => arg.kind === "move" && arg.place.local === move.place.local);
  return isArgument && !at(body.locals, move.place.local).variable ? calleeName(terminator) : null;
}

function offenceOf(body: Body, { kind, point }: Finding): string {
  const instruction = instructionAt(body, point);
  const name = calleeName(instruction);
  if (kind === "overwritten") return `${name ? `${name} overwrites it` : "overwritten"} without a drop`;
  if (kind === "storageEnds") return `${name ? `${name} frees its memory` : "its memory goes"} without a drop`;
  if (instruction.kind === "drop") return "a destructor moves it while pinned";
  if (name) return `${name} moves it while pinned`;
  const receiver = receiverName(body, point);
  return receiver ? `moved into ${receiver} while pinned` : "moved while pinned";
}

const HEADLINES: Record<Finding["kind"], string> = {
  moved: "is moved while it is pinned",
  overwritten: "is pinned, but is overwritten without being dropped",
  storageEnds: "is pinned, but its memory goes without it being dropped",
};

export function breachWarning(walk: Walk, body: Body, finding: Finding): Problem {
  const { cell, pin, kind, point } = finding;
  const span = spanAt(body, point);
  const inner = outermostSpan(finding.innerSpan);
  const labels = [pinningLabel(walk, body, cell, pin), label(span, offenceOf(body, finding), "conflict")];
  if (!sameSpan(inner, span)) labels.push(label(inner, "this is where it happens", "move"));
  const message = `${subjectOf(walk, body, cell, pin)} ${HEADLINES[kind]}${reasonOf(walk, pin)}`;
  return { severity: "warning", code: null, message, span, labels };
}

export function exposureWarning(walk: Walk, body: Body, point: Point, { cell, pin, isReturned }: Exposure): Problem {
  const span = spanAt(body, point);
  const offence = isReturned
    ? "any caller could move it through this `&mut`"
    : "safe code could move it through this `&mut`";
  return {
    severity: "warning",
    code: null,
    message: `${subjectOf(walk, body, cell, pin)} is pinned, but is exposed as a plain \`&mut\`${reasonOf(walk, pin)}`,
    span,
    labels: [pinningLabel(walk, body, cell, pin), label(span, offence, "conflict")],
  };
}

/** One for each place in the code: the outermost value that is affected there. */
export function distinctFindings(findings: readonly Finding[]): Finding[] {
  const byPoint = new Map<Point, Finding>();
  for (const finding of findings) {
    const other = byPoint.get(finding.point);
    if (!other || (other.cell !== finding.cell && contains(finding.cell, other.cell)))
      byPoint.set(finding.point, finding);
  }
  return [...byPoint.values()];
}

/** An exposure that leads to something worse needs no warning of its own. */
export function standingExposures({ log, refused }: Walk): [Point, Exposure][] {
  return [...log.exposures].filter(
    ([point, { isReturned }]) => !refused.has(point) && (isReturned || !log.excused.has(point)),
  );
}
