import AxeBuilder from "@axe-core/playwright";
import { expect, type Page, test } from "@playwright/test";
import { boxOf, code, open, rowOf, typeLineAfter } from "./playground.ts";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const headline = (page: Page) => page.locator(".outcome h2");
const printed = (page: Page) => page.getByRole("region", { name: "Output" }).locator("samp");
const value = (page: Page, name: RegExp) => page.getByRole("region", { name: "Memory" }).getByRole("img", { name });

async function expectCurrentLine(page: Page, line: number) {
  await expect(page.locator(".run-row")).toHaveAttribute("data-line", String(line));
  await expect(async () => {
    const row = await rowOf(page, line);
    for (const mark of [".run-row", ".view-overlays .run-line"])
      expect(Math.abs((await boxOf(page.locator(mark))).middle - row.middle)).toBeLessThan(2);
  }).toPass();
}

test("a run prints, steps back with its output and memory, and goes out of date", async ({ page }) => {
  await open(
    page,
    `fn main() {
    let first = String::from("<b>hi</b>");
    println!("{first}");
    let second = first;
    println!("{}", second.len());
}`,
  );
  await press(page, "Run");
  await expect(headline(page)).toHaveText("The program finished");
  await expect(printed(page)).toHaveText("<b>hi</b>\n9\n");
  await expect(value(page, /^first: String = moved/)).toBeVisible();
  await expectCurrentLine(page, 5);

  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await expectCurrentLine(page, 4);
  await expect(printed(page)).toHaveText("<b>hi</b>\n");
  await press(page, "Step back");
  await expect(value(page, /^first: String = len 9/)).toBeVisible();
  await expect(value(page, /^second: String = uninitialised/)).toBeVisible();

  const slider = page.getByRole("slider", { name: "Step" });
  const own = Number(await slider.getAttribute("max"));
  await page.getByLabel("Library steps").check();
  expect(Number(await slider.getAttribute("max"))).toBeGreaterThan(own);
  await slider.press("Home");
  await expect(printed(page)).toHaveText("");

  await typeLineAfter(page, 2, 'print!("new ");');
  await expect(page.getByText("The code has changed since this run.")).toBeVisible();
  await expect(page.locator(".run-line")).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(printed(page)).toHaveText("new <b>hi</b>\n9\n");
});

test("a future that points into itself is caught moving between polls", async ({ page }) => {
  await open(
    page,
    `use std::{pin::Pin, task::{Context, Waker}};
fn main() {
    let mut context = Context::from_waker(Waker::noop());
    let mut future = async {
        let number = 3;
        let view = &number;
        std::future::pending::<()>().await;
        *view
    };
    let _ = unsafe { Pin::new_unchecked(&mut future) }.poll(&mut context);
    let mut moved = future;
    let _ = unsafe { Pin::new_unchecked(&mut moved) }.poll(&mut context);
}`,
  );
  await press(page, "Run");
  await expect(headline(page)).toHaveText("A pinned value was moved");
  await expect(page.locator(".outcome li")).toHaveText([/Line 10 pinned here/, /Line 11 moved here/]);
  await expectCurrentLine(page, 11);
  await expect(value(page, /^future: .*waits on line 7, pinned since line 10/)).toBeVisible();
  const arrow = page.locator(".memory .arrow");
  const [tail, head] = [await boxOf(arrow.locator(".dot")), await boxOf(arrow.locator(".head"))];
  expect(Math.abs(tail.middle - (await boxOf(value(page, /^view: &i32/))).middle)).toBeLessThan(3);
  expect(Math.abs(head.middle - (await boxOf(value(page, /^number: i32 = 3/))).middle)).toBeLessThan(3);
});

test("a rejected program shows what would go wrong, or that nothing did", async ({ page }) => {
  const program = (change: string) => `fn main() {
    let mut numbers = vec![7];
    let first = &numbers[0];
    numbers.${change};
    println!("{first}");
}`;
  await open(page, program("push(8)"));
  await press(page, "Show what would go wrong");
  await expect(headline(page)).toHaveText("Use after free");
  await expect(code(page)).toContainText(/freed\shere/);
  await expect(page.getByRole("group", { name: /heap.*freed on line 4/ })).toBeVisible();
  await expect(value(page, /^first: .*dangling/)).toBeVisible();
  await expect(page.locator(".arrow[data-tone=dangling]")).toHaveCount(1);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    expect((await new AxeBuilder({ page }).include(".dock").analyze()).violations).toEqual([]);
  }

  await open(page, program("sort()"));
  await press(page, "Show what would go wrong");
  await expect(headline(page)).toHaveText("Nothing went wrong this time");
  await expect(page.locator(".guarantees")).toContainText("What E0502 on line 4 protects");
});

test("an endless loop can be stopped, and then stepped through", async ({ page }) => {
  // The copying keeps the limit of steps many minutes away.
  await open(
    page,
    `fn main() {
    let table = [0u8; 20_000];
    println!("started");
    loop {
        let copy = table;
    }
}`,
  );
  await press(page, "Run");
  await expect(printed(page)).toHaveText("started\n");
  await press(page, "Stop");
  await expect(headline(page)).toHaveText("You stopped the run");
  await expect(printed(page)).toHaveText("started\n");
  await press(page, "First step");
  await expectCurrentLine(page, 2);
});
