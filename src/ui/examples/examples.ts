import type { Snippet } from "../share/snippet.ts";
import branches from "./branches.rs?raw";
import closures from "./closures.rs?raw";
import fields from "./fields.rs?raw";
import guard from "./guard.rs?raw";
import lifetimes from "./lifetimes.rs?raw";
import moveOrReborrow from "./move-or-reborrow.rs?raw";
import moves from "./moves.rs?raw";
import pinFuture from "./pin-future.rs?raw";
import pinKinds from "./pin-kinds.rs?raw";
import pinProjection from "./pin-projection.rs?raw";
import pinPromise from "./pin-promise.rs?raw";
import reborrow from "./reborrow.rs?raw";

export interface Example extends Snippet {
  readonly title: string;
  readonly point: string;
}

function example(title: string, point: string, source: string): Example {
  return { title, point, source, edition: 2024 };
}

export const FIRST_EXAMPLE = example("A chain of reborrows", "A reference waits while it is lent onward.", reborrow);

export const EXAMPLES: readonly Example[] = [
  FIRST_EXAMPLE,
  example("Moves and drops", "Whole, partial and conditional moves.", moves),
  example("Move or reborrow?", "One type annotation decides whether `x` survives.", moveOrReborrow),
  example("Two fields at once", "Loans of different fields do not conflict.", fields),
  example("Branches and loops", "A loan is live only where a use lies ahead.", branches),
  example("Named lifetimes", "`'a` ties the result to both arguments.", lifetimes),
  example("Closures", "A closure holds its loans until its last call.", closures),
  example("A destructor is a use", "`Drop` keeps a loan alive to the end of the scope.", guard),
  example("A pin is a promise", "It outlasts the `Pin`, and rustc does not check it.", pinPromise),
  example("Three ways to pin", "On the stack, on the heap, and with no effect.", pinKinds),
  example("Pinned and plain fields", "A projection pins one field and leaves the other free.", pinProjection),
  example("A future that points into itself", "Why it must not move between polls.", pinFuture),
];
