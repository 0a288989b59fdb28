/** The built site in Chromium. */
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout } from "node:timers/promises";
import { type Browser, chromium } from "@playwright/test";
import sirv from "sirv";
import { fragmentOf } from "../../src/ui/share/link.ts";
import { launchOptions } from "../browser/chromium.ts";
import { atMost, type Figure, median, quantile } from "./figures.ts";
import { firstVisit } from "./first-visit.ts";
import { manyFunctions } from "./programs.ts";
import { visit } from "./watcher.ts";

/** Renames a variable in the first function, letter by letter, and now and then moves every line below it. */
async function typing(browser: Browser, base: string, lines: number, limit: number): Promise<Figure[]> {
  const source = `fn main() {\n    let t\n        = String::new();\n}\n${manyFunctions(lines)}`;
  const page = await visit(browser, `${base}#${fragmentOf({ source, edition: 2024 })}`);
  await page.locator(".monaco-editor .view-line").nth(1).click();
  await page.keyboard.press("End");
  await page.waitForTimeout(1500);
  const round = ["a", "b", "c", "d", "Backspace", "Backspace", "Backspace", "Backspace", "Enter", "Control+z"];
  const keys = Array.from({ length: 12 }, () => round).flat();
  const warmUp = 2 * round.length;
  for (const [index, key] of keys.entries()) {
    if (index === warmUp) await page.evaluate(() => watch.longTasks.splice(0));
    await page.keyboard.press(key);
    // Asking the page takes the thread that is being measured, so it waits. The odd part varies the phase of the frames.
    await setTimeout(120 + ((index * 7) % 17));
    await page.waitForFunction((count) => watch.latencies.length > count, index, { polling: 50 });
  }
  const { latencies, longTasks } = await page.evaluate(() => watch);
  await page.close();
  const what = `keystroke to repainted timeline, ${lines.toLocaleString("en")} lines`;
  const usual = Math.round(median(latencies.slice(warmUp)));
  const p95 = atMost(`${what}, p95 (median ${usual} ms)`, quantile(latencies.slice(warmUp), 0.95), limit, " ms");
  const measured = String(longTasks.length);
  return lines > 100
    ? [p95]
    : [p95, { what: "long tasks in those 100 keystrokes", measured, target: "0", isMet: measured === "0" }];
}

export async function pageFigures(site: string): Promise<Figure[]> {
  const server = createServer(sirv(site));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch(launchOptions());
  try {
    const address = server.address();
    const base = `http://127.0.0.1:${typeof address === "object" ? address?.port : address}/`;
    return [
      ...(await typing(browser, base, 100, 50)),
      ...(await typing(browser, base, 1000, 150)),
      ...(await firstVisit(browser, base, site)),
    ];
  } finally {
    await browser.close();
    server.close();
  }
}
