import type { Machine, Routine, Task } from "../machine.ts";
import type { Cell } from "../memory.ts";
import type { Shape } from "../shape.ts";

/** By name. Each makes the routine for its type arguments. */
export type Intrinsics = Readonly<Record<string, ((m: Machine, ...types: Shape[]) => Routine) | undefined>>;

export const direct = (run: (args: Cell[]) => readonly Cell[]): Routine => ({ kind: "direct", run });
export const task = (start: (args: Cell[]) => Task): Routine => ({ kind: "task", start });
