import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { deckFragmentOf, fragmentOf } from "../../src/ui/share/link.ts";
import { boxOf, button, editorIsReady, expectVerdict, MOVED, open, REBORROWED } from "./playground.ts";

const snippets = [MOVED, REBORROWED].map((source) => ({ source, edition: 2024 }));
const DECK = { title: "Week 3", slides: [{ title: "Move?", notes: "Look at `y`.", snippets, asksFirst: true }] };

async function expectNoViolation(page, part = "html") {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .include(part)
    .options({ resultTypes: ["violations"] })
    .analyze();
  expect.soft(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds no violation in any mode of the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.goto(`./#${deckFragmentOf(DECK)}`);
    const stage = page.getByRole("dialog");
    await expect(stage.locator(".verdict")).toHaveCount(2);
    await expectNoViolation(page);
    await page.keyboard.press("End");
    await expect(stage.locator("[data-verdict]")).toHaveCount(2);
    await expectNoViolation(page);
    await button(stage, "Edit a copy").click();
    await expect(stage.locator("[data-verdict]")).toHaveCount(2);
    await expectNoViolation(page);

    await button(stage, "Playground").click();
    await editorIsReady(page);
    await page.getByRole("tab", { name: "As text" }).click();
    await expectNoViolation(page, ".dock");
    for (const menu of ["Share", "Examples", "Zoom and theme", "Present"]) {
      await button(page, menu).click();
      await expectNoViolation(page, "header");
    }
    await page.getByRole("button", { name: "Compare" }).click();
    await expect(stage.locator("[data-verdict]")).toHaveCount(2);
    await expectNoViolation(page);

    await page.goto(`./embed.html#${fragmentOf(snippets[0])}`);
    await expectVerdict(page, "rejected");
    await expectNoViolation(page);
    await button(page, "Edit").click();
    await editorIsReady(page);
    await expectNoViolation(page);

    await page.setViewportSize({ width: 390, height: 780 });
    await page.goto("./");
    await expectVerdict(page, "rejected");
    await expectNoViolation(page);
  });
}

test("the keyboard alone reaches the timeline as text and a presentation, and comes back", async ({ page }) => {
  await open(page, MOVED);
  const tabTo = async (target, key = "Tab") => {
    for (let presses = 0; presses < 40 && !(await target.evaluate((one) => one.matches(":focus"))); presses++) {
      await page.keyboard.press(key);
    }
    await expect(target).toBeFocused();
    await page.keyboard.press("Enter");
  };
  await tabTo(button(page, "Present"));
  await tabTo(page.getByRole("button", { name: "Present this code" }));
  await tabTo(button(page, "Stop presenting"));
  await expect(button(page, "Present")).toBeFocused();

  await tabTo(button(page, "Read the timeline as text"));
  await expect(page.getByRole("tab", { name: "As text" })).toBeFocused();
  const line = (number) => page.getByRole("tabpanel").locator("dl > div", { hasText: new RegExp(`^Line ${number} `) });
  await expect(line(4)).toContainText(/let y = x;.*move/);
  await expect(line(6)).toContainText("Error E0382");
});

test("a link is readable on a phone: all of the code beside its picture, with no scrolling sideways", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 780 });
  await page.goto(`./#${fragmentOf({ source: `// ${"a long comment ".repeat(3)}\n${MOVED}`, edition: 2024 })}`);
  await expectVerdict(page, "rejected");
  for (const part of await page.locator("header .button, .verdict, .snippet-code code, [data-mark]").all()) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
  const text = page.locator(".snippet-code code");
  const scroller = page.getByRole("region", { name: "Code and timelines" });
  expect(await scroller.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBeLessThanOrEqual(1);
  const sizes = await text.evaluateAll((lines) =>
    lines.map((line) => Number.parseFloat(getComputedStyle(line).fontSize)),
  );
  expect(Math.min(...sizes)).toBeGreaterThanOrEqual(10);
  const [row, band] = [await boxOf(text.nth(3)), await boxOf(page.locator("[data-lane=x] .band").first())];
  expect(Math.abs(band.top - row.middle)).toBeLessThan(14);
  await button(page, "Edit the code").click();
  await editorIsReady(page);
});

test("shared and mutable loans differ without colour, and nothing moves when motion is reduced", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "let mut n = 1;\nlet a = &n;\nlet m = *a;\nlet b = &mut n;\n*b = m;\n");
  const greyOf = (lane) =>
    page.locator(`[data-lane=${lane}] .band`).evaluate((band) => {
      const [red, green, blue] = getComputedStyle(band).fill.match(/\d+/g).map(Number);
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    });
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    expect(Math.abs((await greyOf("a")) - (await greyOf("b")))).toBeGreaterThan(80);
  }
  const moving = await page.locator("body *").evaluateAll((elements) =>
    elements.flatMap((element) => {
      const { transitionDuration, animationName } = getComputedStyle(element);
      return Number.parseFloat(transitionDuration) > 0 || animationName !== "none" ? [element.className] : [];
    }),
  );
  expect(moving).toEqual([]);
});
