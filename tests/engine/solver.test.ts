import { expect, test } from "vitest";
import { analyze } from "../../src/engine/index.ts";

const codesOf = (source) => analyze(source).diagnostics.map(({ code, message }) => code ?? message);

test.each([
  [
    "an impl that breaks the orphan rule",
    ['fn main() { let _ = format!("{}", vec![1u8]); }', ["E0277"]],
    [
      `impl std::fmt::Display for Vec<u8> { fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) } }
      fn main() { let _ = format!("{}", vec![1u8]); }`,
      ["E0117"],
    ],
  ],
  [
    "an impl for a type of std that makes a choice ambiguous",
    ["fn main() { let _ = true == Default::default(); }", []],
    [
      `struct Mine;
      impl PartialEq<Mine> for bool { fn eq(&self, _: &Mine) -> bool { true } }
      fn main() { let _ = true == Default::default(); }`,
      ["E0283"],
    ],
  ],
  [
    "a where clause on a type of std",
    ["fn copy<T: Copy>() {} fn main() { copy::<Option<String>>(); }", ["E0277"]],
    ["fn copy<T: Copy>() {} fn f() where for<'a> String: Copy { copy::<Option<String>>(); } fn main() {}", []],
  ],
  [
    "a proof that asks something of lifetimes",
    ["fn any<T: std::any::Any>(_: T) {} fn main() { any(&1u8); }", []],
    ["fn any<T: std::any::Any>(_: T) {} fn main() { let n = 1u8; any(&n); }", ["E0597"]],
  ],
])("no answer is carried over to a program where it is wrong: %s", (_, first, second) => {
  for (const [source, codes] of [first, second, first, second]) expect(codesOf(source)).toEqual(codes);
});
