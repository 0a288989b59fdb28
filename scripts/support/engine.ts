import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "vite";
import type * as EngineModule from "../../src/engine/index.ts";

export type Engine = typeof EngineModule;

/** Bundles the engine as it stands in the work tree, so that a check never judges a stale build. */
export async function loadEngine(): Promise<Engine> {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const outDir = mkdtempSync(join(tmpdir(), "borrowline-engine-"));
  try {
    const output = { entryFileNames: "index.mjs" };
    await build({
      root,
      configFile: join(root, "vite.lib.config.ts"),
      logLevel: "error",
      build: { outDir, rollupOptions: { output } },
    });
    return await import(pathToFileURL(join(outDir, output.entryFileNames)).href);
  } finally {
    rmSync(outDir, { recursive: true });
  }
}
