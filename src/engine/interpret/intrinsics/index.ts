/** The operations that library/std/intrinsics.rs declares. */
import type { FnDef } from "../../resolve/defs.ts";
import type { Args } from "../../types/ty.ts";
import type { Machine, Routine } from "../machine.ts";
import { shapeOf } from "../shape.ts";
import { notModelled } from "../stop.ts";
import { controlIntrinsics } from "./control.ts";
import { memoryIntrinsics } from "./memory.ts";
import { valueIntrinsics } from "./values.ts";

export function intrinsicRoutine(m: Machine, def: FnDef, args: Args): Routine {
  const make = memoryIntrinsics[def.name] ?? valueIntrinsics[def.name] ?? controlIntrinsics[def.name];
  if (!make) throw notModelled(`the intrinsic \`${def.name}\``);
  return make(m, ...args.flatMap((arg) => (arg.kind === "region" || arg.kind === "const" ? [] : [shapeOf(m, arg)])));
}
