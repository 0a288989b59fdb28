/** Sizes, alignments and byte offsets as rustc chooses them on a 64-bit target. */
import { at } from "../mir/mir.ts";
import type { AdtDef } from "../resolve/defs.ts";
import { discriminantsOf } from "../types/const-eval.ts";
import type { Machine } from "./machine.ts";
import { libraryNameOf, pointeeOf, type Shape } from "./shape.ts";
import { notModelled } from "./stop.ts";

/** A scalar inside a value whose valid bit patterns are `start..=end`, wrapping round. The others are spare. */
interface Niche {
  readonly offset: number;
  readonly size: number;
  readonly start: bigint;
  readonly end: bigint;
}

export interface Tag {
  readonly offset: number;
  readonly size: number;
  /** Unsigned, for each variant. Null for the variant that has no tag, but data in its place. */
  readonly values: readonly (bigint | null)[];
}

export interface Layout {
  readonly size: number;
  readonly align: number;
  /** Of each field of each variant. */
  readonly offsets: readonly (readonly number[])[];
  readonly niche: Niche | null;
  readonly tag: Tag | null;
  readonly isUninhabited: boolean;
  /** False where it holds a future, or a library type whose model is built otherwise than the real one. */
  readonly isExact: boolean;
}

interface Repr {
  readonly isC: boolean;
  readonly intSize: number | null;
  readonly pack: number | null;
  readonly align: number;
}

const plainRepr: Repr = { isC: false, intSize: null, pack: null, align: 1 };

const faithfulModels = new Set(
  `Option Result Box Vec Buffer String Rc Arc Weak Cell RefCell UnsafeCell OnceCell ManuallyDrop MaybeUninit NonNull
  NonZero Pin PhantomData PhantomPinned Cow Range RangeFrom RangeTo RangeFull RangeInclusive RangeToInclusive Bound
  Ordering Wrapping Saturating Reverse Poll ControlFlow Infallible AssertUnwindSafe Ref RefMut Waker RawWaker`.split(
    /\s+/,
  ),
);

export const roundUp = (size: number, align: number) => Math.ceil(size / align) * align;
const maskOf = (size: number) => (1n << BigInt(size * 8)) - 1n;
const spareIn = (niche: Niche | null) => (niche ? (niche.start - niche.end - 1n) & maskOf(niche.size) : 0n);
const nonZero = (size: number): Niche => ({ offset: 0, size, start: 1n, end: maskOf(size) });
const compare = (a: bigint, b: bigint) => (a < b ? -1 : a > b ? 1 : 0);

function scalar(size: number, niche: Niche | null, align = size): Layout {
  return { size, align, offsets: [], niche, tag: null, isUninhabited: false, isExact: true };
}

function reprOf(def: AdtDef): Repr {
  const text = def.attributes.flatMap(({ name, words }) => (name === "repr" ? words : [])).join(" ");
  const int = /\b[iu](\d+|size)\b/.exec(text)?.[1];
  const pack = /\bpacked\W*(\d+)?/.exec(text);
  return {
    isC: /\bC\b/.test(text),
    intSize: int ? (int === "size" ? 8 : Number(int) / 8) : null,
    pack: pack ? Number(pack[1] ?? 1) : null,
    align: Math.max(1, ...[...text.matchAll(/\balign\W*(\d+)/g)].map((match) => Number(match[1]))),
  };
}

export function layoutOf(m: Machine, shape: Shape): Layout {
  shape.layout ??= computeLayout(m, shape);
  return shape.layout;
}

