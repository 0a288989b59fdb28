/** Turns one value into rows: a cell, a strip of cells, or a group of further rows. */
import type { BlockView, Path, SourceRange, ValueState, ValueView } from "../../engine/index.ts";
import { shorten } from "../timeline/text.ts";

type PointerView = ValueView & { kind: "pointer" };

export interface Link {
  readonly block: number;
  readonly path: Path;
  readonly role: PointerView["role"];
  readonly tone: PointerView["role"] | "dangling" | "pin";
}

export interface Cell {
  readonly key: string;
  readonly text: string;
  readonly state: ValueState;
  /** By the step that is shown. */
  readonly isChanged: boolean;
  readonly link: Link | null;
}

export interface Item {
  readonly key: string;
  readonly label: string;
  readonly type: string;
  readonly note: string;
  /** The whole row in words, with nothing shortened. */
  readonly description: string;
  readonly isPinned: boolean;
  readonly isGhost: boolean;
  readonly range: SourceRange | null;
  readonly body:
    | { readonly kind: "cell"; readonly cell: Cell }
    | { readonly kind: "strip"; readonly cells: readonly Cell[]; readonly omitted: number; readonly isIndexed: boolean }
    | { readonly kind: "group"; readonly items: readonly Item[] };
}

export interface Surroundings {
  /** The keys of the values that a pointer leads into, which must therefore show their parts. */
  readonly entered: ReadonlySet<string>;
  readonly targets: ReadonlySet<string>;
  readonly constants: ReadonlySet<number>;
}

interface Place {
  readonly block: BlockView;
  readonly path: Path;
  readonly value: ValueView;
  readonly before: ValueView | undefined;
  readonly surroundings: Surroundings;
}

const LONGEST_TEXT = 36;
const LONGEST_ELEMENT = 14;
const MOST_ROWS = 10;
const STATE_WORDS = { uninitialised: "uninit", moved: "moved", dropped: "dropped" } as const;

export const keyOf = (block: number, path: Path) => [block, ...path].join("/");

const partOf = (place: Place, index: number): Place => ({
  ...place,
  path: [...place.path, index],
  value: place.value.parts[index].value,
  before: place.before?.parts[index]?.value,
});

const isEntered = ({ block, path, surroundings }: Place) => surroundings.entered.has(keyOf(block.id, path));
const isPositional = (value: ValueView) => value.parts.every(({ name }) => /^\d+$/.test(name));
const isRemarkable = (value: ValueView) => value.pinnedAt !== null || value.remark !== undefined;
const hasRemarks = ({ parts }: ValueView): boolean =>
  parts.some(({ value }) => isRemarkable(value) || hasRemarks(value));
const baseName = (type: string) => /^\w+/.exec(type)?.[0] ?? "";

/** A literal reads better in place than at the end of an arrow. */
const isLiteral = ({ text, target }: PointerView, { constants }: Surroundings) =>
  text !== null && target !== null && constants.has(target.block);

function pointerText(value: PointerView, place: Place): string {
  if (isLiteral(value, place.surroundings)) return `→ ${value.text}`;
  const detail = (name: string) => value.details.find((one) => one.name === name)?.text;
  const [length, capacity, address] = [detail("len"), detail("capacity"), detail("address")];
  if (address) return address;
  if (value.role === "shared" && value.text !== null && !value.target?.isDangling)
    return `& ${shorten(value.text, 20)}`;
  const sigil =
    value.holder ??
    (value.role === "mutable" ? "&mut" : (/\*\w+/.exec(value.role === "raw" ? value.type : "")?.[0] ?? "&"));
  const kind = value.isPin ? `Pin<${sigil}>` : sigil;
  if (!value.target && value.role === "weak") return "empty Weak";
  if (capacity) return `len ${length} · cap ${capacity}`;
  return length ? `${value.role === "owner" ? "" : `${kind} `}len ${length}` : kind;
}

/** The value on one line, or null if it has something to draw: an arrow, a pin, or parts in different states. */
function inlineText(place: Place): string | null {
  const { value } = place;
  const { state } = value;
  if (isEntered(place) || hasRemarks(value) || state === "partial") return null;
  if (state !== "initialised") return STATE_WORDS[state];
  if (value.kind === "scalar") return value.text;
  if (value.kind === "pointer") return linkOf(value, place) ? null : pointerText(value, place).replace(/^→ /, "");
  if (value.kind === "future") return null;
  const parts = value.parts.map((_, index) => inlineText(partOf(place, index)));
  if (parts.includes(null)) return null;
  if (value.kind === "sequence") return `[${parts.join(", ")}${value.omitted > 0 ? ", …" : ""}]`;
  const name = value.variant ?? baseName(value.type);
  if (parts.length === 0) return name || (value.type === "()" ? "()" : "no captures");
  if (isPositional(value)) return `${name}(${parts.join(", ")})`;
  return `${value.variant ?? ""} { ${parts.map((text, at) => `${value.parts[at].name}: ${text}`).join(", ")} }`.trim();
}

