import { expect, test } from "@playwright/test";
import { expectDrawnOver, expectLines, expectVerdict, mark, open, typeLineAfter } from "./playground.ts";

const PINNED = `use std::{marker::PhantomPinned, pin::Pin};
struct Task { name: String, _pin: PhantomPinned }
fn run(mut task: Task) {
    let p = unsafe { Pin::new_unchecked(&mut task) };
    println!("{}", p.name);
    println!("still pinned");
}
`;

test("a pin outlasts its handle, and says what it promises and why", async ({ page }) => {
  await open(page, PINNED);
  const pin = mark(page, "pin", "task");
  await expectLines(pin, 4, 7);
  await expectDrawnOver(page, pin.locator(".sleeve"), 4, 7);
  await expectLines(mark(page, "loan", "p"), 4, 5);
  await pin.locator(".sleeve").hover();
  await expect(page.getByRole("tooltip")).toContainText("must stay at this address until it is dropped");
  await expect(page.getByRole("tooltip")).toContainText("Task → _pin: PhantomPinned");
});

test("typing a move brings a warning, and its symbol to the legend", async ({ page }) => {
  await open(page, PINNED);
  const legend = page.getByRole("list", { name: "Legend" });
  await expect(legend).toContainText("dropped in place");
  await expect(legend).not.toContainText("pin broken");
  await typeLineAfter(page, 6, "let moved = task;");
  await expectLines(page.locator("[data-mark=pin][data-pin=breach]"), 7, 7);
  await expectVerdict(page, "accepted");
  await expect(page.locator("[data-verdict]")).toContainText("1 pin warning");
  await expect(page.locator(".squiggly-warning")).toHaveCount(1);
  await expect(page.locator(".problem.warning .step")).toHaveText([
    /Line 4.*pinned here/,
    /Line 7.*moved while pinned/,
  ]);
  await expect(legend).toContainText("pin broken");
});

test("the example of a self-referential future is moved between polls", async ({ page }) => {
  await open(page);
  await expect(page.getByRole("list", { name: "Legend" })).not.toContainText("pinned");
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByText("A future that points into itself").click();
  await expectLines(page.locator("[data-pin=await][data-self-referential=true]"), 8, 8);
  await expectLines(page.locator("[data-pin=breach][data-lane=first]"), 17, 17);
});
