/** Says why the code borrows or moves something, which is often not written. */
import type { Loan, Move } from "../../borrowck/facts.ts";
import { accessSpans, type CaptureSite, closureNoun } from "../../borrowck/report/access-spans.ts";
import { instructionAt } from "../../mir/mir.ts";
import { placeTy } from "../../mir/place.ts";
import { spanText } from "../../syntax/span.ts";
import { fieldTysOf, signatureOf } from "../../types/items.ts";
import { paramEnvOf } from "../../types/param-env.ts";
import { dropImplOf, isCopy } from "../../types/properties.ts";
import { Has, type Ty } from "../../types/ty.ts";
import { type Destination, destinationOf, onwardFrom, type Scene } from "../trace.ts";
import { calleeName, calleeOf, code, macroAround, parameterName, placeName, quote, typeName } from "../words.ts";

export const isMutable = ({ kind }: Loan) => kind === "mutable" || kind === "unique";

/** The destination of a reference, past any calls of `deref` that the compiler has put in. */
function pastDerefs(scene: Scene, destination: Destination): Destination {
  if (destination.kind !== "argument" || destination.call.origin !== "deref") return destination;
  return pastDerefs(scene, onwardFrom(scene, destination.point, destination.call.destination.local));
}

function captureClause({ closure }: CaptureSite, borrows: string, mutable: boolean): string {
  return `making the ${closureNoun(closure)} ${borrows}, as its body ${mutable ? "changes" : "uses"} it`;
}

