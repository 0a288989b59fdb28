/** Types in words. `Backticks` enclose code. */
import { isFuture } from "../types/closure.ts";
import { printTy } from "../types/print.ts";
import type { Ty } from "../types/ty.ts";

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
