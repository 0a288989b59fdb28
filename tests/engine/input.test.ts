import { describe, expect, test } from "vitest";
import { analyze, applyEdits, decodeSource, run } from "../../src/engine/index.ts";

const CLEAN = `fn main() {
    let größe = String::from("café
€");
    let other = größe;
    println!("{other}");
    drop(größe);
}
`;
const RUNS = CLEAN.replace("drop(größe)", "drop(other)");

const places = (source) =>
  analyze(source).diagnostics.map(({ code, span }) => `${code} ${span.startLine}:${span.startColumn}`);
const eachLine = (source, change) => `${source.trimEnd().split("\n").map(change).join("\n")}\n`;
const outsideString = (change) => (source) => eachLine(source, (line) => (line[0] === "€" ? line : change(line)));

describe("gives the result of the clean text, at the place that the user sees", () => {
  test.each([
    ["CRLF", (text) => text.replaceAll("\n", "\r\n"), "6:10"],
    ["CR", (text) => `// note\n${text}`.replaceAll("\n", "\r"), "7:10"],
    ["a byte order mark", (text) => `\ufeff${text}`, "6:10"],
    ["tabs", (text) => text.replaceAll("    ", "\t"), "6:7"],
    ["no indentation", (text) => text.replaceAll("    ", ""), "6:6"],
    ["emoji", (text) => text.replace("drop", "/*🦀*/ drop"), "6:17"],
    ["a fence", (text) => `\`\`\`rust\n${text}\`\`\`\n`, "7:10"],
    ["a bare fence, with CRLF", (text) => `\`\`\`\n${text}\`\`\``.replaceAll("\n", "\r\n"), "7:10"],
    ["a fence of tildes", (text) => `~~~rust,ignore\n${text}~~~`, "7:10"],
    ["a fence that is not closed", (text) => `\`\`\`rs\n${text}`, "7:10"],
    ["a closing fence alone", (text) => `${text}\`\`\`\n`, "6:10"],
    ["fences on the lines of code", (text) => `\`\`\`${text.trimEnd()}\`\`\``, "6:10"],
    [
      "prose and other blocks",
      (text) =>
        `# Why?\nIt's in "src/*.rs — “mine”…\n\`\`\`\n${text}\`\`\`\nI get:\n\`\`\`\nerror[E0382]: use\n\`\`\`\n\`\`\`toml\na = 1\n\`\`\``,
      "9:10",
    ],
    ["hidden lines", outsideString((line) => (/main|^}|drop/.test(line) ? `# ${line}` : line)), "6:12"],
    ["hidden lines in a fence", (text) => `\`\`\`\n# #![allow(unused)]\n#\n# ${text}\`\`\``, "9:10"],
    ["a fence in a list", (text) => `- \`\`\`rust\n${text}\u00a0 \`\`\``, "7:10"],
    ["a quoted fence", (text) => eachLine(`\`\`\`\n${text}\`\`\``, (line) => `>${line}`), "7:11", "café\n €\n"],
    [
      "an example in its doc comment",
      (text) => eachLine(`Like so:\n\`\`\`\n# ${text}\`\`\``, (line) => `///${line}`),
      "8:13",
      "café\n   €\n",
    ],
    [
      "a mark, CRLF, prose, a fence, tabs and emoji at once",
      (text) => `\ufeff🦀?\n\`\`\`rust\n${text.replace("    drop", "\t/*🦀*/drop")}\`\`\``.replaceAll("\n", "\r\n"),
      "8:13",
    ],
    ["a feature that is stable by now", (text) => `#![feature(nll)]\n${text}`, "7:10"],
  ])("%s", (_, paste, place, stdout = "café\n€\n") => {
    expect(places(paste(CLEAN))).toEqual([`E0382 ${place}`]);
    expect(run(paste(RUNS))).toMatchObject({ outcome: "returned", stdout });
  });

  test("a byte order mark takes no column", () => {
    expect(places("\ufefffn f() { x }")).toEqual(["E0425 1:10"]);
  });

  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${CLEAN}`)],
    ["UTF-16 LE", utf16(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`)],
    ["UTF-16 BE", utf16(`\ufeff${CLEAN}`).swap16()],
    ["UTF-16 LE without a mark", utf16(CLEAN)],
    ["UTF-16 BE without a mark", utf16(CLEAN).swap16()],
    ["Windows-1252", Buffer.from(CLEAN.replace("€", "\x80"), "latin1")],
  ])("a file in %s", (_, bytes) => expect(decodeSource(bytes)).toBe(CLEAN));

  test("a file that is marked as UTF-8 stays that, in spite of a stray byte", () => {
    expect(decodeSource(Buffer.concat([Buffer.from("\ufeffé"), Buffer.of(0xe9)]))).toBe("é\ufffd");
  });

  test("a file that is not text is refused", () => {
    expect(decodeSource(Uint8Array.of(0x7f, 69, 76, 70, 2, 1, 0, 0, 0, 0, 0, 0))).toBeNull();
  });
});

describe("Markdown", () => {
  const fenced = (...blocks) => blocks.map((block) => `Then:\n\`\`\`rust\n${block}\n\`\`\`\n`).join("");

  test("blocks add up to one program", () => {
    expect(run(fenced("fn two() -> u8 { 2 }", 'fn main() { print!("{}", two()) }')).stdout).toBe("2");
  });

  test.each([
    [fenced("fn main() {}", "fn main() { 1; }"), "defines `main` again"],
    ["```python\nprint(1)\n```", "no block of Rust"],
  ])("what is left unchecked is named: %j", (source, cause) => {
    expect(analyze(source)).toMatchObject({
      verdict: "unknown",
      diagnostics: [{ message: expect.stringContaining(cause) }],
    });
  });

  test("code outside of the fences is still checked", () => {
    expect(places("fn main() {\n```rust\nlet a = 1;\n```\na = 2;\n}")).toEqual(["E0384 5:1"]);
  });
});

