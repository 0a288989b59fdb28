/** What the pictures and the messages show of pin-utils, placid, autocxx and bytemuck. */
import { expect, test } from "vitest";
import { analyze } from "../../src/engine/index.ts";

const TASK =
  "use std::marker::PhantomPinned; struct Task(String, PhantomPinned); fn task() -> Task { Task(String::new(), PhantomPinned) }";
const PLACID = `use placid::prelude::*; ${TASK} #[derive(InitPin)] struct Job { name: String, #[pin] task: Task }`;

/** The first function starts on line 1. */
function pictureOf(source, prelude) {
  const { verdict, timelines } = analyze(`${source}\n${prelude}`);
  expect(verdict).toBe("accepted");
  const [{ lanes, marks, notes }] = timelines;
  const title = (id) => lanes.find((lane) => lane.id === id)?.title;
  return {
    titles: lanes.map((lane) => lane.title),
    notes: notes.map(({ at, text }) => `${at.line}: ${text}`),
    marks: (role) =>
      marks
        .filter((mark) => mark.role === role)
        .map((mark) => ({ ...mark, on: title(mark.lane), tie: title(mark.tiedTo) })),
  };
}

function wordsOf(source) {
  const [{ message, labels }] = analyze(source).diagnostics;
  return [message, ...labels.map((label) => label.message)].join("\n");
}

test("`pin_mut!` moves to a hidden variable, then shadows it", () => {
  const { titles, notes } = pictureOf("fn f(a: Task) {\n pin_utils::pin_mut!(a);\n a.as_ref();\n}", TASK);
  expect(titles.filter((title) => title === "a")).toHaveLength(3);
  expect(notes).toContain("2: `a` moves to a hidden variable, pinned until dropped");
});

test("a place is uninitialised, then being initialised field by field, then pinned", () => {
  const source = `fn f() {
    let place = uninit!(Job);
    let slot = placid::drop_slot!();
    let job = place.write_pin(init_pin!(Job {
      task: init::value(task()),
      name: || String::new(),
    }), slot);
  }`;
  const { marks, notes } = pictureOf(source, PLACID);
  const { segments, droppedAt } = marks("place").find(({ on }) => on === "*job");
  expect(segments.map(({ state, from, to }) => `${state} ${from.line}-${to.line}`)).toEqual([
    "uninitialised 2-5",
    "initialising 5-7",
    "pinned 7-8",
  ]);
  expect(droppedAt.map(({ line }) => line)).toEqual([8]);
  expect(notes).toEqual(expect.arrayContaining(["5: being initialised: `task` is written in place", "6: then `name`"]));
});

test.each([
  ["std::mem::forget", "4: the drop slot drops `*handle` in place"],
  ["drop", "3: `*handle` is dropped in place"],
])("the drop slot has a lane, and steps in only after `%s` if it must", (ending, note) => {
  const source = `fn f() {\n let handle = pown!(init::value(task()));\n ${ending}(handle);\n}`;
  const { titles, notes } = pictureOf(source, PLACID);
  expect(titles).toContain("drop slot");
  expect(notes.filter((text) => text.includes("in place"))).toEqual([note]);
});

test("C++ references alias, and dangle once their pin is dropped", () => {
  const source = `fn f() {
    let mut pin = CppPin::new(String::new());
    let a = pin.as_cpp_mut_ref();
    let b = pin.as_cpp_mut_ref();
    let moved = pin;
    a.as_mut_ptr();
    drop(moved);
    b.as_mut_ptr();
  }`;
  const { marks, notes } = pictureOf(source, "use autocxx::prelude::*;");
  const drawn = marks("unchecked").map(({ on, tie, from, to, danglesFrom }) => [
    on,
    tie,
    from.line,
    to.line,
    danglesFrom?.line,
  ]);
  expect(drawn).toEqual([
    ["a", "pin", 3, 6, undefined],
    ["b", "pin", 4, 8, 7],
  ]);
  expect(notes).toContain("4: aliases `a`, and that is allowed");
});

test.each([
  ["#[derive(Zeroable)] struct Z { id: u8, name: String }", "the field `name` keeps `Z` from being `Zeroable`"],
  ["#[derive(Zeroable)] struct Z<T>(*const T); Z::<String>::zeroed();", '`#[zeroable(bound = "")]`'],
  [
    `#[derive(Zeroable)] #[zeroable(bound = "")] struct User<T> { id: u8, name: T }
     #[derive(Zeroable)] #[zeroable(bound = "")] struct Team<T> { users: [User<T>; 2] }
     Team::<String>::zeroed();`,
    "`Team<String>` → `users: [User<String>; 2]` → `name: String`, which is not `Zeroable`",
  ],
])("why a type is not Zeroable: %#", (source, words) => {
  expect(wordsOf(`use bytemuck::Zeroable; ${source}`)).toContain(words);
});

test.each([
  ["init_pin!(Job { name: String::new() })", "missing field `task`"],
  ["init_pin!(Job { nmae: String::new() })", "no field `nmae`"],
  ["init_pin!(Job { name: String::new(), task: task() })", "`init::value(…)`"],
  ["init_pin!(Job { name: String::new(), task: init::try_with(|| Err(1u8)) })", "`#[err_into(E)]`"],
  ["init!(Job { name: String::new(), task: init::value(task()) })", "needs `init_pin!`"],
])("a mistake in `%s` says what to change", (initializer, words) => {
  expect(wordsOf(`${PLACID} fn f() { let _: POwn<Job> = pown!(${initializer}); }`)).toContain(words);
});

test("a trait of the user's words its own error", () => {
  const source = `#[diagnostic::on_unimplemented(message = "{Self} is no {{key}} for {V}", note = "hash it")]
    trait Key<V> {}
    fn store(_: impl Key<u8>) {}
    fn f() { store(true) }`;
  expect(wordsOf(source)).toBe("bool is no {key} for u8\nhash it");
});
