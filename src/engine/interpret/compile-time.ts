/** The errors that only running or measuring can find: constants that panic, and transmutes between different sizes. */
import { allBodies } from "../mir/index.ts";
import type { Body } from "../mir/mir.ts";
import type { BodyOwner, ConstDef, StaticDef } from "../resolve/defs.ts";
import { errorAt, type Problem, unsupportedAt } from "../syntax/problem.ts";
import { typeOf } from "../types/items.ts";
import { sameTy } from "../types/key.ts";
import { printTy } from "../types/print.ts";
import type { Program } from "../types/program.ts";
import { Has, type Ty, tyAt, usizeTy } from "../types/ty.ts";
import { bodyOf } from "./bodies.ts";
import { constantValue, staticPointer } from "./constants.ts";
import { layoutOf } from "./layout.ts";
import { currentOp, type Machine } from "./machine.ts";
import { shapeIn } from "./shape.ts";
import { newConstantMachine } from "./start.ts";
import { Stop } from "./stop.ts";
import { outcomeOf } from "./trace.ts";

const mayPanic = (body: Body) =>
  body.blocks.some(({ terminator }) => terminator.kind === "call" || terminator.kind === "assert");

function checkInitialiser(program: Program, def: ConstDef | StaticDef): Problem[] {
  if (!def.span.file.isUser || !mayPanic(bodyOf(program, def))) return [];
  const m = newConstantMachine(program);
  try {
    if (def.kind === "static") staticPointer(m, def);
    else constantValue(m, def, [], shapeIn(m, typeOf(program, def), []));
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    if (outcomeOf(error.kind, null) === "limit") {
      const message = `\`${def.name}\` is not checked for panics: computing it takes more than the limit`;
      return [{ ...unsupportedAt(def.nameSpan, message), severity: "warning" }];
    }
    // Each constant runs on a stack of its own, whose first frame with code is its body.
    let body = m.frame;
    while (body.parent?.parent) body = body.parent;
    const span = currentOp(body)?.span;
    if (error.kind === "panic" && span && body.code?.isUser) return [errorAt(span, "E0080", error.message)];
  }
  return [];
}

function sizesDiffer(m: Machine, from: Ty, to: Ty): boolean {
  if (sameTy(from, to) || from.kind === "fnDef") return false;
  if (from.kind === "param" || to.kind === "param") return true;
  if ((from.flags | to.flags) & Has.param) return false;
  try {
    const [source, target] = [from, to].map((ty) => layoutOf(m, shapeIn(m, ty, [])));
    return source.isExact && target.isExact && source.size !== target.size;
  } catch (error) {
    if (error instanceof Stop) return false;
    throw error;
  }
}

const isAddressSized = (ty: Ty) => ty.kind === "pointer" || ty.kind === "fnPointer" || ty === usizeTy;

function checkTransmutes(program: Program, owner: BodyOwner): Problem[] {
  const transmute = program.std.lookup("mem::transmute");
  const blocks = allBodies(bodyOf(program, owner)).flatMap((body) => body.blocks);
  return blocks.flatMap(({ terminator }) => {
    const callee = terminator.kind === "call" ? terminator.callee : null;
    if (callee?.kind !== "constant" || callee.ty.kind !== "fnDef" || callee.ty.def !== transmute) return [];
    const [from, to] = [tyAt(callee.ty.args, 0), tyAt(callee.ty.args, 1)];
    if (from.kind === "fnDef" && isAddressSized(to))
      return [errorAt(callee.span, "E0591", "a function item has no size: cast it to a pointer before `transmute`")];
    if (!sizesDiffer(newConstantMachine(program), from, to)) return [];
    const message = `cannot transmute between types of different sizes: \`${printTy(from)}\` and \`${printTy(to)}\``;
    return [errorAt(callee.span, "E0512", message)];
  });
}

/** For a body of a program that has passed every other check. */
export function checkByEvaluation(program: Program, owner: BodyOwner, mentionsTransmute: boolean): Problem[] {
  const misfits = mentionsTransmute ? checkTransmutes(program, owner) : [];
  // An associated constant is computed only where it is used.
  const isEager = owner.kind === "static" || (owner.kind === "const" && !owner.container);
  return misfits.length === 0 && isEager ? checkInitialiser(program, owner) : misfits;
}
