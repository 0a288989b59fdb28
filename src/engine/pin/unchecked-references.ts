/** Follows the variables whose type is marked `#[unchecked_reference]`: pointers that borrow nothing, such as C++'s. */
import { at, type LocalId } from "../mir/mir.ts";
import { attributeOptions } from "../resolve/attribute-options.ts";
import type { Ty } from "../types/ty.ts";
import { type Cell, rootOf } from "./cells.ts";
import { type Here, localCell } from "./context.ts";
import { load } from "./state.ts";
import { forEachReachable } from "./unseen.ts";
import { pointersIn } from "./values.ts";

/** What to call such a reference. Undefined for any other type. */
function uncheckedReferenceName(ty: Ty): string | undefined {
  if (ty.kind !== "adt" || ty.def.crate.isUser || ty.def.attributes.length === 0) return undefined;
  return attributeOptions(ty.def, "unchecked_reference", "name")[0];
}

const targetOf = (here: Here, local: LocalId) => pointersIn(load(here.state, localCell(here, local)))[0]?.target;

/** The variable that the cell lies in, or the one that will free it. */
function ownerOf(here: Here, root: Cell): LocalId | null {
  if (root.origin.kind === "own") return root.origin.local.id;
  const owner = here.frame.body.locals.find(({ id, ty, variable }) => {
    if (!variable?.isWritten || !here.walk.types.needsDrop(ty)) return false;
    let isReached = false;
    forEachReachable(here, [load(here.state, localCell(here, id))], ({ target }) => {
      isReached ||= rootOf(target) === root;
    });
    return isReached;
  });
  return owner?.id ?? null;
}

/** After `local` is given a value. */
export function noteUncheckedReference(here: Here, local: LocalId): void {
  const { unchecked } = here.walk.log;
  const { variable, ty } = at(here.frame.body.locals, local);
  const name = variable?.isWritten && !unchecked.has(local) && uncheckedReferenceName(ty);
  if (!name) return;
  const target = targetOf(here, local);
  unchecked.set(local, { local, name, owner: target ? ownerOf(here, rootOf(target)) : null, danglesAt: new Set() });
}

export function noteDangling(here: Here): void {
  for (const { local, danglesAt } of here.walk.log.unchecked.values()) {
    const target = targetOf(here, local);
    if (target && !here.state.memory.has(rootOf(target))) danglesAt.add(here.frame.point);
  }
}
