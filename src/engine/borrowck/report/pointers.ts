/** Words for the pointer that a place lies behind. */
import { type Body, instructionAt, type Place } from "../../mir/mir.ts";
import { isWholeLocal, placeTy } from "../../mir/place.ts";
import { printTy } from "../../types/print.ts";
import type { Analysis } from "../analysis.ts";

function operandTarget(body: Body, place: Place): string {
  const ty = placeTy(body, place);
  return printTy(ty.kind === "ref" ? ty.target : ty);
}

/** For the result of `Deref` or `Index`, such as "an index of `Vec<u8>`". Null for any other pointer. */
export function describeOverloaded({ body, liveness }: Analysis, pointer: Place): string | null {
  const [point] = isWholeLocal(pointer) ? liveness.mentions[pointer.local].definition : [];
  const call = point === undefined ? null : instructionAt(body, point);
  if (call?.kind !== "call" || (call.origin !== "deref" && call.origin !== "index") || call.args[0].kind === "constant")
    return null;
  return `${call.origin === "deref" ? "dereference" : "an index"} of \`${operandTarget(body, call.args[0].place)}\``;
}