function computeLayout(m: Machine, shape: Shape): Layout {
  const { ty } = shape;
  const size = shape.int.bits / 8;
  switch (shape.kind) {
    case "int":
    case "float": {
      const end = ty.kind !== "primitive" ? 0n : ty.name === "bool" ? 1n : ty.name === "char" ? 0x10ffffn : 0n;
      return scalar(size, end ? { offset: 0, size, start: 0n, end } : null);
    }
    case "pointer":
      return scalar(pointeeOf(m, shape).tail ? 16 : 8, ty.kind === "ref" ? nonZero(8) : null, 8);
    case "function":
      return scalar(8, nonZero(8));
    case "dyn":
      return scalar(0, null, 1);
    case "array":
    case "slice": {
      const element = layoutOf(m, shape.element as Shape);
      const whole = scalar(element.size * shape.length, shape.length > 0 ? element.niche : null, element.align);
      return { ...whole, isUninhabited: element.isUninhabited && shape.length > 0, isExact: element.isExact };
    }
    default:
      return compositeLayout(m, shape);
  }
}

function compositeLayout(m: Machine, shape: Shape): Layout {
  const { ty } = shape;
  const variants = shape.variants.map((fields) => fields.map((field) => layoutOf(m, field.shape)));
  const fields = variants[0] ?? [];
  const repr = ty.kind === "adt" ? reprOf(ty.def) : plainRepr;
  const name = libraryNameOf(shape);
  const isFaithful = !shape.future && (name === null || faithfulModels.has(name) || name.startsWith("Atomic"));
  const isExact = isFaithful && variants.flat().every((field) => field.isExact);
  if (shape.kind === "union") return { ...unionLayout(fields, repr), isExact };
  if (shape.kind === "enum" && ty.kind === "adt") return { ...enumLayout(m, ty.def, variants, repr), isExact };
  if (shape.future) return { ...arrange(fields, repr, { prefix: 1 }), isUninhabited: false, isExact };
  const keepsLast = ty.kind === "tuple" || (ty.kind === "adt" && ty.def.generics.params.some(mayBeUnsized));
  const layout = structLayout(fields, repr, keepsLast || shape.tail !== null);
  const isUninhabited = ty.kind === "never" || (layout.isUninhabited && name !== "MaybeUninit");
  return { ...layout, niche: libraryNiche(shape, layout), isUninhabited, isExact };
}

const mayBeUnsized = (param: AdtDef["generics"]["params"][number]) => param.kind === "typeParam" && !param.isSized;

/** The real library declares these ranges with attributes that only it may use. */
function libraryNiche(shape: Shape, layout: Layout): Niche | null {
  switch (libraryNameOf(shape)) {
    case "UnsafeCell":
    case "MaybeUninit":
      return null;
    case "NonNull":
      return nonZero(8);
    case "NonZero":
      return nonZero(layout.size);
    case "Buffer": {
      const capacity = shape.fields.findIndex((field) => field.shape.kind === "int");
      return { offset: at(at(layout.offsets, 0), capacity), size: 8, start: 0n, end: maskOf(8) >> 1n };
    }
    default:
      return layout.niche;
  }
}

function unionLayout(fields: readonly Layout[], repr: Repr): Layout {
  const align = Math.max(repr.align, ...fields.map((field) => Math.min(field.align, repr.pack ?? field.align)));
  const size = roundUp(Math.max(0, ...fields.map((field) => field.size)), align);
  return { ...scalar(size, null, align), offsets: [fields.map(() => 0)] };
}

interface Arrangement {
  /** The size of a tag before the fields, which then go from small to large, and the alignment after it. */
  readonly prefix?: number;
  readonly prefixAlign?: number;
  readonly keepsLast?: boolean;
  readonly wantsNicheLast?: boolean;
}

function fieldOrder(fields: readonly Layout[], repr: Repr, how: Arrangement): number[] {
  const order = fields.map((_, index) => index);
  if (repr.isC || repr.intSize !== null) return order;
  const fixed = how.keepsLast ? order.splice(-1) : [];
  const movable = order.map((index) => at(fields, index));
  const widest = Math.max(1, ...movable.map((field) => field.align));
  const mostSpare =
    movable
      .map((field) => spareIn(field.niche))
      .sort(compare)
      .at(-1) ?? 0n;
  // A `[u8; 4]` goes with the fields that are aligned to 4.
  const group = ({ size, align, niche }: Layout) => {
    if (repr.pack !== null) return Math.min(align, repr.pack);
    const span = Math.max(size, align);
    const asAlign = span & -span || span;
    if (mostSpare === 0n) return asAlign;
    if (!how.wantsNicheLast) return Math.min(widest, asAlign);
    return spareIn(niche) === mostSpare ? align : asAlign;
  };
  const inset = ({ size, niche }: Layout) =>
    !niche ? 0 : how.wantsNicheLast ? niche.offset + niche.size - size : niche.offset;
  order.sort((left, right) => {
    const [a, b] = [at(fields, left), at(fields, right)];
    const bySpare = compare(spareIn(a.niche), spareIn(b.niche));
    if (how.prefix !== undefined) return group(a) - group(b) || bySpare;
    return group(b) - group(a) || (how.wantsNicheLast ? bySpare : -bySpare) || inset(a) - inset(b);
  });
  return [...order, ...fixed];
}

