import { defineConfig } from "vite";

/** The command is one file with its few dependencies inside. The engine comes from the library beside it. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  plugins: [
    {
      name: "engine-from-library",
      enforce: "pre",
      resolveId: (id) => (id.endsWith("/engine/index.ts") ? { id: "../lib/index.js", external: true } : null),
    },
  ],
  build: {
    ssr: "app/cli.ts",
    outDir: "dist/cli",
    target: "node20",
    rolldownOptions: { output: { entryFileNames: "index.js" } },
  },
});
