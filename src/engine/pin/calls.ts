/** Follows a call into its body, the user's or a library's, where that can tell something about pins. */

import { allBodies, mirOf } from "../mir/index.ts";
import { at, type Body, environmentLocal, isUsersText, returnLocal } from "../mir/mir.ts";
import type { BodyOwner, FnDef } from "../resolve/defs.ts";
import { typedBodyOf } from "../types/body/index.ts";
import { resolveInstance } from "../types/instance.ts";
import { argsKey } from "../types/key.ts";
import type { Program } from "../types/program.ts";
import { isBox } from "../types/properties.ts";
import type { Args, Ty, TyOf } from "../types/ty.ts";
import { fieldKey } from "./cells.ts";
import { type Frame, type Here, localCell, madeCell, newFrame } from "./context.ts";
import { reuse } from "./contract.ts";
import { dropCell } from "./drops.ts";
import { leadsToUninit } from "./filling.ts";
import { followIntrinsic } from "./intrinsics.ts";
import { buildVariant } from "./rvalues.ts";
import { load, store } from "./state.ts";
import { isCounting } from "./type-questions.ts";
import { handOver, unseenValue } from "./unseen.ts";
import { partOf, type Value } from "./values.ts";
import { walkBody } from "./walk.ts";

export interface Call {
  readonly values: readonly Value[];
  readonly tys: readonly Ty[];
  readonly resultTy: Ty;
  /** To be followed whatever its types are. */
  readonly isWanted?: boolean;
}

/** Null: the call does not return. */
export type Returned = { readonly value: Value } | null;

const DEEPEST_CALL = 32;

function bodyOf(program: Program, owner: BodyOwner): Body | null {
  const typed = owner.hasBody ? typedBodyOf(program, owner) : null;
  return typed && mirOf(program, typed);
}

export function skipCall(here: Here, { values, resultTy }: Call): Returned {
  handOver(here, values);
  const { program, types } = here.walk;
  // A library may yet hand out pointers to the content of any box.
  const isWanted = types.concernsPins(resultTy) || (program.crates.length > 2 && isBox(program, resultTy));
  return { value: isWanted ? unseenValue(here, resultTy, "result") : undefined };
}

function isWorthFollowing(here: Here, { values, tys, resultTy, isWanted }: Call): boolean {
  const { walk, frame } = here;
  if (walk.fuel <= 0 || frame.depth >= DEEPEST_CALL) return false;
  if (isWanted || walk.types.concernsPins(resultTy) || tys.some(walk.types.concernsPins)) return true;
  if (values.some((value) => leadsToUninit(here, value))) return true;
  // A library that is at work on something pinned decides by its own counters and flags.
  if (!isUsersText(frame.body)) return values.length === 0 || values.some((value) => value !== undefined);
  return values.length > 0 && values.every((value) => value) && tys.every((ty) => isCounting(walk.program, ty));
}

function isRecursive(frame: Frame | null, body: Body, key: string): boolean {
  if (!frame) return false;
  return (frame.body === body && (!frame.args || argsKey(frame.args) === key)) || isRecursive(frame.caller, body, key);
}

function enter(here: Here, body: Body | null | undefined, args: Args, call: Call): Returned {
  const { walk, frame: caller } = here;
  if (!body || isRecursive(caller, body, argsKey(args))) return skipCall(here, call);
  const key = `${caller.point} ${body.span.file.name} ${body.span.start} ${body.owner.name} ${argsKey(args)}`;
  let frame = caller.callees.get(key);
  if (frame?.body !== body) frame = newFrame(body, args, caller);
  caller.callees.set(key, frame);
  const inside: Here = { walk, frame, state: here.state };
  for (const [index, value] of call.values.entries()) store(inside.state, localCell(inside, index + 1), value);
  const exit = walkBody(inside);
  if (!exit) return null;
  inside.state = here.state = exit;
  const value = load(exit, localCell(inside, returnLocal));
  for (const cell of frame.locals.values()) {
    reuse(inside, cell, "storageEnds");
    exit.memory.delete(cell);
  }
  return { value };
}

function callClosure(here: Here, { closure, args }: TyOf<"closure">, call: Call): Returned {
  const outer = closure.form === "closure" ? bodyOf(here.walk.program, closure.owner) : null;
  const body = outer && allBodies(outer).find((nested) => nested.closure === closure);
  if (!body) return skipCall(here, call);
  const [environment, ...rest] = call.values;
  const [givenTy] = call.tys;
  if (givenTy.kind === "ref" || at(body.locals, environmentLocal).ty.kind !== "ref")
    return enter(here, body, args, call);
  // A closure that only borrows itself is called once, by value.
  const held = madeCell(here, "closure", "callee", givenTy);
  store(here.state, held, environment);
  const returned = enter(here, body, args, { ...call, values: [{ kind: "pointer", target: held }, ...rest] });
  if (returned) dropCell(here, held, givenTy);
  here.state.memory.delete(held);
  return returned;
}

/** `Fn::call(callee, (a, b))` and its two siblings, for a closure or a function item. */
function callCallable(here: Here, callee: Ty, call: Call): Returned {
  const [self, tuple] = call.values;
  const [selfTy, tupleTy] = call.tys;
  if (tupleTy?.kind !== "tuple") return skipCall(here, call);
  const values = tupleTy.elements.map((_, index) => partOf(tuple, fieldKey(0, index)));
  const spread = { ...call, values, tys: tupleTy.elements };
  if (callee.kind !== "closure") return callValue(here, callee, spread);
  return callClosure(here, callee, { ...call, values: [self, ...values], tys: [selfTy, ...spread.tys] });
}

export function callFunction(here: Here, def: FnDef, args: Args, call: Call): Returned {
  const { program, env } = here.walk;
  if (!def.hasBody && !def.container && def.crate === program.std) return followIntrinsic(here, def.name, args, call);
  if (!isWorthFollowing(here, call)) return skipCall(here, call);
  const instance = resolveInstance(program, env, def, args);
  if (instance?.kind === "item") return enter(here, bodyOf(program, instance.def), instance.args, call);
  const { Fn, FnMut, FnOnce } = program.lang;
  const [self] = args;
  const isCallable = instance?.kind === "builtin" && [Fn, FnMut, FnOnce].some((trait) => trait === def.container);
  return isCallable && self.kind !== "region" ? callCallable(here, self, call) : skipCall(here, call);
}

export function callValue(here: Here, callee: Ty, call: Call): Returned {
  if (callee.kind !== "fnDef") return skipCall(here, call);
  const { def, args } = callee;
  if (def.kind === "variant") return { value: buildVariant(here, def, call.values, call.resultTy) };
  return callFunction(here, def, args, call);
}
