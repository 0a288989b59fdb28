/** A Vite plugin that leaves out the parts of Monaco that its entry always imports and the page never uses. */
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

/** Diffs, the palette, drawing by GPU and tree-sitter, none of which runs unless it is asked for. Their exports are touched only then. */
const UNUSED = [
  ...["diffEditorWidget", "multiDiffEditorWidget", "linesDiffComputers", "quickInputController"],
  ...["viewGpuContext", "viewLinesGpu", "rulersGpu", "treeSitterSyntaxTokenBackend"],
];
const UNUSED_FILE = new RegExp(`monaco-editor/esm/.*/(?:${UNUSED.join("|")})\\.js$`);

export function slimMonaco(): Plugin {
  return {
    name: "slim-monaco",
    apply: "build",
    enforce: "pre",
    load(id) {
      if (!UNUSED_FILE.test(id)) return null;
      const exports = readFileSync(id, "utf8").matchAll(/^export (?:\{([^}]*)\}|(?:class|let|const|function) (\w+))/gm);
      const names = [...exports].flatMap(([, list, single]) => (list ?? single).match(/\w+/g) ?? []);
      return names.map((name) => `export class ${name} {}`).join("\n");
    },
  };
}
