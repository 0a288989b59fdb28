/** What to call a cell, in the words of the body under analysis. */
import { at, type Body, environmentLocal, type Place, type Projection } from "../mir/mir.ts";
import { describePlace } from "../mir/place-names.ts";
import type { Program } from "../types/program.ts";
import { implsForHead } from "../types/solve/impls.ts";
import { type Cell, pathTo, rootOf } from "./cells.ts";
import type { Log } from "./context.ts";

/** The local or capture that the cell lies in. */
export function placeOfCell(body: Body, cell: Cell): Place | null {
  if (cell.origin.kind !== "own") return null;
  const local = cell.origin.local.id;
  const [first] = pathTo(cell);
  if (!body.closure || local !== environmentLocal || first?.step?.kind !== "field") return { local, projections: [] };
  const capture: Projection = { kind: "field", index: first.step.index, name: first.step.name, ty: first.ty };
  return { local, projections: [capture] };
}

/** The fields of a library's types are private, so they are passed over. */
function selectors(path: readonly Cell[]): string {
  return path
    .map(({ step }) => {
      if (step?.kind === "element") return `[${step.index ?? "_"}]`;
      return step && (!step.variant || step.variant.crate.isUser) ? `.${step.name}` : "";
    })
    .join("");
}

/** Null where no variable leads to it. */
export function nameOfCell(program: Program, body: Body, log: Log, cell: Cell): string | null {
  const path = pathTo(cell);
  const place = placeOfCell(body, cell);
  const variable = place && at(body.locals, place.local).variable;
  const own = place && (!variable || variable.span.file.isUser) ? describePlace(body, place) : null;
  if (place && own !== null) return own + selectors(path.slice(place.projections.length));

  const outermost = [rootOf(cell), ...path].find((outer) => log.handles.has(outer));
  const pointer = log.pointers.get(rootOf(cell));
  const holder = place && outermost ? log.handles.get(outermost) : pointer;
  if (holder === undefined) return null;
  const { variable: named, ty } = at(body.locals, holder);
  const isPointer =
    ty.kind === "ref" || ty.kind === "pointer" || implsForHead(program, program.lang.Deref, ty).length > 0;
  // Every allocation is an array, which shows only where it has more than one element.
  const isSingle =
    cell.origin.kind === "heap" && path[0]?.step?.kind === "element" && rootOf(cell).children?.size === 1;
  const rest = selectors(path.slice(isSingle ? 1 : 0));
  if (!isPointer) return `${named?.name}.…${rest}`;
  return rest === "" ? `*${named?.name}` : `${named?.name}${rest}`;
}
