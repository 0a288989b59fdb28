import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { CHAIN, code, editorIsReady, expectVerdict, open, typeLineAfter } from "./playground.ts";

const program = (page, index) => page.locator(".lesson-program").nth(index);

test("a lesson hides its outcome until it is answered, and leaves the draft alone", async ({ page }) => {
  await open(page, CHAIN);
  await typeLineAfter(page, 2, "// mine");
  await page.getByRole("button", { name: "Lessons" }).click();
  await page.getByRole("link", { name: "Many readers or one writer" }).click();
  await expect(page).toHaveURL(/#lessons\/shared-or-mutable$/);

  const [first, second] = [program(page, 0), program(page, 1)];
  await expect(first.locator("[data-verdict=accepted]")).toBeVisible();
  await expect(second.locator(".marked")).toHaveText([/&mut scores/, /push/]);
  await expect(page.locator(".change mark").getByText("mut")).toBeVisible();
  await expect(second.locator("[data-verdict], [data-mark], .headlines li")).toHaveCount(0);
  await expect(page.getByRole("heading", { name: "Why" })).toHaveCount(0);

  await page.getByRole("button", { name: "different elements" }).press("Enter");
  await expect(page.locator(".reply")).toContainText("Not quite. all borrows the whole vector");
  await expect(second.locator("[data-verdict=rejected]")).toBeVisible();
  await expect(second.locator("[data-mark=conflict]")).toHaveAttribute("data-from-line", "4");
  await expect(page.getByRole("heading", { name: "What would go wrong" })).toBeVisible();

  await page.getByRole("link", { name: "Next" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("A loan ends at its last use");
  await page.getByRole("button", { name: "Playground" }).click();
  await expect(code(page)).toContainText("mine");
  await page.goBack();
  await page.getByRole("link", { name: "Previous" }).click();

  await second.getByRole("link", { name: "Open in the playground" }).click();
  await editorIsReady(page);
  await expect(code(page)).toContainText("best");
  await expectVerdict(page, "rejected");
  await page.getByRole("button", { name: "Back to my draft" }).click();
  await expect(code(page)).toContainText("mine");
});

test("lessons open by their address, fit a phone, and pass axe in both themes", async ({ page }) => {
  const expectSound = async () => {
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
    }
    expect(await page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
  };
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto("./#lessons/no-such-lesson");
  await expect(page.getByRole("alert")).toContainText("no lesson at this address");
  await expectSound();

  await page.goto("./#lessons/pin-promise");
  await page.getByRole("button", { name: "All is well" }).click();
  await expect(program(page, 1).locator("[data-pin=breach]")).toBeAttached();
  await expectSound();
});
