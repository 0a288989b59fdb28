import { expect, test } from "vitest";
import { analyze, createAnalyzer } from "../../src/engine/index.ts";
import { pinSourcesOf } from "../../src/engine/pin/sources.ts";
import { compile } from "../../src/engine/pipeline.ts";

const AWAITS = "async fn one() {}\nasync fn two() { one().await }\n";

test.each([
  ["none", "async fn one() {} fn f() { let _future = one(); }"],
  ["awaits", AWAITS],
  ["any", `${AWAITS} async fn three() { Box::pin(one()).await }`],
  ["any", `${AWAITS} struct Task(std::pin::Pin<Box<u8>>);`],
])("the sources of pins are %s in `%s`", (sources, source) => {
  const { program, outcomes } = compile(source);
  const checked = outcomes.flatMap(({ facts }) => facts);
  expect(pinSourcesOf(program, checked)).toBe(sources);
});

test("the first pin beside an await is followed from callers that were not edited", () => {
  const source = (body) =>
    `${AWAITS}fn hold<T>(value: &mut T) {\n${body}\n}\nfn f<T>(mut value: T) -> T { hold(&mut value); value }`;
  const pinning = source("let _pin = unsafe { std::pin::Pin::new_unchecked(value) };");
  const analyzeEdited = createAnalyzer();
  expect(analyzeEdited(source("let _same = value;")).diagnostics).toEqual([]);
  const edited = analyzeEdited(pinning);
  expect(edited.diagnostics).toMatchObject([{ message: expect.stringContaining("is moved while it is pinned") }]);
  expect(edited).toEqual(analyze(pinning));
});
