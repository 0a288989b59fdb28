/** Lanes for the lifetimes of the signature: those with a name, and any other that an error speaks of. */

import type { BodyFacts, UniversalRegion } from "../borrowck/facts.ts";
import { mapped } from "../syntax/collections.ts";
import { lastTick, momentOf } from "./clock.ts";
import { addLane, addNote, newId, type Sheet, shownRange } from "./sheet.ts";
import { isNamed, localSubject, type Subject } from "./subjects.ts";
import { code, listed } from "./wording.ts";

function describe({ kind, name }: UniversalRegion): string {
  if (kind === "static") return "`'static` lasts until the program ends.";
  if (kind === "environment")
    return "This lifetime is one call of the closure: what it captured is lent for no longer.";
  if (kind === "external") return "This lifetime belongs to the body around the closure, and outlasts each call.";
  const what = name === null ? "This lifetime is not written out. It" : `The lifetime ${code(name)}`;
  return `${what} is chosen by the caller. It covers the whole call and may go on after it, so no local variable lives that long.`;
}

/** The parameter in whose type an elided lifetime stands. */
export function parameterOf({ body, subjects }: Sheet, { span }: UniversalRegion): Subject | undefined {
  const index = body.parameters.findIndex(
    (one) =>
      span &&
      Math.min(one.span.start, one.typeSpan.start) <= span.start &&
      span.start < Math.max(one.span.end, one.typeSpan.end),
  );
  const subject = index < 0 ? undefined : localSubject(subjects, index + (body.closure ? 2 : 1));
  return subject && isNamed(subject) ? subject : undefined;
}

function isInError({ errors }: BodyFacts, region: UniversalRegion): boolean {
  for (let index = 0; index < errors.length; index++) if (errors[index].regions.includes(region)) return true;
  return false;
}

export function drawRegions(sheet: Sheet): void {
  const { facts, clock, body } = sheet;
  const isOwnBody = !body.closure || body.closure.form === "asyncFn";
  const written: { readonly id: string; readonly title: string }[] = [];
  for (let index = 0; index < facts.universalRegions.length; index++) {
    const region = facts.universalRegions[index];
    const isWritten = isOwnBody && region.kind !== "static" && region.name !== null && region.name !== "'_";
    if (!isWritten && !isInError(facts, region)) continue;
    const title = region.name ?? (region.kind === "static" ? "'static" : "'_");
    const id = newId(sheet, title);
    const parameter = region.name === null && parameterOf(sheet, region);
    const detail = parameter ? `of ${parameter.name}` : region.kind === "environment" ? "one call" : "";
    sheet.regionLanes.set(region, id);
    addLane(sheet, id, title, detail, null);
    sheet.marks.push({
      kind: "region",
      id,
      lane: id,
      from: momentOf(clock, 0),
      to: momentOf(clock, lastTick(clock)),
      sentence: describe(region),
      ranges: region.span ? [shownRange(region.span)] : [],
    });
    if (isWritten) written.push({ id, title });
  }
  const last = written.at(-1);
  if (last)
    addNote(sheet, "aside", last.id, 0, `the caller chooses ${listed(mapped(written, ({ title }) => code(title)))}`);
}
