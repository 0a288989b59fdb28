import { defineConfig } from "vite";
import { rustSources } from "./scripts/build/rust-sources.ts";

export default defineConfig({
  plugins: [rustSources()],
  publicDir: false,
  build: {
    outDir: "dist/lib",
    emptyOutDir: true,
    target: "es2023",
    minify: false,
    lib: { entry: "src/engine/index.ts", formats: ["es"], fileName: "index" },
  },
});
