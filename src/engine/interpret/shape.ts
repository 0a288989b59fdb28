/**
 * How a type without parameters lies in cells. Fields follow each other in declaration order; an enum, a union and a
 * future start with a cell that says which variant, field or state they are in.
 */

import { at, type Body, environmentLocal, type LocalId } from "../mir/mir.ts";
import type { AdtDef } from "../resolve/defs.ts";
import { withinEffort } from "../syntax/effort.ts";
import { isFuture } from "../types/closure.ts";
import { substitute, upvarTys } from "../types/fold.ts";
import { fieldTysOf } from "../types/items.ts";
import { tyKey } from "../types/key.ts";
import { revealingEnv } from "../types/param-env.ts";
import { printTy } from "../types/print.ts";
import { dropImplOf, implementsTrait, normalizeErased } from "../types/properties.ts";
import { type Args, arrayTy, constTy, Has, intBits, primitiveTy, type Ty, type TyOf, tyAt } from "../types/ty.ts";
import { closureBodyOf, savedLocalsOf } from "./bodies.ts";
import type { Layout } from "./layout.ts";
import type { Machine, Routine } from "./machine.ts";
import { type IntType, intType, usizeType } from "./numbers.ts";
import { notModelled, Stop } from "./stop.ts";

export interface Field {
  readonly name: string;
  readonly shape: Shape;
  readonly offset: number;
}

export interface FutureParts {
  readonly body: Body;
  readonly args: Args;
  /** What it holds before its first poll: the captures, or an async closure and its arguments. */
  readonly inputs: readonly Field[];
  readonly homes: ReadonlyMap<LocalId, number>;
  /** An async closure that was called by value, though its body only borrows it. */
  readonly lentClosure: Field | null;
}

/** The cells that hold a value whenever the whole does. `fillers` stand for values of no size. */
export interface Probes {
  readonly data: readonly number[];
  readonly fillers: readonly number[];
}

type Kind =
  "int" | "float" | "pointer" | "function" | "record" | "enum" | "union" | "array" | "slice" | "dyn" | "future";

export class Shape {
  readonly id: number;
  readonly ty: Ty;
  kind: Kind = "record";
  /** Without the unsized tail, if it has one. */
  cells = 0;
  /** An enum's variants. Anything else with fields has one. */
  variants: readonly (readonly Field[])[] = [];
  fields: readonly Field[] = [];
  /** Of an array or a slice. */
  element: Shape | null = null;
  length = 0;
  /** For a float, only its `bits` count. */
  int: IntType = usizeType;
  /** The slice or trait object that it ends in, which may be itself. */
  tail: Shape | null = null;
  future: FutureParts | null = null;
  needsDrop = false;
  hasDestructor = false;
  isBox = false;
  holdsUnion = false;
  holdsEnum = false;
  /** `ManuallyDrop`: its content is not dropped, and need not be there. */
  isOpaque = false;
  /** A cell that holds a value exactly when the whole does, or -1. */
  witness = -1;
  /** A last cell that holds 0, so that a value without data can still be moved, dropped and pinned. */
  hasFiller = false;
  /** Greater than that of any part. */
  height = 0;
  // The rest is found on first use.
  pointee: Shape | null = null;
  probes: Probes | null = null;
  layout: Layout | null = null;
  destructor: Routine | null = null;
  isUnpin: boolean | null = null;

  constructor(id: number, ty: Ty) {
    this.id = id;
    this.ty = ty;
  }
}

const longestTypeKey = 20_000;
const mostShapes = 50_000;

export function monomorphize(m: Machine, ty: Ty, args: Args): Ty {
  const reveal = () => normalizeErased(m.program, revealingEnv, substitute(ty, args));
  // A run has no limit on such work as a whole, and what an `impl Trait` hides may double at each step.
  const concrete = m.isCompileTime ? reveal() : withinEffort("", reveal);
  if (concrete.flags & (Has.error | Has.projection | Has.opaque)) throw notModelled(`the type \`${printTy(ty)}\``);
  return concrete;
}

export const shapeIn = (m: Machine, ty: Ty, args: Args) => shapeOf(m, monomorphize(m, ty, args));

export function shapeOf(m: Machine, ty: Ty): Shape {
  const key = tyKey(ty);
  const known = m.shapes.get(key);
  if (known && known.height < 0) throw new Stop("rejected", `The type \`${printTy(ty)}\` contains itself.`);
  if (known) return known;
  if (key.length > longestTypeKey) throw new Stop("depth", "A generic function calls itself with ever larger types.");
  if (m.shapes.size > mostShapes) throw new Stop("memory", "The program has more types than a run may use.");
  const shape = new Shape(m.shapes.size, ty);
  m.shapes.set(key, shape);
  shape.height = -1;
  describe(m, shape);
  const parts = [...shape.variants.flat().map((field) => field.shape), ...(shape.element ? [shape.element] : [])];
  shape.height = parts.reduce((height, part) => Math.max(height, part.height + 1), 0);
  shape.holdsEnum = shape.kind === "enum" || parts.some((part) => part.holdsEnum);
  shape.holdsUnion = shape.kind === "union" || parts.some((part) => part.holdsUnion);
  return shape;
}

