/** A variable's hover, as the Markdown that Monaco asks for. Nothing from the source can act as markup in it. */
import type { Permission, PlacePermissions, VariableInfo } from "../../engine/index.ts";
import { partsOf } from "../timeline/text.ts";

const asCode = (text: string) => `\`${text.replace(/\s+/g, " ").replaceAll("`", "'")}\``;
const asText = (text: string) => text.replace(/\s+/g, " ").replace(/[!-/:-@[-`{-~]/g, "\\$&");

function inert(prose: string): string {
  return partsOf(prose)
    .map(({ text, isCode }) => (isCode ? asCode(text) : asText(text)))
    .join("");
}

/** Accesses with the same answer share a line. */
function linesOf({ place, permissions }: PlacePermissions): string[] {
  const accesses = new Map<string, { permission: Permission; names: string[] }>();
  for (const permission of permissions) {
    const key = `${permission.isAllowed} ${permission.reason}`;
    accesses.set(key, { permission, names: [...(accesses.get(key)?.names ?? []), permission.access] });
  }
  return [...accesses.values()].map(({ permission: { isAllowed, reason }, names }) => {
    const verdict = `${isAllowed ? "✓ **can" : "✗ **cannot"} ${new Intl.ListFormat("en", { type: "disjunction" }).format(names)}** ${asCode(place)}`;
    return reason === null ? verdict : `${verdict}${isAllowed ? "," : ":"} ${inert(reason)}`;
  });
}

export function hoverText({ name, type, before, places, capture }: VariableInfo): string {
  const heading = asCode(`${name}: ${type}`) + (places.length > 0 ? `, just before line ${before.line}` : "");
  return [heading, ...(capture ? [inert(capture)] : []), ...places.map((place) => linesOf(place).join("  \n"))].join(
    "\n\n",
  );
}
