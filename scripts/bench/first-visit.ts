/** How soon a first visit has its answer, and what it downloads. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import type { Browser } from "@playwright/test";
import { inBarePage } from "./bare-page.ts";
import { atMost, type Figure, median } from "./figures.ts";
import { visit, WATCHER, type Watch } from "./watcher.ts";

const VISITS = 9;

/** A worker checks the first example with nothing else to do. */
function loneStart(browser: Browser, base: string, script: string): Promise<number> {
  const source = readFileSync("src/ui/examples/reborrow.rs", "utf8");
  const question = { id: "first", type: "APPLY", path: ["analyze"], argumentList: [{ type: "RAW", value: source }] };
  return inBarePage(browser, async (page) => {
    await page.open(`${base}icon.svg`);
    await setTimeout(500);
    return page.evaluate<number>(`new Promise((resolve, reject) => {
      const start = performance.now();
      const worker = new Worker(${JSON.stringify(script)}, { type: "module" });
      worker.onmessage = ({ data }) => (data.type === "RAW" ? resolve(performance.now() - start) : reject(data.value));
      worker.onerror = reject;
      worker.postMessage(${JSON.stringify(question)});
    })`);
  });
}

function loadingStart(browser: Browser, base: string): Promise<Watch> {
  return inBarePage(browser, async (page) => {
    await page.open(base, WATCHER);
    // Asking would compete with the start that is being measured.
    await setTimeout(1500);
    const times = await page.evaluate<Watch>("watch");
    if (!times.firstPicture) throw new Error("the page has no picture after 1.5 s");
    return times;
  });
}

/** The addresses that are asked for before the first answer, and by the time the editor is there. */
async function requestsOf(browser: Browser, base: string) {
  const page = await visit(browser, base);
  const { firstResult, firstPicture } = await page.evaluate(() => watch);
  const resources = await page.evaluate(() =>
    performance.getEntriesByType("resource").map(({ name, startTime }) => ({ name, startTime })),
  );
  const workers = page.workers().map((worker) => worker.url());
  await page.close();
  const early = resources.filter(({ startTime }) => startTime < Math.min(firstResult, firstPicture));
  return {
    script: workers[0],
    early: [`${base}index.html`, workers[0], ...early.map(({ name }) => name)],
    all: [...workers, ...resources.map(({ name }) => name)],
  };
}

function kilobytes(site: string, urls: readonly string[]): number {
  const files = new Set(urls.map((url) => join(site, new URL(url).pathname)));
  return [...files].reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0) / 1000;
}

export async function firstVisit(browser: Browser, base: string, site: string): Promise<Figure[]> {
  const { script, early, all } = await requestsOf(browser, base);
  const loading: Watch[] = [];
  const lone: number[] = [];
  for (let count = 0; count < VISITS; count++) {
    loading.push(await loadingStart(browser, base));
    lone.push(await loneStart(browser, base, script));
  }
  const start = median(loading.map(({ firstResult, workerStart }) => firstResult - workerStart));
  const picture = Math.round(median(loading.map(({ firstPicture }) => firstPicture)));
  // The service worker then fetches all that is needed offline.
  const offline = [...readFileSync(join(site, "sw.js"), "utf8").matchAll(/url:"([^"]+)"/g)].map(
    ([, url]) => base + url,
  );
  const whole = kilobytes(site, [...all, ...offline, `${base}sw.js`]);
  return [
    atMost("worker start to first result, in an idle page", median(lone), 300, " ms"),
    atMost(`the same while the page loads (first picture at ${picture} ms)`, start, 300, " ms"),
    atMost("download before the first picture, gzipped", kilobytes(site, early), 450, " kB"),
    atMost("whole first visit, with the copy for offline use, gzipped", whole, 1500, " kB"),
  ];
}
