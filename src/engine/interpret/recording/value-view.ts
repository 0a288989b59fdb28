/** Shows the cells of one block as a learner thinks of them, without the insides of the library's types. */
import { futureStates } from "../future-states.ts";
import type { PartView, Path, RecordedCell, RecordedField, RecordedType, ValueState, ValueView } from "./model.ts";
import { type PointerView, quoted, viewCollection, viewPointer } from "./pointer-view.ts";
import {
  cellAt,
  commonOf,
  fieldsOf,
  findPart,
  type Reading,
  type Scene,
  type Spot,
  stateOf,
  typeOf,
  within,
} from "./scene.ts";

const mostElements = 64;
const wrappers = new Set(["UnsafeCell", "Cell", "ManuallyDrop", "MaybeUninit", "Pin", "Wrapping", "NonZero"]);
const smartPointers: Record<string, PointerView["role"] | undefined> = {
  Box: "owner",
  NonNull: "raw",
  Rc: "counted",
  Arc: "counted",
  Weak: "weak",
  Ref: "shared",
  RefMut: "mutable",
  MutexGuard: "mutable",
  RwLockReadGuard: "shared",
  RwLockWriteGuard: "mutable",
};
/** What is inside these is the model's own machinery, which would teach nothing about the real ones. */
const sealed = new Set(
  `Arguments Barrier Condvar Context Formatter JoinHandle Once RandomState Receiver Scope ScopedJoinHandle Sender
   SyncSender Thread Waker`.split(/\s+/),
);
/** For each cell that keeps count of its borrowers, how a count other than zero reads. */
const guarded: Record<string, ((count: number) => string) | undefined> = {
  RefCell: (count) => (count < 0 ? "borrowed mutably" : `borrowed by ${count}`),
  Mutex: () => "locked",
  RwLock: (count) => (count < 0 ? "locked to write" : `read by ${count}`),
};
const collections: Record<string, Reading["as"] | undefined> = {
  Vec: "elements",
  VecDeque: "elements",
  LinkedList: "elements",
  BinaryHeap: "elements",
  String: "text",
  HashMap: "entries",
  BTreeMap: "entries",
  HashSet: "members",
  BTreeSet: "members",
};

function combined(parts: readonly PartView[], otherwise: ValueState): ValueState {
  const states = new Set(parts.map((part) => part.value.state));
  return states.size > 1 ? "partial" : ([...states][0] ?? otherwise);
}

