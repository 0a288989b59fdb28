import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/browser/chromium.ts";

const port = Number(process.env.TEST_PORT ?? 4319);
// Served from a folder, which proves that the site's URLs are relative.
const folder = "/some/folder/";
const baseURL = `http://127.0.0.1:${port}${folder}`;

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  // Only the tests of offline use pay for the service worker's downloads.
  use: { baseURL, serviceWorkers: "block", viewport: { width: 1366, height: 820 }, launchOptions: launchOptions() },
  webServer: { command: `vite preview --host 127.0.0.1 --port ${port} --strictPort --base ${folder}`, url: baseURL },
});
