import { expect, test } from "@playwright/test";
import { CHAIN, code, expectLines, expectVerdict, mark, open, putCursorAtEndOf, typeLineAfter } from "./playground.ts";

test("typing a later use stretches the loan into a conflict, and the marks keep their identity", async ({ page }) => {
  await open(page, CHAIN);
  await expectVerdict(page, "accepted");
  const element = await mark(page, "loan", "all").elementHandle();
  await typeLineAfter(page, 7, "all.push(6);");
  await expectVerdict(page, "rejected");
  await expectLines(mark(page, "loan", "all"), 3, 8);
  await expectLines(page.locator("[data-mark=conflict]"), 7, 7);
  await expect(page.getByRole("region", { name: "Errors" })).toContainText("E0499");
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  expect(await element?.evaluate((node) => node.isConnected)).toBe(true);
});

test("a function that does not parse keeps its last picture, dimmed, and the others stay drawn", async ({ page }) => {
  await open(page, `${CHAIN}\nfn other(text: String) {\n    let view = &text;\n    println!("{view}");\n}\n`);
  await typeLineAfter(page, 2, "let = ;");
  const [broken, other] = [page.locator("[data-timeline=main]"), page.locator("[data-timeline=other]")];
  await expect(broken).toHaveAttribute("data-status", "syntaxError");
  await expect(broken).toHaveCSS("opacity", "0.32");
  await expectLines(mark(page, "loan", "all"), 4, 7);
  await expect(other).toHaveCSS("opacity", "1");
  await expectLines(mark(page, "loan", "view"), 12, 13);

  await page.keyboard.press("Control+Shift+K");
  await expectVerdict(page, "accepted");
  await expect(broken).toHaveCSS("opacity", "1");
});

test("a new line moves the marks that are out of view too", async ({ page }) => {
  await open(page, `${CHAIN}${"\n".repeat(60)}fn far(text: String) {\n    let view = &text;\n    view.len();\n}\n`);
  await expectLines(mark(page, "loan", "view"), 70, 71);
  await typeLineAfter(page, 2, "");
  await expectLines(mark(page, "loan", "view"), 71, 72);
});

test("a late answer for an earlier program is never shown", async ({ page }) => {
  // Holds back what the page sends to the engine, so that the test decides when an answer comes.
  await page.addInitScript(() => {
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (window.held && message.path?.[0] === "analyze") window.held.push(() => send.call(this, message, ...rest));
      else send.call(this, message, ...rest);
    };
  });
  await open(page, CHAIN);
  await page.evaluate(() => {
    window.held = [];
  });
  await putCursorAtEndOf(page, 7);
  await page.keyboard.type(" ");
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("button", { name: "Named lifetimes" }).click();
  await page.evaluate(() => window.held[0]());
  await page.waitForFunction(() => window.held.length === 2);
  await expect(page.locator("[data-mark]")).toHaveCount(0);
  await page.evaluate(() => window.held[1]());
  await expectVerdict(page, "rejected");
  await expect(mark(page, "region", "'a")).toBeVisible();
  await expect(code(page)).toContainText("Bergen");
});

test("the edition changes the verdict", async ({ page }) => {
  const source = "let mut pair = (1, 2);\nlet mut bump = || pair.0 += 1;\nlet second = &pair.1;\nbump();\n";
  await open(page, source, 2018);
  await expectVerdict(page, "rejected");
  await page.getByLabel("Edition").selectOption("2021");
  await expectVerdict(page, "accepted");
});
