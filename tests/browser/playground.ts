/** What the browser tests do and see, in a user's terms. */
import { expect, type Locator, type Page } from "@playwright/test";

export async function editorIsReady(page: Page) {
  await expect(page.locator(".monaco-editor .view-line").first()).toBeVisible();
  await expect(page.locator("[data-verdict]")).toBeVisible();
}

export async function open(page: Page, source?: string, edition = 2024, site = "./") {
  await page.goto(source === undefined ? site : `${site}?code=${encodeURIComponent(source)}&edition=${edition}`);
  if ((page.viewportSize()?.width ?? 640) < 640) await page.getByRole("button", { name: "Edit the code" }).click();
  await editorIsReady(page);
}

export const expectVerdict = (page: Page, verdict: string) =>
  expect(page.locator("[data-verdict]")).toHaveAttribute("data-verdict", verdict);

export const mark = (page: Page, kind: string, lane: string) =>
  page.locator(`[data-mark=${kind}][data-lane="${lane}"]`);
export const code = (page: Page) => page.locator(".monaco-editor .view-lines");

export const button = (within: Page | Locator, name: string) => within.getByRole("button", { name, exact: true });

export async function drop(page: Page, name: string, content: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...content] },
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

export async function expectLines(target: Locator, from: number, to: number) {
  await expect(target).toHaveAttribute("data-from-line", String(from));
  await expect(target).toHaveAttribute("data-to-line", String(to));
}

export async function boxOf(target: Locator) {
  let box = null;
  // Monaco replaces its elements as it redraws, and one that is replaced while it is measured has no box.
  await expect(async () => {
    box = await target.boundingBox();
    expect(box, `the box of ${target}`).not.toBeNull();
  }).toPass({ timeout: 5000 });
  return { ...box, top: box.y, bottom: box.y + box.height, middle: box.y + box.height / 2 };
}

/** The row that the editor gives a line. */
export const rowOf = (page: Page, line: number) =>
  boxOf(page.locator(".monaco-editor .line-numbers").getByText(String(line), { exact: true }));

/** Checks the drawn pixels, not the attributes: the shape starts in one row of the editor and ends in another. */
export async function expectDrawnOver(page: Page, shape: Locator, from: number, to: number) {
  await expect(async () => {
    const [box, first, last] = [await boxOf(shape), await rowOf(page, from), await rowOf(page, to)];
    expect(box.top).toBeGreaterThanOrEqual(first.top - 2);
    expect(box.top).toBeLessThan(first.bottom - first.height / 4);
    expect(box.bottom).toBeGreaterThan(last.top + last.height / 4);
    expect(box.bottom).toBeLessThanOrEqual(last.bottom + 2);
  }).toPass({ timeout: 15_000 });
}

export async function putCursorAtEndOf(page: Page, line: number) {
  const [row, pane] = [await rowOf(page, line), await boxOf(page.locator(".editor-pane"))];
  await page.mouse.click(pane.x + pane.width - 30, row.middle);
}

export async function typeLineAfter(page: Page, line: number, text: string) {
  await putCursorAtEndOf(page, line);
  await page.keyboard.press("Enter");
  await page.keyboard.type(text);
}

export const CHAIN = `fn main() {
    let mut data = vec![1, 2];
    let all = &mut data;
    let part = &mut *all;
    part.push(3);
    all.push(4);
    data.push(5);
}
`;

export const MOVED = `fn main() {
    let mut n = 1;
    let x = &mut n;
    let y = x;
    *y += 1;
    *x += 1;
}
`;
export const REBORROWED = MOVED.replace("let y =", "let y: &mut i32 =");
