/** Takes docs/screenshot.png from the built site, as a first visit shows it. */
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "./chromium.ts";

const server = await preview({ preview: { host: "127.0.0.1", port: 0 } });
try {
  const browser = await chromium.launch(launchOptions());
  const page = await browser.newPage({ viewport: { width: 1280, height: 780 }, deviceScaleFactor: 1.5 });
  await page.goto(server.resolvedUrls?.local[0] ?? "");
  await page.locator(".monaco-editor .squiggly-error").waitFor();
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: "docs/screenshot.png", animations: "disabled" });
  await browser.close();
} finally {
  await server.close();
}