describe("valid Rust keeps its meaning", () => {
  const PASTED = "\n```rust\n# hidden\n1 a\n2 “b” ‘c’\u00a0… ...\n```\n";
  test.each([
    [`fn main() { print!("${PASTED}"); }`, PASTED],
    [`/*${PASTED}*/ fn main() { print!("{}", r#"${PASTED}"#); }`, PASTED],
    ["# [derive(Debug)]\nstruct A;\n#\n[inline] fn f() {}\nfn main() { print!(\"{:?}{}\", A, '’'); }", "A’"],
    ['macro_rules! m { (# a ~~~ ...) => { print!("ok") } }\nfn main() { m!(\n# a\n~~~\n...\n); }', "ok"],
    ['/// ```\n/// no\n/// ```\nfn main() { print!("ok（）"); }', "ok（）"],
    ['// one\rcomment\nfn main() { print!("ok"); }', "ok"],
    ['1 + 1;\n2 + 2;\nprint!("ok");', "ok"],
  ])("%j", (source, stdout) => expect(run(source)).toMatchObject({ outcome: "returned", stdout }));
});

describe("names the damage from copying, and repairs it", () => {
  const TEXT = `fn main() {\n    let (a, b) = ("it's 'so'", '"');\n\n    let c: &'static i8 = &-1;\n}\n`;
  test.each([
    ["non-breaking space", TEXT.replaceAll("    ", "\u00a0 \u00a0\u00a0")],
    ["invisible character", TEXT.replace("let c", "\u200blet c")],
    [
      "curly quote",
      TEXT.replace(/"(it.*?)"/, "“$1”")
        .replace(`'"'`, `‘"’`)
        .replace("'static", "‘static"),
    ],
    ["curly quote", TEXT.replace(`'"')`, `'"’)`)],
    ["full-width", TEXT.replace("()", "（）").replace("1;", "1；")],
    ["dash", TEXT.replace("-", "–")],
    ["line numbers", eachLine(TEXT, (line, index) => `${index + 1} ${line}`)],
    ["line numbers", eachLine(TEXT, (line, index) => `${index + 1}${line}`)],
    ["line numbers", eachLine(TEXT, (line, index) => `${index + 1}. ${line}`)],
    ["line numbers", eachLine(TEXT, (line, index) => `${String(index + 8).padStart(2)} | ${line}`)],
    ["line numbers", eachLine(TEXT, (line, index) => `     ${index + 1}\t${line}`)],
    ["line numbers", eachLine(TEXT, (line, index) => `${index + 1}\n${line}`)],
    ["line numbers", eachLine(TEXT, (line, index) => `${index < 2 ? index + 1 : index + 5} | ${line}`)],
    ["line numbers", `1\n2\n3\n4\n5\n${TEXT}`],
  ])("%s in %j", (cause, source) => {
    const { verdict, diagnostics } = analyze(source);
    expect(verdict).toBe("rejected");
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
    expect(applyEdits(source, diagnostics[0].repair?.edits ?? [])).toBe(TEXT);
    expect(run(source).outcome).toBe("rejected");
  });

  test("the rest is checked meanwhile", () => {
    expect(places(CLEAN.replace("    let other", "\u00a0   let other"))).toEqual(["null 4:1", "E0382 6:10"]);
  });

  const OMISSIONS = [
    "fn f() -> u8 { ... }",
    "fn f() { let a = 1;\n ...\n drop(a); }",
    "fn f() { let a: u8 = ...; drop::<u8>(...); }",
    "struct S { a: u8, ... }\n...\nimpl S { ... }",
    "fn f(a: u8, ...) { let v = vec![a, ...]; }",
    "fn f(a: Option<u8>) -> u8 { match a { Some(...) => 1, ... } }",
    "fn f(a: &str) { a\n ...\n .len(); }",
  ];
  test.each(OMISSIONS.flatMap((source) => [source, source.replaceAll("...", "…")]))("omitted code in %j", (source) => {
    const [first] = analyze(source).diagnostics;
    expect(first.message).toContain("omitted code");
    expect(analyze(applyEdits(source, first.repair?.edits ?? [])).diagnostics).toEqual([]);
  });

  test("a placeholder for omitted statements hides no error after it", () => {
    const source = CLEAN.replace('println!("{other}");', "...");
    expect(places(applyEdits(source, analyze(source).diagnostics[0].repair?.edits ?? []))).toEqual(["E0382 6:10"]);
  });
});

test("flat code is offered its indentation, which leaves strings alone", () => {
  const source = `fn f(
    a: &str,
) -> usize {
    // {
    if a == "{
x" {
        return 0;
    } else {
        drop((|| {
            1
        },));
    }

    a.trim()
        .len()
}`;
  const flat = source.replace(/^ +/gm, "");
  expect(applyEdits(flat, analyze(flat).indentation?.edits ?? [])).toBe(source);
  expect(analyze(source).indentation).toBeNull();
  expect(analyze("fn f() { // why\nlet a = 1;\ndrop(a);\n}").indentation?.edits).toHaveLength(2);
});
