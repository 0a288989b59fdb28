/** A Vite plugin that leaves out the parts of Monaco that its entry always imports and the page never uses. */
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

/** Diff editors, and the drawing by GPU that is off unless asked for. Each exports only classes to construct. */
const UNUSED =
  /monaco-editor\/esm\/.*\/(diffEditorWidget|multiDiffEditorWidget|viewGpuContext|viewLinesGpu|rulersGpu)\.js$/;

export function slimMonaco(): Plugin {
  return {
    name: "slim-monaco",
    apply: "build",
    enforce: "pre",
    load(id) {
      if (!UNUSED.test(id)) return null;
      const exports = readFileSync(id, "utf8").matchAll(/^export (?:\{([^}]*)\}|(?:class|let|const|function) (\w+))/gm);
      const names = [...exports].flatMap(([, list, single]) => (list ?? single).match(/\w+/g) ?? []);
      return names.map((name) => `export class ${name} {}`).join("\n");
    },
  };
}
