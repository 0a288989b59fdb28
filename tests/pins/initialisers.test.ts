import { expect, test } from "vitest";
import { analyze } from "../../src/engine/index.ts";

const ACCOUNT = `use kernel::sync::{Mutex, new_mutex};
#[pin_data] struct Account { id: u32, #[pin] balance: Mutex<u32> }
`;

const timelinesOf = (source) => analyze(source).timelines;
const notesOf = ({ notes }) => notes.map(({ at, text }) => `${at.line}: ${text}`);

/** Each state of the place, with the line on which it begins. */
function statesOf({ marks }, name) {
  const { segments } = marks.find(({ id }) => id.endsWith(`pin ${name}`));
  return segments.map(({ state, from }) => `${from.line}: ${state}`);
}

test("an initialiser takes its place from uninitialised to pinned", () => {
  const [, closure] = timelinesOf(`${ACCOUNT}fn account(id: u32) -> impl PinInit<Account> {
    pin_init!(Account {
        id,
        balance <- new_mutex!(5),
    })
}`);
  expect(statesOf(closure, "*slot")).toEqual(["4: uninitialised", "5: initialising", "7: pinned"]);
  expect(statesOf(closure, "slot.balance")).toEqual(["6: pinned"]);
});

test("one that runs where it is written is drawn once, on the value's own lane", () => {
  const timelines = timelinesOf(`${ACCOUNT}fn main() {
    pin_init::stack_pin_init!(let account = pin_init!(Account {
        id: 1,
        balance <- new_mutex!(5),
    }));
    println!("{}", account.id);
}`);
  expect(timelines).toHaveLength(1);
  expect(statesOf(timelines[0], "*account")).toEqual(["5: initialising", "7: pinned"]);
});

test("a guard unlocks when it is dropped, and a `#[pin]` field is never called plain", () => {
  const [timeline] = timelinesOf(`${ACCOUNT}fn pay(init: impl PinInit<Account>) -> Result {
    let account = KBox::pin_init(init, GFP_KERNEL)?;
    {
        let mut guard = account.balance.lock();
        *guard += 1;
    }
    Ok(())
}`);
  expect(notesOf(timeline)).toContain("8: drops `guard` (unlocks)");
  expect(notesOf(timeline).join()).not.toMatch(/plain field|is gone/);
});

test("`project` shows which fields are structural", () => {
  const [timeline] = timelinesOf(`#[pin_project::pin_project] struct Counted<F> { #[pin] inner: F, polls: u32 }
fn count<F>(counted: std::pin::Pin<&mut Counted<F>>) {
    let fields = counted.project();
    *fields.polls += 1;
}`);
  expect(notesOf(timeline)).toEqual(
    expect.arrayContaining(["3: `polls` is a plain field: not pinned", "3: `counted.inner` is structural: pinned too"]),
  );
});
