import { expect, test } from "vitest";
import { analyze } from "../../src/engine/index.ts";

const PRELUDE =
  "use std::{marker::PhantomPinned, mem::MaybeUninit, pin::{Pin, pin}, rc::Rc}; " +
  "struct N(u8, PhantomPinned); fn n() -> N { N(0, PhantomPinned) }";

/** The source starts on line 1. */
function pinMarks(source, role) {
  const { verdict, timelines } = analyze(`${source}\n${PRELUDE}`);
  expect(verdict).toBe("accepted");
  return timelines.flatMap(({ marks, lanes }) => {
    const title = (id) => lanes.find((lane) => lane.id === id).title;
    return marks.filter((mark) => mark.role === role).map((mark) => ({ ...mark, title }));
  });
}

const states = (source) =>
  pinMarks(source, "place").map(({ title, lane, storage, segments, droppedAt }) => {
    const parts = segments.map(({ state, from, to }) => `${state} ${from.line}-${to.line}`);
    return `${title(lane)} (${storage}): ${[...parts, ...droppedAt.map(({ line }) => `dropped ${line}`)].join(", ")}`;
  });

test("a pin outlasts its handle", () => {
  const source = `fn f() {
    let mut a = n();
    { let _p = unsafe { Pin::new_unchecked(&mut a) }; }
    a.0 = 1;
  }`;
  expect(states(source)).toEqual(["a (stack): pinned 3-5, dropped 5"]);
});

test("a heap value stays pinned while its handles move, until the last one goes", () => {
  const source = `fn f() {
    let a = Rc::pin(n());
    let b = a.clone();
    drop(a);
    drop(b);
    let _c = Box::into_pin(Box::new(n()));
  }`;
  expect(states(source).sort()).toEqual(["*_c (heap): pinned 6-7, dropped 7", "*a (heap): pinned 2-5, dropped 5"]);
});

test("`set` drops in place and pins the new value", () => {
  const source = `fn f() {
    let mut p = pin!(n());
    p.set(n());
  }`;
  expect(states(source)).toEqual(["*p (stack): pinned 2-4, dropped 3, dropped 4"]);
});

test("the pin of an Unpin value has no effect", () => {
  const source = `fn f(mut s: String) {
    Pin::new(&mut s).push('a');
    let _t = s;
  }`;
  expect(states(source)).toEqual(["s (stack): noEffect 2-3"]);
});

test("a pin in one branch holds on some paths after it", () => {
  const source = `fn f(c: bool, mut a: N) {
    if c {
      unsafe { Pin::new_unchecked(&mut a) };
    } else {
      a.0 = 1;
    }
    a.0 = 2;
  }`;
  expect(states(source)).toEqual(["a (stack): pinned 3-4, maybePinned 6-8, dropped 8"]);
});

test("a slot is uninitialised, then being initialised, then pinned", () => {
  const source = `fn f() { unsafe {
    let mut slot = MaybeUninit::<N>::uninit();
    (&raw mut (*slot.as_mut_ptr()).0).write(1);
    (&raw mut (*slot.as_mut_ptr()).1).write(PhantomPinned);
    Pin::new_unchecked(slot.assume_init_mut());
  } }`;
  expect(states(source)).toEqual(["slot (stack): uninitialised 2-3, initialising 3-4, pinned 5-6, dropped 6"]);
});

test("a structural field has a lane, and a plain one is named as plain", () => {
  const source = `struct S { fixed: N, free: N }
  fn project(s: Pin<&mut S>) -> (Pin<&mut N>, &mut N) {
    let s = unsafe { s.get_unchecked_mut() };
    (unsafe { Pin::new_unchecked(&mut s.fixed) }, &mut s.free)
  }`;
  expect(states(source)).toEqual(["*s (elsewhere): pinned 2-5", "s.fixed (elsewhere): pinned 2-5"]);
  expect(pinMarks(source, "place")[0].sentence).toContain("Not pinned with it: `free`");
});

test("an await names what is stored across it, and the loans into the future", () => {
  const source = `async fn f() {
    let gone = String::new();
    drop(gone);
    let text = String::new();
    std::future::ready(()).await;
    let view = &text;
    let _p = pin!(n());
    std::future::ready(()).await;
    view.len();
  }`;
  const [first, second] = pinMarks(source, "await");
  expect([first.from.line, first.stored.map(first.title), first.selfReferences]).toEqual([5, ["text"], []]);
  expect(second.stored.map(second.title)).toEqual(["text", "view"]);
  expect(second.selfReferences.map(second.title)).toEqual(["view"]);
  expect(states(source)).toEqual(["*_p (future): pinned 7-10, dropped 10"]);
});

test("a warning has the pinning site and the offending site", () => {
  const { diagnostics } = analyze(`fn f(mut a: N) {
    unsafe { Pin::new_unchecked(&mut a) };
    drop(a);
  } ${PRELUDE}`);
  expect(diagnostics.flatMap(({ labels }) => labels.map(({ span, message }) => [span.startLine, message]))).toEqual([
    [2, "pinned here, until it is dropped"],
    [3, "moved into `drop` while pinned"],
  ]);
});

test("each of a long run of awaits and loops is marked", () => {
  const step = "for _ in 0..count { std::future::ready(()).await; }\n";
  expect(pinMarks(`async fn f(count: u8) {\n${step.repeat(100)}}`, "await")).toHaveLength(100);
});
