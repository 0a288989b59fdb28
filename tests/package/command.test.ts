import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readLink } from "../../src/ui/share/link.ts";

const command = resolve("dist/cli/index.js");
const cwd = mkdtempSync(join(tmpdir(), "borrowline-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const borrowline = (args, input = "") =>
  spawnSync(process.execPath, [command, ...args], { cwd, input, encoding: "utf8" });

const GOOD = 'fn main() {\n    println!("é < {}", 1 + 1);\n}\n';
const BAD =
  "fn main() {\n    let mut list = vec![1];\n    let first = &list[0];\n    list.push(2);\n    drop(first);\n}\n";
writeFileSync(join(cwd, "good.rs"), GOOD);
writeFileSync(join(cwd, "bad.rs"), BAD);
writeFileSync(join(cwd, "other.rs"), "use serde::Serialize;\n");
writeFileSync(join(cwd, "picture.png"), Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0x0d, 1, 2, 3, 4]));

test("check has an exit code for each verdict, and the worst of several wins", () => {
  const codes = [["good.rs"], ["bad.rs"], ["other.rs"], ["other.rs", "bad.rs", "good.rs"]].map(
    (files) => borrowline(["check", ...files]).status,
  );
  expect(codes).toEqual([0, 1, 2, 1]);
});

test("check lays labels out as rustc does, by the terminal's columns", () => {
  const source = "let mut v = vec![1];\nlet a = &v[0];\n\t/*🦀*/ v.push(2); drop(a);\n";
  expect(borrowline(["check", "-"], source).stderr).toContain(`
 --> <stdin>:3:8
  |
2 | let a = &v[0];
  |          - immutable borrow of \`v\` starts here
3 |     /*🦀*/ v.push(2); drop(a);
  |            ^^^^^^^^^       - the borrow is used here later
  |            |
  |            mutable borrow starts here
  |
  = note: `);
});

test("check brackets a span of many lines", () => {
  expect(borrowline(["check", "-"], `let a: u8 = [\n${"    1,\n".repeat(9)}];`).stderr).toContain(`
  --> <stdin>:1:13
   |
 1 |   let a: u8 = [
   |  _____________^
 2 | |     1,
 3 | |     1,
 4 | |     1,
...  |
10 | |     1,
11 | | ];
   | |_^
`);
});

test("check cuts a long line down, and passes no control character to the terminal", () => {
  const filler = `/*${"\u001b[2J".repeat(500)}*/`;
  const { stderr } = borrowline(["check", "-"], `${filler} drop(missing); ${filler}`);
  const [line, marks] = stderr.split("\n").slice(3);
  expect(line).toMatch(/^1 \| \.\.\..{100,200}\.\.\.$/);
  expect(marks.indexOf("^^^^^^^")).toBe(line.indexOf("missing"));
  expect(stderr).not.toContain("\u001b");
});

test("check reads Markdown in UTF-16 with CRLF, and goes on after a file that it cannot read", () => {
  const bytes = Buffer.from(`\ufeff🦀\n\`\`\`rust\n${BAD}\`\`\``.replaceAll("\n", "\r\n"), "utf16le");
  const { status, stderr } = borrowline(["check", "missing.rs", "-"], bytes);
  expect(status).toBe(3);
  expect(stderr).toContain("error[E0502]: cannot borrow `list` as mutable");
  expect(stderr).toContain("\n6 |     list.push(2);\n");
});

test("check --json prints a line for each file, and reads standard input", () => {
  const lines = borrowline(["check", "--json", "-", "good.rs"], BAD).stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { file: "<stdin>", verdict: "rejected", diagnostics: [{ code: "E0502", span: { startLine: 4 } }] },
    { file: "good.rs", verdict: "accepted", diagnostics: [] },
  ]);
});

test("--edition changes the rules", () => {
  const source = "fn main() { let gen = 1; }";
  expect(["2021", "2024"].map((edition) => borrowline(["check", "--edition", edition, "-"], source).status)).toEqual([
    0, 1,
  ]);
});

test("run passes on the output and the exit code", () => {
  expect(borrowline(["run", "good.rs"])).toMatchObject({ status: 0, stdout: "é < 2\n" });
  expect(borrowline(["run", "-"], 'panic!("no");').status).toBe(101);
  expect(borrowline(["run", "-"], "std::process::exit(7);").status).toBe(7);
  expect(borrowline(["run", "other.rs"]).status).toBe(2);
  expect(JSON.parse(borrowline(["run", "--json", "good.rs"]).stdout)).toMatchObject({ stdout: "é < 2\n", exitCode: 0 });
  const dangling = borrowline(["run", "-"], 'let r;\n{ let x = 1; r = &x; }\nprintln!("{r}");');
  expect(dangling.status).toBe(4);
  expect(dangling.stderr).toContain("error[E0597]");
});

test("svg draws the marks, and keeps the code as text", () => {
  const { stdout } = borrowline(["svg", "-"], `${BAD}// </text><script>alert(1)</script>\u0001`);
  expect(stdout).toMatch(/^<svg xmlns=/);
  expect(stdout).toContain('data-mark="conflict"');
  expect(stdout).not.toMatch(/<script|var\(|href/);
  expect(stdout).not.toContain("\u0001");
});

test("link holds the code and the edition", () => {
  const { stdout } = borrowline(["link", "good.rs", "--edition=2021", "--base=https://example.org/play/"]);
  expect(stdout).toMatch(/^https:\/\/example\.org\/play\/#/);
  expect(readLink(new URL(stdout))).toMatchObject({ snippet: { source: GOOD, edition: 2021 } });
});

test("without a command it serves the site, opened on the file", async () => {
  const server = spawn(process.execPath, [command, "bad.rs", "--port=0"], { cwd });
  try {
    const [printed] = await once(server.stdout, "data");
    const url = new URL(/http\S+/.exec(String(printed))[0]);
    expect(readLink(url)).toMatchObject({ snippet: { source: BAD } });
    expect(await (await fetch(url)).text()).toContain("<title>Borrowline");
    expect((await fetch(new URL("bad.rs", url))).status).toBe(404);
    expect(borrowline([`--port=${url.port}`])).toMatchObject({ status: 3, stderr: expect.stringContaining("in use") });
  } finally {
    server.kill();
  }
});

test.each([
  [["check", "missing.rs"], "there is no such file"],
  [["check", "."], "it is a folder"],
  [["check", "picture.png"], "not a text file"],
  [["check"], "needs a file"],
  [["chek", "good.rs"], 'no command "chek"'],
  [["chek"], 'no command "chek"'],
  [["check", "-", "-"], "only once"],
  [["run", "good.rs", "bad.rs"], "takes one file"],
  [["link", "good.rs", "--base=localhost:3000"], "starts with http"],
  [["svg", "good.rs", "--theme=blue"], "use light or dark"],
  [["--port=65536"], "up to 65535"],
  [["check", "--edition=2015", "good.rs"], "use 2018, 2021 or 2024"],
  [["svg", "--json", "good.rs"], "does not apply to svg"],
  [["--fast"], "--fast"],
])("%j is refused with its cause", (args, cause) => {
  expect(borrowline(args)).toMatchObject({ status: 3, stdout: "", stderr: expect.stringContaining(cause) });
});

test("--help and --version", () => {
  expect(borrowline(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("borrowline check FILE") });
  expect(borrowline(["--version"]).stdout).toBe(
    `borrowline ${JSON.parse(readFileSync("package.json", "utf8")).version}\n`,
  );
});
