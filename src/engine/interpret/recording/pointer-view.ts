/** Shows a pointer, or a collection that is one: a `Vec` is a length, a capacity and an arrow. */
import type { PointerTarget, RecordedCell, ValueView } from "./model.ts";
import { asPointer, cellAt, commonOf, findPart, type Reading, type Scene, type Spot, typeOf } from "./scene.ts";

export type PointerView = ValueView & { kind: "pointer" };

const mostTextBytes = 400;

export function quoted(cells: readonly RecordedCell[], offset: number, length: number): string {
  const bytes = cells
    .slice(offset, offset + Math.min(length, mostTextBytes))
    .filter((cell) => typeof cell === "number");
  return JSON.stringify(new TextDecoder().decode(Uint8Array.from(bytes))) + (length > mostTextBytes ? "…" : "");
}

export function viewPointer(
  scene: Scene,
  spot: Spot,
  role: PointerView["role"],
  owned: Reading | null,
  details: PointerView["details"],
): ValueView {
  const holder = findPart(scene, spot, (type) => type.kind === "pointer") ?? spot;
  const { pointee } = typeOf(scene, holder.type);
  const pointer = asPointer(cellAt(scene, holder.offset));
  const length = pointee?.sort === "slice" ? pointer?.length : undefined;
  const extras = [
    ...(length === undefined ? [] : [{ name: "len", text: `${length}` }]),
    ...(pointer?.block === null && role === "raw"
      ? [{ name: "address", text: pointer.offset ? `${pointer.offset}` : "null" }]
      : []),
  ];
  const view = {
    ...commonOf(scene, spot),
    kind: "pointer" as const,
    role,
    holder: typeOf(scene, spot.type).libraryName,
    isPin: false,
    target: null as PointerTarget | null,
    text: null as string | null,
    details: [...details, ...extras],
  };
  if (!pointer || pointer.block === null) return view;
  const { recording } = scene.state;
  const block = recording.blocks[pointer.block];
  const isBytes = recording.types[block.type].name === "u8";
  const sliced: Reading | null =
    pointee?.name === "str" && isBytes ? { as: "text", length: block.count, isOwner: false } : null;
  if (sliced || owned?.as === "text")
    view.text = quoted(scene.state.cells[pointer.block], pointer.offset, owned?.length ?? length ?? 0);
  scene.arrows.push({
    block: pointer.block,
    offset: pointer.offset,
    type:
      pointee?.sort === "dyn" && pointer.actualType !== undefined
        ? typeOf(scene, pointer.actualType).name
        : (pointee?.name ?? ""),
    isEmpty: length === 0,
    reading: owned ?? sliced,
    aim(target) {
      view.target = target;
    },
  });
  return view;
}

export function viewCollection(scene: Scene, spot: Spot, as: Reading["as"]): ValueView | null {
  const vec = findPart(scene, spot, (type) => type.libraryName === "Vec");
  if (!vec) return null;
  const numberIn = (field: string) => {
    const part = findPart(scene, vec, (_, name) => name === field);
    return part && cellAt(scene, part.offset);
  };
  const [length, capacity] = [numberIn("len"), numberIn("capacity")];
  const details = typeof length !== "number" ? [] : [{ name: "len", text: `${length}` }];
  const hidesSpare = as !== "text" && vec.type !== spot.type;
  if (typeof capacity === "number" && !hidesSpare) details.push({ name: "capacity", text: `${capacity}` });
  const view = viewPointer(scene, vec, "owner", { as, length: Number(length), isOwner: true, hidesSpare }, details);
  return Object.assign(view, { type: typeOf(scene, spot.type).name });
}
