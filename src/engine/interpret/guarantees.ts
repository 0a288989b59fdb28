/** What each rule of the borrow checker protects, for a rejected program whose run did no harm. */

const oneOwner = "Each value has one owner, so it is dropped exactly once and never used afterwards.";
const exclusive =
  "While a value can be changed through one path, no other can see it, so no reference finds it freed or half changed.";
const outlives = "No reference outlives what it points at, whoever calls the function and however its body changes.";
const immutable = "What is not declared mutable, or is only shared, does not change under those who rely on it.";

const byCodes: readonly (readonly [string, string])[] = [
  ["E0381", "Nothing is read before it has been given a value, on any path."],
  ["E0382 E0507 E0508 E0509", oneOwner],
  ["E0499 E0500 E0501 E0502 E0503 E0506 E0510 E0524", exclusive],
  ["E0505", "A value stays in its place for as long as a reference to it may be used."],
  ["E0384 E0594 E0596", immutable],
];

export function guaranteeBehind(code: string | null): string {
  return byCodes.find(([codes]) => code !== null && codes.includes(code))?.[1] ?? outlives;
}
