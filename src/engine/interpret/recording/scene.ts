/** One block of memory at one step, as the views read it, and what they note of it on the way. */
import type {
  Path,
  PointerTarget,
  RecordedCell,
  RecordedField,
  RecordedPointer,
  RecordedType,
  Recording,
  ValueState,
  ValueView,
} from "./model.ts";

export interface MemoryState {
  readonly recording: Recording;
  readonly step: number;
  readonly cells: readonly (readonly RecordedCell[])[];
  /** 1 for each block that is allocated at this step. */
  readonly live: Uint8Array;
  readonly justFreed: readonly number[];
  readonly stacks: readonly { readonly thread: number; readonly frames: readonly number[] }[];
}

/** How a pointer says that its whole block is to be read. Elements from `length` on are spare capacity. */
export interface Reading {
  readonly as: "elements" | "text" | "entries" | "members";
  readonly length: number;
  readonly isOwner: boolean;
  /** Only a `Vec` and a `String` lay out their spare capacity as the real ones do. */
  readonly hidesSpare?: boolean;
}

export interface Arrow {
  readonly block: number;
  readonly offset: number;
  readonly type: string;
  readonly isEmpty: boolean;
  readonly reading: Reading | null;
  aim(target: PointerTarget): void;
}

/** The cells that a shown part stands for. Outer parts come first. */
export interface Extent {
  readonly offset: number;
  readonly cells: number;
  readonly type: string;
  readonly path: Path;
  view(): ValueView;
}

export interface Scene {
  readonly state: MemoryState;
  readonly block: number;
  readonly arrows: Arrow[];
  readonly extents: Extent[];
}

/** A value's type and first cell. */
export interface Spot {
  readonly type: number;
  readonly offset: number;
}

type Common = Pick<ValueView, "type" | "state" | "pinnedAt" | "parts">;

export const typeOf = (scene: Scene, id: number) => scene.state.recording.types[id];
export const cellAt = (scene: Scene, offset: number): RecordedCell => scene.state.cells[scene.block][offset] ?? null;
export const fieldsOf = (type: RecordedType, variant = 0) => type.variants[variant]?.fields ?? [];
export const within = (spot: Spot, field: RecordedField): Spot => ({
  type: field.type,
  offset: spot.offset + field.offset,
});
export const asPointer = (cell: RecordedCell): RecordedPointer | null =>
  typeof cell === "object" && cell && "block" in cell ? cell : null;

export function stateOf(cell: RecordedCell): ValueState {
  return cell === null ? "uninitialised" : typeof cell === "string" ? cell : "initialised";
}

/** The first part, at any depth, that passes the test. */
export function findPart(
  scene: Scene,
  spot: Spot,
  test: (type: RecordedType, name: string) => boolean,
  name = "",
): Spot | null {
  const type = typeOf(scene, spot.type);
  if (test(type, name)) return spot;
  for (const field of type.kind === "record" ? fieldsOf(type) : []) {
    const found = findPart(scene, within(spot, field), test, field.name);
    if (found) return found;
  }
  return null;
}

export function commonOf(scene: Scene, { type, offset }: Spot): Common {
  const { recording, step } = scene.state;
  const pins = recording.blocks[scene.block].pins.findLast((entry) => entry.step <= step)?.pinned ?? [];
  const pin = pins.find((pin) => pin.offset === offset && pin.type === type);
  const pinnedAt = pin ? recording.ranges[pin.range ?? recording.steps.range[step]] : null;
  const state = typeOf(scene, type).cells === 0 ? "initialised" : stateOf(cellAt(scene, offset));
  return { type: typeOf(scene, type).name, state, pinnedAt, parts: [] };
}
