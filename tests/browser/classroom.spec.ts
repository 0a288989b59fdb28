import { readFile } from "node:fs/promises";
import { expect, test } from "@playwright/test";
import { boxOf, button, code, drop, editorIsReady, MOVED, open, REBORROWED, typeLineAfter } from "./playground.ts";

test.use({ viewport: { width: 1280, height: 720 } });

async function choose(page, name) {
  await button(page, "Present").click();
  await page.getByRole("button", { name }).click();
  await expect(page.getByRole("dialog")).toBeVisible();
  return page.getByRole("dialog");
}

test("a clicker reveals the timeline line by line, and the verdict last", async ({ page }) => {
  await open(page, MOVED);
  const stage = await choose(page, "Present this code");
  const verdict = stage.locator(".verdict");
  await expect(verdict).toHaveText("Does it compile?");
  await expect(stage.locator("[data-mark]")).toHaveCount(0);

  await page.keyboard.press("PageDown");
  await expect(stage.locator("[data-mark][data-lane=n]")).toHaveCount(1);
  await expect(stage.locator("[data-mark][data-lane=x]")).toHaveCount(0);
  await page.keyboard.press("ArrowRight");
  await expect(stage.locator("[data-mark][data-lane=x]")).toHaveCount(1);
  await expect(stage.locator("[aria-live=polite]")).toContainText("Line 3");
  const row = stage.locator(".snippet-code li").nth(2);
  const [line, band] = [await boxOf(row), await boxOf(stage.locator("[data-lane=x] .band").first())];
  expect(Math.abs(band.top - line.middle)).toBeLessThan(line.height / 2 + 2);
  expect(await row.evaluate((element) => Number.parseFloat(getComputedStyle(element).fontSize))).toBeGreaterThan(20);

  await page.reload();
  await expect(stage.locator("[data-mark][data-lane=x]")).toHaveCount(1);
  await expect(stage.locator("li.current")).toContainText("let x");
  for (let presses = 0; presses < 4; presses++) await page.keyboard.press("ArrowDown");
  await expect(stage.locator("li.current")).toHaveText("}");
  await expect(stage.locator("[data-mark=conflict]")).toHaveCount(0);
  await expect(stage).not.toContainText("E0382");
  await page.keyboard.press(" ");
  await expect(verdict).toContainText("Rejected");
  await expect(stage.locator("[data-mark=conflict]")).toBeVisible();
  await page.keyboard.press("PageUp");
  await expect(verdict).toHaveText("Does it compile?");
  await page.keyboard.press("v");
  await expect(verdict).toContainText("Rejected");
  await page.keyboard.press("Escape");
  await expect(stage).toBeHidden();
});

test("two snippets stand side by side, can be typed in, and survive a reload", async ({ page }) => {
  await open(page, MOVED);
  const stage = await choose(page, "Compare side by side");
  await stage.getByLabel("Second snippet: Rust code").fill(REBORROWED);
  await expect(stage.locator(".verdict")).toHaveText([/Rejected/, "Accepted"]);
  await page.reload();
  await expect(stage.locator(".verdict")).toHaveText([/Rejected/, "Accepted"]);
  const marked = stage.locator("li.marked");
  await expect(marked).toHaveText([/let y = x/, /let y: &mut i32/]);
  const [left, right] = [await boxOf(marked.first()), await boxOf(marked.last())];
  expect(left.top).toBe(right.top);
  expect(left.x + left.width).toBeLessThan(right.x);

  await stage.getByLabel("First snippet: Rust code").fill(`// mine\n${MOVED}`);
  await button(stage, "Playground").click();
  await expect(code(page)).toContainText("// mine");
});

