/** Draws each program in docs/guide as an SVG beside it, with the code that draws the page. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createServer } from "vite";
import type * as Export from "../../src/ui/export/svg.ts";
import type { Engine } from "../support/engine.ts";

const TIMELINE_WIDTH = 470;

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = join(root, "docs/guide");
// The engine and the export read their Rust and CSS through Vite.
const loader = await createServer({
  root,
  configFile: join(root, "vite.lib.config.ts"),
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
try {
  const { analyze } = (await loader.ssrLoadModule("/src/engine/index.ts")) as Engine;
  const { svgOf } = (await loader.ssrLoadModule("/src/ui/export/svg.ts")) as typeof Export;
  for (const name of readdirSync(folder).filter((one) => one.endsWith(".rs"))) {
    const source = readFileSync(join(folder, name), "utf8");
    const { text } = svgOf(source, analyze(source), "light", TIMELINE_WIDTH);
    writeFileSync(join(folder, name.replace(/rs$/, "svg")), text);
  }
} finally {
  await loader.close();
}
