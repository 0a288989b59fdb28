/** Identifies types, regions aside. All unbound inference variables of a sort look alike. */
import type { Def } from "../resolve/defs.ts";
import { attached } from "../syntax/attached.ts";
import { LimitExceeded, spend } from "../syntax/effort.ts";
import { partsOf } from "./fold.ts";
import { type Args, Has, type Ty } from "./ty.ts";

const ids = attached<object, number>();
let nextId = 0;

/** A number that stands for a definition, a parameter or a closure in a key. */
export function idOf(thing: object): number {
  let id = ids.get(thing);
  if (id === undefined) {
    id = nextId++;
    ids.set(thing, id);
  }
  return id;
}

/** In characters of a key, which take about as many as the type written out. */
const LARGEST_TYPE = 100_000;
const CHARACTERS_PER_PART = 4;

const tooLarge = () => new LimitExceeded("a type here grows larger than the limit");

export function argsKey(args: Args): string {
  let key = "";
  for (const arg of args) if (arg.kind !== "region") key += `${tyKey(arg)},`;
  if (key.length > LARGEST_TYPE) throw tooLarge();
  return key;
}

export function tyKey(ty: Ty): string {
  if (ty.flags & Has.infer) return writeKey(ty);
  ty.key ??= writeKey(ty);
  return ty.key;
}

function writeKey(ty: Ty): string {
  spend();
  switch (ty.kind) {
    case "primitive":
      return ty.name;
    case "adt":
    case "fnDef":
    case "projection":
    case "opaque":
      return `${ty.kind[0]}${idOf(ty.def)}<${argsKey(ty.args)}>`;
    case "ref":
      return (ty.mutable ? "&m" : "&") + tyKey(ty.target);
    case "pointer":
      return (ty.mutable ? "*m" : "*") + tyKey(ty.target);
    case "slice":
      return `[${tyKey(ty.element)}]`;
    case "array":
      return `[${tyKey(ty.element)};${tyKey(ty.length)}]`;
    case "tuple":
      return `(${argsKey(ty.elements)})`;
    case "fnPointer":
      return `F${ty.sig.isUnsafe ? "!" : ""}${ty.sig.abi}(${argsKey(ty.sig.inputs)})${tyKey(ty.sig.output)}`;
    case "closure":
      return `c${idOf(ty.closure)}<${argsKey(ty.args)}>`;
    case "dyn": {
      const { principal, args, bindings, autoTraits } = ty.bounds;
      const bound = bindings.map((binding) => `${idOf(binding.def)}=${tyKey(binding.ty)}`).sort();
      return `d${principal ? idOf(principal) : ""}<${argsKey(args)}${bound}+${autoTraits.map(idOf).sort()}>`;
    }
    case "param":
      return `P${idOf(ty.param)}`;
    case "const":
      return `#${ty.value}`;
    case "infer":
      return ty.value ? tyKey(ty.value) : `?${ty.sort}`;
    case "never":
    case "error":
      return ty.kind;
  }
}

export function sameArgs(a: Args, b: Args): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    const left = a[index];
    const right = b[index];
    if (left.kind === "region" || right.kind === "region" ? left.kind !== right.kind : !sameTy(left, right))
      return false;
  }
  return true;
}

/** Whether the two have one key. */
export function sameTy(a: Ty, b: Ty): boolean {
  if (a === b) return true;
  spend();
  if (a.kind === "infer" && a.value) return sameTy(a.value, b);
  if (b.kind === "infer" && b.value) return sameTy(a, b.value);
  switch (a.kind) {
    case "adt":
    case "fnDef":
    case "projection":
    case "opaque":
      return b.kind === a.kind && a.def === b.def && sameArgs(a.args, b.args);
    case "ref":
    case "pointer":
      return b.kind === a.kind && a.mutable === b.mutable && sameTy(a.target, b.target);
    case "primitive":
      return false;
    case "infer":
      return b.kind === "infer" && a.sort === b.sort;
    case "param":
      return b.kind === "param" && a.param === b.param;
    case "closure":
      return b.kind === "closure" && a.closure === b.closure && sameArgs(a.args, b.args);
    case "tuple":
    case "slice":
    case "array":
      return b.kind === a.kind && sameArgs(partsOf(a), partsOf(b));
    default:
      return a.kind === b.kind && tyKey(a) === tyKey(b);
  }
}

/** The lowest bit of a hash is set if the type names anything but the types of libraries, or binds a lifetime. */
export const LOCAL = 1;

export function mixHash(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 13), 0x2c1b3c6d) + part;
  return (mixed & 0x3ffffffc) | 2 | ((hash | part) & LOCAL);
}

const defHashes = attached<Def, number>();

export function defHash(def: Def): number {
  let hash = defHashes.get(def);
  if (hash === undefined) {
    hash = mixHash(def.crate.isUser ? LOCAL : 0, nextId++ << 2);
    defHashes.set(def, hash);
  }
  return hash;
}

/** How many parts the latest hash covers. */
let hashedSize = 0;

function hashOfParts(seed: number, parts: Args): number {
  let hash = seed;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (part.kind !== "region") hash = mixHash(hash, hashOf(part));
  }
  return hash;
}

function hashOfText(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = mixHash(hash, text.charCodeAt(index) << 2);
  return hash;
}

function computeHash(ty: Ty): number {
  switch (ty.kind) {
    case "adt":
    case "fnDef":
    case "projection":
      return hashOfParts(defHash(ty.def), ty.args);
    case "ref":
      return mixHash(ty.mutable ? 4 : 8, hashOf(ty.target));
    case "infer":
      return ty.value ? hashOf(ty.value) : ty.sort.length << 2;
    case "primitive":
      return hashOfText(ty.name);
    case "param":
      return mixHash(LOCAL, ty.param.index << 2);
    case "const":
      return mixHash(12, Number(ty.value & 0xffffn) << 2);
    case "closure":
      return hashOfParts(mixHash(LOCAL, idOf(ty.closure) << 2), ty.args);
    case "opaque":
      return hashOfParts(defHash(ty.def) | LOCAL, ty.args);
    case "fnPointer":
      return hashOfParts(LOCAL, partsOf(ty));
    case "dyn": {
      const { principal, args, binder, bindings, autoTraits } = ty.bounds;
      const isPlain = principal && binder.length + bindings.length + autoTraits.length === 0;
      return hashOfParts((principal ? defHash(principal) : 2) | (isPlain ? 0 : LOCAL), args);
    }
    default:
      return hashOfParts(mixHash(ty.kind === "error" ? LOCAL : 0, ty.kind.charCodeAt(0) << 2), partsOf(ty));
  }
}

function hashOf(ty: Ty): number {
  if (ty.hash !== 0) {
    hashedSize += ty.size;
    return ty.hash;
  }
  spend();
  const before = ty.kind === "infer" && ty.value ? hashedSize : hashedSize++;
  const hash = computeHash(ty);
  if (hashedSize * CHARACTERS_PER_PART > LARGEST_TYPE) throw tooLarge();
  if (!(ty.flags & Has.infer)) {
    ty.hash = hash;
    ty.size = hashedSize - before;
  }
  return hash;
}

/** In parts. Libraries outlive an analysis, and what is remembered for them must be quick to find again. */
const LARGEST_SHARED = 16;

/** Equal where `sameArgs` holds. Long arguments count as `LOCAL`. */
export function argsHash(seed: number, args: Args): number {
  hashedSize = 0;
  const hash = hashOfParts(seed, args);
  return hashedSize > LARGEST_SHARED ? hash | LOCAL : hash;
}