test("a deck is kept, and travels as one link or one file with its notes as inert text", async ({ page, browser }) => {
  const notes = '<img src=x onerror="document.title=1"> [a](javascript:b) and `x`';
  await open(page, MOVED);
  const stage = await choose(page, "New deck");
  await stage.getByLabel("Title of the deck").fill("Week 3");
  await stage.getByLabel("Title of the slide").fill("Moves");
  await stage.getByLabel("Notes").fill(notes);
  await button(stage, "Add a slide").click();
  await stage.getByLabel("Title of the slide").fill("Reborrows");
  await stage.getByLabel("Snippet: Rust code").fill(REBORROWED);
  await stage.getByLabel("Hide the verdict").uncheck();
  await button(stage, "Move the slide up").click();
  await button(stage, "Delete the slide").click();
  await button(stage, "Undo").click();
  await page.reload();
  const slides = page.getByRole("navigation", { name: "Slides" }).getByRole("listitem");
  await expect(slides).toHaveText(["1 Reborrows", "2 Moves"]);

  await button(stage, "Share").click();
  const link = await stage.getByLabel("Link to these slides").inputValue();
  const [file] = await Promise.all([page.waitForEvent("download"), button(stage, "Download the deck").click()]);
  expect(file.suggestedFilename()).toBe("week-3.borrowline.json");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await choose(page, /Week 3/);
  await expect(slides).toHaveCount(2);

  const other = await browser.newPage();
  await other.goto(link);
  const shown = other.getByRole("dialog");
  await expect(shown.locator(".verdict")).toHaveText("Accepted");
  await other.keyboard.press("Shift+ArrowRight");
  await expect(shown.locator(".verdict")).toHaveText("Does it compile?");
  await expect(shown.getByLabel("Notes")).toContainText(notes.replaceAll("`", ""));
  await expect(shown.locator("img, a")).toHaveCount(0);
  await other.keyboard.press("Escape");
  await drop(other, "week.json", await readFile(await file.path()));
  await expect(other.getByRole("navigation", { name: "Slides" }).getByRole("listitem")).toHaveCount(2);
  await other.close();
});

test("a deck that the storage refuses says so, asks before it is left, and survives a reload", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => null }));
  await open(page, MOVED);
  const stage = await choose(page, "New deck");
  await stage.getByLabel("Notes").fill("Keep me");
  await expect(stage.getByRole("alert")).toContainText("not being saved");
  const asked = [];
  page.on("dialog", (dialog) => {
    asked.push(dialog.type());
    void dialog.accept();
  });
  await page.reload();
  expect(asked).toEqual(["beforeunload"]);
  await expect(stage.getByLabel("Notes")).toHaveValue("Keep me");
});

test("a link keeps the selection, the open panel and the step of the run", async ({ page, browser }) => {
  await open(page, REBORROWED);
  await button(page, "Run").click();
  const slider = (where) => where.getByRole("tabpanel").getByRole("slider");
  await slider(page).press("Home");
  await slider(page).press("ArrowRight");
  await expect(slider(page)).toHaveValue("1");
  await code(page).getByText("i32").dblclick();
  await button(page, "Share").click();
  const link = await page.getByLabel("Link to this code").inputValue();
  expect(link).toMatch(/&select=4-\d+-4-\d+&panel=run&step=1\./);

  const other = await browser.newPage();
  await other.goto(link);
  await editorIsReady(other);
  await expect(other.getByRole("tab", { selected: true })).toContainText("Run");
  await expect(slider(other)).toHaveValue("1");
  await expect(other.locator(".monaco-editor .selected-text").first()).toBeVisible();
  await button(other, "Share").click();
  await expect(other.getByLabel("Link to this code")).toHaveValue(link);
  await other.close();
});

test("a file is opened or dropped as a new draft, and one that is not text is refused", async ({ page }) => {
  await open(page);
  await typeLineAfter(page, 2, "let mine = 1;");
  await button(page, "Examples").click();
  const buffer = Buffer.from(`\ufeff// größer\r\n${MOVED}`, "utf16le");
  await page.getByLabel("Open a file").setInputFiles({ name: "wide.rs", mimeType: "text/plain", buffer });
  await expect(code(page)).toContainText("// größer");
  await button(page, "Back to my draft").click();
  await expect(code(page)).toContainText("let mine = 1;");

  const alert = page.getByRole("main").getByRole("alert");
  await drop(page, "photo.png", Buffer.from([137, 80, 0, 0, 0, 0, 13, 73, 72, 68]));
  await expect(alert).toContainText("photo.png was not opened. It is not a text file.");
  await drop(page, "package.json", Buffer.from("{}"));
  await expect(alert).toContainText("not a Borrowline deck");
  await expect(code(page)).toContainText("let mine = 1;");
  await drop(page, "main.rs", Buffer.from(REBORROWED));
  await expect(code(page)).toContainText("let y: &mut i32");
  await button(page, "Examples").click();
  await expect(page.getByRole("list", { name: "Your drafts" }).getByRole("listitem")).toHaveCount(3);
});
