import { describe, expect, test } from "vitest";
import { analyze, type ChainNode, inspect } from "../../src/engine/index.ts";
import { hoverText } from "../../src/ui/explain/hover-text.ts";

const open = (source: string) =>
  inspect(source, {
    onInternalError: (error) => {
      throw error;
    },
  });

/** The source without its `§`, and where that stood. */
function marked(text: string) {
  const before = text.slice(0, text.indexOf("§")).split("\n");
  return [open(text.replace("§", "")), { line: before.length, column: before[before.length - 1].length + 1 }] as const;
}

describe("hints", () => {
  function hinted(source: string): string {
    const inlays = open(source)
      .hints()
      .flatMap((hint) => hint.inlays);
    const at = (line, column) =>
      inlays.filter((one) => one.line === line && one.column === column).map(({ text }) => `‹${text}›`);
    const withInlays = (text, line) =>
      [...text, ""].map((character, column) => at(line + 1, column + 1).join("") + character).join("");
    return source.split("\n").map(withInlays).join("\n");
  }

  test.each([
    "fn f(x: &mut u8) { f(‹&mut *›x); let moved = x; }",
    "fn f(v: &mut Vec<usize>) { ‹(two-phase &mut *›v‹)›.push(‹(&*›v‹)›.len()); }",
    "fn f(mut v: Vec<u8>) { ‹(&mut ›v‹)›.push(1); }‹ drops v›",
    "fn g(s: &str) {} fn f(b: &Box<String>) { g(‹&***›b); g(&‹**›*b); }",
    "fn f(r: &std::rc::Rc<(u8, u8)>) -> u8 { ‹(**›r‹)›.0 }",
    "fn f(mut p: (u8, u8)) { ‹[&mut p.0, &p.1] ›|| p.0 = p.1; ‹[p.0] ›move || p.0; }",
    "fn f(o: &mut Option<u8>) { if let Some(‹ref mut ›n) = o {} }",
    "struct S; impl S { fn f(&‹'1 ›self, k: &‹'2 ›u8) -> &‹'1 ›u8 { &1 } }",
    "struct S<'a>(&'a u8); fn f<'a>(s: &'a u8) -> S‹<'a>› { S(s) }",
    "fn f() { let s = &String::new()‹ lives to line 1›; let n = &1; }‹ drops a temporary›",
    "fn f() { let a = String::new(); let b = String::new(); let c = a; }‹ drops c, b›",
    'fn f(n: u8) { println!("{n} {}", n); }',
  ])("%s", (expected) => {
    expect(hinted(expected.replace(/‹.*?›/g, ""))).toBe(expected);
  });

  test("a deref coercion lists each step", () => {
    expect(open("fn g(s: &str) {} fn f(b: &Box<String>) { g(b) }").hints()[0].sentence).toMatchInlineSnapshot(
      `"\`b\` becomes a \`&str\`: \`&Box<String>\` → \`Box<String>\` → \`String\` → \`str\` (by \`deref\`), borrowed again."`,
    );
  });

  test("a broken function costs only its own hints", () => {
    expect(open("fn g() { let = ; } fn f(x: &mut u8) { f(x) }").hints()).toMatchObject([{ kind: "reborrow" }]);
  });
});

describe("chains", () => {
  function chains(text: string): string {
    const [inspection, position] = marked(text);
    const lines = ({ name, borrow, state, reason, children }: ChainNode): string[] => [
      `${name ?? "temporary"}${borrow ? ` = ${borrow.text}` : ""}: ${state}, ${reason}`,
      ...children.flatMap(lines).map((line) => `  ${line}`),
    ];
    return inspection.chainsAt(position)?.roots.flatMap(lines).join("\n") ?? "none";
  }
  const start = "let mut data = (1, 2);\nlet all = &mut data;\nlet part = &mut all.0;\n";

  test("only the end of a mutable chain is usable", () => {
    expect(chains(`${start}§*part = 3;\nall.1 = 4;`)).toMatchInlineSnapshot(`
      "data: suspended, it was lent mutably on line 2, and \`all\` is still used on line 5
        all = &mut data: suspended, \`all.0\` was lent mutably on line 3, and \`part\` is still used on line 4
          part = &mut all.0: usable, nothing restricts it here"
    `);
  });
  test("using the parent ends the reborrow", () => {
    expect(chains(`${start}*part = 3;\nall.0 = 4;§`)).toMatchInlineSnapshot(`
      "data: usable, nothing restricts it here
        all = &mut data: usable, no later line uses it; a use here would extend its borrow
          part = &mut all.0: ended, its borrow ended on line 5, where \`all.0\` was assigned"
    `);
  });
  test("a moved reference stands beside its heir, and not above it", () => {
    expect(chains("let mut n = 1;\nlet x = &mut n;\nlet y = x;\n§*y = 2;")).toMatchInlineSnapshot(`
      "n: suspended, it was lent mutably on line 2, and \`y\` is still used on line 4
        x = &mut n: ended, it was moved on line 3
        y = &mut n: usable, nothing restricts it here"
    `);
  });
  test("a reference may come from two owners", () => {
    expect(chains("let (a, b) = (1, 2);\nlet r = if a > b { &a } else { &b };\n§drop(r);")).toMatchInlineSnapshot(`
      "a: readOnly, it was lent on line 2, and \`r\` is still used on line 3
        r = &a: usable, nothing restricts it here
      b: readOnly, it was lent on line 2, and \`r\` is still used on line 3
        r = &b: usable, nothing restricts it here"
    `);
  });
  test("a reference outlasts its owner", () => {
    expect(chains("let r;\n{\n    let n = 1;\n    r = &n;\n}\n§let z = 0;")).toMatchInlineSnapshot(`
      "n: ended, it has been dropped
        r = &n: ended, its borrow ended on line 5, where \`n\` was dropped"
    `);
  });
  test("there is none outside of a function", () => {
    expect(chains("struct §S;\nfn f() {}")).toBe("none");
  });
});

