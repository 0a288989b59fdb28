import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    target: "es2023",
    // Monaco is one large chunk, which loads after the first picture.
    chunkSizeWarningLimit: 4000,
  },
});
