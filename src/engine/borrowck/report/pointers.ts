/** Words for the pointer that a place lies behind. */
import { instructionAt, type Place } from "../../mir/mir.ts";
import { isWholeLocal, placeTy } from "../../mir/place.ts";
import { printTy } from "../../types/print.ts";
import type { Analysis } from "../analysis.ts";

/** For the result of `Deref` or `Index`, such as "index of `Vec<u8>`". Null for any other pointer. */
export function describeOverloaded({ body, mentions }: Analysis, pointer: Place): string | null {
  const [point] = isWholeLocal(pointer) ? mentions.pointsOf(pointer.local, "definition") : [];
  const call = point === undefined ? null : instructionAt(body, point);
  if (call?.kind !== "call" || (call.origin !== "deref" && call.origin !== "index") || call.args[0].kind === "constant")
    return null;
  const ty = placeTy(body, call.args[0].place);
  const target = ty.kind === "ref" ? ty.target : ty;
  if (target.kind === "adt" && !target.def.crate.isUser && /^A?[Rr]c$/.test(target.def.name))
    return `an \`${target.def.name}\``;
  return `${call.origin === "deref" ? "dereference" : "index"} of \`${printTy(target)}\``;
}
