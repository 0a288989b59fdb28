import { defineConfig } from "vitest/config";
import { rustSources } from "./scripts/build/rust-sources.ts";

export default defineConfig({
  plugins: [rustSources()],
  test: { setupFiles: ["src/engine/equip.ts"], include: ["tests/**/*.test.ts"], testTimeout: 60_000 },
});
