export interface Attached<Key extends object, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): void;
}

/** A constructor that returns its argument makes a subclass put its private fields on that object. */
const Adopting = function (this: unknown, target: object) {
  return target;
} as unknown as new (
  target: object,
) => object;

/**
 * Like a `WeakMap`, with each value kept on its key. V8's minor collections treat the values of a `WeakMap` as alive,
 * so one long-lived map that points into an analysis makes all of that analysis outlive its use.
 */
export function attached<Key extends object, Value>(): Attached<Key, Value> {
  class Slot extends Adopting {
    #value: Value | undefined;

    static get(key: Key): Value | undefined {
      return #value in key ? key.#value : undefined;
    }

    static has(key: Key): boolean {
      return #value in key;
    }

    static set(key: Key, value: Value): void {
      (#value in key ? key : new Slot(key)).#value = value;
    }
  }
  return Slot;
}