describe("permissions", () => {
  function hover(text: string): string {
    const [inspection, position] = marked(text);
    const info = inspection.variableAt(position);
    return info ? hoverText(info).replace(/\\|\*\*| +$/gm, "") : "none";
  }

  test("each no has its reason", () => {
    expect(hover("let mut v = vec![1];\nlet r = &v;\n§v.len();\nr.len();")).toMatchInlineSnapshot(`
      "\`v: Vec<i32>\`, just before line 3

      ✓ can read \`v\`
      ✗ cannot write or move \`v\`: it was lent on line 2, and \`r\` is still used on line 4"
    `);
    expect(hover("let mut s = String::new();\nlet r = &mut s;\ndrop(r);\n§r.len();")).toMatchInlineSnapshot(`
      "\`r: &mut String\`, just before line 4

      ✗ cannot read or move \`r\`: it was moved on line 3
      ✗ cannot write \`r\`: \`r\` is declared without \`mut\`

      ✗ cannot read or write \`*r\`: \`r\` was moved on line 3
      ✗ cannot move \`*r\`: a reference does not own what it points to"
    `);
  });
  test("a captured variable says how it is captured", () => {
    expect(hover("let mut n = 1;\nlet c = || §n += 1;")).toMatchInlineSnapshot(`
      "\`n: i32\`

      The closure captures \`n\` by mutable borrow."
    `);
  });
  test("only variables have any", () => {
    expect(hover("let n = §String::new();")).toBe("none");
  });
  test("nothing in a hover acts as markup", () => {
    const reason = "[a](https://example.com) <img src=x> `b\n\n# c` ![d";
    const permissions = [{ access: "read", isAllowed: false, reason, span: null } as const];
    const span = { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };
    const info = { name: "x", type: "`<b>`", span, before: { line: 1, column: 1 }, capture: null };
    const text = hoverText({ ...info, places: [{ place: "x", permissions }] });
    expect(text.replace(/`[^`\n]+`|\\./g, "")).not.toMatch(/[<>[\]()#!`]/);
  });

  const PROGRAM = `fn any<T>() -> T { loop {} }
fn work(flag: bool, given: &mut Vec<String>, seen: &String) {
    let mut pair = (String::new(), 1);
    let all = &mut pair;
    let left = &mut all.0;
    let right = &all.1;
    left.push('a');
    let count = *right + seen.len();
    all.1 = count;
    let late;
    if flag {
        late = pair.0;
        given.push(late);
    }
    let cell = std::cell::RefCell::new(count);
    let guard = cell.borrow();
    let mut view = seen;
    for item in given.iter() {
        view = item;
    }
    let mut grow = || given.clear();
    grow();
    let end = flag;
}`;

  test("each answer is what the checker says once the access is inserted", () => {
    const lines = PROGRAM.split("\n");
    const counts = { yes: 0, no: 0 };
    for (const line of [7, 10, 21, 23]) {
      const above = lines.slice(0, line - 1).join("\n");
      const withLine = (statement: string) => [above, statement, ...lines.slice(line - 1)].join("\n");
      const names = ["given", ...[...above.matchAll(/let (?:mut )?(\w+)/g)].map((match) => match[1])];
      for (const name of names) {
        // `let _ = x;` names a variable without using it.
        const info = open(withLine(`let _ = ${name};`)).variableAt({ line, column: 9 });
        for (const { place, permissions } of info?.places ?? []) {
          for (const { access, isAllowed } of permissions) {
            const statement = { read: `let _ = &${place};`, write: `${place} = any();`, move: `drop(${place});` }[
              access
            ];
            const errors = analyze(withLine(statement)).diagnostics.filter(
              // A move or a first value is allowed where it stands, even if it spoils a later line.
              ({ code, span }) => span.startLine === line || (code !== "E0382" && code !== "E0384"),
            );
            expect(errors.length === 0, `${statement} before line ${line}`).toBe(isAllowed);
            counts[isAllowed ? "yes" : "no"]++;
          }
        }
      }
    }
    expect(Math.min(counts.yes, counts.no)).toBeGreaterThan(50);
  }, 120_000);
});
