import type { Terminator } from "../../mir/mir.ts";
import { lendsToItsFuture } from "../../types/closure.ts";
import { openSig } from "../../types/fold.ts";
import { sharedAnswerTo } from "../../types/solve/cache.ts";
import { callableSig } from "../../types/solve/callable.ts";
import { Has, refTy, type Ty } from "../../types/ty.ts";
import { categorized, type Site } from "../regions/constraints.ts";
import { newRegion, normalizeAt, proveWellFormed, relateTys, type Typing } from "./context.ts";
import { type InstructionSite, originAt, tyOfOperand } from "./operands.ts";
import { storeCategory, tyOfPlace } from "./places.ts";
import { nothingGiven, workOrRepeat } from "./recordings.ts";

type Call = Terminator & { readonly kind: "call" };

function lendsNothing(callee: Ty): boolean {
  const closure = callee.kind === "ref" && callee.target.kind === "closure" ? callee.target.closure : null;
  return closure?.form === "asyncClosure" && !lendsToItsFuture(closure);
}

function checkedNormalForm(typing: Typing, ty: Ty, site: Site): Ty {
  proveWellFormed(typing, ty, site);
  const normal = normalizeAt(typing, ty, site);
  if (normal !== ty) proveWellFormed(typing, normal, site);
  return normal;
}

/** The types of the result and then of the inputs, as this call sees them. Nothing if the callee has no signature. */
function instantiateCallee(typing: Typing, { callee }: Call, site: InstructionSite): Ty[] {
  const declared = callableSig(typing.program, tyOfOperand(typing, callee, site));
  if (!declared) return [];
  const { inputs, output } = openSig(declared, () => newRegion(typing, originAt(site)));
  const tys = [checkedNormalForm(typing, output, site)];
  for (let index = 0; index < inputs.length; index++) tys.push(checkedNormalForm(typing, inputs[index], site));
  return tys;
}

function questionOf({ cx }: Typing, { callee }: Call) {
  if (callee.kind !== "constant" || callee.constant.kind !== "fnItem" || callee.constant.userArgs) return null;
  const { ty } = callee;
  return ty.kind === "fnDef" && !ty.def.crate.isUser ? sharedAnswerTo(cx, ty.def, ty.args, 0, 0) : null;
}

export function checkCall(typing: Typing, call: Call, site: InstructionSite): void {
  const sig = workOrRepeat(typing, questionOf(typing, call), nothingGiven, instantiateCallee, call, site);
  const { args, origin, destination } = call;
  if (sig.length > 0 && call.target !== null) {
    const stored = tyOfPlace(typing, destination, site);
    if ((stored.flags | sig[0].flags) & Has.anyRegion) {
      const category = origin === "for" || origin === "await" ? "boring" : storeCategory(typing.body, destination);
      relateTys(typing, sig[0], stored, "covariant", categorized(site, category));
    }
  }
  const argumentSite = call.cause === "written" ? categorized(site, "callArgument") : site;
  for (let index = 0; index < args.length; index++) {
    let ty = tyOfOperand(typing, args[index], site);
    if (index === 0 && origin === "callable" && ty.kind === "ref" && lendsNothing(ty)) {
      ty = refTy(newRegion(typing, originAt(site)), ty.mutable, ty.target);
    }
    if (index + 1 < sig.length) relateTys(typing, ty, sig[index + 1], "covariant", argumentSite);
  }
}
