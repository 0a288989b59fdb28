import { expect, test } from "@playwright/test";
import { CHAIN, code, editorIsReady, expectLines, mark, open, typeLineAfter } from "./playground.ts";

async function share(page) {
  await page.getByRole("button", { name: "Share" }).click();
  return page.getByLabel("Link to this code").inputValue();
}

test("a link carries the code and the edition to another browser", async ({ page, browser }) => {
  await open(page, `// größer 🦀 <b>\n${CHAIN}`, 2021);
  const link = await share(page);
  expect(new URL(link).search).toBe("");

  const other = await browser.newPage();
  await other.goto(link);
  await editorIsReady(other);
  await expect(code(other)).toContainText("größer 🦀 <b>");
  await expect(other.getByLabel("Edition")).toHaveValue("2021");
  await expectLines(mark(other, "reborrow", "part"), 5, 6);
  await other.close();
});

test("a link that is cut off says so", async ({ page }) => {
  await open(page, CHAIN);
  await page.goto((await share(page)).slice(0, -20));
  await expect(page.getByRole("main").getByRole("alert")).toContainText("This link is cut off");
});

test("the draft survives a reload, and a link does not destroy it", async ({ page }) => {
  await open(page);
  await typeLineAfter(page, 2, "let mine = 1;");
  await page.reload();
  await editorIsReady(page);
  await expect(code(page)).toContainText("let mine = 1;");

  await open(page, CHAIN);
  await expect(code(page)).not.toContainText("mine");
  await typeLineAfter(page, 1, "let theirs = 2;");
  await page.getByRole("button", { name: "Back to my draft" }).click();
  await expect(code(page)).toContainText("let mine = 1;");
  await page.getByRole("button", { name: "Examples" }).click();
  await expect(page.getByRole("list", { name: "Your drafts" }).getByRole("listitem")).toHaveCount(2);
});
