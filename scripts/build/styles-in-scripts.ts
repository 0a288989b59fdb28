/** A Vite plugin that moves a chunk's small style sheet into its script, which saves a request and the wait for it. */
import type { Plugin } from "vite";

const MOST_CHARACTERS = 50_000;

export function stylesInScripts(): Plugin {
  return {
    name: "styles-in-scripts",
    apply: "build",
    // After Vite has made the sheets, and before it lists them as what each import must load.
    enforce: "post",
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
      const moved = new Set<string>();
      for (const chunk of chunks) {
        const sheets = chunk.viteMetadata?.importedCss ?? new Set();
        for (const name of sheets) {
          const sheet = bundle[name];
          const text = sheet.type === "asset" ? String(sheet.source) : "";
          // An address in a sheet is relative to the sheet.
          if (text.length > MOST_CHARACTERS || /url\((?!"?#)/.test(text)) continue;
          chunk.code = `document.head.appendChild(document.createElement("style")).append(${JSON.stringify(text)});${chunk.code}`;
          sheets.delete(name);
          moved.add(name);
        }
      }
      for (const name of moved) delete bundle[name];
    },
  };
}
