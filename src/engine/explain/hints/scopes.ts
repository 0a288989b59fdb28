/** What is dropped at the end of a block, and the temporaries that last that long. */
import type { BodyFacts } from "../../borrowck/facts.ts";
import { boundariesOf } from "../../mir/boundaries.ts";
import { instructionAt, type Local } from "../../mir/mir.ts";
import { isWholeLocal } from "../../mir/place.ts";
import { type Span, spanText } from "../../syntax/span.ts";
import { paramEnvOf } from "../../types/param-env.ts";
import type { Program } from "../../types/program.ts";
import { needsDrop } from "../../types/properties.ts";
import type { Hint } from "../model.ts";
import { code, lineOf, quote } from "../words.ts";
import { hint, isWritten } from "./hint.ts";

const isShownTemporary = ({ isPlaceTemporary, kind, span }: Local) =>
  isPlaceTemporary && kind === "temporary" && isWritten(span);

export function dropHints(program: Program, facts: BodyFacts): Hint[] {
  const { body } = facts;
  const env = paramEnvOf(program, body.owner);
  const byEnd = new Map<number, { span: Span; dropped: Map<Local, string> }>();
  for (let point = 0; point < body.pointCount; point++) {
    const drop = instructionAt(body, point);
    if (drop.kind !== "drop" || drop.cause !== "scopeEnd" || !isWholeLocal(drop.place) || !isWritten(drop.span))
      continue;
    const local = body.locals[drop.place.local];
    const state = facts.initState(drop.place, point);
    const isVariable = local.variable?.isWritten && isWritten(local.span);
    if (state === "uninitialized" || !(isVariable || isShownTemporary(local)) || !needsDrop(program, env, local.ty))
      continue;
    const end = byEnd.get(drop.span.end) ?? { span: drop.span, dropped: new Map() };
    byEnd.set(drop.span.end, end);
    end.dropped.set(local, { initialized: "", partial: " (what is left of it)", maybe: " (unless moved)" }[state]);
  }
  return [...byEnd.values()].map(({ span, dropped }) => {
    const short = [...dropped.keys()].map(({ variable }) => variable?.name ?? "a temporary");
    const long = [...dropped].map(
      ([local, remark]) => (local.variable ? code(local.variable.name) : `the temporary ${quote(local.span)}`) + remark,
    );
    const where = spanText(span) === ";" ? "statement" : "scope";
    return hint(
      "drop",
      span,
      "",
      ` drops ${short.join(", ")}`,
      `the end of the ${where} drops ${long.join(", then ")}`,
    );
  });
}

/** A temporary is extended if its storage outlasts the `let` that it stands in. */
export function extensionHints({ body }: BodyFacts): Hint[] {
  const statements = boundariesOf(body).filter(({ kind }) => kind === "statement");
  const hints = new Map<number, Hint>();
  for (let point = 0; point < body.pointCount; point++) {
    const end = instructionAt(body, point);
    if (end.kind !== "storageDead" || end.cause !== "scopeEnd" || spanText(end.span) !== "}") continue;
    const local = body.locals[end.local];
    if (!isShownTemporary(local) || local.ty.kind === "ref") continue;
    const { start } = local.span;
    const isExtendedBy = ({ span }: { span: Span }) =>
      span.start <= start &&
      start < span.end &&
      span.end < end.span.end &&
      span.file.text.startsWith("let", span.start);
    if (!statements.some(isExtendedBy)) continue;
    const clause = `the \`let\` borrows the temporary ${quote(local.span)} directly, so it lives to the end of the block, on ${lineOf(end.span)}`;
    hints.set(local.id, hint("extendedTemporary", local.span, "", ` lives to ${lineOf(end.span)}`, clause));
  }
  return [...hints.values()];
}
