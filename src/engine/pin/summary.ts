/** Gathers the log of a walk into one record for each pinned place. */

import { type Body, instructionAt, type Point } from "../mir/mir.ts";
import { type Cell, contains, pathTo, rootOf } from "./cells.ts";
import type { Log, Walk } from "./context.ts";
import type { PinFacts, PinnedPlace, Storage } from "./facts.ts";
import { nameOfCell, placeOfCell } from "./names.ts";
import { phaseAt, stretchesOf } from "./phases.ts";
import type { Pin } from "./state.ts";
import { standingExposures } from "./warnings.ts";
import { whyNot } from "./why-not.ts";

function storageOf(body: Body, { origin }: Cell): Storage {
  if (origin.kind === "heap" || origin.kind === "elsewhere") return origin.kind;
  return body.closure && body.closure.form !== "closure" ? "future" : "stack";
}

/** Whether the place is one that the body's reader can see. An `.await` shows its own pin. */
function isShown(body: Body, log: Log, cell: Cell, pin: Pin): boolean {
  if (cell.origin.kind === "callee") return false;
  if (pin.point === null) return cell.parent !== null || log.handles.has(cell);
  const instruction = instructionAt(body, pin.point);
  return instruction.kind !== "call" || instruction.origin !== "await";
}

export function summarize(walk: Walk, body: Body): Pick<PinFacts, "places" | "stretchesOf"> {
  const { program, env, log } = walk;
  const places = new Map<Cell, PinnedPlace>();
  const sites = new Set<string>();
  const exposures = standingExposures(walk);
  const eventsOf = new Map([...log.pinned.keys()].map((cell): [Cell, Log["events"]] => [cell, []]));
  for (const event of log.events) eventsOf.get(event.cell)?.push(event);
  for (const [cell, pin] of [...log.pinned].sort(([a], [b]) => pathTo(a).length - pathTo(b).length)) {
    const events = eventsOf.get(cell) ?? [];
    const parent =
      pathTo(cell)
        .map((part) => part.parent && places.get(part.parent))
        .findLast((place) => place) ?? null;
    const isUsed = log.fieldBorrows.has(cell) || events.some(({ event }) => event === "moved");
    if (!isShown(body, log, cell, pin) || (pin.projectedAt && !isUsed)) continue;
    const name = nameOfCell(program, body, log, cell) ?? "temporary";
    // The rounds of a loop pin one value each, and one of them stands for all.
    const site = `${pin.point} ${cell.origin.kind} ${pin.point === null || parent ? name : ""}`;
    const isBroken = events.some(({ event }) => event === "moved" || event === "notDropped");
    if ((sites.has(site) || name === parent?.name) && !isBroken) continue;
    sites.add(site);
    const fillings = fillingsOf(log, cell);
    // What a failing initialiser drops has not been pinned at any point of this body.
    const isUndone = (point: Point) => [...fillings, ...(parent?.fillings ?? [])].some((one) => one.point === point);
    const endings = events.flatMap(({ point, event }) =>
      event === "pinned" || (event === "dropped" && isUndone(point)) ? [] : { point, ending: event },
    );
    places.set(cell, {
      name,
      ty: pin.ty,
      storage: storageOf(body, cell),
      place: placeOfCell(body, cell),
      isWhole: pathTo(cell).length === placeOfCell(body, cell)?.projections.length,
      handle: log.handles.get(cell) ?? null,
      holder: cell.origin.kind === "own" ? null : (log.pointers.get(rootOf(cell)) ?? null),
      projectedAt: log.fieldBorrows.get(cell) ?? null,
      parent,
      whyNotUnpin: pin.binds ? whyNot(program, env, program.lang.Unpin, pin.ty) : null,
      isPinnedOnEntry: pin.point === null,
      pinnedAt: [...new Set(events.flatMap(({ point, event }) => (event === "pinned" ? point : [])))],
      endings: [...new Map(endings.map((one) => [`${one.point} ${one.ending}`, one])).values()],
      exposedAt: exposures.flatMap(([point, exposure]) => (exposure.cell === cell ? point : [])),
      plainFields: plainFieldsOf(walk, cell),
      fillings,
      phaseAt: (point) => phaseAt(log, cell, point),
    });
  }
  return { places: [...places.values()], stretchesOf: (points) => stretchesOf(log, places, points) };
}

function plainFieldsOf({ log, structural }: Walk, cell: Cell): PinnedPlace["plainFields"] {
  return [...log.fieldBorrows].flatMap(([field, point]) => {
    const isPinned = [...log.pinned.keys()].some((pinned) => contains(field, pinned));
    const { parent, step } = field;
    if (parent !== cell || step?.kind !== "field" || !step.variant?.crate.isUser) return [];
    return isPinned || structural.get(step.variant)?.has(step.index) ? [] : { name: step.name, point };
  });
}

/** One for each field, however many parts that field is written in. */
function fillingsOf(log: Log, cell: Cell): PinnedPlace["fillings"] {
  const byField = new Map<string | null, PinnedPlace["fillings"][number]>();
  for (const [written, filling] of log.fillings) {
    if (!contains(cell, written)) continue;
    const step = pathTo(written).find(({ parent }) => parent === cell)?.step;
    const field = step?.kind === "field" ? step.name : null;
    if (!byField.has(field)) byField.set(field, { ...filling, field });
  }
  return [...byField.values()];
}
