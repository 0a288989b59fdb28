/** A kind of object of which only some become keys declares the field, so that they keep their hidden class. */
export interface Holder {
  /** The holder comes first, which tells its own values from those that a spread has copied. */
  attachments?: unknown[] | undefined;
}

/** A place for the holder, and one for each `Attached`. V8 never puts a copy of it straight into its old generation. */
const blank: unknown[] = [undefined];

/**
 * Like a `WeakMap`, with each value kept on its key. V8's minor collections treat the values of a `WeakMap` as alive,
 * so one long-lived map that points into an analysis makes all of that analysis outlive its use.
 */
export class Attached<Key extends object, Value> {
  private readonly slot = blank.push(undefined) - 1;

  get(key: Key): Value | undefined {
    const values = (key as Holder).attachments;
    return values !== undefined && values[0] === key ? (values[this.slot] as Value | undefined) : undefined;
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Key, value: Value): void {
    let values = (key as Holder).attachments;
    if (values === undefined || values[0] !== key) {
      values = blank.slice();
      values[0] = key;
      (key as Holder).attachments = values;
    }
    values[this.slot] = value;
  }
}

/** Each takes a slot on every key of any of them, so they are made once, at the top level of a module. */
export const attached = <Key extends object, Value>() => new Attached<Key, Value>();

export function detachAll(key: object): void {
  (key as Holder).attachments = undefined;
}