function linkOf(value: PointerView, { block, surroundings }: Place): Link | null {
  const { target, role } = value;
  if (!target || block.isFreed || value.state !== "initialised" || isLiteral(value, surroundings)) return null;
  // A `Weak` is made to outlive its value, so there is nothing wrong with it then.
  const tone = target.isDangling && role !== "weak" ? "dangling" : value.isPin ? "pin" : role;
  return { block: target.block, path: target.path, role, tone };
}

function cellOf({ block, path, value, before }: Place, text: string, link: Link | null = null): Cell {
  const essence = (view: ValueView) =>
    JSON.stringify(view, (name, part) => (name === "isDangling" || name === "pinnedAt" ? undefined : part));
  const isChanged = !block.isFreed && (before ? essence(before) !== essence(value) : value.state === "initialised");
  return { key: keyOf(block.id, path), text, state: value.state, isChanged, link };
}

/** A pointer, or one inside `Some` and the like, as a single cell. */
function pointerCell(place: Place): Cell | null {
  const { value } = place;
  if (value.state !== "initialised") return null;
  if (value.kind === "pointer") return cellOf(place, pointerText(value, place), linkOf(value, place));
  if (value.kind !== "record" || !value.variant || value.parts.length !== 1 || !isPositional(value)) return null;
  const inner = pointerCell(partOf(place, 0));
  return inner && cellOf(place, `${value.variant}(${inner.text})`, inner.link);
}

/** A row that stands for no single value. */
export function madeUpRow(label: string, cell: Pick<Cell, "key" | "text"> & Partial<Cell>, note = ""): Item {
  const body = { kind: "cell", cell: { state: "initialised", isChanged: false, link: null, ...cell } } as const;
  const description = [`${label}: ${cell.text}`, note].filter(Boolean).join(", ");
  return { key: cell.key, label, type: "", note, description, isPinned: false, isGhost: false, range: null, body };
}

function sequenceBody(place: Place, { omitted, isIndexed }: ValueView & { kind: "sequence" }): Item["body"] {
  const elements = place.value.parts.map((_, index) => partOf(place, index));
  if (elements.length === 0) return { kind: "cell", cell: cellOf(place, "empty") };
  const cells = elements.flatMap((element) => {
    const text = isRemarkable(element.value) ? null : inlineText(element);
    const isShort = text !== null && text.length <= LONGEST_ELEMENT;
    return isShort ? [cellOf(element, element.value.state === "uninitialised" ? "" : text)] : [];
  });
  if (cells.length === elements.length && !isEntry(elements[0].value))
    return { kind: "strip", cells, omitted, isIndexed };

  // A long list keeps its first rows, its last, and those that are pointed at.
  const used = elements.findLastIndex(({ value }) => value.state !== "uninitialised") + 1;
  const isKept = (element: Place, index: number) =>
    (index < used && (used <= MOST_ROWS || index < MOST_ROWS - 3 || (index === used - 1 && omitted === 0))) ||
    isEntered(element) ||
    place.surroundings.targets.has(keyOf(place.block.id, element.path));
  const items: Item[] = [];
  let skipped = 0;
  const summarise = (count: number, end: number) => {
    const isSpare = end - skipped >= used && used < elements.length;
    const cell = {
      key: `${keyOf(place.block.id, place.path)} up to ${end}`,
      text: `${count} ${isSpare ? "spare" : isIndexed && omitted > 0 ? "more slots" : "more"}`,
    };
    if (count > 0) items.push(madeUpRow("…", { ...cell, state: isSpare ? "uninitialised" : "initialised" }));
    skipped = 0;
  };
  for (const [index, element] of elements.entries()) {
    const keeps = isKept(element, index);
    if (keeps || index === used) summarise(skipped, index);
    if (keeps) items.push(entryOf(element) ?? rowOf(element, isIndexed ? `[${index}]` : ""));
    else skipped++;
  }
  summarise(skipped + omitted, elements.length);
  return { kind: "group", items };
}

