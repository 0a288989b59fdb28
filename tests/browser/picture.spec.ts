import { expect, test } from "@playwright/test";
import {
  boxOf,
  CHAIN,
  expectDrawnOver,
  expectLines,
  expectVerdict,
  mark,
  open,
  putCursorAtEndOf,
} from "./playground.ts";

test("the first visit shows a chain of reborrows, its conflict and a legend", async ({ page }) => {
  const failures = [];
  page.on("pageerror", (error) => failures.push(error.message));
  page.on("request", (request) => new URL(request.url()).hostname === "127.0.0.1" || failures.push(request.url()));
  await open(page);
  await expectVerdict(page, "rejected");
  await expect(mark(page, "reborrow", "best")).toBeVisible();
  await expect(page.locator("[data-mark=conflict]")).toHaveCount(1);
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await expect(page.getByRole("list", { name: "Legend" })).toBeInViewport();
  expect(failures).toEqual([]);
});

test("a loan and its reborrow are drawn over the lines where they are live", async ({ page }) => {
  await open(page, CHAIN);
  const [owner, loan, reborrow] = [
    mark(page, "owner", "data"),
    mark(page, "loan", "all"),
    mark(page, "reborrow", "part"),
  ];
  await expectLines(loan, 3, 6);
  await expectLines(reborrow, 4, 5);
  await expectDrawnOver(page, loan.locator(".band"), 3, 6);
  await expectDrawnOver(page, reborrow.locator(".band"), 4, 5);
  await expectDrawnOver(page, loan.locator(".lent"), 4, 5);
  await expectDrawnOver(page, owner.locator(".lent"), 3, 6);
  expect((await boxOf(owner)).x).toBeLessThan((await boxOf(loan)).x);
  expect((await boxOf(loan)).x).toBeLessThan((await boxOf(reborrow)).x);
});

test("a move is an arrow, and an implicit reborrow a dashed link with its parent hatched", async ({ page }) => {
  const program = (binding) => `let mut n = 1u8;\nlet x = &mut n;\nlet ${binding} = x;\n*y += 1;\n`;
  await open(page, program("y"));
  await expectLines(mark(page, "move", "x"), 3, 3);
  await expect(page.locator("[data-mark=reborrow]")).toHaveCount(0);
  await expect(mark(page, "loan", "x").locator(".lent")).toHaveCount(0);

  await open(page, program("y: &mut u8"));
  await expect(mark(page, "reborrow", "y")).toHaveAttribute("data-origin", "implicit");
  await expect(page.locator("[data-link] .implicit")).toHaveCSS("stroke-dasharray", "4px, 3px");
  await expect(mark(page, "loan", "x").locator(".lent")).toHaveCount(1);
  await expect(page.locator("[data-mark=move]")).toHaveCount(0);
});

test("hovering a mark explains it and lights up its code", async ({ page }) => {
  await open(page, CHAIN);
  await mark(page, "reborrow", "part").hover();
  await expect(page.getByRole("tooltip")).toContainText("part holds a mutable reborrow of *all");
  await expect(page.getByRole("tooltip")).toContainText("until line 5");
  await expectDrawnOver(page, page.locator(".lit-code").first(), 4, 4);
  await page.mouse.move(0, 0);
  await expect(page.getByRole("tooltip")).toBeHidden();
  await expect(page.locator(".lit-code")).toHaveCount(0);
});

test("the keyboard reaches the marks from the editor", async ({ page }) => {
  await open(page, CHAIN);
  await putCursorAtEndOf(page, 2);
  await page.keyboard.press("Escape");
  await expect(async () => {
    await page.keyboard.press("Tab");
    await expect(page.locator("[data-mark]:focus")).toHaveCount(1, { timeout: 200 });
  }).toPass();
  await mark(page, "owner", "data").focus();
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("tooltip")).toContainText("all holds a mutable loan of data");
});

test("the cursor lights up the marks of its code", async ({ page }) => {
  await open(page, CHAIN);
  await putCursorAtEndOf(page, 5);
  await expect(mark(page, "reborrow", "part")).toHaveAttribute("data-lit");
  await expect(mark(page, "owner", "data")).not.toHaveAttribute("data-lit");
});
