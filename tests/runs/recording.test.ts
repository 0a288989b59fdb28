import { expect, test } from "vitest";
import { openRecording, run } from "../../src/engine/index.ts";

/** Goes through JSON, since a recording has to be plain data. */
function replayOf(source) {
  const trace = run(source, { record: true });
  return { trace, replay: openRecording(JSON.parse(JSON.stringify(trace.recording))) };
}

const stepsOf = (replay) => Array.from({ length: replay.stepCount }, (_, index) => index);

/** The memory at the last step of the user's code that starts on this line. */
function memoryOnLine(replay, line) {
  const isThere = (step) => !step.isLibrary && step.range.startLine === line;
  return replay.memoryAt(stepsOf(replay).findLast((index) => isThere(replay.stepAt(index))));
}

const variablesOf = (memory) => memory.threads.flatMap(({ frames }) => frames.flatMap((frame) => frame.variables));
const variable = (memory, name) => variablesOf(memory).find((block) => block.name === name).value;

function pointee(memory, { target }) {
  const blocks = [...variablesOf(memory), ...memory.heap, ...memory.others, ...memory.ghosts];
  return target.path.reduce(
    (value, index) => value.parts[index].value,
    blocks.find(({ id }) => id === target.block).value,
  );
}

function brief(value) {
  if (value.state !== "initialised" && value.parts.length === 0) return value.state;
  if (value.kind === "scalar") return value.text;
  if (value.kind === "pointer")
    return [value.role, ...value.details.map(({ name, text }) => `${name} ${text}`)].join(" ");
  return `${value.variant ?? ""}(${value.parts.map((part) => `${part.name}: ${brief(part.value)}`).join(", ")})`;
}

test("each field has a state of its own", () => {
  const { replay } = replayOf(`fn main() {
    let later: u8;
    let pair = (String::from("a"), Some('b'), 1.0);
    let taken = pair.0;
    later = 1;
  }`);
  const memory = memoryOnLine(replay, 4);
  expect(variablesOf(memory).map(({ name }) => name)).toEqual(["later", "pair", "taken"]);
  expect(brief(variable(memory, "later"))).toBe("uninitialised");
  expect(brief(variable(memory, "pair"))).toBe("(0: moved, 1: Some(0: 'b'), 2: 1.0)");
  expect(variable(memory, "pair").state).toBe("partial");
  expect(brief(pointee(memory, variable(memory, "taken")))).toBe('"a"');
});

test("collections look as a learner thinks of them", () => {
  const { replay } = replayOf(`fn main() {
    let mut numbers = Vec::with_capacity(3);
    numbers.extend([1, 2]);
    let second = &numbers[1];
    let shared = std::rc::Rc::new(5);
    let other = shared.clone();
    let ages = std::collections::HashMap::from([(1, true)]);
    let end = 0;
  }`);
  const memory = memoryOnLine(replay, 8);
  const shown = (name) => brief(pointee(memory, variable(memory, name)));
  expect(brief(variable(memory, "numbers"))).toBe("owner len 2 capacity 3");
  expect(shown("numbers")).toBe("(0: 1, 1: 2, 2: uninitialised)");
  expect(variable(memory, "second").target.path).toEqual([1]);
  expect(shown("other")).toBe("(strong: 2, weak: 0, value: 5)");
  expect(shown("ages")).toBe("(0: (key: 1, value: true))");
  expect(memory.heap).toHaveLength(3);
});

test("freed memory stays as a ghost under the dangling pointer", () => {
  const { trace, replay } = replayOf(`fn main() {
    let mut numbers = vec![7];
    let first = &numbers[0];
    numbers.push(8);
    let copy = *first;
  }`);
  const memory = replay.memoryAt(replay.stepCount - 1);
  expect(replay.stepAt(replay.stepCount - 1).range.startLine).toBe(5);
  expect(variable(memory, "first").target).toMatchObject({ block: memory.ghosts[0].id, isDangling: true });
  expect(brief(pointee(memory, variable(memory, "first")))).toBe("7");
  expect(trace.ending.notes.map(({ span, message }) => `${span.startLine} ${message}`)).toEqual([
    "2 allocated here",
    "4 freed here",
  ]);
});

test("the buffer of a dropped String is a ghost with its text", () => {
  const { replay } = replayOf('fn main() {\nlet text = String::from("hi");\ndrop(text);\n}');
  expect(memoryOnLine(replay, 3).ghosts.map(({ value }) => brief(value))).toEqual(['"hi"']);
});

test("a suspended future is pinned and points into itself", () => {
  const { replay } = replayOf(`fn main() {
    let mut future = Box::pin(async {
      let number = 3;
      let view = &number;
      std::future::pending::<()>().await;
      *view
    });
    let _ = future.as_mut().poll(&mut std::task::Context::from_waker(std::task::Waker::noop()));
    let end = 0;
  }`);
  const memory = memoryOnLine(replay, 9);
  const handle = variable(memory, "future");
  const future = pointee(memory, handle);
  const view = future.parts.find(({ name }) => name === "view").value;
  expect(handle.isPin).toBe(true);
  expect(future).toMatchObject({
    kind: "future",
    progress: "suspended",
    awaitRange: { startLine: 5 },
    pinnedAt: { startLine: 2 },
  });
  expect(view.target.block).toBe(handle.target.block);
  expect(brief(pointee(memory, view))).toBe("3");
});

