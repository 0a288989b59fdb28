/**
 * A Vite plugin that bundles the library models. `x.rs?compact` is the whole text. For std, `x.rs?outline` has its
 * function bodies emptied, `x.rs?bodies` has what was cut, and `lib.rs?catalogue` tells where each item is.
 */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { Plugin } from "vite";
import { catalogueOf } from "./catalogue.ts";
import { compact, split, withEnds, withoutLineEnds } from "./rust-text.ts";

export function rustSources(): Plugin {
  return {
    name: "rust-sources",
    enforce: "pre",
    load(id) {
      const [, path, part] = /^(.*\.rs)\?(?:import&)?(compact|outline|bodies|catalogue)$/.exec(id) ?? [];
      if (!path) return null;
      const read = (file: string) => {
        this.addWatchFile(file);
        const text = compact(readFileSync(file, "utf8").replaceAll("\r\n", "\n"));
        return this.environment.mode === "build" ? withoutLineEnds(text) : text;
      };
      const partsOf = (file: string) => split(withEnds(read(file)));
      const exported = (value: unknown) => ({ code: `export default ${JSON.stringify(value)};`, moduleType: "js" });
      if (part === "compact") return exported(read(path));
      if (part === "outline" || part === "bodies") return exported(partsOf(path)[part]);
      const root = dirname(path);
      const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".rs"));
      const outlines = files.map((file) => [file.replaceAll(sep, "/"), partsOf(join(root, file)).outline] as const);
      return exported(catalogueOf(new Map(outlines)));
    },
  };
}
