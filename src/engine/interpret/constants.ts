/** The values of literals, constants and statics. Each constant and static is computed on first use. */
import type { Constant, Operand } from "../mir/mir.ts";
import type { AnonConstDef, ConstDef, StaticDef } from "../resolve/defs.ts";
import type { Literal } from "../resolve/hir.ts";
import { resolveInstance } from "../types/instance.ts";
import { typeOf } from "../types/items.ts";
import { argsKey, idOf } from "../types/key.ts";
import { revealingEnv } from "../types/param-env.ts";
import { type Args, tyAt } from "../types/ty.ts";
import { allocate, noteChange, staticBytes, staticText } from "./access.ts";
import { bodyOf } from "./bodies.ts";
import { monomorphicArgs } from "./callables.ts";
import { type Code, newCode, shapeAt } from "./compile/code.ts";
import { evaluate } from "./execute.ts";
import { type Machine, noCells } from "./machine.ts";
import { type Cell, copyCells, Pointer, sliceCells } from "./memory.ts";
import { normal, wrap } from "./numbers.ts";
import { type Shape, shapeIn } from "./shape.ts";
import { notModelled, Stop } from "./stop.ts";

/** Whether finding its value runs no code. */
export const isImmediate = ({ kind }: Constant) => kind !== "item" && kind !== "static";

function literalCell(m: Machine, literal: Literal, shape: Shape): Cell {
  switch (literal.kind) {
    case "int":
      return shape.kind === "float" ? Number(literal.value) : wrap(shape.int, normal(literal.value));
    case "float":
      return shape.int.bits === 32 ? Math.fround(literal.value) : literal.value;
    case "bool":
    case "char":
      return Number(literal.value);
    case "str":
      return staticText(m, literal.value);
    case "byteStr":
      return staticBytes(m, literal.value);
    case "cStr":
      return staticBytes(m, literal.value.at(-1) === 0 ? literal.value : [...literal.value, 0]);
  }
}

export function constantValue(
  m: Machine,
  item: ConstDef | AnonConstDef,
  itemArgs: Args,
  shape: Shape,
): readonly Cell[] {
  const key = `${idOf(item)}<${argsKey(itemArgs)}>`;
  const known = m.constants.get(key);
  if (known === null) throw new Stop("rejected", `The constant \`${item.name}\` is defined by itself.`);
  if (known) return known;
  const instance =
    item.kind === "const" ? resolveInstance(m.program, revealingEnv, item, itemArgs) : { def: item, args: itemArgs };
  if (!instance) throw notModelled(`the constant \`${item.name}\``);
  m.constants.set(key, null);
  const code = newCode(m, bodyOf(m.program, instance.def), instance.args, null);
  const cells = sliceCells(evaluate(m, code, item.name), 0, shape.cells);
  m.constants.set(key, cells);
  return cells;
}

export function staticPointer(m: Machine, def: StaticDef): Pointer {
  const known = m.statics.get(def);
  if (known) return known;
  const body = bodyOf(m.program, def);
  const shape = shapeIn(m, typeOf(m.program, def), []);
  const allocation = allocate(m, { kind: "static", name: def.name, span: def.nameSpan }, shape);
  const pointer = new Pointer(allocation, 0);
  m.statics.set(def, pointer);
  copyCells(evaluate(m, newCode(m, body, [], null), def.name), 0, allocation.cells, 0, shape.cells);
  noteChange(m, allocation, 0, shape.cells);
  if (def.nameSpan.file.isUser) m.recorder?.declared(allocation, null);
  return pointer;
}

export function constantCells(code: Code, { constant, ty }: Operand & { kind: "constant" }): readonly Cell[] {
  const { m } = code;
  switch (constant.kind) {
    case "unit":
    case "fnItem":
      return noCells;
    case "literal":
      return [literalCell(m, constant.literal, shapeAt(code, ty))];
    case "param": {
      const argument = tyAt(code.args, constant.param.index);
      if (argument.kind !== "const") throw notModelled(`the value of \`${constant.param.name}\``);
      return [normal(argument.value)];
    }
    case "item":
      return constantValue(m, constant.def, monomorphicArgs(m, constant.args, code.args), shapeAt(code, ty));
    case "static":
      return [staticPointer(m, constant.def)];
  }
}
