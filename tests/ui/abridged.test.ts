import { expect, test } from "vitest";
import { analyze, createAnalyzer } from "../../src/engine/index.ts";
import { abridger, restorer } from "../../src/ui/analysis/abridged.ts";

test("only the functions that changed are sent, and the page still has them all", () => {
  const [edited, abridge, restore] = [createAnalyzer(), abridger(), restorer()];
  const closure = "let f = || {\nlet b = 1;\n};";
  const sentKeys = ["let a = 1;\n\n", closure, "let c = 1;\n\n"].map((body) => {
    const source = `fn main() {\n${body}\n}\nfn other() {\nlet s = String::new();\n}\n`;
    const answer = structuredClone(abridge(edited(source)));
    expect(restore(answer)).toEqual(analyze(source));
    return answer.timelines.flatMap((timeline) => timeline.key ?? []);
  });
  expect(sentKeys).toEqual([["main", "other"], ["main", "main::{closure#0}"], ["main"]]);
});
