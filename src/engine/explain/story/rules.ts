/** The rule behind each of rustc's codes, and what it protects. */
import type { UniversalRegion } from "../../borrowck/facts.ts";

const ONE_WRITER = "While a mutable borrow is in use, it is the only way to the value.";
const OWNER_FIRST = "A reference must not be used after what it points to is gone.";
const SIGNATURE = "Callers see only the signature, so the body must work for any lifetimes that it allows.";
const TYPE_BOUND = "A generic type may hold references, so it lasts only as long as its bounds promise.";
const NO_HOLES = "A move leaves its source empty, which only the owner of a plain value can allow.";
const MUTABILITY = "A change needs a `mut` owner, or `&mut` at every step of the way.";

const RULES: Readonly<Record<string, string>> = {
  E0309: TYPE_BOUND,
  E0310: TYPE_BOUND,
  E0311: TYPE_BOUND,
  E0373: "A closure or async block borrows what it uses unless it is marked `move`, and cannot outlast that.",
  E0381: "A variable must have a value on every path to its use. The compiler does not work out which paths can run.",
  E0382: "A value has one owner. After a move the old name is empty, so that nothing is freed twice.",
  E0384: "A variable without `mut` gets its value once.",
  E0499: ONE_WRITER,
  E0500: ONE_WRITER,
  E0501: ONE_WRITER,
  E0502: "A value may have many readers or one writer, never both: a change could pull it from under a reader.",
  E0503: ONE_WRITER,
  E0505: "A value must stay where it is while it is borrowed, or the reference would dangle.",
  E0506: "A borrowed value cannot be overwritten until the borrow's last use.",
  E0507: NO_HOLES,
  E0508: NO_HOLES,
  E0509: NO_HOLES,
  E0510: "What has been tested must not change before the result of the test is used.",
  E0515: "A function can return a value that it owns, but not a reference to it.",
  E0521: "A borrowed reference cannot be kept anywhere that outlasts it.",
  E0524: ONE_WRITER,
  E0594: MUTABILITY,
  E0596: MUTABILITY,
  E0597: OWNER_FIRST,
  E0621: SIGNATURE,
  E0700: "An `impl Trait` may hold only the lifetimes that it captures.",
  E0713: "A destructor may change all that its value reaches, so no borrow of that can last past it.",
  E0716: "A temporary lasts only to the end of its statement, unless a `let` gives it a name or borrows it directly.",
};

/** `tooShort` is the lifetime that a lifetime error is about. */
export function ruleOf(code: string | null, tooShort: UniversalRegion | undefined): string | null {
  if (code !== null) return RULES[code] ?? null;
  if (tooShort?.kind === "environment")
    return "A closure that can be called again cannot hand out a borrow of what it holds.";
  return tooShort ? SIGNATURE : null;
}
