/** The built site in Chromium. */
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "@playwright/test";
import sirv from "sirv";
import { fragmentOf } from "../../src/ui/share/link.ts";
import { launchOptions } from "../browser/chromium.ts";
import { atMost, type Figure, median, quantile } from "./figures.ts";
import { manyFunctions } from "./programs.ts";

interface Watch {
  workerStart: number;
  firstResult: number;
  firstPicture: number;
  /** From each key to the frame after the picture changed. */
  readonly latencies: number[];
  readonly longTasks: number[];
}

declare global {
  var watch: Watch;
}

/** Runs in the page, before its own scripts. It is text because the bundler would add helpers to a function. */
const WATCHER = `
  window.watch = { workerStart: 0, firstResult: 0, firstPicture: 0, latencies: [], longTasks: [] };
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      watch.workerStart ||= performance.now();
      this.addEventListener("message", () => { watch.firstResult ||= performance.now(); });
    }
  };
  let pressed = 0;
  addEventListener("keydown", (event) => { pressed = event.timeStamp; }, true);
  new MutationObserver((records) => {
    const isDrawing = ({ target, attributeName }) => attributeName !== "data-lit" && target.closest?.("[data-timeline]");
    if (!watch.firstPicture && document.querySelector("[data-mark]")) watch.firstPicture = performance.now();
    if (!pressed || !records.some(isDrawing)) return;
    const start = pressed;
    pressed = 0;
    requestAnimationFrame(() => setTimeout(() => watch.latencies.push(performance.now() - start)));
  }).observe(document, { subtree: true, childList: true, attributes: true });
  new PerformanceObserver((list) => watch.longTasks.push(...list.getEntries().map((task) => task.duration)))
    .observe({ type: "longtask" });
`;

async function visit(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1366, height: 820 }, serviceWorkers: "block" });
  await page.addInitScript(WATCHER);
  // A new window is busy with the browser's own parts for a moment, which a visitor's is not.
  await page.waitForTimeout(1000);
  await page.goto(url);
  // Looking for the editor would compete with the start that is being measured.
  await setTimeout(1000);
  await page.locator(".monaco-editor .view-line").first().waitFor();
  return page;
}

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

const kilobytes = (files: readonly string[]) =>
  files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0) / 1000;

/** A worker checks the first example in a new browser context, with nothing cached and nothing else to do. */
async function loneStart(browser: Browser, base: string, script: string): Promise<number> {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`${base}icon.svg`);
  await setTimeout(1500);
  const source = readFileSync("src/ui/examples/reborrow.rs", "utf8");
  const question = { id: "first", type: "APPLY", path: ["analyze"], argumentList: [{ type: "RAW", value: source }] };
  const time = await page.evaluate<number>(`new Promise((resolve, reject) => {
    const start = performance.now();
    const worker = new Worker(${JSON.stringify(script)}, { type: "module" });
    worker.onmessage = ({ data }) => (data.type === "RAW" ? resolve(performance.now() - start) : reject(data.value));
    worker.onerror = reject;
    worker.postMessage(${JSON.stringify(question)});
  })`);
  await page.close();
  return time;
}

async function firstVisit(browser: Browser, base: string, site: string): Promise<Figure[]> {
  const starts: number[] = [];
  const pictures: number[] = [];
  const loneStarts: number[] = [];
  let early: string[] = [];
  let requested: string[] = [];
  for (let count = 0; count < 5; count++) {
    const page = await visit(browser, base);
    const { workerStart, firstResult, firstPicture } = await page.evaluate(() => watch);
    starts.push(firstResult - workerStart);
    const resources = await page.evaluate(() =>
      performance.getEntriesByType("resource").map(({ name, startTime }) => ({ name, startTime })),
    );
    const urls = [
      ...resources.filter(({ startTime }) => startTime < Math.min(firstResult, firstPicture)).map(({ name }) => name),
      page.workers()[0].url(),
    ];
    const filesAt = (addresses: readonly string[]) =>
      [...new Set(addresses)].map((url) => join(site, new URL(url).pathname));
    early = filesAt(urls);
    requested = filesAt([...resources.map(({ name }) => name), ...page.workers().map((worker) => worker.url())]);
    pictures.push(firstPicture);
    const script = page.workers()[0].url();
    await page.close();
    loneStarts.push(await loneStart(browser, base, script));
  }
  // The service worker then fetches all that is needed offline.
  const offline = [...readFileSync(join(site, "sw.js"), "utf8").matchAll(/url:"([^"]+)"/g)].map(([, url]) =>
    join(site, url),
  );
  const everything = [...new Set([...requested, ...offline, join(site, "sw.js")])];
  return [
    atMost("worker start to first result, in an idle page", median(loneStarts), 300, " ms"),
    atMost(
      `the same while the page loads (first picture at ${Math.round(median(pictures))} ms)`,
      median(starts),
      300,
      " ms",
    ),
    atMost("download before the first picture, gzipped", kilobytes([join(site, "index.html"), ...early]), 450, " kB"),
    atMost("whole first visit, with the copy for offline use, gzipped", kilobytes(everything), 1500, " kB"),
  ];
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
