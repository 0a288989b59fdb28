/** Notes times inside a page. */
import { setTimeout } from "node:timers/promises";
import type { Browser, Page } from "@playwright/test";

export interface Watch {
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
export const WATCHER = `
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

export const VIEWPORT = { width: 1366, height: 820 };
/** A new window is busy with the browser's own parts for a moment, which a visitor's is not. */
export const SETTLING_MS = 1000;

export async function visit(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: "block" });
  await page.addInitScript(WATCHER);
  await page.waitForTimeout(SETTLING_MS);
  await page.goto(url);
  // Looking for the editor would compete with the start that is being measured.
  await setTimeout(1000);
  await page.locator(".monaco-editor .view-line").first().waitFor();
  return page;
}
