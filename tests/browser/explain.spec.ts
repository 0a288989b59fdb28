import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { CHAIN, code, expectDrawnOver, mark, open, putCursorAtEndOf } from "./playground.ts";

const CONFLICT = `fn first(list: &mut Vec<u8>) -> &mut u8 { &mut list[0] }
fn main() {
    let mut data = vec![1];
    let all = &mut data;
    let head = first(all);
    all.push(2);
    *head = 3;
}
`;

async function expectAccessibleDock(page) {
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    expect((await new AxeBuilder({ page }).include(".dock").analyze()).violations).toEqual([]);
  }
}

test("an error is a numbered story, and a hover says what may be done", async ({ page }) => {
  await open(page, CONFLICT);
  const steps = page.locator(".problem .step");
  await expect(steps).toHaveText([
    /1Line 5.*reborrows/,
    /2Line 5.*ties its result to list/,
    /3Line 6.*still lent/,
    /4Line 7head is used/,
  ]);
  await expect(page.locator('[data-step="4"]')).toContainText("head is still needed");
  await steps.nth(3).hover();
  await expect(page.locator(".lit-code")).toBeVisible();

  await code(page)
    .locator(".view-line", { hasText: "push(2)" })
    .hover({ position: { x: 45, y: 12 } });
  const hover = page.locator(".monaco-hover", { hasText: "just before line 6" });
  await expect(hover).toContainText("all: &mut Vec<u8>");
  await expect(hover).toContainText(
    "cannot read or write *all: it was lent mutably on line 5, and head is still used on line 7",
  );
});

test("the chain follows the cursor", async ({ page }) => {
  await open(page, CHAIN);
  await page.getByRole("tab", { name: "Why" }).press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Reborrow chain" })).toBeFocused();
  const states = () =>
    page
      .locator("[data-chain-node]")
      .evaluateAll((nodes) => nodes.map(({ dataset }) => `${dataset.chainNode} ${dataset.state}`));
  await putCursorAtEndOf(page, 4);
  await expect.poll(states).toEqual(["data suspended", "all suspended", "part usable"]);
  await putCursorAtEndOf(page, 6);
  await expect.poll(states).toEqual(["data usable", "all usable", "part ended"]);
  await expectAccessibleDock(page);
});

test("what the compiler adds is listed, and written into the code on request", async ({ page }) => {
  await open(page, CONFLICT);
  await page.getByRole("tab", { name: "What the compiler sees" }).click();
  await expect(page.locator("[data-hint=reborrow]").first()).toContainText("all is reborrowed as &mut *all");
  await expectAccessibleDock(page);

  await page.getByLabel("Hints in the code").check();
  await expect(code(page)).toContainText("first(&mut *all)");
  await expect(code(page)).toContainText("drops data");
  await expectDrawnOver(page, mark(page, "reborrow", "head").locator(".band"), 5, 7);
  await page.getByLabel("Hints in the code").uncheck();
  await expect(code(page)).toContainText("first(all)");
});
