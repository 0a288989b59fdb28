/** No destructor can run at compile time. Where a value is in sight it is judged by that, so dropping a `None` is fine. */

import type { ConstDef } from "../../resolve/defs.ts";
import { spend } from "../../syntax/effort.ts";
import type { Span } from "../../syntax/span.ts";
import { typedBodyOf } from "../../types/body/index.ts";
import { type ParamEnv, paramEnvOf } from "../../types/param-env.ts";
import { type Program, query } from "../../types/program.ts";
import { dropImplOf, isFreeze, needsDrop } from "../../types/properties.ts";
import type { Ty } from "../../types/ty.ts";
import { type ForwardAnalysis, ForwardStates } from "../dataflow.ts";
import { mirOf } from "../index.ts";
import { emptySet, type IndexSet, IndexSets } from "../index-set.ts";
import { type Body, type LocalId, type Operand, type Place, type Point, type Rvalue, returnLocal } from "../mir.ts";
import { isIndirect, isWholeLocal, placeTy } from "../place.ts";
import { forEachPlace, operandsOf } from "../uses.ts";

/** Which locals may hold something with a destructor. */
class Destructors implements ForwardAnalysis {
  readonly initial: IndexSet = emptySet;
  private readonly program: Program;
  private readonly body: Body;
  private readonly env: ParamEnv;
  private readonly sets: IndexSets;
  private readonly states: ForwardStates;

  constructor(program: Program, body: Body) {
    this.program = program;
    this.body = body;
    this.env = paramEnvOf(program, body.owner);
    this.sets = new IndexSets(body.locals.length);
    for (let local = 1; local <= body.argumentCount; local++)
      this.initial = this.sets.put(this.initial, local, this.isInType(body.locals[local].ty));
    this.states = new ForwardStates(body, this);
  }

  isInType(ty: Ty): boolean {
    return needsDrop(this.program, this.env, ty);
  }

  isInLocal(local: LocalId, point: Point): boolean {
    return this.sets.has(this.states.at(point), local);
  }

  private isInOperand(state: IndexSet, operand: Operand): boolean {
    if (operand.kind === "constant") {
      const { constant, ty } = operand;
      return this.isInType(ty) && (constant.kind !== "item" || isInConstant(this.program, constant.def));
    }
    const { place } = operand;
    if (!this.isInType(placeTy(this.body, place))) return false;
    return isIndirect(place) || this.sets.has(state, place.local);
  }

  private isInRvalue(state: IndexSet, rvalue: Rvalue): boolean {
    const adt = rvalue.kind === "aggregate" && rvalue.aggregate.kind === "adt" ? rvalue.aggregate.variant.adt : null;
    if (adt && dropImplOf(this.program, adt)) return true;
    return operandsOf(rvalue).some((operand) => this.isInOperand(state, operand));
  }

  /** Storing to a part of a local leaves what the rest holds. */
  private stored(state: IndexSet, place: Place, holds: boolean): IndexSet {
    const keepsRest = !holds && !isWholeLocal(place);
    return keepsRest || isIndirect(place) ? state : this.sets.put(state, place.local, holds);
  }

  /** The local that an instruction makes a pointer into, through which a destructor could be put there. */
  private exposedAt(point: Point): LocalId | null {
    const instruction = this.body.instructions[point];
    const rvalue = instruction.kind === "assign" ? instruction.rvalue : null;
    if ((rvalue?.kind !== "ref" && rvalue?.kind !== "rawPointer") || isIndirect(rvalue.place)) return null;
    const ty = placeTy(this.body, rvalue.place);
    const borrow = rvalue.kind === "ref" ? rvalue.borrow : "mutable";
    const isReadOnly = borrow === "fake" || (borrow === "shared" && isFreeze(this.program, this.env, ty));
    return !isReadOnly && this.isInType(ty) ? rvalue.place.local : null;
  }

  /** rustc allows that such a pointer fills the local again after a move, but forgets it at the end of the block. */
  private mayBeRefilled(local: LocalId, point: Point): boolean {
    const { firstPoint } = this.body.blocks[this.body.blockOfPoint[point]];
    spend(point - firstPoint);
    for (let earlier = firstPoint; earlier < point; earlier++) if (this.exposedAt(earlier) === local) return true;
    return false;
  }

  step(before: IndexSet, point: Point): IndexSet {
    const { sets } = this;
    const instruction = this.body.instructions[point];
    let state = before;
    forEachPlace(instruction, (place, use) => {
      if (!isWholeLocal(place) || !sets.has(state, place.local)) return;
      if (use === "storage" || (use === "move" && !this.mayBeRefilled(place.local, point)))
        state = sets.put(state, place.local, false);
    });
    if (instruction.kind !== "assign") return state;
    const { place, rvalue } = instruction;
    const exposed = this.exposedAt(point);
    if (exposed !== null) state = sets.put(state, exposed, true);
    return this.stored(state, place, this.isInType(placeTy(this.body, place)) && this.isInRvalue(before, rvalue));
  }

  returned(state: IndexSet, point: Point): IndexSet {
    const call = this.body.instructions[point];
    if (call.kind !== "call") return state;
    return this.stored(state, call.destination, this.isInType(placeTy(this.body, call.destination)));
  }
}

/** The constant of a trait is known by its type alone. */
const isInConstant: (program: Program, def: ConstDef) => boolean = query(
  (program, def: ConstDef) => {
    if (def.container?.kind === "trait") return true;
    const typed = typedBodyOf(program, def);
    if (!typed) return false;
    const body = mirOf(program, typed);
    const exit = body.instructions.findIndex(({ kind }) => kind === "return");
    return exit >= 0 && new Destructors(program, body).isInLocal(returnLocal, exit);
  },
  () => false,
);

export interface RunningDrop {
  readonly point: Point;
  readonly ty: Ty;
  /** The variable or the temporary, or else the part of one that is overwritten. */
  readonly span: Span;
}

/** Those that may call a destructor, leaving aside what a panic drops. */
export function runningDrops(program: Program, body: Body): RunningDrop[] {
  const destructors = new Destructors(program, body);
  return body.blocks.flatMap(({ terminator, lastPoint: point, isCleanup }) => {
    if (terminator.kind !== "drop" || isCleanup) return [];
    const { place } = terminator;
    const ty = placeTy(body, place);
    if (!isWholeLocal(place)) return destructors.isInType(ty) ? { point, ty, span: terminator.span } : [];
    return destructors.isInLocal(place.local, point) ? { point, ty, span: body.locals[place.local].span } : [];
  });
}