function arrange(fields: readonly Layout[], repr: Repr, how: Arrangement): Layout {
  const offsets = fields.map(() => 0);
  let align = Math.max(repr.align, how.prefixAlign ?? 1);
  let end = roundUp(how.prefix ?? 0, how.prefixAlign ?? 1);
  let niche: Niche | null = null;
  for (const index of fieldOrder(fields, repr, how)) {
    const field = at(fields, index);
    const fieldAlign = Math.min(field.align, repr.pack ?? field.align);
    const offset = roundUp(end, fieldAlign);
    const order = compare(spareIn(field.niche), spareIn(niche));
    if (field.niche && (order > 0 || (order === 0 && how.wantsNicheLast))) {
      niche = { ...field.niche, offset: offset + field.niche.offset };
    }
    offsets[index] = offset;
    end = offset + field.size;
    align = Math.max(align, fieldAlign);
  }
  const isUninhabited = fields.some((field) => field.isUninhabited);
  return { ...scalar(roundUp(end, align), niche, align), offsets: [offsets], isUninhabited };
}

/** A niche near either end leaves an enum the most room for its other variants. */
function structLayout(fields: readonly Layout[], repr: Repr, keepsLast: boolean): Layout {
  const first = arrange(fields, repr, { keepsLast });
  if (!first.niche || keepsLast || first.niche.offset === 0) return first;
  const room = Math.max(first.niche.offset, first.size - first.niche.offset - first.niche.size);
  const second = arrange(fields, repr, { wantsNicheLast: true });
  return second.niche && second.niche.offset > room ? second : first;
}

export function discriminantValues(m: Machine, def: AdtDef): bigint[] {
  return discriminantsOf(m.program, def).map((value) => {
    if (value === null) throw notModelled(`the discriminants of \`${def.name}\``);
    return value;
  });
}

type Variants = readonly (readonly Layout[])[];

function enumLayout(m: Machine, def: AdtDef, variants: Variants, repr: Repr): Layout {
  const isFixed = repr.isC || repr.intSize !== null;
  const isAbsent = (fields: readonly Layout[]) =>
    !repr.isC && fields.some((field) => field.isUninhabited) && fields.every(({ size, align }) => !size && align === 1);
  const present = variants.flatMap((fields, index) => (isAbsent(fields) ? [] : [index]));
  const noOffsets: (readonly number[])[] = variants.map((fields) => fields.map(() => 0));
  if (present.length === 0) return { ...scalar(0, null, 1), offsets: noOffsets, isUninhabited: true };
  if (present.length === 1 && !isFixed) {
    const only = structLayout(at(variants, at(present, 0)), repr, false);
    const values = variants.map((_, index) => (index === present[0] ? null : 1n));
    return {
      ...only,
      offsets: noOffsets.with(at(present, 0), at(only.offsets, 0)),
      tag: { offset: 0, size: 0, values },
    };
  }
  const isUninhabited = variants.every((fields) => fields.some((field) => field.isUninhabited));
  const tagged = taggedLayout(discriminantValues(m, def), variants, repr);
  const filled = isFixed ? null : nicheLayout(variants, present, repr);
  const isBetter = filled && (filled.size - tagged.size || compare(spareIn(tagged.niche), spareIn(filled.niche))) < 0;
  return { ...(isBetter ? filled : tagged), isUninhabited };
}

