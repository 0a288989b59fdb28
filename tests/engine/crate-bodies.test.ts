import { expect, test } from "vitest";
import { crateModels } from "../../src/engine/library/registry.ts";
import { checkBodies } from "../../src/engine/pipeline.ts";
import { loadProgram } from "../../src/engine/program.ts";
import { isBodyOwner } from "../../src/engine/resolve/defs.ts";
import { newProgress } from "../../src/engine/stages.ts";
import { positionOf } from "../../src/engine/syntax/lines.ts";

const where = ({ file, start }) => `${file.name}:${positionOf(file, start).line}`;
const programOf = (text) => loadProgram({ name: "main.rs", text, edition: 2024, isUser: true });

const olderVersions = [
  "use pinned_init::*; fn f() { Box::pin_init(zeroed()); }",
  "use kernel::prelude::*; fn f() { Box::try_new(1); }",
  "use kernel::prelude::*; fn f() { Box::new(1, GFP_KERNEL); }",
];

test.each([...[...crateModels.keys()].map((name) => `use ${name}::*;`), ...olderVersions])(
  "every body of the models behind `%s` passes the checks",
  { timeout: 120_000 },
  (text) => {
    const program = programOf(text);
    const crates = program.crates.filter((crate) => crate !== program.std && !crate.isUser);
    const owners = crates.flatMap((crate) => crate.allDefs()).filter((def) => isBodyOwner(def) && def.hasBody);
    const bodies = owners.map(newProgress);
    checkBodies(program, bodies);
    const unchecked = bodies.filter(({ status }) => status !== "checked").map(({ owner }) => owner);
    const problems = [...crates.flatMap((crate) => crate.problems), ...program.problems];
    expect(crates).not.toEqual([]);
    expect([...new Set(problems.map(({ span, message }) => `${where(span)} ${message}`))]).toEqual([]);
    expect(unchecked.map((owner) => where(owner.span))).toEqual([]);
  },
);

test("a snippet loads only the crates that it names, and theirs", () => {
  const names = (text) => programOf(text).crates.map(({ name }) => name);
  expect(names("fn main() { let kernel = 3; kernel as u8; }")).toEqual(["std", "main"]);
  expect(names("extern crate pinned_init;")).toEqual(["std", "pin_init", "main"]);
  expect(names("use kernel::sync::Mutex;")).toEqual(["std", "pin_init", "kernel", "main"]);
});
