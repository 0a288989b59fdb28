import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { boxOf, editorIsReady, expectDrawnOver, mark, open } from "./playground.ts";

const LONG = `fn main() {
    let mut data = vec![1];
${"    data.push(0);\n".repeat(50)}    let late = &data;
    let size = late.len();
    println!("{size} {late:?}");
}
`;

test("rows stay level with their lines through scrolling, zooming and resizing", async ({ page }) => {
  await open(page, LONG);
  const band = mark(page, "loan", "late").locator(".band");
  const scrollToEnd = async (pane) => {
    await page.locator(pane).hover();
    await expect(async () => {
      await page.mouse.wheel(0, 600);
      await expect(page.locator(".line-numbers").getByText("57")).toBeInViewport({ timeout: 100 });
    }).toPass({ intervals: [10] });
    await expectDrawnOver(page, band, 53, 55);
  };
  await scrollToEnd(".editor-pane");
  await expect(page.locator(".sticky-titles")).toContainText("data");

  await page.getByRole("button", { name: "Zoom and theme" }).click();
  await page.getByRole("button", { name: "Zoom in" }).click();
  await page.getByRole("button", { name: "Zoom in" }).click();
  await page.keyboard.press("Escape");
  await scrollToEnd(".timeline-pane");

  await page.setViewportSize({ width: 900, height: 640 });
  await scrollToEnd(".timeline-pane");

  const divider = await boxOf(page.getByRole("separator", { name: "Width of the code" }));
  await page.mouse.move(divider.x, divider.middle);
  await page.mouse.down();
  await page.mouse.move(divider.x + 120, divider.middle);
  await page.mouse.up();
  expect((await boxOf(page.locator(".timeline-pane"))).x).toBeGreaterThan(divider.x + 100);
  await expectDrawnOver(page, band, 53, 55);
});

test("the theme follows the system until one is chosen, and the choice is kept", async ({ page }) => {
  const expectPaper = async (colour) => {
    await expect(page.locator("body")).toHaveCSS("background-color", colour);
    await expect(page.locator(".monaco-editor-background").first()).toHaveCSS("background-color", colour);
  };
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page);
  await expectPaper("rgb(20, 23, 31)");
  await page.getByRole("button", { name: "Zoom and theme" }).click();
  await page.getByRole("button", { name: "Use the light theme" }).click();
  await expectPaper("rgb(255, 255, 255)");
  await page.reload();
  await editorIsReady(page);
  await expectPaper("rgb(255, 255, 255)");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds no violation in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await open(page);
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
  });
}
