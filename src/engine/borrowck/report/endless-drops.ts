/** A value is dropped whose type contains ever larger types, so that what its drop needs cannot be listed. */
import { errorAt } from "../../syntax/problem.ts";
import { tyKey } from "../../types/key.ts";
import { printTy } from "../../types/print.ts";
import { type Checker, report } from "../checker.ts";
import { mayGrowForever, partsNeededByDrop } from "../loans/dropck.ts";

export function reportEndlessDrops(checker: Checker): void {
  const { program, body, typing, mentions } = checker;
  let seen: Set<string> | undefined;
  for (let id = 0; id < body.locals.length; id++) {
    const { ty, span } = body.locals[id];
    if (!mentions.isDropped(id) || !mayGrowForever(ty) || seen?.has(tyKey(ty))) continue;
    seen = (seen ?? new Set()).add(tyKey(ty));
    if (partsNeededByDrop(program, typing.cx.env, ty)) continue;
    report(checker, errorAt(span, "E0320", `overflow while adding drop-check rules for \`${printTy(ty)}\``));
  }
}
