import { expect, test } from "vitest";
import { manyFunctions } from "../../scripts/bench/programs.ts";
import { readFixtures } from "../../scripts/fixtures/fixture.ts";
import { seeded } from "../../scripts/support/random.ts";
import { analyze, createAnalyzer } from "../../src/engine/index.ts";

function expectSameAfter(sources, edition = 2024) {
  const edited = createAnalyzer();
  for (const source of sources) expect(edited(source, { edition }), source).toEqual(analyze(source, { edition }));
}

test("an edit inside one function leaves the pictures of the others untouched", () => {
  const edited = createAnalyzer();
  const [before, after] = ["a", "ab"].map((name) => edited(`fn main() { let ${name} = 1; }\n${manyFunctions(40)}`));
  expect(after.timelines[0]).not.toEqual(before.timelines[0]);
  expect(after.timelines[1]).toBe(before.timelines[1]);
});

test("an edit of a signature leaves untouched the pictures of those that do not name it", () => {
  const edited = createAnalyzer();
  const sourceWith = (type) => `fn f(_: ${type}) {}\nfn g(s: &mut String) {\nf(s);\n}\n${manyFunctions(40)}`;
  const [before, after] = ["&mut String", "&str"].map((type) => edited(sourceWith(type)));
  expect(after.timelines[1]).not.toEqual(before.timelines[1]);
  expect(after.timelines[2]).toBe(before.timelines[2]);
});

test("an edit of a comment between two functions leaves the pictures of the others untouched", () => {
  const edited = createAnalyzer();
  const [before, after] = ["a", "ab"].map((text) => edited(`fn main() {}\n// ${text}\n${manyFunctions(40)}`));
  expect(after.timelines[2]).toBe(before.timelines[2]);
  expectSameAfter(["", "\n", "// a\n\n", "/// b\n", "//", ""].map((gap) => `fn main() {}\n${gap}${manyFunctions(40)}`));
});

test("new lines move the marks and sentences below them", () => {
  expectSameAfter(
    ["", "\n\n", "\nlet s = String::new();\n", ""].map((body) => `fn main() {${body} }\n${manyFunctions(40)}`),
  );
});

test.each([
  [
    "what an impl Trait hides",
    "fn f() -> impl Sized {\nEDIT\n}\nfn g() {\nlet _: &dyn Send = &f();\n}",
    "1",
    "std::rc::Rc::new(1)",
  ],
  ["a const fn", "const fn n() -> usize {\nEDIT\n}\nfn g() {\nlet _: [u8; n()] = [0];\n}", "1", "2"],
  [
    "an impl in a body",
    "struct S;\nfn f() {\nEDIT\n}\nfn g() {\nS.m();\n}",
    "impl S { fn m(&self) {} }",
    "impl S { fn n(&self) {} }",
  ],
  ["a signature", "fn f(_: EDIT) {\n}\nfn g(s: String) {\nf(s);\n}", "String", "&String"],
  ["a signature under another name", "fn f(_: EDIT) {}\nuse f as h;\nfn g() {\nh(1);\n}", "u8", "bool"],
  [
    "a signature behind a macro",
    "fn f(_: EDIT) {}\nmacro_rules! m { () => { f(1) } }\nfn g() {\nm!();\n}",
    "u8",
    "bool",
  ],
  ["a name that comes to shadow another", "fn EDIT(_: u8) {}\nfn g() {\ndrop(true);\n}", "dro", "drop"],
  ["a name that two modules have", "fn EDIT() {}\nmod m {\nfn g() {\nlet a = 1;\n}\n}", "f", "g"],
  [
    "a method that a macro calls",
    'struct S;\nimpl S {\nfn write_fmt(EDIT, _: std::fmt::Arguments) {}\n}\nfn g(s: S) {\nwrite!(s, "");\n}',
    "&self",
    "&mut self",
  ],
  ["a method of a trait", "trait T {\nfn m(EDIT) {}\n}\nfn g(t: &u8) {\nlet _: Option<&dyn T> = None;\n}", "&self", ""],
  [
    "what an impl Trait passes on",
    "fn f() -> EDIT {\nloop {}\n}\nfn h() -> impl Sized {\nf()\n}\nfn g() {\nlet _: &dyn Send = &h();\n}",
    "u8",
    "*const u8",
  ],
  ["a constant in a type", "const N: usize = EDIT;\ntype A = [u8; N];\nfn g() {\nlet _: A = [0];\n}", "1", "2"],
  [
    "an import made a comment",
    "mod m {}\nEDITuse std::fmt::Write;\nfn f() {}\nfn g(s: &mut String) {\ns.write_char('a');\n}",
    "",
    "// ",
  ],
  [
    "a comment inside a string",
    'macro_rules! m { () => { println!("\n// EDIT\n") } }\nfn f() {}\nfn g() {\nm!();\n}',
    "a",
    "{}",
  ],
  ["the signature of a function that does not parse", "fn f(_: EDIT) {\nlet = ;\n}\nfn g() {\nf(1);\n}", "u8", "bool"],
  [
    "a line above an impl",
    "struct S<'a>(&'a u8);\nEDITimpl<'a> S<'a> {\nfn f(&self) {}\nfn g(s: &'a u8) {\nlet t = s;\n}\n}",
    "",
    "\n",
  ],
  ["an unclosed comment", "fn f() {\nEDIT\n}\nfn g() {\nlet a = 1;\n}", "1;", "/*"],
  ["a line named in the text", 'fn f() {EDIT\n}\nfn g() {\nlet s = &String::from("line 4");\ns.len();\n}', " ", "\n"],
])("%s reaches other functions", (_, template, first, second) => {
  expectSameAfter([first, second, first].map((text) => template.replace("EDIT", text)));
});

test("random edits of the fixtures give what a fresh analysis gives", { timeout: 300_000 }, () => {
  const random = seeded(7);
  for (const { source, edition } of readFixtures().filter((_, index) => index % 4 === 0)) {
    const versions = [source];
    for (let count = 0; count < 4; count++) {
      const last = versions[count];
      const places = [...last.matchAll(count % 2 === 0 ? /[;{}]/g : /(?<=fn [^{]*)[(:&>]/g)].map(
        (match) => match.index + 1,
      );
      const at = places.length > 0 ? random.pick(places) : 0;
      versions.push(
        last.slice(0, at) +
          random.pick(["\n", " let extra = vec![1];\n", " ", "x", "&", "mut ", "\n// a\n"]) +
          last.slice(at),
      );
    }
    expectSameAfter(versions, edition);
  }
});
