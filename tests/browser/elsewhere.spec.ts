/** Borrowline outside its own page: in a frame, as a picture, and without a network. */
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { test as base, expect } from "@playwright/test";
import { button, code, editorIsReady, expectVerdict, MOVED, open, typeLineAfter } from "./playground.ts";

/** A second server, with another origin, that lasts for one test. */
const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  serve: async ({}, use) => {
    const server = createServer();
    const stop = () => server.close().closeAllConnections();
    await use(async (respond) => {
      await once(server.on("request", respond).listen(0, "127.0.0.1"), "listening");
      return { url: `http://127.0.0.1:${server.address().port}/`, stop };
    });
    stop();
  },
});

const pageOf = (html) => (_, response) => response.setHeader("content-type", "text/html").end(html);

/** Collects every request to another origin, and everything that the security policy stops. */
function watch(page, baseURL) {
  const trespasses = [];
  const { origin } = new URL(baseURL);
  page.on("request", (request) => new URL(request.url()).origin === origin || trespasses.push(request.url()));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && trespasses.push(message.text()));
  return trespasses;
}

test("the HTML to embed shows the picture in another site, and loads Monaco only to edit", async ({ page, serve }) => {
  await open(page, MOVED);
  await button(page, "Share").click();
  await page.getByLabel("Hide the verdict").check();
  const { url } = await serve(pageOf(await page.getByLabel("HTML to embed").inputValue()));
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(url);

  const frame = page.frameLocator("iframe");
  await expect(frame.locator("[data-mark=move]")).toHaveCount(1);
  await expect(frame.locator("[data-verdict]")).toHaveCount(0);
  await button(frame, "Show the answer").click();
  await expectVerdict(frame, "rejected");
  await expect(frame.locator(".snippet-code li").last()).toBeInViewport({ ratio: 1 });
  expect(requests.filter((request) => /\/mount-/.test(request))).toEqual([]);

  await button(frame, "Edit").click();
  await editorIsReady(frame);
  expect(requests.filter((request) => /\/mount-/.test(request))).not.toEqual([]);
  await code(frame).getByText("*x").click();
  await page.keyboard.press("ControlOrMeta+/");
  await expectVerdict(frame, "accepted");
  expect(await frame.locator("body").evaluate(() => localStorage.length)).toBe(0);
  await button(frame, "Reset").click();
  await expectVerdict(frame, "rejected");
});

test("the recipe for mdBook turns a marked block of code into a frame", async ({ page, serve, baseURL }) => {
  const recipe = /```js\n(.*?)```/s.exec(await readFile("docs/classroom.md", "utf8"))[1];
  const block = `<pre><code class="language-rust borrowline edition2021">${MOVED.replaceAll("&", "&amp;")}</code></pre>`;
  const script = recipe.replace("https://example.org/borrowline/", baseURL);
  await page.goto((await serve(pageOf(`<html class="navy">${block}<script>${script}</script>`))).url);
  const frame = page.frameLocator("iframe");
  await expectVerdict(frame, "rejected");
  await expect(frame.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(frame.getByRole("link", { name: "Open in Borrowline" })).toHaveAttribute("href", /#v1\.2021\./);
});

test("exports stand alone, and the page keeps to its own origin under its policy", async ({ page, baseURL }) => {
  const trespasses = watch(page, baseURL);
  const source = `// </text><script>alert(1)</script>\n${MOVED}`;
  await open(page, source, 2021);
  await button(page, "Run").click();
  await expect(page.getByRole("tabpanel").getByRole("slider")).toBeVisible();
  await button(page, "Share").click();
  const save = async (name) => {
    const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
    return readFile(await file.path());
  };
  const [svg, png] = [String(await save("Picture as SVG")), await save("Picture as PNG")];
  expect(String(await save("Code"))).toBe(source);
  expect(svg).toContain('data-mark="conflict"');
  expect(svg).toContain("data:font/woff2");
  expect(svg).not.toMatch(/<script|href=|var\(|url\((?!#|data:)/);
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(2 * Number(/ width="(\d+)"/.exec(svg)[1]));

  const outside = new URL(await page.getByRole("link", { name: "Rust Playground" }).getAttribute("href"));
  expect(outside.host).toBe("play.rust-lang.org");
  expect(Object.fromEntries(outside.searchParams)).toMatchObject({ code: source, edition: "2021" });
  expect(trespasses).toEqual([]);

  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
  });
  await expect.poll(() => trespasses.join()).toContain("script-src");
  await expect(page).toHaveTitle("Borrowline");
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("an update keeps the draft, and after one visit no network is needed", async ({ page, serve, baseURL }) => {
    test.slow();
    let version = 1;
    const paths = [];
    const { url, stop } = await serve(async (request, response) => {
      paths.push(request.url);
      const file = await fetch(new URL(`.${request.url}`, baseURL));
      response.writeHead(file.status, {
        "content-type": file.headers.get("content-type"),
        "cache-control": "no-store",
      });
      response.write(Buffer.from(await file.arrayBuffer()));
      response.end(request.url === "/sw.js" ? `\n// ${version}` : "");
    });
    await page.goto(url);
    await editorIsReady(page);
    await typeLineAfter(page, 2, "let mine = 1;");
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
    expect(paths.indexOf("/sw.js")).toBeGreaterThan(paths.findIndex((path) => /\/worker-/.test(path)));
    await expect(button(page, "Update")).toBeHidden();

    version = 2;
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await Promise.all([page.waitForEvent("load"), button(page, "Update").click()]);
    await expect(code(page)).toContainText("let mine = 1;");

    stop();
    await open(page, MOVED, 2024, url);
    await expectVerdict(page, "rejected");
    await button(page, "Run").click();
    await expect(page.getByRole("tabpanel").getByRole("slider")).toBeVisible();
    await button(page, "Present").click();
    await page.getByRole("button", { name: "Present this code" }).click();
    await expect(page.getByRole("dialog")).toContainText("Does it compile?");
  });
});
