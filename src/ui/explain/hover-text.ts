/** A variable's hover, as the Markdown that Monaco asks for. Nothing from the source can act as markup in it. */
import type { Permission, VariableInfo } from "../../engine/index.ts";
import { partsOf } from "../timeline/text.ts";

const asCode = (text: string) => `\`${text.replace(/\s+/g, " ").replaceAll("`", "'")}\``;
const asText = (text: string) => text.replace(/\s+/g, " ").replace(/[!-/:-@[-`{-~]/g, "\\$&");

function inert(prose: string): string {
  return partsOf(prose)
    .map(({ text, isCode }) => (isCode ? asCode(text) : asText(text)))
    .join("");
}

function permissionLine({ access, isAllowed, reason }: Permission): string {
  const verdict = isAllowed ? `✓ **${access}**` : `✗ **no ${access}**`;
  return reason === null ? verdict : `${verdict}${isAllowed ? "," : ":"} ${inert(reason)}`;
}

/** One entry for each section of the hover. */
export function hoverSections({ name, type, before, places, capture }: VariableInfo): string[] {
  return [
    asCode(`${name}: ${type}`),
    ...(capture ? [inert(capture)] : []),
    ...places.map(({ place, permissions }) =>
      [`${asCode(place)} just before line ${before.line}`, ...permissions.map(permissionLine)].join("  \n"),
    ),
  ];
}
