/** Decides what the memory view says: which cards there are, and the rows on each. Nothing here has a position. */
import type { BlockView, Memory, SourceRange } from "../../engine/index.ts";
import { type Item, itemOf, keyOf, type Link, linksOf, madeUpRow, type Surroundings } from "./items.ts";
import type { Snapshot } from "./session.ts";

export interface Card {
  readonly key: string;
  readonly zone: "stack" | "heap";
  /** Empty for a heap value that fits on one row. */
  readonly title: string;
  readonly note: string;
  readonly tone: "plain" | "current" | "unwinding" | "ghost" | "pinned" | "unreachable";
  readonly items: readonly Item[];
  readonly range: SourceRange | null;
}

const blocksOf = (memory: Memory) => [
  ...memory.threads.flatMap(({ frames }) => frames.flatMap((frame) => frame.variables)),
  ...memory.heap,
  ...memory.others,
  ...memory.ghosts,
];

function surroundingsOf(blocks: readonly BlockView[]): Surroundings {
  const entered = new Set<string>();
  const targets = new Set<string>();
  const visit = (value: BlockView["value"]) => {
    if (value.kind === "pointer" && value.target) {
      const { block, path } = value.target;
      for (let length = 0; length < path.length; length++) entered.add(keyOf(block, path.slice(0, length)));
      targets.add(keyOf(block, path));
    }
    for (const part of value.parts) visit(part.value);
  };
  for (const block of blocks) visit(block.value);
  return { entered, targets, constants: new Set(blocks.filter(({ kind }) => kind === "constant").map(({ id }) => id)) };
}

function heapCard(block: BlockView, item: Item): Card {
  const freed = block.isFreed && `freed on line ${block.freedAt?.startLine}`;
  const lost = block.isUnreachable && "no variable leads here";
  const tone = freed ? "ghost" : item.isPinned ? "pinned" : lost ? "unreachable" : "plain";
  const card = { key: item.key, zone: "heap", tone, range: block.range } as const;
  const notes = (...more: string[]) => [freed || lost, ...more].filter(Boolean).join(" · ");
  if (item.body.kind === "group") return { ...card, title: item.type, note: notes(item.note), items: item.body.items };
  if (!freed && !lost && !item.note) return { ...card, title: "", note: "", items: [item] };
  return { ...card, title: item.type, note: notes(item.note), items: [{ ...item, type: "", note: "" }] };
}

/** The pointer that ended the run, where no variable holds it. */
function danglingTemporary(block: number): Item {
  const link = { block, path: [], role: "raw", tone: "dangling" } as const;
  return madeUpRow("(temporary)", { key: "fault", text: "pointer", link }, "dangling");
}

export function outlineOf({ memory, before, step }: Snapshot): Card[] {
  const blocks = blocksOf(memory);
  const earlier = new Map(before ? blocksOf(before).map((block) => [block.id, block]) : []);
  const surroundings = surroundingsOf(blocks);
  const items = new Map(blocks.map((block) => [block.id, itemOf(block, earlier.get(block.id), surroundings)]));

  // What only a folded pointer leads to, such as the text of a literal, gets no card.
  const shown = new Set(
    blocks.filter((b) => (b.name !== null && b.range !== null) || b.isFreed || b.isUnreachable).map(({ id }) => id),
  );
  const isSpent = (block: BlockView) => block.isFreed && block.kind !== "heap";
  for (const block of blocks) if (isSpent(block) && block.value.state !== "dropped") shown.delete(block.id);
  const linksFrom = (id: number): Link[] => linksOf(items.get(id)).map(({ link }) => link);
  for (const id of shown) for (const link of linksFrom(id)) shown.add(link.block);
  const { fault } = memory;
  const isFaultExplained =
    fault === null || [...shown].some((id) => linksFrom(id).some(({ block }) => block === fault));
  if (fault !== null) shown.add(fault);
  const itemsOf = (some: readonly BlockView[]) =>
    some.flatMap(({ id }) => (shown.has(id) ? (items.get(id) ?? []) : []));

  const cards: Card[] = [];
  const addStackCard = (key: string, title: string, note: string, tone: Card["tone"], rows: Item[]) =>
    cards.push({ key, zone: "stack", title, note, tone, items: rows, range: null });
  const unplaced = new Set([...memory.others, ...memory.ghosts].filter(({ kind }) => kind !== "heap"));
  const take = (test: (block: BlockView) => boolean) => [...unplaced].filter((b) => test(b) && unplaced.delete(b));

  const hasThreads = memory.threads.some(({ id }) => id !== 0);
  for (const thread of memory.threads) {
    if (thread.omitted > 0) addStackCard(`outer ${thread.id}`, "…", `${thread.omitted} outer calls`, "plain", []);
    for (const frame of thread.frames) {
      const variables = [...frame.variables, ...take((block) => block.frame?.id === frame.id)];
      const isRunning = thread.id === step.thread;
      const isUnwinding = isRunning && step.isUnwinding;
      const isTop = isRunning && frame === thread.frames.at(-1);
      const notes = [hasThreads && threadName(thread.id), isUnwinding && isTop && "unwinding"];
      const tone = !isTop ? "plain" : isUnwinding ? "unwinding" : "current";
      const rows = itemsOf(variables.sort((a, b) => a.id - b.id));
      if (isTop && !isFaultExplained) rows.push(danglingTemporary(fault));
      addStackCard(`frame ${frame.id}`, frame.name, notes.filter(Boolean).join(" · "), tone, rows);
    }
  }
  for (const { frame, isFreed } of unplaced) {
    const rows = frame ? itemsOf(take((block) => block.frame?.id === frame.id)) : [];
    if (frame && rows.length > 0)
      addStackCard(`frame ${frame.id}`, frame.name, isFreed ? "has ended" : "", isFreed ? "ghost" : "plain", rows);
  }
  const lasting = itemsOf(take(({ kind }) => kind === "static" || kind === "constant"));
  const temporaries = itemsOf([...unplaced]);
  if (temporaries.length > 0) addStackCard("temporaries", "", "temporaries", "plain", temporaries);
  if (lasting.length > 0) addStackCard("statics", "", "static memory, never freed", "plain", lasting);

  for (const block of blocks) {
    if (block.kind === "heap") for (const item of itemsOf([block])) cards.push(heapCard(block, item));
  }
  return cards;
}

export const threadName = (id: number) => (id === 0 ? "main thread" : `thread ${id}`);
