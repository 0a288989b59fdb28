import { expect, test } from "vitest";
import { run, startRun } from "../../src/engine/index.ts";

const counting = 'for n in 0..50 { println!("{n}"); }';

test("a run in slices ends as one in a single piece", () => {
  const running = startRun(counting);
  const outputs = new Set();
  let trace = null;
  while (!trace) {
    trace = running.advance(100);
    outputs.add(running.stdout());
  }
  expect(outputs.size).toBeGreaterThan(10);
  expect(trace).toEqual(run(counting));
  expect(running.advance(1)).toBe(trace);
});

test("output is handed over in the order in which it is printed", () => {
  let both = "";
  run('eprint!("a"); print!("b"); eprint!("c");', {
    onOutput: (stream, text) => {
      both += `${stream} ${text} `;
    },
  });
  expect(both).toBe("stderr a stdout b stderr c ");
});

test.each([
  ["steps", 100, counting],
  ["output", 20, counting],
  ["depth", 50, "fn down(n: u8) { if n > 0 { down(n - 1) } }\ndown(100);"],
  ["memory", 1000, "let numbers = vec![0u8; 2000];"],
])("the limit on %s names itself", (kind, limit, source) => {
  expect(run(source).outcome).toBe("returned");
  expect(run(source, { limits: { [kind]: limit } })).toMatchObject({ outcome: "limit", ending: { kind } });
});

test("a rejected program says whether its run did harm, and what the rule protects", () => {
  const withCapacity = (capacity) =>
    run(`let mut v = Vec::with_capacity(${capacity}); v.push(1); let first = &v[0]; v.push(2); println!("{first}");`);
  expect(withCapacity(2)).toMatchObject({ outcome: "returned", stdout: "1\n", rejection: { isHarmless: true } });
  expect(withCapacity(1)).toMatchObject({ outcome: "violation", rejection: { isHarmless: false } });
  expect(withCapacity(2).rejection.errors).toMatchObject([
    { code: "E0502", guarantee: expect.stringContaining("freed") },
  ]);
});

test("a panic points at its line, and its message goes to stderr", () => {
  const trace = run("let none: Option<u8> = None;\nnone.unwrap();");
  expect(trace).toMatchObject({
    outcome: "panicked",
    exitCode: 101,
    ending: { kind: "panic", span: { startLine: 2 } },
  });
  expect(trace.stderr).toContain("panicked at main.rs:2:6");
});

test("a deadlock shows where each thread waits", () => {
  const { ending } = run(`let (sender, receiver) = std::sync::mpsc::channel::<u8>();
    let waiter = std::thread::spawn(move || receiver.recv());
    waiter.join();`);
  expect(ending.kind).toBe("deadlock");
  expect(ending.notes.map(({ span }) => span.startLine)).toEqual([3, 2]);
});

test("a library has nothing to run", () => {
  expect(run("pub fn helper() {}")).toMatchObject({
    outcome: "rejected",
    ending: { message: expect.stringContaining("main") },
  });
});