function taggedLayout(values: readonly bigint[], variants: Variants, repr: Repr): Layout {
  const possible = values.filter((_, index) => repr.isC || !at(variants, index).some((field) => field.isUninhabited));
  const sorted = possible.toSorted(compare);
  const [low, high] = [sorted[0] ?? 0n, sorted.at(-1) ?? 0n];
  const holds = (size: number) =>
    low < 0n ? -low - 1n <= maskOf(size) >> 1n && high <= maskOf(size) >> 1n : high <= maskOf(size);
  const least = repr.intSize ?? [1, 2, 4, 8].find((size) => holds(size) && (!repr.isC || size >= 4)) ?? 16;
  const prefixAlign = Math.max(least, ...(repr.isC ? variants.flat().map((field) => field.align) : []));
  const layouts = variants.map((fields) => arrange(fields, repr, { prefix: least, prefixAlign }));
  // The tag grows into the padding before the first field of every variant.
  const firstAligns = variants.flatMap((fields, index) => {
    const offsets = at(at(layouts, index).offsets, 0);
    const placed = fields.map((field, position) => ({ ...field, offset: at(offsets, position) }));
    const first = placed.filter(({ size, align }) => size > 0 || align > 1).sort((a, b) => a.offset - b.offset)[0];
    return first ? [first.align] : [];
  });
  const room = Math.min(...firstAligns);
  const size = repr.isC || repr.intSize !== null || room > 16 ? least : Math.max(least, room);
  const align = Math.max(...layouts.map((layout) => layout.align));
  const niche = { offset: 0, size, start: low & maskOf(size), end: high & maskOf(size) };
  return {
    ...scalar(roundUp(Math.max(...layouts.map((layout) => layout.size)), align), spareIn(niche) ? niche : null, align),
    offsets: layouts.map((layout) => at(layout.offsets, 0)),
    tag: { offset: 0, size, values: values.map((value) => value & maskOf(size)) },
  };
}

/** Takes `count` spare values next to the valid ones, on the side that lets `None` be zero. */
function reserve(niche: Niche, count: bigint): { first: bigint; rest: Niche } {
  const mask = maskOf(niche.size);
  const { start, end } = niche;
  const takesBelow =
    start <= end &&
    (start <= mask - end ? count <= start : ((end + count) & mask) - 1n < start && ((end + count) & mask) > 0n);
  if (takesBelow) return { first: (start - count) & mask, rest: { ...niche, start: (start - count) & mask } };
  return { first: (end + 1n) & mask, rest: { ...niche, end: (end + count) & mask } };
}

/** Tells the variants apart by values that a field of the largest one never has. */
function nicheLayout(variants: Variants, present: readonly number[], repr: Repr): Layout | null {
  const layouts = variants.map((fields) => structLayout(fields, repr, false));
  const most = Math.max(...layouts.map((layout) => layout.size));
  const largest = layouts.findLastIndex((layout) => layout.size === most);
  const { niche } = at(layouts, largest);
  const others = present.filter((index) => index !== largest);
  const lowest = at(others, 0);
  const count = BigInt(at(others, others.length - 1) - lowest + 1);
  if (!niche || spareIn(niche) < count) return null;
  const align = Math.max(...layouts.map((layout) => layout.align));
  const size = roundUp(most, align);
  const offsets: (readonly number[])[] = [];
  for (const [index, layout] of layouts.entries()) {
    const shift =
      index === largest || layout.size <= niche.offset ? 0 : roundUp(niche.offset + niche.size, layout.align);
    if (shift + layout.size > size) return null;
    offsets.push(at(layout.offsets, 0).map((offset) => offset + shift));
  }
  const { first, rest } = reserve(niche, count);
  const values = variants.map((_, index) =>
    index === largest ? null : (first + BigInt(index - lowest)) & maskOf(niche.size),
  );
  const tag = { offset: niche.offset, size: niche.size, values };
  return { ...scalar(size, spareIn(rest) ? rest : null, align), offsets, tag };
}
