import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { code, expectVerdict, open, putCursorAtEndOf } from "./playground.ts";

const SOURCE = `fn grow(list: &Vec<u8>) {
    list.push(1);
}

fn main() {
    let data = vec![];
    grow(&data);
}
`;

test("a fix is applied from its button or the editor, and undone in one step", async ({ page }) => {
  await open(page, SOURCE);
  const errors = page.getByRole("region", { name: "Errors" });
  const button = errors.getByRole("button", { name: "Take list as &mut" });
  await expect(errors).toContainText("every caller of grow must lend the value exclusively");
  expect((await new AxeBuilder({ page }).include(".fixes").analyze()).violations).toEqual([]);

  await button.click();
  await expectVerdict(page, "accepted");
  await expect(code(page)).toContainText("let mut data");
  await page.keyboard.press("ControlOrMeta+z");
  await expectVerdict(page, "rejected");
  await expect(code(page)).not.toContainText("mut");

  // The fix follows the text: the edits that were found before this line would land in the wrong places.
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.type("// Moved down.\n");
  await expect(errors).toContainText("Line 3");
  await expect(button).toBeEnabled();
  await putCursorAtEndOf(page, 3);
  await page.keyboard.press("ControlOrMeta+.");
  await expect(page.locator(".action-widget").first()).toContainText("Take `list` as `&mut`");
  await page.keyboard.press("Enter");
  await expectVerdict(page, "accepted");
  await expect(code(page)).toContainText("grow(&mut data)");
});