const busy = `struct Loud(u8);
impl Drop for Loud { fn drop(&mut self) { println!("drop {}", self.0) } }
fn fail(owned: Loud) { panic!() }
fn main() {
  let boxes: Vec<_> = (0..3).map(|id| Box::new(Loud(id))).collect();
  let _ = std::thread::spawn(|| fail(Loud(9))).join();
}`;

test("steps tell the thread, unwinding, the stack and the output so far", () => {
  const { replay } = replayOf(busy);
  const index = stepsOf(replay).find((index) => replay.stepAt(index).functionName === "Loud::drop");
  expect(replay.stepAt(index)).toMatchObject({ thread: 1, isUnwinding: true, isLibrary: false, stdout: "" });
  const stacks = replay.memoryAt(index).threads.map(({ frames }) => frames.map(({ name }) => name));
  expect(stacks).toEqual([["main"], ["closure in main", "fail", "Loud::drop"]]);
  expect(replay.stepAt(replay.stepCount - 1).stdout).toBe("drop 9\ndrop 0\ndrop 1\ndrop 2\n");
  const library = stepsOf(replay).find((index) => replay.stepAt(index).isLibrary);
  expect(replay.stepAt(replay.userStepFrom(library, 1)).isLibrary).toBe(false);
  expect(replay.userStepFrom(0, -1)).toBeNull();
});

test("stepping back shows what stepping forwards showed", () => {
  const { replay } = replayOf(busy);
  const forwards = stepsOf(replay).map((index) => JSON.stringify(replay.memoryAt(index)));
  const backwards = stepsOf(replay)
    .reverse()
    .map((index) => JSON.stringify(replay.memoryAt(index)));
  expect(backwards.reverse()).toEqual(forwards);
});

test("a long run can be entered anywhere", () => {
  const { trace, replay } = replayOf("fn main() {\nlet mut count = 0;\nwhile count < 60_000 {\ncount += 1;\n}\n}");
  const countAt = (index) => Number(variable(replay.memoryAt(index), "count").text);
  expect(trace.recording.isComplete).toBe(true);
  expect(replay.stepCount).toBeGreaterThan(100_000);
  const [late, early, lateAgain] = [100_000, 10, 100_000].map(countAt);
  expect(early).toBeLessThan(10);
  expect(late).toBeGreaterThan(20_000);
  expect(lateAgain).toBe(late);
});

test("a lock or a cell is its value with a remark, and the library's machinery stays out of sight", () => {
  const { replay } = replayOf(`fn main() {
    let cell = std::cell::RefCell::new(5);
    let guard = cell.borrow_mut();
    let context = std::task::Context::from_waker(std::task::Waker::noop());
    std::thread::spawn(|| ()).join().unwrap();
    let end = 0;
  }`);
  const memory = memoryOnLine(replay, 6);
  expect(variable(memory, "cell")).toMatchObject({ type: "RefCell<i32>", text: "5", remark: "borrowed mutably" });
  expect(pointee(memory, variable(memory, "guard"))).toBe(variable(memory, "cell"));
  expect([...memory.heap, ...memory.others]).toEqual([]);
});

test("a running closure shows the captures that it owns", () => {
  const { replay } = replayOf(`fn main() {
    let text = String::from("hi");
    std::thread::spawn(move || {
      let length = text.len();
    }).join().unwrap();
  }`);
  const memory = memoryOnLine(replay, 4);
  expect(variable(memory, "(captured)").parts).toMatchObject([{ name: "text", value: { text: '"hi"' } }]);
  expect(memory.heap.map(({ isUnreachable }) => isUnreachable)).toEqual([false]);
});

test("the memory at fault is shown even where no variable points at it", () => {
  const { replay } = replayOf("fn lend<'a>() -> &'a u8 { let gone = 1; &gone }\nfn main() { let copy = *lend(); }");
  const memory = replay.memoryAt(replay.stepCount - 1);
  expect(memory.ghosts).toMatchObject([{ id: memory.fault, name: "gone", frame: { name: "lend" } }]);
});

test("an argument of an async fn is one field of its future, before the first poll and after", () => {
  const { replay } = replayOf(`async fn wait(count: u8) -> u8 { std::future::pending::<()>().await; count }
  fn main() {
    let mut future = Box::pin(wait(3));
    let _ = future.as_mut().poll(&mut std::task::Context::from_waker(std::task::Waker::noop()));
  }`);
  for (const memory of [memoryOnLine(replay, 3), memoryOnLine(replay, 4)]) {
    const { parts } = pointee(memory, variable(memory, "future"));
    expect(parts.filter(({ name }) => name === "count").map(({ value }) => brief(value))).toEqual(["3"]);
  }
});