export const byteShape = (m: Machine) => shapeOf(m, primitiveTy("u8"));
export const arrayShape = (m: Machine, element: Shape, length: number) =>
  shapeOf(m, arrayTy(element.ty, constTy(length)));

function setScalar(shape: Shape, kind: Kind): void {
  shape.kind = kind;
  shape.cells = 1;
  shape.witness = 0;
}

function describe(m: Machine, shape: Shape): void {
  const { ty } = shape;
  switch (ty.kind) {
    case "primitive":
      if (ty.name === "str") describeSlice(shape, byteShape(m));
      else {
        setScalar(shape, ty.name[0] === "f" ? "float" : "int");
        shape.int = intType(ty.name === "bool" ? 8 : ty.name === "char" ? 32 : intBits(ty.name), ty.name[0] === "i");
      }
      break;
    case "ref":
    case "pointer":
      setScalar(shape, "pointer");
      break;
    case "fnPointer":
      setScalar(shape, "function");
      break;
    case "slice":
      describeSlice(shape, shapeOf(m, ty.element));
      break;
    case "array":
      describeArray(shape, shapeOf(m, ty.element), ty.length);
      break;
    case "dyn":
      shape.kind = "dyn";
      shape.tail = shape;
      shape.needsDrop = true;
      break;
    case "tuple":
      describeRecord(
        shape,
        lineUp(
          0,
          ty.elements.map((element, index) => [`${index}`, shapeOf(m, element)]),
        ),
      );
      break;
    case "closure":
      describeClosure(m, shape, ty);
      break;
    case "adt":
      if (ty.def === m.program.lang.AsyncCall) describeAsyncCall(m, shape, ty);
      else describeAdt(m, shape, ty.def, ty.args);
      break;
    case "never":
    case "fnDef":
      break;
    default:
      throw notModelled(`the type \`${printTy(ty)}\``);
  }
}

function describeSlice(shape: Shape, element: Shape): void {
  shape.kind = "slice";
  shape.element = element;
  shape.tail = shape;
  shape.needsDrop = element.needsDrop;
}

function describeArray(shape: Shape, element: Shape, length: Ty): void {
  if (length.kind !== "const" || length.value > Number.MAX_SAFE_INTEGER)
    throw notModelled(`the length of \`${printTy(shape.ty)}\``);
  shape.kind = "array";
  shape.element = element;
  shape.length = Number(length.value);
  shape.cells = shape.length * element.cells;
  shape.needsDrop = shape.length > 0 && element.needsDrop;
  shape.witness = shape.length > 0 ? element.witness : -1;
}

type Part = readonly [name: string, shape: Shape];

function lineUp(start: number, parts: readonly Part[]): Field[] {
  let offset = start;
  return parts.map(([name, shape]) => {
    offset += shape.cells;
    return { name, shape, offset: offset - shape.cells };
  });
}

function endOf(fields: readonly Field[], start: number): number {
  const last = fields.at(-1);
  return last ? last.offset + last.shape.cells : start;
}

function describeRecord(shape: Shape, fields: readonly Field[]): void {
  shape.fields = fields;
  shape.variants = [fields];
  shape.cells = endOf(fields, 0);
  shape.tail = fields.at(-1)?.shape.tail ?? null;
  if (shape.isOpaque) return;
  shape.needsDrop = shape.hasDestructor || fields.some((field) => field.shape.needsDrop);
  const witness = fields.find((field) => field.shape.witness >= 0);
  if (witness) shape.witness = witness.offset + witness.shape.witness;
}

function describeAdt(m: Machine, shape: Shape, def: AdtDef, args: Args): void {
  const { program } = m;
  const parts = def.variants.map((variant) =>
    fieldTysOf(program, variant).map((ty, index): Part => [at(variant.fields, index).name, shapeIn(m, ty, args)]),
  );
  shape.hasDestructor = dropImplOf(program, def) !== null;
  shape.isBox = def === program.lang.Box;
  shape.isOpaque = def === program.lang.ManuallyDrop;
  if (def.form === "struct") {
    describeRecord(shape, lineUp(0, at(parts, 0)));
    const isMarker = def === program.lang.PhantomData || shape.isOpaque;
    if (shape.tail || isMarker || (shape.hasDestructor ? shape.witness >= 0 : shape.cells > 0)) return;
    shape.hasFiller = true;
    shape.witness = shape.cells++;
    return;
  }
  setScalar(shape, def.form);
  shape.variants = parts.map((variant) => lineUp(1, variant));
  shape.fields = shape.variants[0] ?? [];
  shape.cells = shape.variants.reduce((cells, fields) => Math.max(cells, endOf(fields, 1)), 1);
  shape.needsDrop = shape.hasDestructor || (def.form === "enum" && parts.flat().some(([, part]) => part.needsDrop));
}

