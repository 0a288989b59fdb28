import { expect, test, vi } from "vitest";
import { latestOnly } from "../../src/ui/analysis/scheduler.ts";

test("jobs never overlap, and of those that wait only the newest runs", async () => {
  const started = [];
  let finish = () => {};
  const request = latestOnly((job) => {
    started.push(job);
    return new Promise((resolve) => {
      finish = resolve;
    });
  });
  for (const text of ["l", "le", "let"]) request(text);
  expect(started).toEqual(["l"]);
  finish();
  await vi.waitFor(() => expect(started).toEqual(["l", "let"]));
});