function scalarText(type: RecordedType, cell: RecordedCell): string {
  if (typeof cell !== "number") return typeof cell === "object" && cell && "text" in cell ? cell.text : "";
  if (type.name === "bool") return `${cell === 1}`;
  if (type.name === "char") return `'${JSON.stringify(String.fromCodePoint(cell)).slice(1, -1)}'`;
  if (type.kind !== "float") return `${cell}`;
  const text = `${type.name === "f32" ? Number(cell.toPrecision(7)) : cell}`;
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

function viewParts(scene: Scene, spot: Spot, fields: readonly RecordedField[], path: Path): PartView[] {
  const isShown = ({ type }: RecordedField) => typeOf(scene, type).libraryName !== "PhantomData";
  return fields
    .filter(isShown)
    .map((field, index) => ({ name: field.name, value: viewValue(scene, within(spot, field), [...path, index]) }));
}

/** The allocation of an `Rc`. The strong pointers together hold one weak count, which `weak_count` leaves out. */
function viewCounted(scene: Scene, spot: Spot, path: Path): ValueView {
  const [header, value] = fieldsOf(typeOf(scene, spot.type));
  const parts = viewParts(scene, spot, [...fieldsOf(typeOf(scene, header.type)), value], path);
  const [strong, weak] = [cellAt(scene, spot.offset), cellAt(scene, spot.offset + 1)];
  if (typeof weak === "number" && strong !== 0) Object.assign(parts[1].value, { text: `${weak - 1}` });
  return {
    ...commonOf(scene, spot),
    type: typeOf(scene, value.type).name,
    kind: "record",
    variant: null,
    parts,
    state: combined(parts, "initialised"),
  };
}

/** A wrapper is shown as the value in its last field, under its own type. */
function viewWrapper(scene: Scene, spot: Spot, path: Path, name: string): ValueView {
  const { type, pinnedAt } = commonOf(scene, spot);
  const describe = guarded[name];
  const fields = fieldsOf(typeOf(scene, spot.type));
  const inner = viewValue(scene, within(spot, fields[describe ? fields.length - 1 : 0]), path);
  const counter = describe && findPart(scene, spot, ({ kind }) => kind === "int");
  const count = counter && cellAt(scene, counter.offset);
  return Object.assign(
    inner,
    inner.kind === "record" && { variant: inner.variant ?? /^\w+/.exec(inner.type)?.[0] ?? null },
    inner.kind === "pointer" && name === "Pin" && { isPin: true },
    describe && typeof count === "number" && count !== 0 && { remark: describe(count) },
    { type, pinnedAt: pinnedAt ?? inner.pinnedAt },
  );
}

function viewRecord(scene: Scene, spot: Spot, path: Path): ValueView {
  const type = typeOf(scene, spot.type);
  const name = type.libraryName ?? "";
  const common = commonOf(scene, spot);
  const [role, reading] = [smartPointers[name], collections[name]];
  if (role) return viewPointer(scene, spot, role, null, []);
  const collection = reading && viewCollection(scene, spot, reading);
  if (collection) return collection;
  if (name === "Prefixed") return viewCounted(scene, spot, path);
  if (sealed.has(name)) return { ...common, kind: "scalar", text: "…" };
  if (wrappers.has(name) || name in guarded || name.startsWith("Atomic")) return viewWrapper(scene, spot, path, name);
  const parts = viewParts(scene, spot, fieldsOf(type), path);
  const filled = parts.filter((part) => part.value.type !== "()");
  return { ...common, kind: "record", variant: null, parts, state: combined(filled, common.state) };
}

function viewFuture(scene: Scene, spot: Spot, path: Path): ValueView {
  const type = typeOf(scene, spot.type);
  const cell = cellAt(scene, spot.offset);
  const holdsValue = ({ type, offset }: RecordedField) =>
    typeOf(scene, type).kind === "future" || typeOf(scene, type).kind === "record"
      ? stateOf(cellAt(scene, spot.offset + offset)) === "initialised"
      : false;
  // An `async fn` moves each argument into a local of the same name as it starts. One of the two is enough.
  const [inputs, locals] = [fieldsOf(type).slice(0, type.inputCount), fieldsOf(type).slice(type.inputCount)];
  const without = (some: readonly RecordedField[], others: readonly RecordedField[]) =>
    some.filter((field) => !type.name.startsWith("{async fn") || !others.some(({ name }) => name === field.name));
  const stored = cell === 0 ? [...inputs, ...without(locals, inputs)] : [...without(inputs, locals), ...locals];
  const fields = stored.flatMap((field) =>
    field.name ? [field] : holdsValue(field) ? [{ ...field, name: "(temporary)" }] : [],
  );
  const range = typeof cell === "number" ? type.awaitRanges[cell] : undefined;
  return {
    ...commonOf(scene, spot),
    kind: "future",
    parts: viewParts(scene, spot, fields, path),
    progress: typeof cell === "number" ? (futureStates[cell] ?? "suspended") : "",
    awaitRange: range === undefined ? null : scene.state.recording.ranges[range],
  };
}

function viewSequence(
  scene: Scene,
  first: Spot,
  count: number,
  path: Path,
  reading: Reading | null,
): Pick<ValueView & { kind: "sequence" }, "kind" | "parts" | "omitted" | "isIndexed" | "state"> {
  const element = typeOf(scene, first.type);
  const isKeyed = reading?.as === "entries" || reading?.as === "members";
  const shown = reading?.hidesSpare ? reading.length : count;
  const parts = Array.from({ length: Math.min(shown, mostElements) }, (_, index): PartView => {
    const spot = { type: first.type, offset: first.offset + index * element.cells };
    const at = [...path, index];
    const [key, value] = fieldsOf(element);
    if (reading && index >= reading.length) {
      const common = commonOf(scene, spot);
      return {
        name: `${index}`,
        value: { ...common, kind: "scalar", text: "", state: common.state === "initialised" ? "moved" : common.state },
      };
    }
    if (!isKeyed || !value) return { name: `${index}`, value: viewValue(scene, spot, at) };
    if (reading.as === "members") return { name: `${index}`, value: viewValue(scene, within(spot, key), at) };
    const entry = viewParts(
      scene,
      spot,
      [
        { ...key, name: "key" },
        { ...value, name: "value" },
      ],
      at,
    );
    return { name: `${index}`, value: { ...commonOf(scene, spot), kind: "record", variant: null, parts: entry } };
  });
  return {
    kind: "sequence",
    parts,
    omitted: shown - parts.length,
    isIndexed: !isKeyed,
    state: combined(parts.slice(0, reading?.length), "initialised"),
  };
}

function viewKind(scene: Scene, spot: Spot, path: Path): ValueView {
  const type = typeOf(scene, spot.type);
  const cell = cellAt(scene, spot.offset);
  switch (type.kind) {
    case "pointer":
      return viewPointer(
        scene,
        spot,
        type.name.startsWith("*") ? "raw" : type.name.startsWith("&mut ") ? "mutable" : "shared",
        null,
        [],
      );
    case "record":
      return viewRecord(scene, spot, path);
    case "future":
      return viewFuture(scene, spot, path);
    case "array":
      return {
        ...commonOf(scene, spot),
        ...viewSequence(scene, { ...spot, type: type.element ?? 0 }, type.length, path, null),
      };
    case "enum":
    case "union": {
      const common = commonOf(scene, spot);
      if (typeof cell !== "number") return { ...common, kind: "record", variant: null };
      const isEnum = type.kind === "enum";
      const parts = viewParts(
        scene,
        spot,
        isEnum ? fieldsOf(type, cell) : fieldsOf(type).filter((_, index) => index === cell),
        path,
      );
      const state = combined(parts, "initialised") === "initialised" ? "initialised" : "partial";
      return { ...common, kind: "record", variant: isEnum ? type.variants[cell].name : null, parts, state };
    }
    default:
      return { ...commonOf(scene, spot), kind: "scalar", text: scalarText(type, cell) };
  }
}

function viewValue(scene: Scene, spot: Spot, path: Path): ValueView {
  const { name, cells } = typeOf(scene, spot.type);
  scene.extents.push({ offset: spot.offset, cells, type: name, path, view: () => view });
  const view = viewKind(scene, spot, path);
  return view;
}

export function viewBlock(scene: Scene, reading: Reading | null): ValueView {
  const { type, count } = scene.state.recording.blocks[scene.block];
  const first = { type, offset: 0 };
  if (count === 1 && !reading) return viewValue(scene, first, []);
  const element = typeOf(scene, type);
  const common = { type: reading?.hidesSpare ? reading.as : `[${element.name}; ${count}]`, pinnedAt: null };
  scene.extents.push({ offset: 0, cells: count * element.cells, type: common.type, path: [], view: () => view });
  const view: ValueView =
    reading?.as === "text"
      ? viewText(scene, reading.length)
      : { ...common, ...viewSequence(scene, first, count, [], reading) };
  return view;
}

function viewText(scene: Scene, length: number): ValueView {
  const text = quoted(scene.state.cells[scene.block], 0, length);
  return { kind: "scalar", type: "str", state: "initialised", pinnedAt: null, parts: [], text };
}