function describeClosure(m: Machine, shape: Shape, ty: TyOf<"closure">): void {
  const captures = ty.closure.captures ?? [];
  const parts = (upvarTys(ty) ?? []).map((upvar, index): Part => {
    const { variable, steps } = at(captures, index).place;
    const path = steps.map((step) => (step.kind === "field" ? `.${step.name}` : "")).join("");
    return [variable.name + path, shapeIn(m, upvar, [])];
  });
  if (!isFuture(ty.closure)) describeRecord(shape, lineUp(0, parts));
  else {
    const homes = new Map([[environmentLocal, 1]]);
    const body = closureBodyOf(m.program, ty.closure);
    describeFuture(m, shape, { body, args: ty.args, inputs: lineUp(1, parts), homes, lentClosure: null });
  }
}

/** The future of a call to an async closure: the closure or a reference to it, the arguments, and the locals. */
function describeAsyncCall(m: Machine, shape: Shape, ty: TyOf<"adt">): void {
  const holder = tyAt(ty.args, 0);
  const callee = holder.kind === "ref" ? holder.target : holder;
  if (callee.kind !== "closure") throw notModelled(`an async call of \`${printTy(callee)}\``);
  const body = closureBodyOf(m.program, callee.closure);
  const params = body.locals.slice(environmentLocal + 1, body.argumentCount + 1);
  const inputs = lineUp(1, [
    ["closure", shapeOf(m, holder)],
    ...params.map((local): Part => [local.variable?.name ?? "argument", shapeIn(m, local.ty, callee.args)]),
  ]);
  const homes = new Map(inputs.map(({ offset }, index) => [environmentLocal + index, offset]));
  const isLent = holder.kind !== "ref" && callee.closure.callKind !== "FnOnce";
  if (isLent) {
    const offset = endOf(inputs, 1);
    homes.set(environmentLocal, offset);
    inputs.push({ name: "", shape: shapeIn(m, at(body.locals, environmentLocal).ty, callee.args), offset });
  }
  describeFuture(m, shape, { body, args: callee.args, inputs, homes, lentClosure: isLent ? at(inputs, 0) : null });
}

function describeFuture(m: Machine, shape: Shape, parts: FutureParts): void {
  const { body, args, inputs } = parts;
  const saved = savedLocalsOf(m.program, body).map((id) => at(body.locals, id));
  const locals = lineUp(
    endOf(inputs, 1),
    saved.map(({ variable, ty }) => [variable?.isWritten ? variable.name : "", shapeIn(m, ty, args)]),
  );
  const homes = new Map([...parts.homes, ...saved.map(({ id }, index) => [id, at(locals, index).offset] as const)]);
  setScalar(shape, "future");
  shape.future = { ...parts, homes };
  shape.fields = [...inputs, ...locals];
  shape.variants = [shape.fields];
  shape.cells = endOf(shape.fields, 1);
  shape.needsDrop = true;
}

/** What an async body sees as its environment: the captures alone, without the future's state and locals. */
export function capturesShape(future: Shape): Shape {
  const shape = new Shape(future.id, future.ty);
  const inputs = future.future?.inputs ?? [];
  describeRecord(
    shape,
    lineUp(
      0,
      inputs.map(({ name, shape }) => [name, shape]),
    ),
  );
  shape.height = future.height - 0.5;
  return shape;
}

/** Of a reference, a raw pointer or a `Box`. */
export function pointeeOf(m: Machine, shape: Shape): Shape {
  const { ty } = shape;
  shape.pointee ??= shapeOf(m, ty.kind === "ref" || ty.kind === "pointer" ? ty.target : tyAt(argsOf(shape), 0));
  return shape.pointee;
}

const argsOf = ({ ty }: Shape): Args => (ty.kind === "adt" ? ty.args : []);
export const elementOf = (shape: Shape) => shape.element as Shape;
export const libraryNameOf = ({ ty }: Shape) => (ty.kind === "adt" && !ty.def.crate.isUser ? ty.def.name : null);

export function isUnpin(m: Machine, shape: Shape): boolean {
  shape.isUnpin ??= implementsTrait(m.program, revealingEnv, m.program.lang.Unpin, [shape.ty]);
  return shape.isUnpin;
}

export function probesOf(shape: Shape): Probes {
  if (shape.probes) return shape.probes;
  const probes = { data: [] as number[], fillers: [] as number[] };
  const visit = (part: Shape, offset: number): void => {
    if (part.witness < 0) return;
    if (part.hasFiller) probes.fillers.push(offset + part.cells - 1);
    if (part.kind === "record") for (const field of part.fields) visit(field.shape, offset + field.offset);
    else if (part.element) {
      for (let index = 0; index < part.length; index++) visit(part.element, offset + index * part.element.cells);
    } else if (part.kind !== "union") probes.data.push(offset);
  };
  visit(shape, 0);
  shape.probes = probes;
  return probes;
}
