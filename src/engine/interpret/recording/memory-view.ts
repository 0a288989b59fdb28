/** Chooses the blocks to show at one step of a recording, and leads each pointer to the part that it points at. */
import type { BlockView, Memory, PointerTarget } from "./model.ts";
import type { Arrow, Extent, MemoryState, Reading, Scene } from "./scene.ts";
import { viewBlock } from "./value-view.ts";

const mostBlocks = 300;
const mostFrames = 60;

/** Flags by block, since there may be a great many. */
function reachableFrom({ cells, live }: MemoryState, roots: readonly number[]): Uint8Array {
  const isReached = new Uint8Array(cells.length);
  const waiting = [...roots];
  for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
    if (isReached[id]) continue;
    isReached[id] = 1;
    if (!live[id]) continue;
    for (const cell of cells[id])
      if (typeof cell === "object" && cell && "block" in cell && cell.block !== null) waiting.push(cell.block);
  }
  return isReached;
}

/** The part that an arrow means: the one of its type at its offset, or else the outermost there. */
function targetOf(arrow: Arrow, extents: readonly Extent[], isFreed: boolean): PointerTarget {
  const starting = extents.filter((extent) => extent.offset === arrow.offset);
  const covering = extents.findLast(
    (extent) => extent.offset <= arrow.offset && arrow.offset < extent.offset + extent.cells,
  );
  const extent =
    (arrow.reading ? extents[0] : undefined) ??
    starting.find(({ type }) => type === arrow.type) ??
    starting[0] ??
    covering;
  const state = extent?.view().state;
  const isGone = !arrow.reading && (state === "moved" || state === "dropped") && !arrow.isEmpty;
  return { block: arrow.block, path: extent?.path ?? [], isDangling: isFreed || isGone };
}

export function viewMemory(state: MemoryState): Memory {
  const { recording, live } = state;
  const { blocks } = recording;
  const liveIds: number[] = [];
  for (let id = live.indexOf(1); id >= 0; id = live.indexOf(1, id + 1)) liveIds.push(id);
  const named = liveIds.filter((id) => blocks[id].name !== null);
  // A thread or a channel holds memory of its own, which has not leaked when its handle is out of sight.
  const isMachinery = (id: number) => {
    const type = recording.types[blocks[id].type];
    return (type.libraryName === "Prefixed" ? recording.types[type.variants[0].fields[1].type] : type).isPrivate;
  };
  const reachable = reachableFrom(state, [...named, ...liveIds.filter(isMachinery)]);
  const stacks = state.stacks.map(({ thread, frames }) => ({
    thread,
    frames: frames.slice(-mostFrames),
    omitted: Math.max(0, frames.length - mostFrames),
  }));
  const shownFrames = new Set(stacks.flatMap(({ frames }) => frames));
  const isOnStack = (id: number) => shownFrames.has(blocks[id].frame ?? -1);

  // A set visits what is added to it while it is walked.
  const wanted = new Set(named.filter((id) => (blocks[id].frame === null ? blocks[id].range !== null : isOnStack(id))));
  const fault = state.step === recording.steps.range.length - 1 ? recording.fault : null;
  if (fault !== null) wanted.add(fault);
  const readings = new Map<number, Reading>();
  const arrows: Arrow[] = [];
  const views = new Map<number, { view: BlockView; extents: readonly Extent[] }>();
  const show = () => {
    for (const id of wanted) {
      if (views.has(id) || (views.size >= mostBlocks && blocks[id].name === null)) continue;
      const scene: Scene = { state, block: id, arrows: [], extents: [] };
      const { kind, name, range, isText, count, frame, freedStep } = blocks[id];
      const value = viewBlock(
        scene,
        readings.get(id) ?? (isText ? { as: "text", length: count, isOwner: false } : null),
      );
      const isFreed = !live[id];
      const isUnreachable = kind === "heap" && !isFreed && !reachable[id];
      const view = {
        id,
        kind,
        name,
        range: range === null ? null : recording.ranges[range],
        frame: frame === null ? null : { id: frame, name: recording.names[recording.frames[frame].name] },
        isFreed,
        freedAt: isFreed && freedStep !== null ? recording.ranges[recording.steps.range[freedStep]] : null,
        isUnreachable,
        value,
      };
      views.set(id, { view, extents: scene.extents });
      for (const arrow of scene.arrows) {
        arrows.push(arrow);
        if (arrow.reading && (arrow.reading.isOwner || !readings.has(arrow.block)))
          readings.set(arrow.block, arrow.reading);
        if (!isFreed) wanted.add(arrow.block);
      }
    }
  };
  show();
  const orphans = liveIds.filter((id) => blocks[id].kind === "heap" && !reachable[id]);
  for (const id of [
    ...orphans,
    ...state.justFreed.filter((id) => blocks[id].kind === "heap" || blocks[id].name !== null),
  ])
    wanted.add(id);
  show();

  for (const arrow of arrows) {
    const target = views.get(arrow.block);
    if (target) arrow.aim(targetOf(arrow, target.extents, target.view.isFreed));
  }
  const shown = [...views.values()].map(({ view }) => view).sort((a, b) => a.id - b.id);
  const alive = shown.filter((view) => !view.isFreed);
  return {
    threads: stacks.map(({ thread, frames, omitted }) => ({
      id: thread,
      omitted,
      frames: frames.map((id) => ({
        id,
        name: recording.names[recording.frames[id].name],
        variables: alive.filter((view) => blocks[view.id].frame === id),
      })),
    })),
    heap: alive.filter((view) => view.kind === "heap"),
    others: alive.filter((view) => view.kind !== "heap" && !isOnStack(view.id)),
    ghosts: shown.filter((view) => view.isFreed),
    fault,
    omitted: wanted.size - views.size,
  };
}
