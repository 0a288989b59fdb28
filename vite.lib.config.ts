import { defineConfig } from "vite";

export default defineConfig({
  publicDir: false,
  build: {
    outDir: "dist/lib",
    emptyOutDir: true,
    target: "es2023",
    minify: false,
    lib: { entry: "src/engine/index.ts", formats: ["es"], fileName: "index" },
  },
});
