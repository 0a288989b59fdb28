/** What an access needs to be initialised. */

import type { Place } from "../../mir/mir.ts";
import { prefixOf, prefixTy } from "../../mir/place.ts";
import { isUnion } from "../../types/ty.ts";
import type { Checker } from "../checker.ts";
import type { Access } from "../mentions.ts";
import { type Need, reportMissingValue } from "../report/missing-values.ts";
import { closestPath, elementsOf, exactPath, hasDestructor, type MovePath } from "./move-paths.ts";

const accessOf = (place: Place, { span, point }: Access): Access => ({ place, span, point });

/** The place itself must hold a value, though parts of it may be gone. Returns whether it does. */
export function requireOwnValue(checker: Checker, access: Access, need: Need): boolean {
  const path = closestPath(checker.moves, access.place);
  if (!path || !checker.init.mayLackValue(path, access.point)) return true;
  reportMissingValue(checker, access, path, need);
  return false;
}

export function requireWholeValue(checker: Checker, access: Access, need: Need): void {
  if (!requireOwnValue(checker, access, need) || !checker.moves.roots[access.place.local]?.firstPart) return;
  for (const place of elementsOf(access.place)) {
    const path = exactPath(checker.moves, place);
    const missing = path && checker.init.missingPart(path, access.point);
    if (!missing) continue;
    reportMissingValue(checker, access, missing, need);
    return;
  }
}

/** A struct cannot be built field by field. A union can: any one field fills it again after a move. */
function requireParent(checker: Checker, access: Access, parent: Place): void {
  const { moves, init, body } = checker;
  let outermost: MovePath | null = null;
  for (let path = closestPath(moves, parent); path; path = path.parent)
    if (init.mayLackValue(path, access.point)) outermost = path;
  if (!outermost) return;
  const root = moves.roots[parent.local];
  const refillsUnion =
    isUnion(prefixTy(body, parent, parent.projections.length)) && root && init.mayHaveBeenAssigned(root, access.point);
  if (!refillsUnion) reportMissingValue(checker, accessOf(parent, access), outermost, "assignPart");
}

export function requireAssignable(checker: Checker, access: Access): void {
  const { place } = access;
  for (let length = place.projections.length - 1; length >= 0; length--) {
    const { kind } = place.projections[length];
    const base = prefixOf(place, length);
    const ty = prefixTy(checker.body, place, length);
    if (kind === "deref") {
      requireOwnValue(checker, accessOf(base, access), "use");
      return;
    }
    if (kind !== "field" || ty.kind === "closure") continue;
    if (hasDestructor(checker.program, ty)) {
      requireWholeValue(checker, accessOf(base, access), "assign");
      return;
    }
    requireParent(checker, access, base);
  }
}
