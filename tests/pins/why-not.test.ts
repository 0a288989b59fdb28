import { expect, test } from "vitest";
import { whyNot } from "../../src/engine/pin/why-not.ts";
import { describeWhyNot } from "../../src/engine/pin/why-not-wording.ts";
import { compile } from "../../src/engine/pipeline.ts";
import { typeOf } from "../../src/engine/types/items.ts";
import { paramEnvOf } from "../../src/engine/types/param-env.ts";

/** Asks about the type `S`. */
function why(trait, source) {
  const { program } = compile(`use std::{marker::PhantomPinned, rc::Rc}; ${source}`);
  const def = program.user.lookup("S");
  const ty = typeOf(program, def);
  const answer = whyNot(program, paramEnvOf(program, def), program.lang[trait] ?? program.user.lookup(trait), ty);
  return answer && describeWhyNot(ty, answer, trait);
}

test("the path passes the fields that are fine", () => {
  const source = "struct S { boxed: Box<PhantomPinned>, state: E } enum E { A(u8), B { pin: PhantomPinned } }";
  expect(why("Unpin", source)).toBe("`S` → `state: E` → `B.pin: PhantomPinned`, which opts out of `Unpin`");
});

test("a type that has the trait has no path", () => {
  expect(why("Unpin", "struct S(PhantomPinned); impl Unpin for S {}")).toBeNull();
});

test("a parameter lacks a bound", () => {
  expect(why("Unpin", "struct S<T> { item: T }")).toBe("`S<T>` → `item: T`, which has no `Unpin` bound");
});

test("another auto trait, through a recursive type", () => {
  expect(why("Send", "struct S { next: Option<Box<S>>, count: Rc<u8> }")).toContain("`S` → `count: Rc<u8>`");
});

test("a trait whose impl bounds the fields, as a derive writes it", () => {
  const source = `trait Zero {} impl Zero for u8 {} struct Pair<A, B> { a: A, b: B }
    impl<A: Zero, B: Zero> Zero for Pair<A, B> {} type S = Pair<u8, String>;`;
  expect(why("Zero", source)).toBe("`Pair<u8, String>` → `b: String`, which does not implement `Zero`");
});