const isEntry = ({ parts }: ValueView) => parts.length === 2 && parts[0].name === "key" && parts[1].name === "value";

/** An entry of a map goes by its key, where that is short to write. */
function entryOf(place: Place): Item | null {
  if (!isEntry(place.value)) return null;
  const key = partOf(place, 0);
  const text = (key.value.kind === "pointer" && key.value.text) || inlineText(key);
  return text === null || text.length > 24 ? null : rowOf(partOf(place, 1), text);
}

const isCounted = ({ parts }: ValueView) => parts.map(({ name }) => name).join() === "strong,weak,value";

/** What an `Rc` points at: its counts on one row, and then the value's own fields. */
function countedBody(place: Place): Item["body"] {
  const [strong, weak] = [partOf(place, 0), partOf(place, 1)];
  const text = `strong ${inlineText(strong)} · weak ${inlineText(weak)}`;
  const isChanged = [strong, weak].some((count) => cellOf(count, "").isChanged);
  const counts = madeUpRow("counts", { ...cellOf(strong, text), isChanged });
  const inner = rowOf(partOf(place, 2), "value");
  return {
    kind: "group",
    items: [counts, ...(inner.body.kind === "group" && !inner.note ? inner.body.items : [inner])],
  };
}

function bodyOf(place: Place): Item["body"] {
  const { value } = place;
  if (place.path.length === 0 && place.block.kind === "heap" && isCounted(value)) return countedBody(place);
  const pointer = pointerCell(place);
  if (pointer) return { kind: "cell", cell: { ...pointer, text: shorten(pointer.text, LONGEST_TEXT) } };
  const isGone = value.state === "moved" || value.state === "dropped";
  if (value.kind === "sequence" && (!isGone || place.block.kind === "heap" || isEntered(place)))
    return sequenceBody(place, value);
  const text = inlineText(place);
  const isStruct = place.path.length === 0 && value.state === "initialised" && !isPositional(value);
  if (value.parts.length === 0 || (text !== null && text.length <= LONGEST_TEXT && !isStruct)) {
    const word = text ?? (value.state in STATE_WORDS ? value.state : "");
    return { kind: "cell", cell: cellOf(place, shorten(word, LONGEST_TEXT + 8)) };
  }
  return { kind: "group", items: value.parts.map(({ name }, index) => rowOf(partOf(place, index), name)) };
}

function rowOf(place: Place, label: string): Item {
  const { block, path, value } = place;
  const body = bodyOf(place);
  const isTop = path.length === 0;
  const link = body.kind === "cell" ? body.cell.link : null;
  const notes = [
    body.kind === "group" && value.kind === "record" && !value.type.includes(value.variant ?? "") && value.variant,
    value.kind === "future" && (value.awaitRange ? `waits on line ${value.awaitRange.startLine}` : value.progress),
    value.remark,
    value.pinnedAt && "pinned",
    isTop && block.isFreed && block.kind !== "heap" && `gone since line ${block.freedAt?.startLine}`,
    link?.tone === "dangling" && "dangling",
  ].filter(Boolean);
  const content =
    value.state === "uninitialised" ? value.state : body.kind === "cell" ? body.cell.text : inlineText(place);
  const pinning = value.pinnedAt && `since line ${value.pinnedAt.startLine}`;
  const heading = `${label ? `${label}: ` : ""}${value.type}${content ? ` = ${content}` : ""}`;
  return {
    key: keyOf(block.id, path),
    label: shorten(label, 24),
    type: isTop || body.kind === "group" ? shorten(value.type, body.kind === "group" ? 34 : 24) : "",
    note: notes.join(" · "),
    description: [heading, ...notes.map((note) => (note === "pinned" ? `pinned ${pinning}` : note))].join(", "),
    isPinned: value.pinnedAt !== null,
    isGhost: isTop && block.isFreed,
    range: value.pinnedAt ?? block.range,
    body,
  };
}

export function itemOf(block: BlockView, before: BlockView | undefined, surroundings: Surroundings): Item {
  const label = block.name ?? (block.kind === "heap" || !block.range ? "" : `(line ${block.range.startLine})`);
  return rowOf({ block, path: [], value: block.value, before: before?.value, surroundings }, label);
}

/** The pointers in an item, each with the key of its cell. */
export function linksOf(item: Item | undefined): { key: string; link: Link }[] {
  if (item?.body.kind === "group") return item.body.items.flatMap(linksOf);
  return item?.body.kind === "cell" && item.body.cell.link ? [{ key: item.key, link: item.body.cell.link }] : [];
}
