/**
 * A page with no debugger in it, as a visitor has. Playwright's pages have one: it holds each new worker until it has
 * attached, and makes V8 parse a script again to note where its listeners were added.
 */
import { setTimeout } from "node:timers/promises";
import type { Browser } from "@playwright/test";
import { SETTLING_MS, VIEWPORT } from "./watcher.ts";

export interface BarePage {
  /** `script` runs before the page's own. */
  open(url: string, script?: string): Promise<void>;
  evaluate<Value>(expression: string): Promise<Value>;
}

interface Reply<Value> {
  readonly id?: number;
  readonly error?: { readonly message: string };
  readonly result?: { readonly result?: { readonly value: Value }; readonly exceptionDetails?: object };
}

/** In a browser context of its own, so that nothing is cached. */
export async function inBarePage<Result>(browser: Browser, use: (page: BarePage) => Promise<Result>): Promise<Result> {
  const session = await browser.newBrowserCDPSession();
  const { browserContextId } = await session.send("Target.createBrowserContext");
  const { targetId } = await session.send("Target.createTarget", { url: "about:blank", browserContextId, ...VIEWPORT });
  const { sessionId } = await session.send("Target.attachToTarget", { targetId });
  let count = 0;
  const send = <Value>(method: string, params: object = {}) =>
    new Promise<Value>((resolve, reject) => {
      const id = ++count;
      session.on("Target.receivedMessageFromTarget", ({ message }) => {
        const reply: Reply<Value> = JSON.parse(message);
        if (reply.id !== id) return;
        if (reply.error || reply.result?.exceptionDetails) reject(new Error(`${method} failed: ${message}`));
        else resolve(reply.result?.result?.value as Value);
      });
      const message = JSON.stringify({ id, method, params });
      session.send("Target.sendMessageToTarget", { sessionId, message }).catch(reject);
    });
  try {
    await send("Page.enable");
    await send("Emulation.setDeviceMetricsOverride", { ...VIEWPORT, deviceScaleFactor: 1, mobile: false });
    return await use({
      async open(url, source = "") {
        await send("Page.addScriptToEvaluateOnNewDocument", { source });
        await setTimeout(SETTLING_MS);
        await send("Page.navigate", { url });
      },
      evaluate: (expression) => send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true }),
    });
  } finally {
    await session.send("Target.disposeBrowserContext", { browserContextId });
    await session.detach();
  }
}
