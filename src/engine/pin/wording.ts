/** Types and reasons in words. `Backticks` enclose code. */
import { isFuture } from "../types/closure.ts";
import { printTy } from "../types/print.ts";
import type { Ty } from "../types/ty.ts";
import type { Part, WhyNot } from "./why-not.ts";

/** Short enough for the heading of a lane. */
export function shortTypeName(ty: Ty): string {
  if (ty.kind === "closure") return isFuture(ty.closure) ? "future" : "closure";
  if (ty.kind === "opaque" && ty.def.isAsyncReturn) return "future";
  const text = printTy(ty);
  if (!/[{/']/.test(text)) return text;
  return text
    .replace(/\{async (block|fn)[^}]*\}/g, "future")
    .replace(/ \/\*.*?\*\//g, "")
    .replaceAll("<'_>", "")
    .replaceAll("'_, ", "");
}

export function describeTy(ty: Ty): string {
  if (ty.kind === "opaque" && ty.def.isAsyncReturn) return `the future of \`${ty.def.owner.name}\``;
  if (ty.kind !== "closure") return `\`${shortTypeName(ty)}\``;
  const { form, owner } = ty.closure;
  return form === "asyncFn"
    ? `the future of \`${owner.name}\``
    : form === "asyncBlock"
      ? "an async block"
      : "a closure";
}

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
