import { expect, test } from "@playwright/test";
import {
  button,
  CHAIN,
  code,
  editorIsReady,
  expectLines,
  expectVerdict,
  MOVED,
  mark,
  open,
  typeLineAfter,
} from "./playground.ts";

const errors = (page) => page.getByRole("region", { name: "Errors" });
const drafts = (page) => page.getByRole("list", { name: "Your drafts" }).getByRole("listitem");

test("pasted Markdown is drawn in place, and damage from copying is repaired with a click", async ({ page }) => {
  await open(page, `\ufeffWhy?\r\n\`\`\`rust\r\n${CHAIN.replaceAll("\n", "\r\n")}\`\`\``);
  await expectVerdict(page, "accepted");
  await expectLines(mark(page, "reborrow", "part"), 6, 7);

  await open(page, "1 fn main() {\n2 let a = “hi”;\n3 ...\n4 drop(a);\n5 }");
  for (const repair of ["Remove the line numbers", "Use straight quotes", "Put placeholders for the omitted code"]) {
    await button(errors(page), repair).click();
    await expect(button(errors(page), repair)).toHaveCount(0);
  }
  await expectVerdict(page, "accepted");
  await button(errors(page), "Indent the code").click();
  await expect(button(errors(page), "Indent the code")).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(button(errors(page), "Indent the code")).toBeVisible();
});

test("code past a limit is refused, and the next program is checked", async ({ page }) => {
  const doublings = Array.from({ length: 40 }, () => "let a = (a, a);").join("\n");
  await open(page, `fn main() {\nlet a = 1;\n${doublings}\n}`);
  await expectVerdict(page, "unknown");
  await expect(errors(page)).toContainText("the limit");
  await typeLineAfter(page, 2, "} fn other() { let a = missing;");
  await expectVerdict(page, "rejected");
});

test("a worker that crashes or hangs is replaced, and the text is safe", async ({ page }) => {
  let body = 'throw new Error("out of order")';
  await page.clock.install();
  await page.route(/\/worker-[^/]*\.js$/, (route) =>
    body ? route.fulfill({ contentType: "text/javascript", body }) : route.continue(),
  );
  await open(page, MOVED);
  await expect(errors(page)).toContainText("out of order");

  body = "setInterval(() => {}, 1000)";
  const started = page.waitForEvent("worker");
  await page.getByLabel("Edition").selectOption("2021");
  await started;
  body = "";
  await page.clock.fastForward(31_000);
  await expect(errors(page)).toContainText("no answer in 30 s");

  await typeLineAfter(page, 1, "let mine = 1;");
  await expect(errors(page)).toContainText("E0382");
  await expect(code(page)).toContainText("let mine = 1;");
});

test("a part of the page that does not load says so, and leaves the rest working", async ({ page }) => {
  await page.route(/\/(ChainPanel|FixButtons|StageDialog)-[^/]*\.js$/, (route) => route.abort());
  await open(page, MOVED);
  await expect(errors(page)).toContainText("E0382");
  await page.getByRole("tab", { name: "Reborrow chain" }).click();
  await expect(page.getByRole("tabpanel")).toContainText("could not be shown");
  await page.getByRole("tab", { name: "Why" }).click();
  await button(page, "Present").click();
  await page.getByRole("button", { name: "New deck" }).click();
  await expect(page.getByRole("main").getByRole("alert")).toContainText("could not be shown");
  await typeLineAfter(page, 1, "let mine = missing;");
  await expect(errors(page)).toContainText("E0425");
});

test("a file is read in its encoding, and one past the limit is refused", async ({ page }) => {
  await open(page, MOVED);
  const input = async (name, buffer) => {
    await button(page, "Examples").click();
    await page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer });
  };
  await input("huge.rs", Buffer.alloc(2_000_001, " "));
  await expect(page.getByRole("main").getByRole("alert")).toContainText("larger than 2 MB");
  const markdown = `\ufeff🦀 größer\n\`\`\`rust\n${CHAIN}\`\`\``.replaceAll("\n", "\r\n");
  await input("notes.md", Buffer.from(markdown, "utf16le"));
  await expect(code(page)).toContainText("größer");
  await expectLines(mark(page, "reborrow", "part"), 6, 7);
});

const REFUSALS = {
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
  blocked: () => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  },
};

for (const [state, refuse] of Object.entries(REFUSALS)) {
  test(`${state} storage says so, the tab keeps the draft, and leaving asks first`, async ({ page }) => {
    await page.addInitScript(refuse);
    await open(page, CHAIN);
    await typeLineAfter(page, 1, "// mine");
    await expect(page.getByRole("main").getByRole("alert")).toContainText("not being saved");

    await page.getByRole("button", { name: "Examples" }).click();
    await expect(drafts(page)).toHaveCount(1);
    await page.keyboard.press("Escape");
    await page.evaluate(() => {
      window.location.hash = "v1.cut";
    });
    await expect(page.getByRole("main").getByRole("alert")).toContainText("cut off");
    await expect(code(page)).toContainText("// mine");

    const asked = page.waitForEvent("dialog");
    await page.close({ runBeforeUnload: true });
    const dialog = await asked;
    expect(dialog.type()).toBe("beforeunload");
    await dialog.accept();
  });
}

test("two tabs that edit one draft each keep their text", async ({ page, context }) => {
  await open(page, CHAIN);
  await typeLineAfter(page, 1, "// both");
  const other = await context.newPage();
  await open(other);
  await typeLineAfter(other, 2, "// second");
  await page.bringToFront();
  await typeLineAfter(page, 2, "// first");
  for (const [tab, own, foreign] of [
    [page, "first", "second"],
    [other, "second", "first"],
  ] as const) {
    await tab.bringToFront();
    await tab.reload();
    await editorIsReady(tab);
    await expect(code(tab)).toContainText(own);
    await expect(code(tab)).not.toContainText(foreign);
  }
});

test("markup in code stays text in the errors, the picture and the hovers", async ({ page }) => {
  const markup = "<img src=planted> <b id=planted>b</b> ![i](planted) [a](planted)";
  const source = `fn main() {
    let mut map = std::collections::HashMap::from([("", 1)]);
    let hovered = &map["${markup}"];
    map.clear();
    drop((hovered, map));
}
compile_error!("${markup}");
`;
  const planted = page.locator('#planted, img[src*="planted"], a[href*="planted"], a[data-href*="planted"]');
  await open(page, source);
  await expect(errors(page)).toContainText(markup);
  // Monaco makes a hover only when the mouse moves, and the editor may get its markers later than the list of errors.
  await expect(async () => {
    await page.mouse.move(0, 0);
    await code(page).getByText("compile_error").hover();
    await expect(page.locator(".monaco-hover:visible")).toContainText("<img src=planted>", { timeout: 5000 });
  }).toPass({ timeout: 30_000 });
  await expect(planted).toHaveCount(0);

  await open(page, source.replace(/compile_error.*/, ""));
  await expect(errors(page)).toContainText("E0502");
  await page.locator("[data-mark=loan]").first().focus();
  await expect(planted).toHaveCount(0);
  await code(page)
    .locator(".view-line", { hasText: "map.clear" })
    .getByText("map")
    .hover({ position: { x: 45, y: 8 } });
  await expect(page.locator(".monaco-hover:visible")).toContainText("HashMap");
  await expect(planted).toHaveCount(0);
});