/** A clause such as "`push` takes `&mut self`, so the call borrows `v` mutably". */
export function borrowClause(scene: Scene, loan: Loan): string {
  const { body } = scene;
  const mutable = isMutable(loan);
  const name = placeName(body, loan.place);
  const manner = mutable ? " mutably" : "";
  const borrows = `borrows ${name}${manner}`;
  const { captured } = accessSpans(body, loan);
  if (captured) return captureClause(captured, borrows, mutable);
  const macro = macroAround(loan.span);
  if (macro) return `${macro} ${borrows}`;
  const first = destinationOf(scene, loan.point, loan.place.local);
  if (loan.cause === "binding" || loan.cause === "implicitBinding") {
    const why = loan.cause === "binding" ? "" : "matches through a reference, so it ";
    return `the pattern ${why}${borrows}`;
  }
  if (loan.cause === "written" && !/^\(*&/.test(spanText(loan.span))) return `formatting ${name} borrows it`;
  if (loan.cause === "written") {
    const target = pastDerefs(scene, first);
    const isCall = target.kind === "argument" && (target.call.origin === "call" || target.call.origin === "method");
    return isCall ? `${name} is lent${manner} to ${calleeName(target.call)}` : `${name} is borrowed${manner}`;
  }
  const target = pastDerefs(scene, first);
  if (target.kind === "argument") {
    const { call, index } = target;
    const def = calleeOf(call);
    const callee = calleeName(call);
    if (call.origin === "index" && index === 0)
      return `${quote(call.span)} is a call of ${callee}, which borrows all of ${name}${manner}`;
    if (call.origin === "callable" && index === 0)
      return mutable
        ? `calling ${name} borrows it mutably, as the call may change what it holds`
        : `calling ${name} borrows it`;
    if (call.origin === "operator") return `the operator in ${quote(call.span)} ${borrows}`;
    if (call.origin === "for") return `the \`for\` loop ${borrows}`;
    if (call.origin === "method" && index === 0 && def) {
      const receiver = signatureOf(scene.program, def).inputs[0];
      const taken = receiver?.kind === "ref" ? code(receiver.mutable ? "&mut self" : "&self") : "a reference";
      const hasFields = def.crate.isUser && placeTy(body, loan.place).kind === "adt";
      return `${callee} takes ${taken}, so the call borrows ${hasFields ? "all of " : ""}${name}${manner}`;
    }
    if (first === target || loan.cause === "reborrow")
      return `passing ${quote(loan.span)} to ${callee} reborrows ${name}${manner}`;
  }
  if (first !== target && first.kind === "argument")
    return `going through ${name} calls ${calleeName(first.call)}, which borrows all of it${manner}`;
  return loan.cause === "reborrow" || loan.cause === "derefCoercion"
    ? `${quote(loan.span)} is not ${mutable ? "moved" : "copied"} here: the compiler reborrows ${name}${manner}`
    : `this ${borrows}`;
}

function argumentClause(scene: Scene, { call, index }: Destination & { kind: "argument" }, name: string): string {
  const callee = calleeName(call);
  const def = calleeOf(call);
  if (macroAround(call.span)) return `${callee} takes its argument by value, so ${name} moves into it`;
  if (call.origin === "for") return `a \`for\` loop consumes what it is given: ${name} moves into its iterator`;
  if (call.origin === "await") return `\`.await\` consumes the future, so ${name} moves`;
  if (call.origin === "try") return `\`?\` consumes what it unwraps, so ${name} moves`;
  if (call.origin === "operator") return `the operator in ${quote(call.span)} takes ${name} by value, which moves it`;
  if (call.origin === "callable" && index === 0) return `${name} is only \`FnOnce\`, so calling it uses it up`;
  if (call.origin === "callable" || !def)
    return `${callee} takes its argument by value, so ${name} moves into the call`;
  if (def.hasSelf && index === 0) return `${callee} takes \`self\` by value, so ${name} moves into the call`;
  const parameter = parameterName(def, index) ?? "its argument";
  const declared = signatureOf(scene.program, def).inputs[index];
  const operand = call.args[index];
  if (declared?.kind === "param" && operand.kind !== "constant" && placeTy(scene.body, operand.place).kind === "ref")
    return `${callee} takes ${parameter} as a generic ${typeName(declared)}, so ${name} is moved, not reborrowed`;
  return `${callee} takes ${parameter} by value, so ${name} moves into the call`;
}

/** A clause such as "`eat` takes `food` by value, so `s` moves into the call". */
export function moveClause(scene: Scene, move: Move): string {
  const { body } = scene;
  const name = placeName(body, move.place);
  const { captured } = accessSpans(body, move);
  if (captured) {
    const noun = closureNoun(captured.closure);
    return captured.closure.isMove
      ? `the ${noun} is marked \`move\`, so ${name} moves into it when it is made`
      : `the ${noun} uses ${name} by value, so ${name} moves into it when it is made`;
  }
  const target = destinationOf(scene, move.point, move.place.local);
  const instruction = instructionAt(body, move.point);
  switch (target.kind) {
    case "argument":
      return argumentClause(scene, target, name);
    case "variable": {
      if (instruction.cause === "binding" && move.place.projections.length > 0 && target.name === quote(move.span))
        return `the pattern binds ${target.name} by value, which moves ${name}`;
      const isWhole = instruction.kind === "assign" && instruction.place.projections.length === 0;
      const into = isWhole || instruction.kind !== "assign" ? target.name : placeName(body, instruction.place);
      const isReference = placeTy(body, move.place).kind === "ref";
      return `${name} moves into ${into}${isReference ? " (it is reborrowed only where a reference type is expected)" : ""}`;
    }
    case "aggregate":
      return `${name} moves into ${target.name}`;
    case "result":
      return `returning ${name} moves it`;
    default:
      return `${name} is used by value, which moves it`;
  }
}

/** A clause on why values of a type move. */
export function notCopyClause({ program, body }: Scene, ty: Ty): string {
  const name = typeName(ty);
  if (ty.kind === "ref") return "a `&mut` is never `Copy`, as it must stay the only way to its target";
  if (ty.kind === "param" || ty.kind === "projection") return `no bound says that ${name} is \`Copy\``;
  if (ty.kind === "closure") return `this ${closureNoun(ty.closure)} is not \`Copy\``;
  if (ty.kind !== "adt" || !ty.def.crate.isUser) return `${name} is not \`Copy\``;
  if (dropImplOf(program, ty.def)) return `${name} has a destructor, so it cannot be \`Copy\``;
  const env = paramEnvOf(program, body.owner);
  const fields = ty.def.variants.flatMap((variant) => fieldTysOf(program, variant));
  if (fields.some((field) => field.flags & Has.param)) return `${name} is not \`Copy\``;
  const culprit = fields.find((field) => !isCopy(program, env, field));
  return culprit
    ? `${name} cannot be \`Copy\`, as the ${typeName(culprit)} in it is not`
    : `${name} does not derive \`Copy\``;
}
