import { expect, test } from "vitest";
import { checkBodies } from "../../src/engine/pipeline.ts";
import { loadProgram } from "../../src/engine/program.ts";
import { isBodyOwner } from "../../src/engine/resolve/defs.ts";
import { newProgress } from "../../src/engine/stages.ts";
import { positionOf } from "../../src/engine/syntax/lines.ts";

const where = ({ file, start }) => `${file.name}:${positionOf(file, start).line}`;

test("every body of the std model passes the type and borrow checks", { timeout: 300_000 }, () => {
  const program = loadProgram({ name: "main.rs", text: "", edition: 2024, isUser: true });
  const owners = program.std.allDefs().filter((def) => isBodyOwner(def) && def.hasBody);
  const bodies = owners.map(newProgress);
  checkBodies(program, bodies);
  const unchecked = bodies.filter(({ status }) => status !== "checked").map(({ owner }) => owner);
  const problems = [...program.std.problems, ...program.problems];
  expect([...new Set(problems.map(({ span, message }) => `${where(span)} ${message}`))]).toEqual([]);
  expect(unchecked.map((owner) => where(owner.span))).toEqual([]);
  expect(owners.length).toBeGreaterThan(1000);
});
