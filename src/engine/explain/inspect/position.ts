/** Finds the point of the control-flow graph that a position in the text stands for. */
import type { BodyFacts } from "../../borrowck/facts.ts";
import { type Boundary, boundariesOf } from "../../mir/boundaries.ts";
import { type Body, instructionAt, type Local, type Point } from "../../mir/mir.ts";
import type { Span } from "../../syntax/span.ts";
import { walk } from "../paths.ts";

export interface Stop {
  readonly point: Point;
  /** The offset at which a statement would stand. */
  readonly position: number;
}

export const holds = ({ file, start, end }: Span, offset: number) => file.isUser && start <= offset && offset <= end;

/** The innermost body around an offset. Closures come after their parents. */
export function bodyAt(bodies: readonly BodyFacts[], offset: number): BodyFacts | undefined {
  const around = bodies.findLast(({ body: { closure, owner } }) => {
    if (!closure && owner.kind === "fn" && owner.isImplicitMain) return false;
    if (!closure || closure.form === "asyncFn") return !owner.fullSpan.expansion && holds(owner.fullSpan, offset);
    return (
      !closure.span.expansion && holds(closure.span, offset) && closure.span.start < offset && offset < closure.span.end
    );
  });
  return around ?? bodies.find(({ body: { owner } }) => owner.kind === "fn" && owner.isImplicitMain);
}

/** Loose statements have no closing brace, so the start of the line below the last one stands in for it. */
function stopsOf(body: Body): Boundary[] {
  const boundaries = boundariesOf(body);
  const isLoose = body.owner.kind === "fn" && body.owner.isImplicitMain && !body.closure;
  const end = body.waypoints.findLast(({ kind }) => kind === "blockEnd");
  const last = boundaries.findLast(({ kind, depth }) => kind === "statement" && depth === 0);
  if (!isLoose || !end || !last) return boundaries;
  const { text } = last.span.file;
  const position = text.indexOf("\n", last.span.end) + 1 || text.length;
  const point = body.blocks[end.block].firstPoint + end.index;
  return [...boundaries, { kind: "blockEnd", point, span: end.span, position, gapStart: last.span.end, depth: 0 }];
}

/** Between two statements, the one that follows. Within a statement, its start. */
export function stopAt(body: Body, offset: number): Stop {
  const boundaries = stopsOf(body);
  const isGap = ({ kind, gapStart, position }: Boundary) =>
    (kind === "statement" || kind === "blockEnd") && gapStart > 0 && gapStart <= offset && offset <= position;
  const isAround = ({ kind, span }: Boundary) => (kind === "statement" || kind === "arm") && holds(span, offset);
  const first = boundaries.find(({ kind }) => kind !== "blockStart");
  const outside = first && offset > first.position ? boundaries.at(-1) : first;
  return boundaries.find(isGap) ?? boundaries.findLast(isAround) ?? outside ?? { point: 0, position: body.span.start };
}

/** The first stop at which a variable can be named. */
export function stopAfterDeclaration(body: Body, local: Local): Stop {
  const boundaries = stopsOf(body).filter(({ kind }) => kind !== "blockStart");
  const statement = boundaries.findLast(({ kind, span }) => kind === "statement" && holds(span, local.span.start));
  const isLet = statement && /^let\s/.test(statement.span.file.text.slice(statement.position, statement.position + 4));
  const from = isLet ? statement.span.end : local.span.end;
  const stop = boundaries.find(({ position, point }) => position >= from && localsInScope(body, point).has(local.id));
  return stop ?? stopAt(body, local.span.start);
}

/** The arguments, and the locals whose storage is live on entry to a point. */
export function localsInScope(body: Body, point: Point): Set<number> {
  const isLive = new Map<number, boolean>();
  for (const earlier of walk(body, "backwards", point)) {
    const instruction = instructionAt(body, earlier);
    const isStorage = instruction.kind === "storageLive" || instruction.kind === "storageDead";
    if (isStorage && !isLive.has(instruction.local)) isLive.set(instruction.local, instruction.kind === "storageLive");
  }
  return new Set(body.locals.flatMap(({ id, kind }) => (kind === "argument" || isLive.get(id) ? id : [])));
}
