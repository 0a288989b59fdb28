import { expect, test } from "vitest";
import { analyze, run } from "../../src/engine/index.ts";

const PIN_INIT = `use pin_init::*;
struct Link;
fn link() -> impl PinInit<Link> { Link }
#[pin_data] struct Marked { #[pin] link: Link }
#[pin_data] struct Unmarked { link: Link }
struct Bare { link: Link }`;

const PIN_PROJECT = `use pin_project::pin_project;
#[pin_project] struct Pair { #[pin] first: u8 }`;

test.each([
  [PIN_INIT, "pin_init!(Marked { link: link() });", "link()", "write `link <- …`"],
  [PIN_INIT, "pin_init!(Unmarked { link <- link() });", "link()", "put `#[pin]` on the field `link`"],
  [PIN_INIT, "pin_init!(Bare { link: Link });", "Bare", "put `#[pin_data]` on the struct"],
  [PIN_INIT, "pin_init!(Marked {});", "Marked", "missing field `link`"],
  [PIN_INIT, "pin_init!(Marked { link <- Ok::<Link, u8>(Link) });", "link <- Ok::<Link, u8>(Link)", "`} ? Error`"],
  [
    PIN_INIT,
    "pin_init!(Marked { link: Link }).link;",
    "link",
    "`impl PinInit<Marked, Infallible>`: an initialiser is not yet a value",
  ],
  [
    PIN_INIT,
    "#[pin_data] struct Closing { id: u8 } impl Drop for Closing { fn drop(&mut self) {} }",
    "#[pin_data]",
    "PinnedDrop",
  ],
  [PIN_INIT, "let _ = linkk();", "linkk", "cannot find function"],
  [PIN_PROJECT, "Pair { first: 1 }.project();", "project", "`Pin<&mut Self>`"],
  [PIN_PROJECT, "struct Other { #[pin] first: u8 }", "#[pin]", "put `#[pin_project]` on the type"],
])("%#: the error is at the user's tokens, and says what to change", (items, line, blamed, advice) => {
  const [{ span, message, severity }, ...others] = analyze(`${line}\n${items}`).diagnostics;
  expect(others).toEqual([]);
  expect(severity).toBe("error");
  expect(span.startLine === 1 && line.slice(span.startColumn - 1, span.endColumn - 1)).toBe(blamed);
  expect(message).toContain(advice);
});

test("`?` among loose statements ends the run with the error, once a library is in use", () => {
  const statements = 'println!("before"); "x".parse::<u8>()?; println!("after");';
  const { stdout, stderr } = run(`use pin_init::*; ${statements}`);
  expect(stdout).toBe("before\n");
  expect(stderr).toContain("the `?` on line 1");
  expect(analyze(statements).diagnostics.map(({ code }) => code)).toEqual(["E0277"]);
});
