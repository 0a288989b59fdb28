/** Why a type lacks an auto trait, in words. `Backticks` enclose code. */
import type { Ty } from "../types/ty.ts";
import type { Part, WhyNot } from "./why-not.ts";
import { describeTy, shortTypeName } from "./wording.ts";

function describePart({ kind, name, ty }: Part): string {
  if (name === null) return describeTy(ty);
  const role = kind === "capture" ? "captured " : kind === "saved" ? "stored " : "";
  return role + (ty.kind === "closure" ? `\`${name}\` (${describeTy(ty)})` : `\`${name}: ${shortTypeName(ty)}\``);
}

/** "`Task` → `state: State` → `_pin: PhantomPinned`, which opts out of `Unpin`" */
export function describeWhyNot(ty: Ty, { path, culprit, cause }: WhyNot, trait: string): string {
  const reason = {
    optsOut: `opts out of \`${trait}\``,
    future: "may hold references into itself",
    unbounded: `has no \`${trait}\` bound`,
    noImpl: `does not implement \`${trait}\``,
  }[cause];
  const parts = path.filter((part) => describePart(part) !== describeTy(ty));
  if (parts.length === 0) return `${describeTy(culprit)} ${reason}`;
  return `${[describeTy(ty), ...parts.map(describePart)].join(" → ")}, which ${reason}`;
}

export function describeLack(ty: Ty, why: WhyNot, trait: string): string {
  return `It ${why.cause === "unbounded" ? "may not be" : "is not"} \`${trait}\`: ${describeWhyNot(ty, why, trait)}`;
}
