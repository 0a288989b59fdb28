/** A Vite plugin that cuts the fonts of a first visit down to the weights and icons that the page shows. */
import { readFileSync } from "node:fs";
import subsetFont from "subset-font";
import type { Plugin } from "vite";

const range = (from: number, to: number) =>
  String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, step) => from + step));
const LATIN = range(0x20, 0x2ff) + range(0x2000, 0x2215);

/** Those of Monaco's find box, hovers and quick fixes. */
const ICONS = [
  ...["chevron-right", "chevron-down", "chevron-left", "chevron-up", "arrow-up", "arrow-down", "close", "check"],
  ...["selection", "replace", "replace-all", "case-sensitive", "whole-word", "regex", "preserve-case"],
  ...["light-bulb", "lightbulb", "lightbulb-autofix", "error", "warning", "info", "loading", "copy", "add", "remove"],
];

function iconCharacters(): string {
  const table = readFileSync("node_modules/monaco-editor/esm/vs/base/common/codiconsLibrary.js", "utf8");
  const entries = [...table.matchAll(/register\('([\w-]+)', (0x\w+)\)/g)].filter(([, name]) => ICONS.includes(name));
  if (entries.length === 0) throw new Error("Monaco's table of icons has changed its form");
  return String.fromCodePoint(...entries.map(([, , code]) => Number(code)));
}

export function slimFonts(): Plugin {
  return {
    name: "slim-fonts",
    apply: "build",
    async generateBundle(_, bundle) {
      for (const asset of Object.values(bundle)) {
        if (asset.type !== "asset") continue;
        if (/codicon.*\.ttf$/.test(asset.fileName)) {
          asset.source = await subsetFont(Buffer.from(asset.source), iconCharacters(), { targetFormat: "sfnt" });
        } else if (/-latin-wght-.*\.woff2$/.test(asset.fileName)) {
          const options = {
            targetFormat: "woff2",
            noLayoutClosure: true,
            variationAxes: { wght: { min: 400, max: 700 } },
          } as const;
          asset.source = await subsetFont(Buffer.from(asset.source), LATIN, options);
        }
      }
    },
  };
}
